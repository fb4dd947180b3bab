/** Codes that ISO has withdrawn, and that Java still takes. */
const CURRENT_CODES: Readonly<Record<string, string>> = { iw: 'he', in: 'id', ji: 'yi' };

/** As BCP 47 or Java writes one: `zh-Hant-TW` or `zh_TW_#Hant`. Extensions are skipped. */
const LOCALE =
  /^([a-z]{2,3})(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3})|_(?=_))?(?:[-_](\w{1,16}))??(?:_#([a-z]{4}))?(?:-[a-z](?:-[a-z\d]{1,8})+)?$/i;

/** A language, perhaps with a script and a country, with the members that pages expect of Java's Locale. */
export class Locale {
  readonly language: string;
  /** Such as `Hant`. Usually empty. */
  readonly script: string;
  /** The BCP 47 form, for Intl: `de-CH`. */
  readonly tag: string;

  /** `language` may be followed by a script: `zh-Hant`. */
  constructor(
    language: string,
    readonly country = '',
    readonly variant = '',
  ) {
    const [, code = language, script = ''] = /^(\w+)-([A-Z][a-z]{3})$/.exec(language) ?? [];
    this.language = Object.hasOwn(CURRENT_CODES, code) ? (CURRENT_CODES[code] as string) : code;
    this.script = script;
    this.tag = [this.language, script, country].filter(Boolean).join('-');
  }

  /** Reads `de`, `de_CH`, `de-CH` or `sr-Latn-RS`, in any case. Null when the text is no locale. */
  static parse(text: string): Locale | null {
    const [, language, early, country, variant, late] = LOCALE.exec(text.trim()) ?? [];
    if (!language) return null;
    const script = (early ?? late)?.toLowerCase().replace(/^./, (first) => `-${first.toUpperCase()}`) ?? '';
    return new Locale(language.toLowerCase() + script, country?.toUpperCase(), variant);
  }

  get displayLanguage(): string {
    return new Intl.DisplayNames([this.tag], { type: 'language' }).of(this.language) ?? this.language;
  }

  get displayScript(): string {
    return this.script && (new Intl.DisplayNames([this.tag], { type: 'script' }).of(this.script) ?? this.script);
  }

  get displayCountry(): string {
    return this.country && (new Intl.DisplayNames([this.tag], { type: 'region' }).of(this.country) ?? this.country);
  }

  get displayName(): string {
    return new Intl.DisplayNames([this.tag], { type: 'language' }).of(this.tag) ?? this.tag;
  }

  toLanguageTag(): string {
    return this.tag;
  }

  equals(other: unknown): boolean {
    return other instanceof Locale && other.toString() === this.toString();
  }

  toString(): string {
    const { language, script, country, variant } = this;
    if (!script) return [language, country, variant].filter(Boolean).join('_');
    return `${language}_${country}${variant && `_${variant}`}_#${script}`;
  }
}
