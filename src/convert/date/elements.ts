/** The pieces of a date pattern: each writes its part of a moment, and reads it back. */
import { lazy } from '../common/lazy.js';
import { asTyped, escapeRegExp, withDigits } from '../common/text.js';
import { modulo, type WeekRule } from './calendar.js';
import { FIELDS, type FieldName } from './fields.js';
import { nanosOf, padded } from './iso.js';
import type { Moment } from './moment.js';

export type Element = FieldElement | ZoneElement;

interface Piece {
  write(moment: Moment): string;
  /** A regular expression without groups. `abutting` says that no separator lies between it and another number. */
  source(abutting: boolean): string;
}

export interface FieldElement extends Piece {
  readonly field: FieldName;
  /** Of a number: whether the pattern fixes how many digits it has. Undefined for a name. */
  readonly width?: 'fixed' | 'varying';
  /** NaN refuses the text. */
  read(text: string): number;
}

export interface ZoneElement extends Piece {
  readonly field?: undefined;
  readonly width?: undefined;
  /** The moment with the offset or zone that the text names; undefined refuses the text. */
  place(text: string, moment: Moment): Moment | undefined;
}

/** Locale data that elements share, each read on first use. */
export interface Conventions {
  weeks(): WeekRule;
  /** Undefined where they are ASCII. */
  digits(): readonly string[] | undefined;
}

function inScript(text: string, { digits }: Conventions): string {
  const local = digits();
  return local ? withDigits(text, local) : text;
}

export function numberElement(field: FieldName, count: number, conventions: Conventions): FieldElement {
  const { of, digits } = FIELDS[field];
  const most = Math.max(digits, count);
  return {
    field,
    width: count >= digits ? 'fixed' : 'varying',
    write: (moment) => inScript(padded(of(moment, conventions.weeks), count), conventions),
    // `.5` is five milliseconds to Java and five hundred to everyone else.
    source: (abutting) => `\\d{${abutting || (field === 'milli' && count > 1) ? count : 1},${most}}`,
    read: Number,
  };
}

/**
 * A year has four digits, so that `24` and `202` never mean antiquity. Where `firstShortYear` is given,
 * two digits mean one of the hundred years that start with it.
 */
export function yearElement(
  field: FieldName,
  count: number,
  firstShortYear: (() => number) | undefined,
  conventions: Conventions,
): FieldElement {
  const { of } = FIELDS[field];
  const long = `\\d{${Math.max(4, count)}}`;
  return {
    field,
    width: 'fixed',
    write(moment) {
      const year = of(moment, conventions.weeks);
      return inScript(padded(count === 2 ? modulo(year, 100) : year, count), conventions);
    },
    source(abutting) {
      if (abutting) return count === 2 ? '\\d\\d' : long;
      return firstShortYear ? `${long}|\\d\\d` : long;
    },
    read(text) {
      if (text.length > 2 || !firstShortYear) return Number(text);
      const first = firstShortYear();
      return first + modulo(Number(text) - first, 100);
    },
  };
}

export function fractionElement(count: number, conventions: Conventions): FieldElement {
  return {
    field: 'nano',
    width: 'fixed',
    write: ({ nano }) => inScript(padded(nano, 9).slice(0, count), conventions),
    source: (abutting) => `\\d{${abutting ? count : 1},${count}}`,
    read: nanosOf,
  };
}

/** Prepares text for matching without regard to case, which JavaScript does not do for the Turkish i, or to accents. */
export function matchable(text: string): string {
  const typed = asTyped(text);
  return /[^ -~]| {2}/.test(typed)
    ? typed
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize()
        .replaceAll('ı', 'i')
        .replace(/ +/g, ' ')
    : typed;
}

function nameKey(name: string): string {
  return name.replace(/[. ]/g, '').toLowerCase().replaceAll('ς', 'σ');
}

/** Writes the `shown` names, the first of which means `first`. Also reads the `others`, and leaves dots optional. */
export function nameElement(
  field: FieldName,
  first: number,
  shown: () => string[],
  others: () => string[][],
  conventions: Conventions,
): FieldElement {
  const { of } = FIELDS[field];
  const names = lazy(shown);
  const spellings = lazy(() => [names(), ...others()].map((list) => list.map(matchable)));
  const values = lazy(() => {
    const found = new Map<string, number>();
    for (const keys of spellings().map((list) => list.map(nameKey))) {
      keys.forEach((key, at) => {
        // A narrow J may be January, June or July.
        if (!found.has(key)) found.set(key, keys.lastIndexOf(key) === at ? first + at : Number.NaN);
      });
    }
    return found;
  });
  return {
    field,
    write: (moment) => names()[of(moment, conventions.weeks) - first] as string,
    source: () =>
      [...new Set(spellings().flat())]
        .sort((a, b) => b.length - a.length)
        .map((name) => escapeRegExp(name).replace(/\\\.| /g, '$&?'))
        .join('|'),
    read: (text) => values().get(nameKey(text)) ?? Number.NaN,
  };
}
