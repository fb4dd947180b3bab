/** What each pattern letter means to SimpleDateFormat (`util`) and to DateTimeFormatter (`time`). */
import type { Locale } from '../../values/locale.js';
import {
  type Conventions,
  type Element,
  fractionElement,
  nameElement,
  numberElement,
  yearElement,
} from './elements.js';
import type { FieldName } from './fields.js';
import { eraNames, halfDayNames, monthNames, type Width, weekdayNames } from './locale-data.js';
import { writeOffset } from './zone.js';
import { offsetElement, ZONE_ID_ELEMENT, zoneNameElement } from './zone-elements.js';
import { zoneNamer } from './zone-names.js';

export type Dialect = 'util' | 'time';

export interface LetterContext extends Conventions {
  readonly locale: Locale;
  readonly dialect: Dialect;
  /** Whether the pattern has only this field. SimpleDateFormat then gives a month the form that stands alone. */
  readonly sole: boolean;
}

const NUMBERS: Readonly<Record<string, FieldName>> = {
  w: 'week',
  W: 'weekOfMonth',
  D: 'dayOfYear',
  d: 'day',
  F: 'weekdayInMonth',
  H: 'hour',
  k: 'hourTo24',
  K: 'hourTo11',
  h: 'hourTo12',
  m: 'minute',
  s: 'second',
};
const OWN_NUMBERS: Readonly<Record<Dialect, Readonly<Record<string, FieldName>>>> = {
  util: { u: 'weekday', S: 'milli' },
  time: { n: 'nano', N: 'nanoOfDay', A: 'milliOfDay' },
};
const WIDTHS: readonly Width[] = ['long', 'short'];
const ORDINALS = ['1st', '2nd', '3rd', '4th'];

/** Undefined where the dialect has no such letter, or not that many of it. */
export function elementFor(letter: string, count: number, context: LetterContext): Element | undefined {
  const { locale, dialect } = context;
  const field = NUMBERS[letter] ?? OWN_NUMBERS[dialect][letter];
  if (field) return numberElement(field, count, context);
  switch (letter) {
    case 'y':
      return year('yearOfEra', count, context);
    case 'Y':
      return year('weekYear', count, context);
    case 'M':
    case 'L':
      return month(count, letter === 'L' || (dialect === 'util' && context.sole), context);
    case 'E':
      return weekday(count, false, context);
    case 'G': {
      const width = widthOf(count, dialect);
      return nameElement(
        'era',
        0,
        () => eraNames(locale, width),
        () => WIDTHS.map((other) => eraNames(locale, other)),
        context,
      );
    }
    case 'a':
      return nameElement(
        'halfDay',
        0,
        () => halfDayNames(locale),
        () => [['a.m.', 'p.m.']],
        context,
      );
    case 'z': {
      const [short, long] = [zoneNamer(locale, 'short'), zoneNamer(locale, 'long')];
      return count < 4 ? zoneNameElement(short, long) : zoneNameElement(long, short);
    }
    case 'Z':
      if (dialect === 'util' || count < 4) return offsetElement((offset) => writeOffset(offset, '', 2, 2));
      return elementFor(count === 4 ? 'O' : 'X', count, context);
    case 'X':
      return count > (dialect === 'util' ? 3 : 5) ? undefined : isoOffset(count, 'Z', dialect);
    default:
      return dialect === 'time' ? timeElementFor(letter, count, context) : undefined;
  }
}

function timeElementFor(letter: string, count: number, context: LetterContext): Element | undefined {
  switch (letter) {
    case 'u':
      return year('year', count, context);
    case 'S':
      return count > 9 ? undefined : fractionElement(count, context);
    case 'e':
    case 'c':
      return count < 3 ? numberElement('localWeekday', count, context) : weekday(count, letter === 'c', context);
    case 'Q':
    case 'q': {
      if (count < 3 || count === 5) return numberElement('quarter', count % 4, context);
      // Intl has no names of quarters.
      const names = ORDINALS.map((ordinal, at) => (count === 3 ? `Q${at + 1}` : `${ordinal} quarter`));
      return nameElement(
        'quarter',
        1,
        () => names,
        () => [],
        context,
      );
    }
    case 'x':
      return count > 5 ? undefined : isoOffset(count, undefined, 'time');
    case 'O':
      if (count !== 1 && count !== 4) return undefined;
      return offsetElement((offset) => {
        if (offset === 0) return 'GMT';
        return `GMT${count === 4 ? writeOffset(offset, ':') : writeOffset(offset, ':', 1).replace(/(?<=^.)0/, '')}`;
      });
    case 'V':
      return count === 2 ? ZONE_ID_ELEMENT : undefined;
    default:
      return undefined;
  }
}

function widthOf(count: number, dialect: Dialect): Width {
  if (count < 4) return 'short';
  return count === 5 && dialect === 'time' ? 'narrow' : 'long';
}

function year(field: FieldName, count: number, context: LetterContext): Element {
  if (context.dialect === 'time') return yearElement(field, count, count === 2 ? () => 2000 : undefined, context);
  return yearElement(field, count, count <= 2 ? () => new Date().getUTCFullYear() - 80 : undefined, context);
}

function everyForm(names: (width: Width, alone: boolean) => string[]): string[][] {
  return WIDTHS.flatMap((width) => [names(width, false), names(width, true)]);
}

const ENGLISH_MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** People type Sep where their language has Sept. But Finnish November starts mar, which they would mean for March. */
function firstThreeLetters(name: string, month: number): string {
  const start = /^[\p{Lu}\p{Ll}]{3}/u.exec(name)?.[0] ?? name;
  return [-1, month].includes(ENGLISH_MONTHS.indexOf(start.toLowerCase())) ? start : name;
}

function month(count: number, alone: boolean, context: LetterContext): Element {
  if (count < 3) return numberElement('month', count, context);
  const { locale, dialect } = context;
  const others = (): string[][] => {
    const forms = everyForm((width, form) => monthNames(locale, width, form));
    return [...forms, monthNames(locale, 'long', true).map(firstThreeLetters)];
  };
  return nameElement('month', 1, () => monthNames(locale, widthOf(count, dialect), alone), others, context);
}

function weekday(count: number, alone: boolean, context: LetterContext): Element {
  const { locale, dialect } = context;
  const others = (): string[][] => everyForm((width, form) => weekdayNames(locale, width, form));
  return nameElement('weekday', 1, () => weekdayNames(locale, widthOf(count, dialect), alone), others, context);
}

function isoOffset(count: number, zero: string | undefined, dialect: Dialect): Element {
  const separator = count === 3 || count === 5 ? ':' : '';
  const most = count > 3 ? 3 : count === 1 && dialect === 'util' ? 1 : 2;
  return offsetElement((offset) => (offset === 0 && zero) || writeOffset(offset, separator, Math.min(count, 2), most));
}
