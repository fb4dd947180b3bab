import type { Locale } from '../values/locale.js';

/** Codes under which Java also finds a language's bundles: withdrawn ISO codes, and the kinds of Norwegian. */
const OTHER_CODES: ReadonlyMap<string, string> = new Map([
  ['he', 'iw'],
  ['iw', 'he'],
  ['id', 'in'],
  ['in', 'id'],
  ['yi', 'ji'],
  ['ji', 'yi'],
  ['nb', 'no'],
  ['no', 'nb'],
  ['nn', 'no'],
]);

const CHINESE_SCRIPTS: ReadonlyMap<string, string> = new Map([
  ['CN', 'zh_Hans'],
  ['SG', 'zh_Hans'],
  ['TW', 'zh_Hant'],
  ['HK', 'zh_Hant'],
  ['MO', 'zh_Hant'],
]);

/** What a bundle's file name may end in for this locale, the most specific first: `_de_CH`, `_de`. */
export function localeSuffixes({ language, country, variant }: Locale): string[] {
  const script = language === 'zh' ? CHINESE_SCRIPTS.get(country) : undefined;
  const tails = [...(variant ? [`_${country}_${variant}`] : []), ...(country ? [`_${country}`] : []), ''];
  const otherCode = OTHER_CODES.get(language);
  return [
    ...(script ? tails.map((tail) => `_${script}${tail}`) : []),
    ...tails.flatMap((tail) => (otherCode ? [language, otherCode] : [language]).map((code) => `_${code}${tail}`)),
  ];
}
