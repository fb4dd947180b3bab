import { replaceText, trim } from './java/string.js';
import { toInteger, toText } from './values/coerce.js';
import { isMapLike, sizeOf, toList } from './values/collections.js';
import type { ElFunction } from './values/expression.js';
import { badOperand, declaredMethod, isIterable } from './values/kinds.js';

const XML_ESCAPES: Readonly<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  '"': '&#034;',
  "'": '&#039;',
};

const TEXT_FUNCTIONS: Record<string, (a: string, b: string, c: string) => unknown> = {
  contains: (text, part) => text.includes(part),
  containsIgnoreCase: (text, part) => text.toUpperCase().includes(part.toUpperCase()),
  startsWith: (text, part) => text.startsWith(part),
  endsWith: (text, part) => text.endsWith(part),
  indexOf: (text, part) => text.indexOf(part),
  escapeXml: (text) => text.replace(/[<>&"']/g, (character) => XML_ESCAPES[character] as string),
  replace: (text, target, replacement) => (target === '' ? text : replaceText(text, target, replacement)),
  split,
  substringAfter: (text, part) => (text.includes(part) ? text.slice(text.indexOf(part) + part.length) : ''),
  substringBefore: (text, part) => text.slice(0, Math.max(0, text.indexOf(part))),
  toLowerCase: (text) => text.toLowerCase(),
  toUpperCase: (text) => text.toUpperCase(),
  trim,
};

/** Each character of `delimiters` separates, and empty pieces are dropped. */
function split(text: string, delimiters: string): string[] {
  const [first] = delimiters;
  if (text === '' || first === undefined) return [text];
  const unified = [...delimiters].reduce((result, delimiter) => replaceText(result, delimiter, first), text);
  return unified.split(first).filter((piece) => piece !== '');
}

function length(value: unknown): unknown {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (isMapLike(value)) return sizeOf(value);
  return declaredMethod(value, 'size')?.call(value) ?? (isIterable(value) ? toList(value) : toText(value)).length;
}

function substring(text: unknown, from: unknown, to: unknown): string {
  const end = toInteger(to);
  return toText(text).slice(Math.max(0, toInteger(from)), end < 0 ? undefined : end);
}

function join(items: unknown, separator: unknown): string {
  return toList(items).map(toText).join(toText(separator));
}

function standard(name: string, arity: number, body: ElFunction): [string, ElFunction] {
  const wrongArity = (count: number): never => badOperand(`fn:${name} takes ${arity} argument(s), not ${count}.`);
  return [name, (...args) => (args.length === arity ? body(...args) : wrongArity(args.length))];
}

/** The JSTL functions, usually given the prefix `fn`. */
export const STANDARD_FUNCTIONS: ReadonlyMap<string, ElFunction> = new Map([
  ...Object.entries(TEXT_FUNCTIONS).map(([name, body]) =>
    standard(name, body.length, (a, b, c) => body(toText(a), toText(b), toText(c))),
  ),
  ...Object.entries({ length, substring, join }).map(([name, body]) => standard(name, body.length, body)),
]);
