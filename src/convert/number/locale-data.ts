/** What Intl knows of a locale's numbers, read once for each converter by formatting samples. */
import type { Locale } from '../../values/locale.js';
import { intlLocales } from '../common/options.js';
import { currencyOf } from './currencies.js';
import type { Affix, Affixes, NumberPattern } from './pattern.js';

export type NumberStyle = 'number' | 'currency' | 'percent';

export interface NumberSymbols {
  readonly point: string;
  readonly group: string;
  readonly minus: string;
  readonly percent: string;
  /** Undefined where they are ASCII. */
  readonly digits: readonly string[] | undefined;
}

type Parts = readonly Intl.NumberFormatPart[];

/** With a symbol that is no letter, Intl adds no space of its own, as Java adds none. */
const SAMPLE_CURRENCY = { style: 'currency', currency: 'USD', currencyDisplay: 'narrowSymbol' } as const;

function sample(locale: Locale, options: Intl.NumberFormatOptions, value: number): Parts {
  return new Intl.NumberFormat(intlLocales(locale), options).formatToParts(value);
}

function partOf(parts: Parts, type: string): string | undefined {
  return parts.find((part) => part.type === type)?.value;
}

export function localDigits(locale: Locale): readonly string[] | undefined {
  const digits = [...new Intl.NumberFormat(intlLocales(locale), { useGrouping: false }).format(9876543210)].reverse();
  return digits[0] === '0' ? undefined : digits;
}

export function numberSymbols(locale: Locale, monetary: boolean): NumberSymbols {
  const parts = sample(locale, monetary ? SAMPLE_CURRENCY : {}, -1234567.5);
  return {
    point: partOf(parts, 'decimal') ?? '.',
    group: partOf(parts, 'group') ?? ',',
    minus: partOf(parts, 'minusSign') ?? '-',
    percent: partOf(sample(locale, { style: 'percent' }, 1), 'percentSign') ?? '%',
    digits: localDigits(locale),
  };
}

export function currencySymbol(locale: Locale, currency: string | undefined): string {
  return currency ? (partOf(sample(locale, { style: 'currency', currency }, 1), 'currency') ?? currency) : '¤';
}

/** As in Java, the decimals of money are those of the locale's own currency, whichever currency is shown. */
function currencyDecimals(locale: Locale): number {
  const currency = currencyOf(locale.country);
  return currency ? (partOf(sample(locale, { style: 'currency', currency }, 1), 'fraction')?.length ?? 0) : 2;
}

function affixesOf(parts: Parts): Affixes<Affix> {
  const affix = (some: Parts): Affix =>
    some.map(({ type, value }) => {
      if (type === 'currency') return { symbol: 'currency' };
      return value;
    });
  const first = parts.findIndex(({ type }) => type === 'integer');
  const last = parts.findLastIndex(({ type }) => type === 'integer' || type === 'fraction');
  return { prefix: affix(parts.slice(0, first)), suffix: affix(parts.slice(last + 1)) };
}

export function localePattern(locale: Locale, style: NumberStyle): NumberPattern {
  const monetary = style === 'currency';
  const options = monetary ? SAMPLE_CURRENCY : ({ style: style === 'percent' ? 'percent' : 'decimal' } as const);
  const minFraction = monetary ? currencyDecimals(locale) : 0;
  return {
    positive: affixesOf(sample(locale, options, 1)),
    negative: affixesOf(sample(locale, options, -1)),
    monetary,
    layout: {
      minInteger: 1,
      maxInteger: Infinity,
      minFraction,
      maxFraction: style === 'number' ? 3 : minFraction,
      groupSize: 3,
      alwaysPoint: false,
      exponentDigits: 0,
      shift: style === 'percent' ? 2 : 0,
    },
  };
}
