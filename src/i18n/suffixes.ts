import type { Locale } from '../values/locale.js';

/** Codes under which Java also finds a language's bundles: withdrawn ISO codes, and the kinds of Norwegian. */
const OTHER_CODES: ReadonlyMap<string, string> = new Map([
  ['he', 'iw'],
  ['id', 'in'],
  ['yi', 'ji'],
  ['nb', 'no'],
  ['no', 'nb'],
  ['nn', 'no'],
]);

/** Java fills in a Chinese locale's script from its country, and its country from its script. */
const CHINESE: ReadonlyMap<string, string> = new Map([
  ['CN', 'Hans'],
  ['SG', 'Hans'],
  ['TW', 'Hant'],
  ['HK', 'Hant'],
  ['MO', 'Hant'],
  ['Hans', 'CN'],
  ['Hant', 'TW'],
]);

/** What a bundle's file name may end in for this locale, the most specific first: `_de_CH`, `_de`. */
export function localeSuffixes(locale: Locale): string[] {
  const { language, variant } = locale;
  const implied = (by: string): string => (language === 'zh' && CHINESE.get(by)) || '';
  const [script, country] = [locale.script || implied(locale.country), locale.country || implied(locale.script)];
  const tails = [...(variant ? [`_${country}_${variant}`] : []), ...(country ? [`_${country}`] : []), ''];
  const otherCode = OTHER_CODES.get(language);
  return [
    ...(script ? tails.map((tail) => `_${language}_${script}${tail}`) : []),
    ...tails.flatMap((tail) => (otherCode ? [language, otherCode] : [language]).map((code) => `_${code}${tail}`)),
  ];
}
