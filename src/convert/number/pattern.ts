import { badPattern } from '../common/text.js';

/** Text beside the digits. Symbols stay open, because they depend on the locale. */
export type Affix = readonly (string | { readonly symbol: AffixSymbol })[];
export type AffixSymbol = 'minus' | 'percent' | 'perMille' | 'currency' | 'currencyCode';

export interface Affixes<T> {
  readonly prefix: T;
  readonly suffix: T;
}

export interface DigitLayout {
  readonly minInteger: number;
  readonly maxInteger: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** Zero for no grouping. */
  readonly groupSize: number;
  readonly alwaysPoint: boolean;
  /** Zero unless the notation is scientific. */
  readonly exponentDigits: number;
  /** The value is shown times ten to this power: 2 for percent. */
  readonly shift: number;
}

/** A pattern of Java's DecimalFormat, taken apart. */
export interface NumberPattern {
  readonly positive: Affixes<Affix>;
  readonly negative: Affixes<Affix>;
  readonly layout: DigitLayout;
  readonly monetary: boolean;
}

const AFFIX = "((?:'[^']*'|[^'#0,.;])*)";
const SUBPATTERN = `${AFFIX}(?:([#0,.]+)(?:E(0+))?${AFFIX})?`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;${SUBPATTERN})?$`);
const SYMBOLS: Readonly<Record<string, AffixSymbol>> = {
  '-': 'minus',
  '%': 'percent',
  '‰': 'perMille',
  '¤': 'currency',
  '¤¤': 'currencyCode',
};

export function parseNumberPattern(pattern: string): NumberPattern {
  const fail = (problem: string): never => {
    throw badPattern('number pattern', pattern, problem);
  };
  const [, prefix = '', digits = '', exponent = '', suffix = '', negativePrefix = '', , , negativeSuffix = ''] =
    PATTERN.exec(pattern) ?? fail("has an open quote, or one of # 0 , . ; in its text, which needs quotes: '.'");
  if (digits === '') fail('has no # or 0');
  if (suffix.startsWith('E') && !/^E\p{L}/u.test(suffix)) fail('needs a 0 after E');

  const positive = { prefix: parseAffix(prefix), suffix: parseAffix(suffix) };
  const same = negativePrefix === prefix && negativeSuffix === suffix;
  const negative =
    same || negativePrefix + negativeSuffix === ''
      ? { prefix: [{ symbol: 'minus' } as const, ...positive.prefix], suffix: positive.suffix }
      : { prefix: parseAffix(negativePrefix), suffix: parseAffix(negativeSuffix) };
  const symbols = [...positive.prefix, ...positive.suffix].map((part) => (typeof part === 'string' ? '' : part.symbol));
  const shifts = symbols.filter((symbol) => symbol === 'percent' || symbol === 'perMille');
  if (shifts.length > 1) fail('has more than one % or ‰');
  const shift = shifts.length === 0 ? 0 : shifts[0] === 'percent' ? 2 : 3;
  const monetary = symbols.some((symbol) => symbol.startsWith('currency'));
  return { positive, negative, monetary, layout: { ...parseDigits(digits, exponent.length, fail), shift } };
}

function parseDigits(
  digits: string,
  exponentDigits: number,
  fail: (problem: string) => never,
): Omit<DigitLayout, 'shift'> {
  const [grouped = '', fraction, extra] = digits.split('.');
  if (extra !== undefined) fail('has two decimal points');
  if (fraction?.includes(',') || grouped.endsWith(',')) {
    fail('has a misplaced comma; in a pattern, a comma groups and a point starts the fraction, whatever the locale');
  }
  const whole = grouped.replaceAll(',', '');
  if (!/^#*0*$/.test(whole) || !/^0*#*$/.test(fraction ?? '')) fail('has a # between a 0 and the decimal point');
  if (whole + (fraction ?? '') === '') fail('has no # or 0');
  const zeros = (text = ''): number => text.replaceAll('#', '').length;
  // Java reads #.## as 0.## and .## as .0#.
  const impliedZero = fraction !== undefined && !digits.includes('0');
  return {
    minInteger: impliedZero && whole ? 1 : zeros(whole),
    maxInteger: exponentDigits ? whole.length : Infinity,
    minFraction: impliedZero && !whole ? 1 : zeros(fraction),
    maxFraction: fraction?.length ?? 0,
    groupSize: grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    alwaysPoint: fraction === '' || whole === '',
    exponentDigits,
  };
}

function parseAffix(text: string): Affix {
  return (text.match(/''|'(?:[^']|'')*'|¤¤|./gsu) ?? []).map((token) => {
    if (token.startsWith("'")) return token === "''" ? "'" : token.slice(1, -1).replaceAll("''", "'");
    const symbol = SYMBOLS[token];
    return symbol ? { symbol } : token;
  });
}
