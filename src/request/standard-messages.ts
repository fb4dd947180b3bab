import { LRUCache } from 'lru-cache';
import type { Configuration } from '../config/configuration.js';
import { compileMessageFormat, defaultMessage } from '../convert/index.js';
import type { Bundles } from '../i18n/index.js';
import type { Locale } from '../values/locale.js';
import type { MessageText } from './messages.js';

/** Patterns may come from beans, so their number has a bound. */
const MAX_PATTERNS = 2000;

/** The text of standard messages: the application's own wording where it has one, otherwise ours. */
export class StandardMessages {
  readonly #formats = new LRUCache<string, (args: readonly unknown[]) => string>({ max: MAX_PATTERNS });

  constructor(
    private readonly configuration: Configuration,
    private readonly bundles: Bundles,
  ) {}

  /** `key` lacks the `jakarta.faces.` prefix. */
  text(key: string, args: readonly unknown[], locale: Locale): MessageText {
    const own = this.override(key, locale);
    const summary = own ?? defaultMessage(key, locale.language) ?? key;
    // Our detail would contradict the application's summary.
    const ourDetail = own === undefined ? defaultMessage(`${key}_detail`, locale.language) : undefined;
    const detail = this.override(`${key}_detail`, locale) ?? ourDetail ?? summary;
    return { summary: this.format(summary, args, locale), detail: this.format(detail, args, locale) };
  }

  /** The entry in the application's message bundle, under either generation's prefix. */
  override(key: string, locale: Locale): string | undefined {
    const { messageBundle } = this.configuration;
    const bundle = messageBundle === null ? null : this.bundles.find(messageBundle, locale);
    if (!bundle) return undefined;
    const ours = key.startsWith('postback.') ? bundle.lookup(key) : undefined;
    return ours ?? bundle.lookup(`jakarta.faces.${key}`) ?? bundle.lookup(`javax.faces.${key}`);
  }

  /** Java's MessageFormat. */
  format(pattern: string, args: readonly unknown[], locale: Locale): string {
    const key = `${locale.tag} ${pattern}`;
    let format = this.#formats.get(key);
    if (!format) {
      format = compileMessageFormat(pattern, { locale, timeZone: this.configuration.timeZone });
      this.#formats.set(key, format);
    }
    return format(args);
  }
}
