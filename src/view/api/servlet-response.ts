/** Java's HttpServletResponse, as far as it has a meaning here. Nothing is sent until the request has ended. */
import { toNumber, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { formatOf } from '../../markup/encodings.js';
import type { Locale } from '../../values/locale.js';
import type { Exchange } from '../state/exchange.js';

const asDate = (milliseconds: unknown): string => new Date(Number(toNumber(milliseconds))).toUTCString();

export class ServletResponse {
  readonly #exchange: Exchange;
  /** Pages set it to keep the response from being committed, which it never is here. */
  bufferSize: unknown = 8192;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get status(): number {
    return this.#exchange.response.status;
  }
  set status(status: unknown) {
    this.#exchange.context.setStatus(Number(status));
  }
  get contentType(): string {
    return `${this.#exchange.response.contentType ?? 'text/html'};charset=${this.characterEncoding}`;
  }
  set contentType(type: unknown) {
    Object.assign(this.#exchange.response, formatOf(toText(type), ''));
  }
  get characterEncoding(): string {
    return this.#exchange.response.encoding?.name.toUpperCase() ?? 'UTF-8';
  }
  set characterEncoding(name: unknown) {
    Object.assign(this.#exchange.response, formatOf('', toText(name)));
  }
  get locale(): Locale {
    return this.#exchange.locale;
  }
  get committed(): boolean {
    return false;
  }
  get headerNames(): string[] {
    return Object.keys(this.#exchange.response.headers);
  }
  getHeaders(name: unknown): string[] {
    const key = toText(name).toLowerCase();
    return this.headerNames.includes(key) ? [this.#exchange.response.headers[key] ?? []].flat() : [];
  }
  getHeader(name: unknown): string | null {
    return this.getHeaders(name)[0] ?? null;
  }
  containsHeader(name: unknown): boolean {
    return this.getHeaders(name).length > 0;
  }
  setHeader(name: unknown, value: unknown): void {
    this.#exchange.response.setHeader(toText(name), toText(value));
  }
  /** A page may be written more than once in a request, so a value is not added twice. */
  addHeader(name: unknown, value: unknown): void {
    const values = new Set([...(this.getHeader(name)?.split(', ') ?? []), ...toText(value).split(', ')]);
    this.setHeader(name, [...values].join(', '));
  }
  setIntHeader(name: unknown, value: unknown): void {
    this.setHeader(name, value);
  }
  addIntHeader(name: unknown, value: unknown): void {
    this.addHeader(name, value);
  }
  setDateHeader(name: unknown, milliseconds: unknown): void {
    this.setHeader(name, asDate(milliseconds));
  }
  addDateHeader(name: unknown, milliseconds: unknown): void {
    this.addHeader(name, asDate(milliseconds));
  }
  sendRedirect(url: unknown): void {
    this.#exchange.context.redirect(toText(url));
  }
  /** The two statuses that have an error of their own get their error page. Any other is sent with no body. */
  sendError(status: unknown, message: unknown = ''): void {
    const code = Number(status) === 404 ? 'not-found' : Number(status) === 403 ? 'forbidden' : null;
    if (code) throw new PostbackError(code, toText(message) || `The page has answered with ${status}.`);
    this.status = status;
    this.#exchange.response.isComplete = true;
  }
  /** A session's id is never put into an address. */
  encodeURL(url: unknown): string {
    return toText(url);
  }
  encodeRedirectURL(url: unknown): string {
    return toText(url);
  }
}
