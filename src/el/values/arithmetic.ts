import { Decimal } from '../../values/decimal.js';
import { toDecimal, toNumeric } from './coerce.js';
import { badOperand, type Numeric } from './kinds.js';

type Operation = (left: unknown, right: unknown) => Numeric;

/** Works in the narrowest kind of number that holds both operands exactly. */
function operation(
  numbers: (a: number, b: number) => Numeric,
  wholes: (a: bigint, b: bigint) => Numeric,
  decimals: (a: Decimal, b: Decimal) => Numeric,
): Operation {
  return (left, right) => {
    if (typeof left === 'number' && typeof right === 'number') return numbers(left, right);
    const a = toNumeric(left);
    const b = toNumeric(right);
    if (typeof a === 'number' && typeof b === 'number') return numbers(a, b);
    return isWhole(a) && isWhole(b) ? wholes(BigInt(a), BigInt(b)) : decimals(toDecimal(left), toDecimal(right));
  };
}

function isWhole(value: Numeric): value is number | bigint {
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

/** Java's longs are exact up to 2 ** 63, so a whole result between 2 ** 53 and that is worked out again as a bigint. */
function exactOperation(
  numbers: (a: number, b: number) => number,
  wholes: (a: bigint, b: bigint) => bigint,
  decimals: (a: Decimal, b: Decimal) => Decimal,
): Operation {
  const exact = (a: number, b: number): Numeric => {
    const result = numbers(a, b);
    const size = Math.abs(result);
    const isRounded = size > Number.MAX_SAFE_INTEGER && size <= 2 ** 63 && isWhole(a) && isWhole(b);
    return isRounded ? wholes(BigInt(a), BigInt(b)) : result;
  };
  return operation(exact, wholes, decimals);
}

export const add = exactOperation(
  (a, b) => a + b,
  (a, b) => a + b,
  (a, b) => a.add(b),
);
export const subtract = exactOperation(
  (a, b) => a - b,
  (a, b) => a - b,
  (a, b) => a.subtract(b),
);
export const multiply = exactOperation(
  (a, b) => a * b,
  (a, b) => a * b,
  (a, b) => a.multiply(b),
);

/** Decimals and bigints round half up at the scale of the dividend, as the specification says. */
export const divide = operation(
  (a, b) => a / b,
  (a, b) => Decimal.from(a).divide(nonZero(Decimal.from(b))),
  (a, b) => a.divide(nonZero(b)),
);

export const remainder = operation(
  (a, b) => (b === 0 && Number.isInteger(a) ? divisionByZero() : a % b),
  (a, b) => (b === 0n ? divisionByZero() : a % b),
  (a, b) => a.subtract(a.divide(nonZero(b), 0, 'down').multiply(b)),
);

export function negate(value: unknown): Numeric {
  const numeric = toNumeric(value);
  return numeric instanceof Decimal ? numeric.negate() : -numeric;
}

export function nonZero(divisor: Decimal): Decimal {
  return divisor.unscaled === 0n ? divisionByZero() : divisor;
}

function divisionByZero(): never {
  return badOperand('Division by zero. Test the divisor first.');
}
