import { validateHeaderName, validateHeaderValue } from 'node:http';
import { Readable } from 'node:stream';
import { stringifySetCookie } from 'cookie';
import { PostbackError } from '../errors/error.js';
import type { Encoding } from '../markup/encodings.js';
import { ResponseAdditions } from './additions.js';

export interface CookieOptions {
  /** Seconds. Zero removes the cookie; without it, the cookie lasts as long as the browser is open. */
  readonly maxAge?: number;
  /** Defaults to the base path. */
  readonly path?: string;
  readonly domain?: string;
  /** Defaults to true. */
  readonly httpOnly?: boolean;
  /** Defaults to true on HTTPS. */
  readonly secure?: boolean;
  /** Defaults to `Lax`. */
  readonly sameSite?: 'Strict' | 'Lax' | 'None';
}

export interface Download {
  readonly content: string | Uint8Array | Readable;
  readonly name?: string | undefined;
  readonly type?: string | undefined;
  readonly size?: number | undefined;
  /** Show it in the browser. */
  readonly inline?: boolean | undefined;
}

/** What application code has asked of the response. Nothing is sent until the request has ended. */
export class PendingResponse {
  status = 200;
  contentType: string | undefined;
  /** Null is UTF-8. */
  encoding: Encoding | null = null;
  redirect: string | undefined;
  download: Download | undefined;
  /** No page is to be rendered. */
  isComplete = false;
  /** The page has read the browser's own locale. */
  variesByLanguage = false;
  readonly headers: Record<string, string | string[]> = {};
  readonly cookies: string[] = [];
  /** Null for the many responses that have none. */
  additionsIfAny: ResponseAdditions | null = null;

  get additions(): ResponseAdditions {
    this.additionsIfAny ??= new ResponseAdditions();
    return this.additionsIfAny;
  }

  setHeader(name: string, value: string): void {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    if (name.toLowerCase() === 'set-cookie') this.cookies.push(value);
    else this.headers[name.toLowerCase()] = value;
  }

  setCookie(name: string, value: string, options: CookieOptions): void {
    const { maxAge, path = '/', domain, httpOnly = true, secure = false, sameSite = 'Lax' } = options;
    try {
      const cookie = stringifySetCookie(name, String(value), {
        path,
        httpOnly,
        secure,
        sameSite: sameSite.toLowerCase() as Lowercase<typeof sameSite>,
        ...(maxAge !== undefined && { maxAge: Math.trunc(maxAge) }),
      });
      // The library refuses a domain with an underscore, which browsers take.
      if (domain && !/^[\w.-]+$/.test(domain)) throw new TypeError(`option domain is invalid: ${domain}`);
      this.cookies.push(domain ? `${cookie}; Domain=${domain}` : cookie);
    } catch (cause) {
      const message = `The cookie "${name}" has a name or an option that cannot be sent.`;
      throw new PostbackError('bad-argument', message, { cause });
    }
  }

  setDownload(file: Download): void {
    const { content, type, size } = file;
    if (typeof content !== 'string' && !(content instanceof Uint8Array) && !(content instanceof Readable))
      throw new PostbackError('bad-argument', 'The content of a download must be text, bytes or a Node stream.');
    if (content !== this.download?.content) this.dropDownload();
    // A stream may fail before the response reads it, which is when its error is reported.
    if (content instanceof Readable) content.on('error', () => undefined);
    this.download = file;
    this.isComplete = true;
    if (type !== undefined) validateHeaderValue('content-type', type);
    if (size !== undefined && !(Number.isSafeInteger(size) && size >= 0))
      throw new PostbackError('bad-argument', `${size} is not the size of a download in bytes.`);
  }

  /** A stream that is never sent would keep its file open. */
  dropDownload(): void {
    if (this.download?.content instanceof Readable) this.download.content.destroy();
    this.download = undefined;
  }

  redirectTo(url: string): void {
    this.redirect = url;
    this.isComplete = true;
  }
}
