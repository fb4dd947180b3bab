/** A language and perhaps a country, with the members that pages expect of Java's Locale. */
export class Locale {
  /** The BCP 47 form, for Intl: `de-CH`. */
  readonly tag: string;

  constructor(
    readonly language: string,
    readonly country = '',
    readonly variant = '',
  ) {
    this.tag = country ? `${language}-${country}` : language;
  }

  /** Reads `de`, `de_CH` or `de-CH`, in any case. Null when the text is no locale. */
  static parse(text: string): Locale | null {
    const found = /^([a-z]{2,3})(?:[-_][a-z]{4})?(?:[-_]([a-z]{2}|\d{3}))?(?:[-_](\w{1,16}))?$/i.exec(text.trim());
    return found && new Locale((found[1] as string).toLowerCase(), found[2]?.toUpperCase(), found[3]);
  }

  get displayLanguage(): string {
    return new Intl.DisplayNames([this.tag], { type: 'language' }).of(this.language) ?? this.language;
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
    return [this.language, this.country, this.variant].filter(Boolean).join('_');
  }
}
