import { PostbackError } from '../../errors/error.js';
import { Refusal, type TextConverter } from './definition.js';

const BEYOND_ASCII = /[^ -~]/;
/** Soft hyphens, zero-width spaces and direction marks, which come along unseen with pasted text. */
const INVISIBLE = /[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g;
/** Arabic, Persian, Devanagari, Bengali, Thai, Tibetan and Burmese. */
const OTHER_DIGITS = /[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef\u0e50-\u0e59\u0f20-\u0f29\u1040-\u1049]/g;

/** Turns the look-alikes of spaces, digits, signs and apostrophes into what a keyboard gives. */
export function asTyped(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text;
  return text
    .replace(INVISIBLE, '')
    .replace(/\s/g, ' ')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(OTHER_DIGITS, (digit) =>
      String((digit.charCodeAt(0) - (digit > '\u0900' && digit < '\u0a00' ? 6 : 0)) & 15),
    )
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replaceAll('\u2019', "'")
    .replaceAll('\uffe5', '¥');
}

/** Writes ASCII digits in the script whose ten digits are given. */
export function withDigits(text: string, digits: readonly string[]): string {
  return text.replace(/\d/g, (digit) => digits[Number(digit)] as string);
}

/** A regular expression, valid with the `u` flag, that matches exactly this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

export function badPattern(kind: string, pattern: string, problem: string): PostbackError {
  return new PostbackError('bad-pattern', `The ${kind} "${pattern}" ${problem}.`);
}

export interface Conversion {
  /** Receives trimmed text that is not empty. Undefined refuses it. */
  read(text: string): unknown;
  /** Receives neither null nor text. Undefined refuses the value. */
  write(value: unknown): string | undefined;
  refuse(text: string): Refusal;
}

/** Adds the rules that all standard converters share: blank is null, null is empty, and text is shown as it is. */
export function textConverter({ read, write, refuse }: Conversion): TextConverter {
  return {
    parse(text: string): unknown {
      const trimmed = text.trim();
      if (trimmed === '') return null;
      const value = read(trimmed);
      if (value === undefined) throw refuse(trimmed);
      return value;
    },
    format(value: unknown): string {
      if (value === null || value === undefined) return '';
      const text = typeof value === 'string' ? value : write(value);
      if (text === undefined) throw new Refusal('converter.STRING', [value]);
      return text;
    },
  };
}
