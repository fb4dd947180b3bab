const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,4}))?$/;
/** People supply these numbers, so their size has a bound. */
const MAX_DIGITS = 1000;

export type DecimalLike = Decimal | number | bigint | string;
export type Rounding = 'half-even' | 'half-up' | 'down';

/**
 * An exact decimal, `unscaled / 10 ** scale`: what a `decimal` property holds.
 * It keeps its scale as Java's BigDecimal does (1.50 prints as 1.50), which the usual libraries do not.
 */
export class Decimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {}

  /** Null when the text is not a number. */
  static parse(text: string): Decimal | null {
    const [, sign, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
    const digits = whole + fraction;
    if (digits === '' || digits.length + Math.abs(Number(exponent)) > MAX_DIGITS) return null;
    const scale = fraction.length - Number(exponent);
    const unscaled = BigInt(digits) * 10n ** BigInt(Math.max(0, -scale));
    return new Decimal(sign === '-' ? -unscaled : unscaled, Math.max(0, scale));
  }

  static from(value: DecimalLike): Decimal {
    if (value instanceof Decimal) return value;
    const decimal = typeof value === 'bigint' ? new Decimal(value, 0) : Decimal.parse(String(value));
    if (!decimal) throw new RangeError(`${value} is not a decimal number`);
    return decimal;
  }

  add(other: DecimalLike): Decimal {
    const [a, b, scale] = align(this, Decimal.from(other));
    return new Decimal(a + b, scale);
  }

  subtract(other: DecimalLike): Decimal {
    return this.add(Decimal.from(other).negate());
  }

  multiply(other: DecimalLike): Decimal {
    const { unscaled, scale } = Decimal.from(other);
    return new Decimal(this.unscaled * unscaled, this.scale + scale);
  }

  divide(other: DecimalLike, scale: number = this.scale, rounding: Rounding = 'half-up'): Decimal {
    const [a, b] = align(this, Decimal.from(other));
    return new Decimal(roundedQuotient(a * 10n ** BigInt(scale), b, rounding), scale);
  }

  negate(): Decimal {
    return new Decimal(-this.unscaled, this.scale);
  }

  setScale(scale: number, rounding: Rounding = 'half-even'): Decimal {
    return this.divide(1n, scale, rounding);
  }

  compareTo(other: DecimalLike): number {
    const [a, b] = align(this, Decimal.from(other));
    return a < b ? -1 : Number(a > b);
  }

  equals(other: unknown): boolean {
    return other instanceof Decimal && this.compareTo(other) === 0;
  }

  toNumber(): number {
    return Number(this.toString());
  }

  toString(): string {
    const digits = (this.unscaled < 0n ? -this.unscaled : this.unscaled).toString().padStart(this.scale + 1, '0');
    const point = digits.length - this.scale;
    return (this.unscaled < 0n ? '-' : '') + digits.slice(0, point) + (this.scale ? `.${digits.slice(point)}` : '');
  }

  toJSON(): string {
    return this.toString();
  }
}

function align(a: Decimal, b: Decimal): [bigint, bigint, number] {
  const scale = Math.max(a.scale, b.scale);
  return [a.unscaled * 10n ** BigInt(scale - a.scale), b.unscaled * 10n ** BigInt(scale - b.scale), scale];
}

function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const size = (value: bigint): bigint => (value < 0n ? -value : value);
  const quotient = dividend / divisor;
  const beyondHalf = size(dividend % divisor) * 2n - size(divisor);
  const tieGoesUp = rounding === 'half-up' || quotient % 2n !== 0n;
  if (rounding === 'down' || beyondHalf < 0n || (beyondHalf === 0n && !tieGoesUp)) return quotient;
  return quotient + (dividend < 0n === divisor < 0n ? 1n : -1n);
}
