// What BigDecimal does and Decimal does not.
import { Decimal } from 'postback';
import { ArithmeticException, NumberFormatException, nonNull } from './errors.js';
import { divisor } from './numbers.js';

export type RoundingMode = 'UP' | 'DOWN' | 'CEILING' | 'FLOOR' | 'HALF_UP' | 'HALF_DOWN' | 'HALF_EVEN' | 'UNNECESSARY';

const size = (value: bigint): bigint => (value < 0n ? -value : value);

export function parseDecimal(text: string): Decimal {
  const value = Decimal.parse(nonNull(text));
  if (!value) throw new NumberFormatException(`For input string: "${text}"`);
  return value;
}

/** All the digits of a double, as `new BigDecimal(0.1)` has them. */
export function exactDecimal(value: number): Decimal {
  if (!Number.isFinite(value)) throw new NumberFormatException('Infinite or NaN');
  let [whole, scale] = [value, 0];
  for (; !Number.isInteger(whole); scale++) whole *= 2;
  return new Decimal(BigInt(whole) * 5n ** BigInt(scale), scale);
}

export const absolute = (value: Decimal): Decimal => new Decimal(size(value.unscaled), value.scale);

export const setScale = (value: Decimal, scale: number, mode: RoundingMode): Decimal =>
  divideDecimal(value, Decimal.from(1), scale, mode);

/** Without a scale, the result has that of the dividend. */
export function divideDecimal(a: Decimal, b: Decimal, wanted: number | null, mode: RoundingMode): Decimal {
  const scale = wanted ?? a.scale;
  if (scale < 0) throw new RangeError('A Decimal cannot have a negative scale.');
  const dividend = a.unscaled * 10n ** BigInt(scale + b.scale);
  const by = divisor(b.unscaled) * 10n ** BigInt(a.scale);
  const [quotient, rest] = [dividend / by, size(dividend % by)];
  if (rest === 0n) return new Decimal(quotient, scale);
  if (mode === 'UNNECESSARY') throw new ArithmeticException('Rounding necessary');
  const [isNegative, beyondHalf] = [dividend < 0n !== by < 0n, rest * 2n - size(by)];
  const goesAwayFromZero = {
    UP: true,
    DOWN: false,
    CEILING: !isNegative,
    FLOOR: isNegative,
    HALF_UP: beyondHalf >= 0n,
    HALF_DOWN: beyondHalf > 0n,
    HALF_EVEN: beyondHalf > 0n || (beyondHalf === 0n && quotient % 2n !== 0n),
  }[mode];
  return new Decimal(goesAwayFromZero ? quotient + (isNegative ? -1n : 1n) : quotient, scale);
}

export function divideExactly(a: Decimal, b: Decimal): Decimal {
  // A quotient that ends at all does so within as many further digits as the divisor has bits.
  const most = a.scale + size(b.unscaled).toString(2).length;
  for (let scale = Math.max(0, a.scale - b.scale); scale <= most; scale++) {
    const quotient = divideDecimal(a, b, scale, 'DOWN');
    if (quotient.multiply(b).equals(a)) return quotient;
  }
  throw new ArithmeticException('Non-terminating decimal expansion');
}
