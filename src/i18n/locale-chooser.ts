import { LRUCache } from 'lru-cache';
import type { Configuration } from '../config/configuration.js';
import { Locale } from '../values/locale.js';
import { parsePreferences } from '../values/preferences.js';

const MAX_HEADERS = 1000;
const MAX_HEADER_LENGTH = 512;

/** Chooses a view's locale from Accept-Language, by the rules of `ViewHandler.calculateLocale`. */
export class LocaleChooser {
  readonly #default: Locale;
  readonly #supported: readonly Locale[];
  readonly #chosen = new LRUCache<string, Locale>({ max: MAX_HEADERS });

  constructor({ defaultLocale, supportedLocales }: Configuration) {
    this.#default = defaultLocale;
    this.#supported = supportedLocales;
  }

  choose(acceptLanguage: string | undefined): Locale {
    if (!acceptLanguage || this.#supported.length === 0) return this.#default;
    let locale = this.#chosen.get(acceptLanguage);
    if (locale) return locale;
    locale = this.#calculate(acceptLanguage);
    if (acceptLanguage.length <= MAX_HEADER_LENGTH) this.#chosen.set(acceptLanguage, locale);
    return locale;
  }

  #calculate(acceptLanguage: string): Locale {
    for (const { value, quality } of parsePreferences(acceptLanguage)) {
      const wanted = quality > 0 ? Locale.parse(value) : null;
      const match = wanted && (bestMatch(wanted, this.#supported) ?? bestMatch(wanted, [this.#default]));
      if (match) return match;
    }
    return this.#default;
  }
}

/** The script that is written there, whether or not the locale names it: `Hant` for zh-TW. */
const scriptOf = ({ script, tag }: Locale): string | undefined => script || new Intl.Locale(tag).maximize().script;

/** Browsers ask for the kinds of Norwegian, and Java's applications offer the language. */
const speaks = (offer: Locale, { language }: Locale): boolean =>
  offer.language === language || /^(no n[bn]|nb no)$/.test(`${offer.language} ${language}`);

/** An offer that names a country or a script serves only those who ask for that. */
function bestMatch(wanted: Locale, offers: readonly Locale[]): Locale | undefined {
  const fitting = offers.filter(
    (offer) => speaks(offer, wanted) && (!offer.script || offer.script === scriptOf(wanted)),
  );
  const rank = (offer: Locale): number =>
    Number(offer.language === wanted.language) * 8 +
    Number(offer.country !== '') * 4 +
    Number(offer.script !== '') * 2 +
    Number(offer.variant === wanted.variant);
  return fitting
    .filter(({ country }) => country === '' || country === wanted.country)
    .sort((a, b) => rank(b) - rank(a))[0];
}
