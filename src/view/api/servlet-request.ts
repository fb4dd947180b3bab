/** Java's HttpServletRequest, as far as it has a meaning here. */
import type { IncomingMessage } from 'node:http';
import { CALL, toBoolean } from '../../el/index.js';
import type { Locale } from '../../values/locale.js';
import type { Exchange } from '../state/exchange.js';
import { authTypeOf, logInByPassword } from '../state/login.js';
import {
  acceptedLocales,
  cookieMap,
  Enumeration,
  headerMap,
  headerValuesMap,
  parameterValuesMap,
} from './request-maps.js';
import { ServletContext, ServletSession, WithAttributes } from './servlet-objects.js';

export class ServletRequest extends WithAttributes {
  readonly #exchange: Exchange;
  readonly session: ServletSession;
  readonly servletContext: ServletContext;

  constructor(exchange: Exchange) {
    super(() => exchange.context.requestScope);
    this.servletContext = new ServletContext(exchange);
    this.session = new ServletSession(exchange, this.servletContext);
    this.#exchange = exchange;
  }

  get contextPath(): string {
    return this.#exchange.request.basePath;
  }
  get method(): string {
    return this.#exchange.request.method;
  }
  get requestURI(): string {
    return this.#exchange.request.path;
  }
  get requestURL(): string {
    return `${this.scheme}://${this.#exchange.request.host}${this.requestURI}`;
  }
  get servletPath(): string {
    return this.#exchange.request.mapping.prefix || this.requestURI.slice(this.contextPath.length);
  }
  get pathInfo(): string | null {
    return this.#exchange.request.mapping.prefix ? this.#exchange.request.viewId : null;
  }
  get queryString(): string | null {
    return this.#exchange.request.query || null;
  }
  get scheme(): string {
    return this.secure ? 'https' : 'http';
  }
  get secure(): boolean {
    return this.#exchange.request.secure;
  }
  get serverName(): string {
    return this.#exchange.request.host.replace(/:\d+$/, '');
  }
  get serverPort(): number {
    return Number(/:(\d+)$/.exec(this.#exchange.request.host)?.[1] ?? (this.secure ? 443 : 80));
  }
  get characterEncoding(): string {
    return 'UTF-8';
  }
  get locale(): Locale {
    return acceptedLocales(this.#exchange)[0] as Locale;
  }
  get locales(): Enumeration<Locale> {
    return new Enumeration(acceptedLocales(this.#exchange));
  }
  get protocol(): string {
    return `HTTP/${this.#message?.httpVersion ?? '1.1'}`;
  }
  get dispatcherType(): string {
    return this.getAttribute('jakarta.servlet.error.status_code') === null ? 'REQUEST' : 'ERROR';
  }
  get contentLength(): number {
    return this.getIntHeader('content-length');
  }
  get contentLengthLong(): number {
    return this.contentLength;
  }
  get parameterNames(): Enumeration<string> {
    return new Enumeration(this.#exchange.params.first.keys());
  }
  get headerNames(): Enumeration<string> {
    return new Enumeration(Object.keys(this.#exchange.request.headers));
  }
  /** Null when there are none, as in Java. */
  get cookies(): object[] | null {
    const cookies = [...cookieMap(this.#exchange).values()];
    return cookies.length > 0 ? cookies : null;
  }
  get requestedSessionId(): string | null {
    return this.session.new ? null : this.session.id;
  }
  get requestedSessionIdValid(): boolean {
    return !this.session.new;
  }
  get requestedSessionIdFromCookie(): boolean {
    return !this.session.new;
  }
  get requestedSessionIdFromURL(): boolean {
    return false;
  }
  get parameterMap(): unknown {
    return parameterValuesMap(this.#exchange);
  }
  get contentType(): string | null {
    return this.#exchange.request.headers['content-type'] ?? null;
  }
  get remoteAddr(): string | null {
    return (this.#exchange.request.native as { ip?: string } | undefined)?.ip ?? null;
  }
  /** No name is looked up. */
  get remoteHost(): string | null {
    return this.remoteAddr;
  }
  get remotePort(): number {
    return this.#message?.socket?.remotePort ?? 0;
  }
  get localAddr(): string | null {
    return this.#message?.socket?.localAddress ?? null;
  }
  get localName(): string | null {
    return this.localAddr;
  }
  get localPort(): number {
    return this.#message?.socket?.localPort ?? 0;
  }
  get userPrincipal(): unknown {
    return this.#exchange.context.user;
  }
  get authType(): string | null {
    return authTypeOf(this.#exchange);
  }
  get remoteUser(): unknown {
    const user = this.userPrincipal as { name?: unknown } | string | null;
    return typeof user === 'string' ? user : (user?.name ?? null);
  }
  isUserInRole(role: string): boolean {
    return this.#exchange.context.isUserInRole(role);
  }
  login(name: unknown, password: unknown): Promise<void> {
    return logInByPassword(this.#exchange, String(name ?? ''), String(password ?? ''));
  }
  logout(): void {
    this.#exchange.context.logout();
  }
  getParameter(name: string): string | null {
    return this.#exchange.params.get(name) ?? null;
  }
  getParameterValues(name: string): readonly string[] | null {
    const { params } = this.#exchange;
    return params.has(name) ? params.all(name) : null;
  }
  getHeader(name: string): string | null {
    return headerMap(this.#exchange).get(name) ?? null;
  }
  getHeaders(name: string): Enumeration<string> {
    return new Enumeration(headerValuesMap(this.#exchange).get(name) ?? []);
  }
  getIntHeader(name: string): number {
    return orAbsent(Number.parseInt(this.getHeader(name) ?? '', 10));
  }
  getDateHeader(name: string): number {
    return orAbsent(Date.parse(this.getHeader(name) ?? ''));
  }
  changeSessionId(): string {
    this.#exchange.context.renewSessionId();
    return this.session.id;
  }

  /** `getSession(false)` is null until there is one. */
  [CALL](_base: unknown, name: string, [creates = true]: readonly unknown[]): unknown {
    if (name !== 'getSession') return undefined;
    return toBoolean(creates) || !this.session.new || this.#exchange.scopes.usesSession ? this.session : null;
  }

  get #message(): Partial<IncomingMessage> | undefined {
    return (this.#exchange.request.native as { raw?: IncomingMessage } | undefined)?.raw;
  }
}

const orAbsent = (number: number): number => (Number.isNaN(number) ? -1 : number);
