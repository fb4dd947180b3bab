// The methods of String whose namesakes in JavaScript differ.
import { Decimal } from 'postback';
import { IllegalArgumentException, StringIndexOutOfBoundsException } from './errors.js';
import { text } from './objects.js';

/** Java counts no non-breaking space as white space. */
const isSpace = (character: string): boolean =>
  /[^\S\u00a0\u2007\u202f\ufeff]/.test(character) || (character >= '\x1c' && character <= '\x1f');

function without(value: string, isDropped: (character: string) => boolean): string {
  let [start, end] = [0, value.length];
  while (start < end && isDropped(value.charAt(start))) start++;
  while (end > start && isDropped(value.charAt(end - 1))) end--;
  return value.slice(start, end);
}

export const trim = (value: string): string => without(value, (character) => character <= ' ');
export const strip = (value: string): string => without(value, isSpace);
export const isBlank = (value: string | null): boolean => value === null || strip(value) === '';

export function upperCaseOf(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === 1 ? upper : character;
}

export function equalsIgnoreCase(value: string, other: string | null): boolean {
  const folded = (each: string): string => each.replace(/./gs, (character) => upperCaseOf(character).toLowerCase());
  return folded(value) === (other === null ? null : folded(other));
}

export function charAt(value: string, index: number): string {
  return substring(value, index, index + 1);
}

export function substring(value: string, begin: number, end = value.length): string {
  if (begin < 0 || end > value.length || begin > end)
    throw new StringIndexOutOfBoundsException(`begin ${begin}, end ${end}, length ${value.length}`);
  return value.slice(begin, end);
}

export const replace = (value: string, target: string, replacement: string): string =>
  value.replaceAll(target, () => replacement);

export const join = (separator: string, items: Iterable<string>): string => [...items].map(text).join(separator);

export function replaceMatches(value: string, pattern: RegExp, replacement: string, most = Infinity): string {
  let [result, start] = ['', 0];
  for (const match of [...value.matchAll(pattern)].slice(0, most)) {
    const group = (_: string, escaped?: string, digit?: string): string => {
      if (escaped !== undefined) return escaped;
      if (digit === undefined || Number(digit) >= match.length)
        throw new IllegalArgumentException('Illegal group reference');
      return match.groups?.[`group${digit}`] ?? match[Number(digit)] ?? '';
    };
    result += value.slice(start, match.index) + replacement.replace(/\\(.)|\$(\d)?/gs, group);
    start = match.index + match[0].length;
  }
  return result + value.slice(start);
}

/** With a limit of 0, empty pieces at the end are dropped. A positive limit is the most pieces there can be. */
export function split(value: string, pattern: RegExp, limit = 0): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: separator, index } of value.matchAll(pattern)) {
    if (pieces.length === limit - 1) break;
    if (index === 0 && separator === '') continue;
    pieces.push(value.slice(start, index));
    start = index + separator.length;
  }
  if (pieces.length === 0) return [value];
  pieces.push(value.slice(start));
  while (limit === 0 && pieces.at(-1) === '') pieces.pop();
  return pieces;
}

/** `String.format` in English, for `%s`, `%d`, `%f`, `%b` and `%c`. */
export function format(pattern: string, ...args: unknown[]): string {
  let next = 0;
  const fill = (_: string, flags: string, width: string, precision: string | undefined, letter: string): string => {
    if (letter === '%' || letter === 'n') return letter === 'n' ? '\n' : '%';
    if (next >= args.length) throw new IllegalArgumentException(`The format ${pattern} lacks an argument`);
    const written = convert(args[next++], letter, flags, precision === undefined ? undefined : Number(precision));
    if (flags.includes('-')) return written.padEnd(Number(width));
    if (!flags.includes('0')) return written.padStart(Number(width));
    return written.replace(/^[+-]?/, (sign) => sign + '0'.repeat(Math.max(0, Number(width) - written.length)));
  };
  return pattern.replace(/%([-+0,]*)(\d*)(?:\.(\d+))?(.)/g, fill);
}

function convert(value: unknown, letter: string, flags: string, precision: number | undefined): string {
  if (letter === 'b') return String(value !== null && value !== false);
  if (letter === 'c' && typeof value === 'number') return String.fromCodePoint(value);
  if (value === null || letter === 's' || letter === 'c') return text(value).slice(0, precision);
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  const exact = Decimal.from(value as number);
  const isNegative = exact.compareTo(0) < 0;
  const digits = String(
    (isNegative ? exact.negate() : exact).setScale(letter === 'd' ? 0 : (precision ?? 6), 'half-up'),
  );
  const grouped = flags.includes(',')
    ? digits.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
    : digits;
  return (isNegative ? '-' : flags.includes('+') ? '+' : '') + grouped;
}

export function environment(name: string): string | null {
  return (globalThis as { process?: { env: Record<string, string | undefined> } }).process?.env[name] ?? null;
}

export class StringBuilder {
  text: string;

  constructor(start = '') {
    this.text = start;
  }

  append(more: string): this {
    this.text += more;
    return this;
  }

  insert(index: number, more: string): this {
    this.text = substring(this.text, 0, index) + more + this.text.slice(index);
    return this;
  }

  delete(begin: number, end: number): this {
    const removed = substring(this.text, begin, Math.min(end, this.text.length));
    this.text = this.text.slice(0, begin) + this.text.slice(begin + removed.length);
    return this;
  }

  deleteCharAt(index: number): this {
    return this.delete(index, index + charAt(this.text, index).length);
  }

  setLength(length: number): void {
    this.text = substring(this.text.padEnd(length, '\0'), 0, length);
  }

  reverse(): this {
    this.text = [...this.text].reverse().join('');
    return this;
  }

  toString(): string {
    return this.text;
  }
}
