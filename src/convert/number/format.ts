import { Decimal } from '../../values/decimal.js';
import { withDigits } from '../common/text.js';
import type { NumberSymbols } from './locale-data.js';
import type { Affixes, DigitLayout } from './pattern.js';

/** A pattern with its locale's symbols filled in. */
export interface NumberNotation {
  readonly positive: Affixes<string>;
  readonly negative: Affixes<string>;
  readonly layout: DigitLayout;
  readonly symbols: NumberSymbols;
}

export type Numeric = number | bigint | Decimal;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal;
}

export function numberWriter({ positive, negative, layout, symbols }: NumberNotation): (value: Numeric) => string {
  const write = layout.exponentDigits ? scientificWriter(layout, symbols) : plainWriter(layout, symbols);
  const { digits } = symbols;
  const factor = 10 ** layout.shift;
  return (value) => {
    let below: boolean;
    let text: string;
    if (typeof value === 'number') {
      if (Number.isNaN(value)) return 'NaN';
      below = value < 0;
      const size = Math.abs(value) * factor;
      text = size === Infinity ? '∞' : write(size);
    } else {
      const exact = factor === 1 ? Decimal.from(value) : Decimal.from(value).multiply(factor);
      below = exact.unscaled < 0n;
      text = write(below ? exact.negate() : exact);
    }
    const { prefix, suffix } = below ? negative : positive;
    return prefix + (digits ? withDigits(text, digits) : text) + suffix;
  };
}

type Writer = (size: number | Decimal) => string;

/** The digits of `size` times ten to the power `decimals`, rounded half to even. */
function roundedDigits(size: number | Decimal, decimals: number): string {
  let { unscaled, scale } = Decimal.from(size);
  // A float that prints like a tie seldom is one: 0.15 lies below it. Java goes by the exact value.
  if (typeof size === 'number' && scale > 0 && scale === decimals + 1 && unscaled % 10n === 5n) {
    ({ unscaled, scale } = Decimal.from(size.toPrecision(100)));
  }
  if (scale <= decimals) return unscaled === 0n ? '0' : unscaled + '0'.repeat(decimals - scale);
  return String(new Decimal(unscaled, scale - decimals).setScale(0).unscaled);
}

function withoutTrailingZeros(fraction: string, keep: number): string {
  let end = fraction.length;
  while (end > keep && fraction.charCodeAt(end - 1) === 48) end--;
  return fraction.slice(0, end);
}

function plainWriter(layout: DigitLayout, { point, group }: NumberSymbols): Writer {
  const { minInteger, maxInteger, minFraction, maxFraction, groupSize, alwaysPoint } = layout;
  const unit = 10 ** maxFraction;

  function join(wholeDigits: string, fractionDigits: string): string {
    let whole = wholeDigits.length < minInteger ? wholeDigits.padStart(minInteger, '0') : wholeDigits;
    if (whole.length > maxInteger) whole = whole.slice(whole.length - maxInteger);
    if (groupSize > 0 && whole.length > groupSize) {
      let at = whole.length % groupSize || groupSize;
      let grouped = whole.slice(0, at);
      for (; at < whole.length; at += groupSize) grouped += group + whole.slice(at, at + groupSize);
      whole = grouped;
    }
    const fraction = minFraction < maxFraction ? withoutTrailingZeros(fractionDigits, minFraction) : fractionDigits;
    if (fraction !== '') return whole + point + fraction;
    return (whole || '0') + (alwaysPoint ? point : '');
  }

  return (size) => {
    if (typeof size === 'number' && maxFraction < 10) {
      const scaled = size * unit;
      const rounded = Math.round(scaled);
      // Below 1e12 the product is off by less than 0.001, so away from a tie it rounds as the exact value does.
      if (scaled < 1e12 && Math.abs(scaled - rounded) < 0.499) {
        const whole = Math.floor(rounded / unit);
        return join(whole === 0 ? '' : `${whole}`, `${unit + rounded - whole * unit}`.slice(1));
      }
    }
    const digits = roundedDigits(size, maxFraction).padStart(maxFraction, '0');
    const whole = digits.slice(0, digits.length - maxFraction);
    return join(whole === '0' ? '' : whole, digits.slice(whole.length));
  };
}

function scientificWriter(layout: DigitLayout, { point, minus }: NumberSymbols): Writer {
  const { minInteger, maxInteger, minFraction, maxFraction, exponentDigits, alwaysPoint } = layout;
  /** In `##0.0E0`, the exponent is a multiple of three. */
  const engineering = maxInteger > 1 && maxInteger > minInteger;
  const significant = maxInteger + maxFraction;
  return (size) => {
    const { unscaled, scale } = Decimal.from(size);
    const decimals = significant - (String(unscaled).length - scale);
    const digits = unscaled === 0n ? '' : roundedDigits(size, decimals);
    const magnitude = digits.length - decimals;
    let exponent = engineering ? Math.floor((magnitude - 1) / maxInteger) * maxInteger : magnitude - minInteger;
    let wholeLength = magnitude - exponent;
    if (digits === '') [exponent, wholeLength] = [0, engineering ? 1 : minInteger];
    const shown = withoutTrailingZeros(digits, 0).padEnd(Math.max(minInteger + minFraction, wholeLength), '0');
    const fraction = shown.slice(wholeLength);
    const mantissa = shown.slice(0, wholeLength) + (fraction || alwaysPoint ? point + fraction : '');
    return `${mantissa || '0'}E${exponent < 0 ? minus : ''}${String(Math.abs(exponent)).padStart(exponentDigits, '0')}`;
  };
}
