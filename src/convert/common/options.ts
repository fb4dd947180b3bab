import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { Decimal } from '../../values/decimal.js';
import { Locale } from '../../values/locale.js';
import type { Options } from './definition.js';

export function badOption(name: string, value: unknown, expected: string, suggestion?: string): PostbackError {
  return new PostbackError('cannot-coerce', `${name} must be ${expected}, not "${value}".`, { suggestion });
}

/** Empty text counts as not set, because that is what an expression in text gives for null. */
export function textOption(options: Options, name: string): string | undefined {
  return String(options[name] ?? '') || undefined;
}

export function flagOption(options: Options, name: string): boolean | undefined {
  const text = textOption(options, name);
  return text === undefined ? undefined : text.trim().toLowerCase() === 'true';
}

/** A computed number loses its fraction, as when Java coerces it: `/` gives one even between whole numbers. */
function wholeOption(options: Options, name: string): string | undefined {
  const value = options[name];
  const text = textOption(options, name);
  return typeof value === 'number' || value instanceof Decimal ? text?.replace(/\.\d+$/, '') : text;
}

export function countOption(options: Options, name: string): number | undefined {
  const text = wholeOption(options, name);
  if (text === undefined) return undefined;
  if (!/^\s*\+?\d{1,15}\s*$/.test(text)) throw badOption(name, text, 'a whole number, 0 or more');
  return Number(text);
}

export function decimalOption(options: Options, name: string, whole: boolean): Decimal | undefined {
  const text = whole ? wholeOption(options, name) : textOption(options, name);
  if (text === undefined) return undefined;
  const decimal = Decimal.parse(text.trim());
  if (!decimal) throw badOption(name, text, 'a number');
  return decimal;
}

export function choiceOption<T extends string>(options: Options, name: string, choices: readonly T[]): T | undefined {
  const text = textOption(options, name);
  if (text === undefined || choices.includes(text as T)) return text as T | undefined;
  throw badOption(name, text, `one of ${choices.join(', ')}`, nearSpelling(text, choices));
}

export function localeOption(options: Options): Locale | undefined {
  if (options.locale instanceof Locale) return options.locale;
  const text = textOption(options, 'locale');
  const locale = text === undefined ? undefined : Locale.parse(text);
  if (locale === null) throw badOption('locale', text, 'a locale such as de or en_GB');
  return locale;
}

/** What to ask Intl for. Without the second choice, an unknown language would get the machine's own. */
export function intlLocales(locale: Locale): string[] {
  return [locale.tag, 'en'];
}
