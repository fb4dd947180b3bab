import { Decimal } from '../../values/decimal.js';
import type { ElFunction } from './expression.js';
import {
  cannotCoerce,
  className,
  declaredMethod,
  isNumeric,
  isPlainObject,
  type Numeric,
  refusePromise,
} from './kinds.js';

const WHOLE = /^[+-]?\d{1,1000}$/;
const FLOATING = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)$/;

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (value === null || value === undefined) return '';
  return typeof value === 'boolean' ? String(value) : javaText(value);
}

/** What Java's `String.valueOf` gives. `enclosing` holds the collections being printed, to stop at a cycle. */
export function javaText(value: unknown, enclosing: readonly unknown[] = []): string {
  if (typeof value === 'number') return numberText(value);
  if (typeof value === 'function') return 'Lambda';
  if (typeof value !== 'object' || value === null || value instanceof Decimal) return String(value ?? null);
  refusePromise(value);
  const declared = declaredMethod(value, 'toString');
  if (declared) return toText(declared.call(value));
  if (value instanceof Date) return dateText(value);
  if (enclosing.includes(value)) return '(this Collection)';

  const path = [...enclosing, value];
  if (Array.isArray(value) || value instanceof Set) {
    return `[${Array.from(value, (item) => javaText(item, path)).join(', ')}]`;
  }
  if (!(value instanceof Map) && !isPlainObject(value)) return className(value);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return `{${entries.map(([key, item]) => `${javaText(key, path)}=${javaText(item, path)}`).join(', ')}}`;
}

/** As Java prints a long if the number is whole and fits one, and otherwise as it prints a double. */
function numberText(value: number): string {
  const size = Math.abs(value);
  const isPlain = Number.isInteger(value) ? size < 2 ** 63 : (size >= 1e-3 && size < 1e7) || !Number.isFinite(value);
  if (isPlain) return String(value);
  const [digits = '', exponent] = value.toExponential().split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}E${Number(exponent)}`;
}

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return 'Invalid Date';
  const [weekday, day, month, year, time] = date.toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} UTC ${year}`;
}

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  if (value === null || value === undefined) return false;
  if (typeof value === 'string') return value.length === 4 && value.toLowerCase() === 'true';
  return cannotCoerce(value, 'a boolean');
}

export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  const numeric = toNumeric(value);
  return numeric instanceof Decimal ? numeric.toNumber() : Number(numeric);
}

/** What a Java parameter of type `int` takes. */
export function toInteger(value: unknown): number {
  return Math.trunc(toNumber(value)) || 0;
}

/** A number of whichever kind loses nothing. */
export function toNumeric(value: unknown): Numeric {
  if (isNumeric(value)) return value;
  if (value === null || value === undefined || value === '') return 0;
  if (typeof value === 'string') {
    if (WHOLE.test(value)) return parseWhole(value);
    if (FLOATING.test(value.trim())) return Number(value);
  }
  return cannotCoerce(value, 'a number');
}

export function toDecimal(value: unknown): Decimal {
  const numeric = (typeof value === 'string' && Decimal.parse(value)) || toNumeric(value);
  if (typeof numeric === 'number' && !Number.isFinite(numeric)) cannotCoerce(value, 'a decimal');
  return Decimal.from(numeric);
}

/** Cuts off any fraction. */
export function toBigInt(value: unknown): bigint {
  return typeof value === 'bigint' ? value : toDecimal(value).setScale(0, 'down').unscaled;
}

export function toFunction(value: unknown): ElFunction {
  return typeof value === 'function' ? (value as ElFunction) : cannotCoerce(value, 'a lambda');
}

export function parseWhole(digits: string): number | bigint {
  return digits.length < 16 ? Number(digits) : narrow(BigInt(digits));
}

/** A whole number as a `number` if that is exact. */
export function narrow(whole: bigint): number | bigint {
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
}
