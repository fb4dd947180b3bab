import { add, remainder } from '../values/arithmetic.js';
import { javaText, narrow, toBigInt, toBoolean, toInteger, toNumber, toNumeric, toText } from '../values/coerce.js';
import { toList } from '../values/collections.js';
import { compare } from '../values/compare.js';
import type { ElFunction } from '../values/expression.js';
import { cannotCoerce, type Fields, isNumeric } from '../values/kinds.js';
import { format } from './format.js';
import { absolute, larger, longValue, signum, smaller } from './number.js';
import { indexWithin } from './table.js';

/** Not a plain object, so that a misspelt member is an error. */
function staticClass(name: string, members: Fields): [string, object] {
  return [name, Object.freeze(Object.assign(Object.create({ [Symbol.toStringTag]: name }), members))];
}

const NUMBER_STATICS = {
  max: larger,
  min: smaller,
  sum: add,
  compare: (a: unknown, b: unknown) => Math.sign(compare(toNumeric(a), toNumeric(b))),
};

function wholeClass(name: string, parser: string, bits: bigint): [string, object] {
  const limit = 2n ** (bits - 1n);
  const parse = (value: unknown, base: unknown = 10): number | bigint => {
    const whole = isNumeric(value) ? toBigInt(value) : parseDigits(toText(value), indexWithin(base, 2, 36));
    return whole !== null && whole >= -limit && whole < limit ? narrow(whole) : cannotCoerce(value, `a Java ${name}`);
  };
  const unsigned = (radix: number) => (value: unknown) => BigInt.asUintN(Number(bits), toBigInt(value)).toString(radix);
  return staticClass(name, {
    ...NUMBER_STATICS,
    MAX_VALUE: narrow(limit - 1n),
    MIN_VALUE: narrow(-limit),
    [parser]: parse,
    valueOf: parse,
    signum,
    toString: (value: unknown, base: unknown = 10) => toBigInt(value).toString(indexWithin(base, 2, 36)),
    toHexString: unsigned(16),
    toOctalString: unsigned(8),
    toBinaryString: unsigned(2),
  });
}

function parseDigits(text: string, radix: number): bigint | null {
  const [, sign, characters] = /^([+-]?)([0-9a-z]{1,100})$/i.exec(text) ?? [];
  const digits = Array.from(characters ?? '', (character) => Number.parseInt(character, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) return null;
  const size = digits.reduce((total, digit) => total * BigInt(radix) + BigInt(digit), 0n);
  return sign === '-' ? -size : size;
}

function floatingClass(name: string, MAX_VALUE: number, MIN_VALUE: number): [string, object] {
  const parse = (value: unknown): number =>
    toNumber(typeof value === 'string' ? value.trim() || cannotCoerce(value, 'a number') : value);
  return staticClass(name, {
    ...NUMBER_STATICS,
    MAX_VALUE,
    MIN_VALUE,
    NaN: Number.NaN,
    POSITIVE_INFINITY: Infinity,
    NEGATIVE_INFINITY: -Infinity,
    [`parse${name}`]: parse,
    valueOf: parse,
    toString: (value: unknown) => toText(toNumber(value)),
    isNaN: (value: unknown) => Number.isNaN(toNumber(value)),
    isFinite: (value: unknown) => Number.isFinite(toNumber(value)),
    isInfinite: (value: unknown) => Math.abs(toNumber(value)) === Infinity,
  });
}

const onDoubles =
  (operation: (...numbers: number[]) => number): ElFunction =>
  (...args) =>
    operation(...args.map(toNumber));

const SAME_IN_JAVASCRIPT = [
  'floor',
  'ceil',
  'sqrt',
  'cbrt',
  'pow',
  'exp',
  'log',
  'log10',
  'hypot',
  'random',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'atan2',
] as const;

const characterTest = (pattern: RegExp) => (character: unknown) => pattern.test(toText(character));

/** The classes of java.lang that pages use, which expressions can name without importing them. */
export const STATIC_CLASSES: ReadonlyMap<string, object> = new Map([
  wholeClass('Byte', 'parseByte', 8n),
  wholeClass('Short', 'parseShort', 16n),
  wholeClass('Integer', 'parseInt', 32n),
  wholeClass('Long', 'parseLong', 64n),
  floatingClass('Float', 3.4028235e38, 1.4e-45),
  floatingClass('Double', Number.MAX_VALUE, Number.MIN_VALUE),
  staticClass('Boolean', {
    TRUE: true,
    FALSE: false,
    valueOf: toBoolean,
    parseBoolean: toBoolean,
    toString: (value: unknown) => String(toBoolean(value)),
    logicalXor: (a: unknown, b: unknown) => toBoolean(a) !== toBoolean(b),
  }),
  staticClass('Math', {
    ...Object.fromEntries(SAME_IN_JAVASCRIPT.map((name) => [name, onDoubles(Math[name])])),
    PI: Math.PI,
    E: Math.E,
    abs: absolute,
    max: larger,
    min: smaller,
    signum,
    round: (value: unknown) => (typeof value === 'bigint' ? value : longValue(Math.round(toNumber(value)))),
    floorDiv: (a: unknown, b: unknown) => Math.round((toInteger(a) - floorMod(a, b)) / toInteger(b)),
    floorMod,
    toRadians: onDoubles((degrees) => (degrees / 180) * Math.PI),
    toDegrees: onDoubles((radians) => (radians * 180) / Math.PI),
  }),
  staticClass('String', {
    valueOf: (value: unknown) => javaText(value),
    format: (pattern: unknown, ...args: unknown[]) => format(toText(pattern), args),
    join: (separator: unknown, ...items: unknown[]) =>
      (items.length === 1 ? toList(items[0]) : items).map((item) => javaText(item)).join(toText(separator)),
  }),
  staticClass('Character', {
    isDigit: characterTest(/^\p{Nd}/u),
    isLetter: characterTest(/^\p{L}/u),
    isLetterOrDigit: characterTest(/^[\p{L}\p{Nd}]/u),
    isUpperCase: characterTest(/^\p{Lu}/u),
    isLowerCase: characterTest(/^\p{Ll}/u),
    isWhitespace: characterTest(/^\s/),
    toUpperCase: (character: unknown) => toText(character).charAt(0).toUpperCase(),
    toLowerCase: (character: unknown) => toText(character).charAt(0).toLowerCase(),
  }),
  staticClass('System', { currentTimeMillis: () => Date.now(), lineSeparator: () => '\n' }),
]);

function floorMod(dividend: unknown, divisor: unknown): number {
  return toNumber(remainder(add(remainder(dividend, divisor), divisor), divisor));
}
