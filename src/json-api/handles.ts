/**
 * The API keeps nothing between calls. What a browser would hold is sealed and handed to the client: its cookies as
 * `session`, and its open page as `viewState`.
 */
import { randomBytes } from 'node:crypto';
import type { Settings } from '../config/settings.js';
import { CookieJar, type StoredCookie } from '../driver/cookie-jar.js';
import type { OpenPage } from '../driver/open-page.js';
import { PostbackError } from '../errors/error.js';
import { tooLarge } from '../state/common/options.js';
import { RandomPool } from '../state/common/random.js';
import { Sealer } from '../state/token/sealer.js';

/** Handles outlive a deploy, so a new shape needs a new context. */
const PAGE = 'api page 1';
const SESSION = 'api session 1';
const COMPRESS_ABOVE = 512;

export class Handles {
  readonly #sealer: Sealer;
  readonly #limit: number;

  constructor({ secrets, maxStateBytes }: Settings) {
    // Without a secret, state does not outlive the process either.
    this.#sealer = new Sealer(secrets.length > 0 ? secrets : [randomBytes(32).toString('base64')], new RandomPool());
    this.#limit = maxStateBytes;
  }

  /** The store's own field is sealed already, so it stands in front. */
  sealPage({ field = '', ...page }: OpenPage): string {
    return `${field}~${this.#seal(page, `${PAGE} ${field}`, 'description of the forms')}`;
  }

  openPage(viewState: string): OpenPage {
    const mark = viewState.lastIndexOf('~');
    const field = viewState.slice(0, Math.max(0, mark));
    const page = this.#open<OpenPage>(viewState.slice(mark + 1), `${PAGE} ${field}`);
    if (page && mark >= 0) return { ...page, field: field || undefined };
    throw new PostbackError(
      'state-invalid',
      'The viewState is not one that this API returned, or was made with another POSTBACK_SECRET. ' +
        'The hidden field of a page belongs in a form body, for /api/v1/relay.',
    );
  }

  sealSession({ cookies }: CookieJar): string {
    return this.#seal(cookies, SESSION, 'set of cookies');
  }

  openSession(session: string | null | undefined): CookieJar {
    const cookies = typeof session === 'string' ? this.#open<StoredCookie[]>(session, SESSION) : [];
    if (cookies) return new CookieJar(cookies);
    throw new PostbackError(
      'session-invalid',
      'The session is not one that this API returned, or was made with another POSTBACK_SECRET. Render without it.',
    );
  }

  #seal(value: object, context: string, what: string): string {
    const data = Buffer.from(JSON.stringify(value));
    if (data.length > this.#limit) throw tooLarge(what, data.length, this.#limit, 'POSTBACK_MAX_STATE_BYTES');
    return this.#sealer.seal(data, context, Date.now(), COMPRESS_ABOVE);
  }

  #open<T>(text: string, context: string): T | undefined {
    const data = this.#sealer.open(text, context, this.#limit)?.data;
    return data ? JSON.parse(data.toString()) : undefined;
  }
}
