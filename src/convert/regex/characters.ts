/** The parts of a Java regular expression that match one character. */
import { propertySet, shorthandSet } from './properties.js';
import type { Scanner } from './scanner.js';

/** Either the inside of a JavaScript class, or a whole expression where a class cannot say it. */
type CharacterSet = { readonly inside: string } | { readonly inside?: undefined; readonly expression: string };

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const LAST_CASED_LETTER = 0x1e943;

function expressionOf(set: CharacterSet): string {
  return set.inside === undefined ? set.expression : `[${set.inside}]`;
}

function negated(set: CharacterSet): CharacterSet {
  return { expression: set.inside === undefined ? `(?:(?!${set.expression})[^])` : `[^${set.inside}]` };
}

function union(sets: readonly CharacterSet[]): CharacterSet {
  const inside = sets.map((set) => set.inside ?? '').join('');
  const others = sets.filter((set) => set.inside === undefined).map(expressionOf);
  if (others.length === 0) return { inside };
  // In a lookahead, members that overlap give the engine no second way to try.
  return { expression: `(?:(?=[${inside}]|${others.join('|')})[^])` };
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** Case is spelt out, because `(?i)` may cover part of a pattern, and by default only ASCII. */
function range(from: number, to: number, scanner: Scanner): CharacterSet {
  let inside = from === to ? escaped(from) : `${escaped(from)}-${escaped(to)}`;
  if (!scanner.has('i')) return { inside };
  const last = Math.min(to, scanner.has('u') || scanner.has('U') ? LAST_CASED_LETTER : 0x7f);
  for (let code = from; code <= last; code++) {
    const char = String.fromCodePoint(code);
    for (const other of [char.toLowerCase(), char.toUpperCase()]) {
      const otherCode = other.codePointAt(0) as number;
      if (other.length === char.length && (otherCode < from || otherCode > to)) inside += escaped(otherCode);
    }
  }
  return { inside };
}

function readNamedSet(scanner: Scanner): CharacterSet | undefined {
  const [, shorthand, p, braced, single] = scanner.take(/^\\(?:([dswhv])|(p)(?:\{([^}]*)\}|(\w)))/i) ?? [];
  const letter = shorthand ?? p;
  if (!letter) return undefined;
  const lower = letter.toLowerCase();
  const set = { inside: p ? propertySet(braced ?? single ?? '', scanner) : shorthandSet(lower, scanner) };
  return letter === lower ? set : negated(set);
}

function readCode(scanner: Scanner): number {
  const units = scanner.take(/^\\u([dD][89abAB]\w\w)\\u([dD][c-fC-F]\w\w)/);
  if (units)
    return String.fromCharCode(...units.slice(1).map((unit) => Number.parseInt(unit, 16))).codePointAt(0) as number;
  const hex = scanner.take(/^\\(?:x([\da-fA-F]{2})|x\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4}))/);
  if (hex) return Number.parseInt(hex.slice(1).join(''), 16);
  const octal = scanner.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/);
  if (octal) return Number.parseInt(octal[1] as string, 8);
  const control = scanner.take(/^\\c(.)/s);
  if (control) return (control[1] as string).charCodeAt(0) ^ 64;
  if (scanner.sees('\\N{')) scanner.unsupported('a character by its name, \\N{...}');
  const [, backslash, char = ''] = scanner.take(/^(\\?)(.)/su) ?? scanner.fail('has a [ that is never closed');
  if (!backslash && char === '\\') scanner.fail('ends with a backslash');
  if (backslash && /[A-Za-z\d]/.test(char))
    return CONTROLS[char] ?? scanner.fail(`has \\${char}, which means nothing there`);
  return char.codePointAt(0) as number;
}

function readMember(scanner: Scanner): CharacterSet {
  const set = scanner.take(/^\[/) ? readClass(scanner) : readNamedSet(scanner);
  if (set) return set;
  const from = readCode(scanner);
  const to = scanner.take(/^-(?![[\]])/) ? readCode(scanner) : from;
  if (to < from) scanner.fail('has a range that runs backwards');
  return range(from, to, scanner);
}

/** Starts after the `[`. A `]` that comes first is a member. */
function readClass(scanner: Scanner): CharacterSet {
  const negative = scanner.take(/^\^/);
  const operands: CharacterSet[][] = [[]];
  do {
    scanner.skipComments();
    if (scanner.take(/^&&/)) operands.push([]);
    else operands.at(-1)?.push(readMember(scanner));
    scanner.skipComments();
  } while (!scanner.take(/^\]/));
  const [first = { inside: '' }, ...others] = operands.filter((members) => members.length > 0).map(union);
  const conditions = others.map((other) => `(?=${expressionOf(other)})`).join('');
  const set = conditions ? { expression: `(?:${conditions}${expressionOf(first)})` } : first;
  return negative ? negated(set) : set;
}

/** Reads a class, a named set or one character. */
export function readCharacter(scanner: Scanner): string {
  const set = scanner.take(/^\[/) ? readClass(scanner) : readNamedSet(scanner);
  if (set) return expressionOf(set);
  const code = readCode(scanner);
  return expressionOf(range(code, code, scanner));
}
