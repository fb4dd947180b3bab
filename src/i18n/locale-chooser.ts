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

/** An offer that names a country serves only those who ask for that country. */
function bestMatch(wanted: Locale, offers: readonly Locale[]): Locale | undefined {
  return (
    offers.find((offer) => offer.equals(wanted)) ??
    offers.find((offer) => offer.tag === wanted.tag) ??
    offers.find((offer) => offer.tag === wanted.language)
  );
}
