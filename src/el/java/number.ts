import { Decimal, type Rounding } from '../../values/decimal.js';
import { add, multiply, negate, nonZero, remainder, subtract } from '../values/arithmetic.js';
import { narrow, toBigInt, toDecimal, toNumber, toNumeric, toText } from '../values/coerce.js';
import { compare } from '../values/compare.js';
import { badOperand, type Numeric } from '../values/kinds.js';
import { OBJECT_METHODS } from './object.js';
import { indexWithin, methodTable } from './table.js';

const MAX_SCALE = 1000;
const ROUNDINGS: ReadonlyMap<string, Rounding> = new Map([
  ['HALF_UP', 'half-up'],
  ['HALF_EVEN', 'half-even'],
  ['DOWN', 'down'],
]);

export const absolute = (value: unknown): Numeric => (compare(value, 0) < 0 ? negate(value) : toNumeric(value));
export const signum = (value: unknown): number => Math.sign(compare(toNumeric(value), 0));
export const larger = (a: unknown, b: unknown): Numeric => toNumeric(compare(toNumeric(a), b) < 0 ? b : a);
export const smaller = (a: unknown, b: unknown): Numeric => toNumeric(compare(toNumeric(a), b) > 0 ? b : a);

/** Java's narrowing: a double stops at the ends of the range, and a whole number loses its high bits. */
function wholeValue(value: Numeric, bits: number): number | bigint {
  if (typeof value !== 'number' || Number.isSafeInteger(value)) return narrow(BigInt.asIntN(bits, toBigInt(value)));
  const limit = 2n ** BigInt(bits - 1);
  if (value >= limit) return narrow(limit - 1n);
  return narrow(value < -limit ? -limit : BigInt(Math.trunc(value) || 0));
}

export const longValue = (value: Numeric): number | bigint => wholeValue(value, 64);

export const NUMBER_METHODS = methodTable<Numeric>(
  {
    byteValue: (self) => wholeValue(self, 8),
    shortValue: (self) => wholeValue(self, 16),
    intValue: (self) => wholeValue(self, 32),
    longValue,
    floatValue: toNumber,
    doubleValue: toNumber,
    isNaN: (self) => Number.isNaN(self),
    isInfinite: (self) => self === Infinity || self === -Infinity,
    compareTo: (self, other) => Math.sign(compare(self, toNumeric(other))),
    add,
    subtract,
    multiply,
    remainder,
    negate,
    abs: absolute,
    signum,
    max: larger,
    min: smaller,
  },
  OBJECT_METHODS,
);

export const BIGINT_METHODS = methodTable<bigint>(
  { divide: (self, divisor) => self / nonZero(Decimal.from(toBigInt(divisor))).unscaled },
  NUMBER_METHODS,
);

function toRounding(mode: unknown): Rounding {
  const name = toText(mode).toUpperCase().replace('-', '_');
  return ROUNDINGS.get(name) ?? badOperand(`Cannot round by "${name}". Use HALF_UP, HALF_EVEN or DOWN.`);
}

function stripZeros({ unscaled, scale }: Decimal, leastScale = 0): Decimal {
  for (; scale > leastScale && unscaled % 10n === 0n; scale--) unscaled /= 10n;
  return new Decimal(unscaled, scale);
}

/** Java's three forms: exact, with a rounding mode, and with a scale and a rounding mode. */
function divideDecimal(self: Decimal, by: unknown, ...options: unknown[]): Decimal {
  const divisor = nonZero(toDecimal(by));
  if (options.length > 0) {
    const scale = options.length > 1 ? indexWithin(options[0], 0, MAX_SCALE) : self.scale;
    return self.divide(divisor, scale, toRounding(options.at(-1)));
  }
  // A quotient that ends has no more further places than the divisor has bits.
  const quotient = self.divide(divisor, self.scale + divisor.unscaled.toString(2).length);
  if (!quotient.multiply(divisor).equals(self))
    badOperand(`${self} / ${divisor} never ends. Give a scale and a rounding mode.`);
  return stripZeros(quotient, Math.max(0, self.scale - divisor.scale));
}

export const DECIMAL_METHODS = methodTable<Decimal>(
  {
    divide: divideDecimal,
    scale: (self) => self.scale,
    setScale: (self, scale, mode = 'HALF_EVEN') => self.setScale(indexWithin(scale, 0, MAX_SCALE), toRounding(mode)),
    stripTrailingZeros: (self) => stripZeros(self),
    toPlainString: toText,
    toBigInteger: toBigInt,
  },
  NUMBER_METHODS,
);
