// Java's arithmetic on JavaScript's numbers. `| 0` in translated code is what keeps an int within 32 bits.
import { ArithmeticException, IllegalArgumentException, NumberFormatException, nonNull } from './errors.js';
import { trim } from './strings.js';

/** A long is held as a number, so one that a number cannot hold exactly is an error, never a wrong result. */
export function long(value: number): number {
  if (!Number.isSafeInteger(value)) throw new RangeError(`The long ${value} is beyond 2^53. Use a bigint for it.`);
  return value + 0;
}

export function divisor<T extends number | bigint>(value: T): T {
  if (Number(value) === 0) throw new ArithmeticException('/ by zero');
  return value;
}

export const floorDiv = (a: number, b: number): number => Math.floor(a / divisor(b)) | 0;
export const floorMod = (a: number, b: number): number => (((a % divisor(b)) + b) % b) | 0;

export const toInt = (value: number): number => Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
export const toLong = (value: number): number => long(Math.trunc(value) || 0);

/** The nearest float, as the number with its shortest digits: 0.1, not 0.10000000149. `Math.fround` gives the exact one. */
export function toFloat(value: number): number {
  const exact = Math.fround(value);
  for (let digits = 1; digits <= 9 && exact !== 0; digits++) {
    const short = Number(exact.toPrecision(digits));
    if (Math.fround(short) === exact) return short;
  }
  return exact;
}

/** As Java writes a double: `2.0` and `1.0E7`. */
export function doubleText(value: number | null): string {
  if (value === null || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const [digits = '', exponent] = size >= 1e-3 && size < 1e7 ? [String(value)] : value.toExponential().split('e');
  return (digits.includes('.') ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : '');
}

const badNumber = (text: string | null): Error => new NumberFormatException(`For input string: "${text}"`);

function parseWhole(text: string | null, bits?: number): bigint {
  const value = /^[+-]?\d+$/.test(text ?? '') ? BigInt(text as string) : undefined;
  if (value === undefined || (bits !== undefined && BigInt.asIntN(bits, value) !== value)) throw badNumber(text);
  return value;
}

export const parseByte = (text: string | null): number => Number(parseWhole(text, 8));
export const parseShort = (text: string | null): number => Number(parseWhole(text, 16));
const parseInteger = (text: string | null): number => Number(parseWhole(text, 32));
export const parseLong = (text: string | null): number => long(Number(parseWhole(text, 64)));
export const parseBigInteger = (text: string): bigint => parseWhole(nonNull(text));

export function parseDouble(text: string | null): number {
  const [, digits] =
    /^([+-]?(?:NaN|Infinity|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?))[df]?$/i.exec(trim(nonNull(text))) ?? [];
  if (digits === undefined) throw badNumber(text);
  return Number(digits);
}

const parseSingle = (text: string | null): number => toFloat(parseDouble(text));

export { parseInteger as parseInt, parseSingle as parseFloat };

export function nextPrime(after: bigint): bigint {
  let candidate = after < 2n ? 2n : after + 1n;
  while (!isPrime(candidate)) candidate++;
  return candidate;
}

/** Miller and Rabin's test. With these bases it is exact below 3 * 10^23. */
function isPrime(value: bigint): boolean {
  const bases = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];
  if (bases.some((base) => value % base === 0n)) return bases.includes(value);
  const power = (base: bigint, exponent: bigint): bigint =>
    exponent === 0n ? 1n : (power((base * base) % value, exponent / 2n) * (exponent % 2n ? base : 1n)) % value;
  return bases.every((base) => {
    for (let exponent = value - 1n; ; exponent /= 2n) {
      const rest = power(base, exponent);
      if (rest !== 1n) return rest === value - 1n && exponent < value - 1n;
      if (exponent % 2n) return true;
    }
  });
}

export class Random {
  nextDouble(): number {
    return Math.random();
  }

  nextInt(bound: number): number {
    if (bound <= 0) throw new IllegalArgumentException('bound must be positive');
    return Math.floor(Math.random() * bound);
  }
}
