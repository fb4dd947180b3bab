import { javaText } from '../../el/values/coerce.js';
import {
  type FormatContext,
  type Options,
  Refusal,
  type StandardDefinition,
  type TextConverter,
} from '../common/definition.js';
import { lazy } from '../common/lazy.js';
import { choiceOption, localeOption, textOption } from '../common/options.js';
import { asTyped, textConverter } from '../common/text.js';
import { readIso, toValue, type ValueKind, writeIso } from './iso.js';
import { isValidDate } from './iso-converters.js';
import { DATE_STYLES, type DateStyle, stylePattern } from './locale-data.js';
import { type Moment, momentAt } from './moment.js';
import { momentReader } from './parse.js';
import { type DatePattern, parseDatePattern, writeMoment } from './pattern.js';
import { type Zone, zoneOf } from './zone.js';

/** What each type shows, which is also the last word of its message's key. */
const TYPES = {
  date: 'DATE',
  time: 'TIME',
  both: 'DATETIME',
  localDate: 'DATE',
  localTime: 'TIME',
  localDateTime: 'DATETIME',
  offsetTime: 'TIME',
  offsetDateTime: 'DATETIME',
  zonedDateTime: 'DATETIME',
} as const;
type Type = keyof typeof TYPES;
type OffsetKind = 'offsetTime' | 'offsetDateTime' | 'zonedDateTime';

const TARGET_KINDS: readonly ValueKind[] = ['date', 'localDate', 'localTime', 'localDateTime'];

interface Notation {
  read(text: string, zone: Zone): Moment | undefined;
  write(moment: Moment): string | undefined;
}

function patternNotation(pattern: () => DatePattern): Notation {
  const reader = lazy(() => momentReader(pattern()));
  return { read: (text, zone) => reader()(text, zone), write: (moment) => writeMoment(pattern().parts, moment) };
}

function isoNotation(kind: OffsetKind): Notation {
  return {
    read(text, zone) {
      const moment = readIso(asTyped(text).trim(), zone);
      return moment?.offset !== undefined && moment.hasDate === (kind !== 'offsetTime') ? moment : undefined;
    },
    write: (moment) => (moment.hasDate || kind === 'offsetTime' ? writeIso(moment, kind, true) : undefined),
  };
}

function styleOption(options: Options, name: string): DateStyle {
  const style = choiceOption(options, name, ['default', ...DATE_STYLES]) ?? 'default';
  return style === 'default' ? 'medium' : style;
}

function kindOf(type: Type): ValueKind {
  return type === 'time' || type === 'both' ? 'date' : type;
}

function notationFor(type: Type, options: Options, context: FormatContext): Notation {
  const locale = localeOption(options) ?? context.locale;
  const dialect = kindOf(type) === 'date' ? 'util' : 'time';
  const source = textOption(options, 'pattern');
  if (source !== undefined) {
    const pattern = parseDatePattern(source, dialect, locale);
    return patternNotation(() => pattern);
  }
  if (type === 'offsetTime' || type === 'offsetDateTime' || type === 'zonedDateTime') return isoNotation(type);
  const dateStyle = TYPES[type] === 'TIME' ? undefined : styleOption(options, 'dateStyle');
  const timeStyle = TYPES[type] === 'DATE' ? undefined : styleOption(options, 'timeStyle');
  return patternNotation(lazy(() => parseDatePattern(stylePattern(locale, dateStyle, timeStyle), dialect, locale)));
}

function zoneOption(type: Type, options: Options, { timeZone }: FormatContext): Zone {
  const id = textOption(options, 'timeZone')?.trim();
  // The standard's default zone is called GMT, which shows in the long styles.
  const zone = zoneOf(id ?? (timeZone === 'UTC' && kindOf(type) === 'date' ? 'GMT' : timeZone));
  // A misspelt zone is reported now, not on the first date.
  if (id !== undefined) zone.offsetAt(0);
  return zone;
}

function create(options: Options, context: FormatContext): TextConverter {
  const usual = context.targetType === 'localTime' ? 'time' : 'date';
  const type = choiceOption(options, 'type', Object.keys(TYPES) as Type[]) ?? usual;
  const notation = notationFor(type, options, context);
  const zone = zoneOption(type, options, context);
  // The property's declared type wins, so that a pattern alone serves a localDate.
  const kind = TARGET_KINDS.find((target) => target === context.targetType) ?? kindOf(type);
  const holdsText = kind !== 'date' || kindOf(type) !== 'date';
  const needsDate = kind !== 'date' && TYPES[kind] !== 'TIME';
  const needsTime = kind !== 'date' && TYPES[kind] === 'TIME';

  /** The last afternoon of this year tells day from month, and 12 hours from 24. */
  function example(): string | undefined {
    return notation.write(readIso(`${new Date().getUTCFullYear()}-12-31T14:30`, zone) as Moment);
  }

  const converter = textConverter({
    read(text) {
      const moment = notation.read(text, zone);
      if (!moment || (needsDate && !moment.hasDate) || (needsTime && !moment.hasTime)) return undefined;
      return toValue(moment, kind);
    },
    write(value) {
      // Java formats a number as milliseconds since 1970. Temporal's objects print as ISO text.
      const date = typeof value === 'number' ? new Date(value) : value;
      const moment = isValidDate(date) ? momentAt(date.getTime(), zone) : readIso(javaText(value), zone);
      return moment && notation.write(moment);
    },
    refuse: (text) => new Refusal(`converter.DateTimeConverter.${TYPES[type]}`, [text, example()]),
  });
  if (!holdsText) return converter;
  return {
    parse: converter.parse,
    format(value) {
      const moment = typeof value === 'string' ? readIso(value, zone) : undefined;
      return (moment && notation.write(moment)) ?? converter.format(value);
    },
  };
}

export const DATE_TIME_CONVERTER: StandardDefinition<TextConverter> = {
  id: 'jakarta.faces.DateTime',
  options: ['dateStyle', 'locale', 'pattern', 'timeStyle', 'timeZone', 'type'],
  create,
};
