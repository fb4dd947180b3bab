import type { Locale } from '../../values/locale.js';
import {
  type FormatContext,
  type Options,
  Refusal,
  type StandardDefinition,
  type TextConverter,
} from '../common/definition.js';
import { lazy } from '../common/lazy.js';
import { badOption, choiceOption, countOption, flagOption, localeOption, textOption } from '../common/options.js';
import { textConverter } from '../common/text.js';
import { currencyOf } from './currencies.js';
import { isNumeric, type NumberNotation, numberWriter } from './format.js';
import { currencySymbol, localePattern, numberSymbols } from './locale-data.js';
import { numberReader, toTarget } from './parse.js';
import { type Affix, type Affixes, type DigitLayout, type NumberPattern, parseNumberPattern } from './pattern.js';

const DIGIT_OPTIONS = ['minIntegerDigits', 'maxIntegerDigits', 'minFractionDigits', 'maxFractionDigits'];
/** Java's bound for the digits of a double. */
const MAX_DIGITS = 340;

interface Currency {
  readonly code: string | undefined;
  readonly symbol: string | undefined;
}

/** A code beats a symbol, as the standard says. */
function currencyOption(options: Options): Currency {
  const code = textOption(options, 'currencyCode');
  if (code !== undefined && !/^[A-Z]{3}$/.test(code)) throw badOption('currencyCode', code, 'a code such as EUR');
  // An empty symbol is how pages ask for a currency's format without its sign.
  return { code, symbol: code ? undefined : options.currencySymbol?.toString() };
}

/** Where a minimum and a maximum clash, an option beats the pattern, and the minimum beats the maximum. */
function withDigitOptions(layout: DigitLayout, counts: readonly (number | undefined)[]): DigitLayout {
  const [minInteger, maxInteger = layout.maxInteger, minFraction, maxFraction = layout.maxFraction] = counts;
  return {
    ...layout,
    minInteger: minInteger ?? Math.min(layout.minInteger, maxInteger),
    maxInteger: Math.max(maxInteger, minInteger ?? 0),
    minFraction: minFraction ?? Math.min(layout.minFraction, maxFraction),
    maxFraction: Math.max(maxFraction, minFraction ?? 0),
  };
}

function localize(pattern: NumberPattern, locale: Locale, currency: Currency): NumberNotation {
  const symbols = numberSymbols(locale, pattern.monetary);
  const code = currency.code ?? currencyOf(locale.country);
  const fill = (affix: Affix): string =>
    affix
      .map((part) => {
        if (typeof part === 'string') return part;
        if (part.symbol === 'currency') return currency.symbol ?? currencySymbol(locale, code);
        if (part.symbol === 'currencyCode') return code ?? 'XXX';
        return part.symbol === 'perMille' ? '‰' : symbols[part.symbol];
      })
      .join('');
  const both = ({ prefix, suffix }: Affixes<Affix>): Affixes<string> => ({
    prefix: fill(prefix),
    suffix: fill(suffix),
  });
  return { positive: both(pattern.positive), negative: both(pattern.negative), layout: pattern.layout, symbols };
}

function create(options: Options, context: FormatContext): TextConverter {
  const locale = localeOption(options) ?? context.locale;
  const style = choiceOption(options, 'type', ['number', 'currency', 'percent']) ?? 'number';
  const source = textOption(options, 'pattern');
  const pattern = source === undefined ? undefined : parseNumberPattern(source);
  const currency = currencyOption(options);
  const integerOnly = flagOption(options, 'integerOnly') ?? false;
  const grouping = flagOption(options, 'groupingUsed') ?? true;
  const counts = DIGIT_OPTIONS.map((name) => countOption(options, name)).map(
    (count) => count && Math.min(count, MAX_DIGITS),
  );
  const { targetType } = context;
  const key = `converter.NumberConverter.${pattern ? 'PATTERN' : style.toUpperCase()}`;

  const notation = lazy(() => {
    const plain = localize(pattern ?? localePattern(locale, style), locale, currency);
    return { ...plain, layout: withDigitOptions(plain.layout, counts) };
  });
  // groupingUsed says how numbers are shown; people may still type groups.
  const writer = lazy(() =>
    numberWriter(grouping ? notation() : { ...notation(), layout: { ...notation().layout, groupSize: 0 } }),
  );
  const reader = lazy(() => numberReader(notation(), locale.country === 'IN'));

  function example(): string {
    const whole = integerOnly || targetType === 'integer' || targetType === 'long' || targetType === 'bigint';
    if (notation().layout.shift > 0) return writer()(whole ? 1 : 0.75);
    return writer()(whole ? 1234 : 1234.5);
  }

  return textConverter({
    read(text) {
      const number = reader()(text);
      return number === undefined ? undefined : toTarget(number, targetType, integerOnly);
    },
    write: (value) => (isNumeric(value) ? writer()(value) : undefined),
    refuse: (text) => new Refusal(key, [text, example()]),
  });
}

export const NUMBER_CONVERTER: StandardDefinition<TextConverter> = {
  id: 'jakarta.faces.Number',
  options: [
    'currencyCode',
    'currencySymbol',
    'groupingUsed',
    'integerOnly',
    'locale',
    'pattern',
    'type',
    ...DIGIT_OPTIONS,
  ],
  create,
};
