import { Decimal } from '../../values/decimal.js';
import { toBoolean, toDecimal, toNumber, toNumeric, toText } from './coerce.js';
import { cannotCoerce, declaredMethod, describe, isNumeric, refusePromise } from './kinds.js';

type Equality = (a: unknown, b: unknown) => boolean;

/** Identical, or equal by the first's `equals` method, or Dates or arrays with equal contents. Nothing is coerced. */
export function areEqual(a: unknown, b: unknown): boolean {
  return equalBy(areEqual, a, b);
}

function equalBy(itemsEqual: Equality, a: unknown, b: unknown): boolean {
  if ((a ?? null) === (b ?? null)) return true;
  if (typeof a !== 'object' || a === null || b === null || b === undefined) return false;
  const { equals } = a as { equals?: unknown };
  if (typeof equals === 'function' && equals.call(a, b) === true) return true;
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => itemsEqual(item, b[i]));
}

/** Java's `equals`: `areEqual`, and also Sets and Maps by their contents and a long however it is held. */
export function javaEquals(a: unknown, b: unknown): boolean {
  if (typeof a === 'bigint' || typeof b === 'bigint') return isNumeric(a) && isNumeric(b) && compare(a, b) === 0;
  if (equalBy(javaEquals, a, b)) return true;
  if (a instanceof Set && b instanceof Set) return a.size === b.size && [...a].every((item) => contains(b, item));
  if (!(a instanceof Map && b instanceof Map) || a.size !== b.size) return false;
  return [...a].every(([key, value]) => b.has(key) && javaEquals(value, b.get(key)));
}

export function contains(items: Iterable<unknown>, wanted: unknown): boolean {
  if (items instanceof Set && !isEqualByContents(wanted)) {
    return items.has(wanted) || (Number.isInteger(wanted) && items.has(BigInt(wanted as number)));
  }
  for (const item of items) if (javaEquals(wanted, item)) return true;
  return false;
}

function isEqualByContents(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint';
  return (
    'equals' in value || Array.isArray(value) || value instanceof Date || value instanceof Set || value instanceof Map
  );
}

/** The operator `==`. */
export function looselyEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === typeof b && typeof a !== 'object') return false;
  refusePromise(a);
  refusePromise(b);
  if (a === null || b === null) return false;
  if (isNumeric(a) || isNumeric(b)) return compareNumbers(a, b) === 0;
  if (typeof a === 'boolean' || typeof b === 'boolean') return toBoolean(a) === toBoolean(b);
  if (typeof a === 'string' || typeof b === 'string') return toText(a) === toText(b);
  return javaEquals(a, b);
}

/** Negative, zero or positive; NaN when there is no order, as with one null, so that every comparison is false. */
export function compare(a: unknown, b: unknown): number {
  if (a === b) return 0;
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (a === null || b === null) return Number.NaN;
  if (isNumeric(a) || isNumeric(b)) return compareNumbers(a, b);
  if (typeof a === 'string' || typeof b === 'string') return order(toText(a), toText(b));
  if (typeof a === 'boolean' && typeof b === 'boolean') return order(a, b);
  if (a instanceof Date && b instanceof Date) return order(a.getTime(), b.getTime());
  const forwards = declaredMethod(a, 'compareTo');
  if (forwards) return toNumber(forwards.call(a, b));
  const backwards = declaredMethod(b, 'compareTo');
  if (backwards) return -toNumber(backwards.call(b, a));
  refusePromise(b);
  return cannotCoerce(a, `something to compare with ${describe(b)}: neither has a compareTo method`);
}

function compareNumbers(left: unknown, right: unknown): number {
  const a = toNumeric(left);
  const b = toNumeric(right);
  if (!(a instanceof Decimal || b instanceof Decimal)) return order(a, b);
  if (typeof a === 'number' && !Number.isFinite(a)) return a;
  if (typeof b === 'number' && !Number.isFinite(b)) return -b;
  return toDecimal(left).compareTo(toDecimal(right));
}

function order<T>(a: T, b: T): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a <= b ? 0 : Number.NaN;
}
