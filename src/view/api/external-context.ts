/** Java's ExternalContext. A request has one, which holds its servlet objects, so each of them has one identity. */
import { CALL, callMethod, readProperty, toList, toText } from '../../el/index.js';
import { withParams } from '../../request/urls.js';
import type { Exchange } from '../state/exchange.js';
import type { Flash } from '../state/flash.js';
import {
  cookieMap,
  headerMap,
  headerValuesMap,
  initParameterMap,
  parameterMap,
  parameterValuesMap,
} from './request-maps.js';
import type { ServletContext } from './servlet-objects.js';
import { ServletRequest } from './servlet-request.js';
import { ServletResponse } from './servlet-response.js';

export class ExternalContext {
  readonly #exchange: Exchange;
  readonly request: ServletRequest;
  readonly response: ServletResponse;
  readonly #maps = new Map<unknown, unknown>();
  /** What the maps were made from. An expired view is shown again with other parameters. */
  #params: unknown;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.request = new ServletRequest(exchange);
    this.response = new ServletResponse(exchange);
  }

  get requestContextPath(): string {
    return this.request.contextPath;
  }
  get applicationContextPath(): string {
    return this.request.contextPath;
  }
  get requestServletPath(): string {
    return this.request.servletPath;
  }
  get requestPathInfo(): string | null {
    return this.request.pathInfo;
  }
  get requestCharacterEncoding(): string {
    return this.request.characterEncoding;
  }
  get secure(): boolean {
    return this.request.secure;
  }
  get context(): ServletContext {
    return this.request.servletContext;
  }
  get requestScheme(): string {
    return this.request.scheme;
  }
  get requestServerName(): string {
    return this.request.serverName;
  }
  get requestServerPort(): number {
    return this.request.serverPort;
  }
  get requestLocale(): unknown {
    return this.request.locale;
  }
  get remoteUser(): unknown {
    return this.request.remoteUser;
  }
  get userPrincipal(): unknown {
    return this.request.userPrincipal;
  }
  get requestParameterMap(): unknown {
    return this.#once(parameterMap);
  }
  get requestParameterValuesMap(): unknown {
    return this.#once(parameterValuesMap);
  }
  get requestHeaderMap(): unknown {
    return this.#once(headerMap);
  }
  get requestHeaderValuesMap(): unknown {
    return this.#once(headerValuesMap);
  }
  get requestCookieMap(): unknown {
    return this.#once(cookieMap);
  }
  get initParameterMap(): unknown {
    return this.#once(initParameterMap);
  }
  get requestMap(): unknown {
    return this.#exchange.context.requestScope;
  }
  get sessionMap(): unknown {
    return this.#exchange.context.sessionScope;
  }
  get applicationMap(): unknown {
    return this.#exchange.context.applicationScope;
  }
  get flash(): Flash {
    return this.#exchange.flash;
  }
  getInitParameter(name: string): string | null {
    return this.context.getInitParameter(name);
  }
  isUserInRole(role: string): boolean {
    return this.request.isUserInRole(role);
  }
  invalidateSession(): void {
    this.#exchange.context.invalidateSession();
  }
  redirect(url: unknown): void {
    this.response.sendRedirect(url);
  }
  get session(): unknown {
    return this.request.session;
  }
  get sessionMaxInactiveInterval(): number {
    return this.request.session.maxInactiveInterval;
  }
  get contextName(): string | null {
    return this.context.servletContextName;
  }
  get authType(): unknown {
    return this.request.authType;
  }
  get requestLocales(): unknown {
    return this.request.locales;
  }
  get requestParameterNames(): unknown {
    return this.request.parameterNames;
  }
  get requestContentType(): string | null {
    return this.request.contentType;
  }
  get requestContentLength(): number {
    return this.request.contentLength;
  }
  get clientWindow(): { readonly id: string } | null {
    const id = this.#exchange.carried?.windowId;
    return id ? { id } : null;
  }
  get responseCommitted(): boolean {
    return this.response.committed;
  }
  get responseBufferSize(): unknown {
    return this.response.bufferSize;
  }
  set responseBufferSize(size: unknown) {
    this.response.bufferSize = size;
  }
  get responseContentType(): string {
    return this.response.contentType;
  }
  set responseContentType(type: unknown) {
    this.response.contentType = type;
  }
  get responseCharacterEncoding(): string {
    return this.response.characterEncoding;
  }
  set responseCharacterEncoding(name: unknown) {
    this.response.characterEncoding = name;
  }
  setResponseStatus(status: unknown): void {
    this.response.status = status;
  }
  setResponseHeader(name: unknown, value: unknown): void {
    this.response.setHeader(name, value);
  }
  addResponseHeader(name: unknown, value: unknown): void {
    this.response.addHeader(name, value);
  }
  addResponseCookie(name: unknown, value: unknown, properties: unknown = null): void {
    const given = ['maxAge', 'path', 'domain', 'secure', 'httpOnly'].map((key) => [key, readProperty(properties, key)]);
    const options = Object.fromEntries(given.filter(([, option]) => option !== null));
    // In Java a negative age is that of a cookie which lasts as long as the browser is open.
    if (options.maxAge < 0) delete options.maxAge;
    this.#exchange.context.setCookie(toText(name), toText(value), options);
  }
  responseSendError(status: unknown, message: unknown = ''): void {
    this.response.sendError(status, message);
  }
  getSessionId(creates: unknown = true): string {
    return callMethod(this.request, 'getSession', [creates]) ? this.request.session.id : '';
  }
  getMimeType(file: unknown): string | null {
    return this.context.getMimeType(file);
  }
  log(message: unknown): void {
    this.context.log(message);
  }

  [CALL](_base: unknown, name: string, args: readonly unknown[]): unknown {
    if (name === 'getSession') return callMethod(this.request, name, args);
    if (/^encode(Action|Resource|PartialAction|Websocket)URL$|^encodeNamespace$/.test(name)) return toText(args[0]);
    return /^encode(Bookmarkable|Redirect)URL$/.test(name) ? withParameterMap(toText(args[0]), args[1]) : undefined;
  }

  #once(make: (exchange: Exchange) => unknown): unknown {
    if (this.#params !== this.#exchange.params) this.#maps.clear();
    this.#params = this.#exchange.params;
    if (!this.#maps.has(make)) this.#maps.set(make, make(this.#exchange));
    return this.#maps.get(make);
  }
}

/** `parameters` is a map of names to values or to lists of them, or null. */
export function withParameterMap(url: string, parameters: unknown): string {
  const entries = toList(parameters ?? null) as { key: unknown; value: unknown }[];
  return withParams(
    url,
    entries.flatMap(({ key, value }) => [value].flat().map((one) => [toText(key), toText(one)] as const)),
  );
}

export const externalContextOf = ({ context }: Exchange): ExternalContext => context.externalContext as ExternalContext;
