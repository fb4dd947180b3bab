/** How one date field writes its value: the pattern that its attributes add up to, and the converters for that. */
import {
  badAttribute,
  type Component,
  type Cursor,
  computed,
  converterOf,
  converterTagOptions,
  evaluate,
  type FieldConverter,
  fixed,
  hasConverter,
  type LocaleFacts,
  localeFacts,
  propertyTypeOf,
  remember,
  standardConverter,
  toBoolean,
  toList,
  toText,
  type Value,
} from '../../library/index.js';
import { attributeNow } from '../inputs/index.js';
import { DATE_LETTERS, type Limits, type Notation, readDate, shows, TIME_LETTERS, tokensOf } from './date-text.js';

const DATE_TIME = 'jakarta.faces.DateTime';
const ISO = /^(?:(\d{4}-\d\d-\d\d)[T ]?)?(\d\d:\d\d)?(?:[:.\d]*)(Z|[+-]\d.*)?$/;

export interface Format extends Notation {
  readonly locale: LocaleFacts;
  /** For the converter. */
  readonly type: string;
  readonly hasDate: boolean;
  readonly hasTime: boolean;
}

/** The names that the pattern writes, as the converter has them. */
function namesIn(pattern: string, locale: LocaleFacts): Notation['names'] {
  const runs = tokensOf(pattern).filter((token) => /^[A-Za-z]/.test(token));
  const named = runs.filter((run) => /^(MMM|LLL|E|a)/.test(run));
  return Object.fromEntries(
    named.map((run) => {
      const letter = run[0] === 'M' && runs.length === 1 ? 'L' : (run[0] as 'M');
      return [run, locale.names(letter, run.length > 3 ? 'long' : 'short')];
    }),
  );
}

/** Pages write `uuuu` for java.time, and `YYYY` by mistake. Both mean the year of the calendar. */
const withPlainYears = (pattern: string): string =>
  tokensOf(pattern)
    .map((token) => (/^(uu|Y)/.test(token) ? 'y'.repeat(token.length) : token))
    .join('');

/** A property without a declared type keeps the kind of value that it has. */
function kindOfText(value: unknown): string | undefined {
  const [first] = Array.isArray(value) ? value : [value];
  const [, date, time, zone] = (typeof first === 'string' && ISO.exec(first)) || [];
  if (zone || !(date || time)) return undefined;
  return date && time ? 'localDateTime' : date ? 'localDate' : 'localTime';
}

export class DateFormat {
  /** Converts one date. */
  readonly converter: FieldConverter;
  /** Writes a Date as it reads on the wall in the field's time zone. */
  readonly #wall: FieldConverter;
  /** The attributes of an f:convertDateTime inside the tag, which come before the tag's own. */
  readonly #lent: Readonly<Record<string, Value>>;

  constructor(private readonly component: Component) {
    const lent = converterTagOptions(component, DATE_TIME);
    this.#lent = lent ?? {};
    const [locale, timeZone] = ['locale', 'timeZone'].map((name) =>
      computed((cursor) => this.#option(name, cursor)),
    ) as [Value, Value];
    const pattern = computed((cursor) => this.at(cursor).pattern);
    const standard = standardConverter(component, DATE_TIME, {
      locale,
      timeZone,
      pattern,
      type: computed((cursor) => this.at(cursor).type),
    });
    this.converter = hasConverter(component) && !lent ? converterOf(component) : standard;
    this.#wall = standardConverter(component, DATE_TIME, {
      timeZone,
      locale: fixed('en'),
      pattern: fixed("yyyy-MM-dd'T'HH:mm"),
    });
  }

  #option(name: string, cursor: Cursor): unknown {
    const lent = this.#lent[name];
    return (lent && evaluate(lent, cursor)) || attributeNow(this.component, name, cursor) || null;
  }

  at(cursor: Cursor): Format {
    return remember(this.component, cursor, 'format', () => {
      const { component } = this;
      const locale = localeFacts(this.#option('locale', cursor), cursor);
      const declared = propertyTypeOf(component, cursor);
      const lentType = toText(this.#lent.type && evaluate(this.#lent.type, cursor));
      const ofText =
        declared === undefined || declared === 'string'
          ? kindOfText(attributeNow(component, 'value', cursor))
          : undefined;
      const pattern = this.#pattern(cursor, locale, lentType || ofText || declared);
      const [hasDate, hasTime] = [shows(pattern, DATE_LETTERS), shows(pattern, TIME_LETTERS)];
      const usual =
        declared === 'string'
          ? hasDate
            ? `localDate${hasTime ? 'Time' : ''}`
            : 'localTime'
          : hasDate
            ? hasTime
              ? 'both'
              : 'date'
            : 'time';
      return { pattern, names: namesIn(pattern, locale), locale, type: lentType || ofText || usual, hasDate, hasTime };
    });
  }

  #pattern(cursor: Cursor, locale: LocaleFacts, type = ''): string {
    const read = (name: string): unknown => attributeNow(this.component, name, cursor);
    const lent = (name: string): string => toText(this.#lent[name] && evaluate(this.#lent[name], cursor));
    const written = withPlainYears(toText(this.#option('pattern', cursor)));
    const isTimeOnly = toBoolean(read('timeOnly') ?? /^(time|localTime|offsetTime)$/.test(type));
    const timeStart = tokensOf(written).findIndex((token) => TIME_LETTERS.includes(token.charAt(0)));
    if (timeStart >= 0) return isTimeOnly && !lent('pattern') ? tokensOf(written).slice(timeStart).join('') : written;
    if (lent('pattern') || (written && !isTimeOnly && this.component.family === 'calendar')) return written;

    const seconds = toBoolean(read('showSeconds')) ? ':ss' : '';
    const time = toText(read('hourFormat')) === '12' ? `hh:mm${seconds} a` : `HH:mm${seconds}`;
    if (isTimeOnly) return time;
    // Two digits for the year would turn a birthday into a day in the future.
    const date =
      written ||
      (read('view') === 'month'
        ? 'MM/yyyy'
        : locale.pattern(lent('dateStyle') || 'short', undefined).replace(/y+/, 'yyyy'));
    return toBoolean(read('showTime') ?? /^both$|DateTime$/.test(type)) ? `${date} ${time}` : date;
  }

  /** A value, or the text of a limit, in ISO form and only as far as the field shows it. */
  iso(value: unknown, cursor: Cursor): string | undefined {
    const format = this.at(cursor);
    let text = typeof value === 'number' || value instanceof Date ? this.#wall.format(value, cursor) : toText(value);
    if (!ISO.test(text) || !/[-:]/.test(text)) {
      const read = readDate(text, format)?.toISOString();
      // A limit without a time includes all of its day.
      text = (text.includes(':') ? read : read?.slice(0, 10)) ?? '';
    }
    const [, date, time] = ISO.exec(text) ?? [];
    return [format.hasDate && date, format.hasTime && time].filter(Boolean).join('T') || undefined;
  }

  limits(cursor: Cursor): Limits {
    const read = (name: string): unknown => attributeNow(this.component, name, cursor);
    const limit = (name: string, value = read(name)): string | undefined => {
      const iso = this.iso(value, cursor);
      if (iso || value === null || value === '') return iso;
      throw badAttribute(
        `${name} must be a date, or text such as ${this.at(cursor).pattern}, but is ${toText(value)}.`,
      );
    };
    const dates = (name: string): string[] | undefined => {
      const list = toList(read(name)).flatMap((one) => limit(name, one)?.slice(0, 10) ?? []);
      return list.length > 0 ? list : undefined;
    };
    const days = [...toList(read('disabledDays')).map(Number), ...(toBoolean(read('disabledWeekends')) ? [0, 6] : [])];
    return {
      min: limit('mindate'),
      max: limit('maxdate'),
      disabledDays: days.length > 0 ? days : undefined,
      disabledDates: dates('disabledDates'),
      enabledDates: dates('enabledDates'),
    };
  }
}
