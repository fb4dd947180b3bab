/** The parts of Java's servlet and Faces objects that pages commonly read. */
import { callMethod } from '../../el/index.js';
import { Computed } from '../../request/computed.js';
import { Locale } from '../../values/locale.js';
import { parsePreferences } from '../../values/preferences.js';
import type { Exchange } from '../state/exchange.js';
import type { Flash } from '../state/flash.js';

export const headerMap = ({ request }: Exchange): Computed =>
  new Computed((name) => headerValues(request.headers, name)?.[0]);

export const headerValuesMap = ({ request }: Exchange): Computed =>
  new Computed((name) => headerValues(request.headers, name));

function headerValues(headers: Exchange['request']['headers'], name: string): string[] | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(headers, key) ? [headers[key] ?? []].flat() : undefined;
}

export const parameterValuesMap = ({ params }: Exchange): Map<string, readonly string[]> =>
  new Map([...params.first.keys()].map((name) => [name, params.all(name)]));

export const cookieMap = ({ context }: Exchange): Map<string, object> =>
  new Map(Object.entries(context.cookies).map(([name, value]) => [name, { name, value }]));

export const servletContext = ({ request }: Exchange): object => ({ contextPath: request.basePath });

/** What pages read from Java's FacesContext, and application code has no use for. Undefined for any other name. */
export function javaContextProperty(exchange: Exchange, name: string): unknown {
  const { messages, services, response } = exchange;
  const { skipsToRender, phase } = exchange.progress;
  switch (name) {
    case 'messages':
      return callMethod(messages.all, 'iterator', []);
    case 'clientIdsWithMessages':
      return callMethod(new Set(messages.all.map(({ clientId }) => clientId)), 'iterator', []);
    case 'namingContainerSeparatorChar':
      return services.configuration.separator;
    case 'resourceLibraryContracts':
      return [...(exchange.view?.contracts ?? [])];
    case 'renderResponse':
      return skipsToRender || phase === 'RENDER_RESPONSE';
    case 'responseComplete':
      return response.isComplete;
    default:
      return undefined;
  }
}

export class ServletRequest {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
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
  get locale(): unknown {
    const { request, services } = this.#exchange;
    const wanted = parsePreferences(request.headers['accept-language'] ?? '').filter(({ quality }) => quality > 0);
    return wanted.map(({ value }) => Locale.parse(value)).find(Boolean) ?? services.configuration.defaultLocale;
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
  get servletContext(): object {
    return servletContext(this.#exchange);
  }
  get session(): ServletSession {
    return new ServletSession(this.#exchange);
  }
  get userPrincipal(): unknown {
    return this.#exchange.context.user;
  }
  get remoteUser(): unknown {
    const user = this.userPrincipal as { name?: unknown } | string | null;
    return typeof user === 'string' ? user : (user?.name ?? null);
  }
  isUserInRole(role: string): boolean {
    const roles = (this.userPrincipal as { roles?: unknown } | null)?.roles;
    return Array.isArray(roles) && roles.includes(role);
  }
  getParameter(name: string): string | null {
    return this.#exchange.params.get(name) ?? null;
  }
  getParameterValues(name: string): readonly string[] | null {
    const { params } = this.#exchange;
    return params.has(name) ? params.all(name) : null;
  }
  getHeader(name: string): unknown {
    return headerMap(this.#exchange).get(name);
  }
  getAttribute(name: string): unknown {
    return this.#exchange.context.requestScope.get(name) ?? null;
  }
}

export class ServletSession {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get id(): string {
    return this.#exchange.store.sessionTag();
  }
  get maxInactiveInterval(): number {
    return this.#exchange.services.settings.sessionTimeoutSeconds;
  }
  getAttribute(name: string): unknown {
    return this.#exchange.context.sessionScope.get(name) ?? null;
  }
  invalidate(): void {
    this.#exchange.context.invalidateSession();
  }
}

export class ExternalContext {
  readonly #exchange: Exchange;
  readonly request: ServletRequest;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.request = new ServletRequest(exchange);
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
  get context(): object {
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
    return new Map(this.#exchange.params.first);
  }
  get requestParameterValuesMap(): unknown {
    return parameterValuesMap(this.#exchange);
  }
  get requestHeaderMap(): unknown {
    return headerMap(this.#exchange);
  }
  get requestHeaderValuesMap(): unknown {
    return headerValuesMap(this.#exchange);
  }
  get requestCookieMap(): unknown {
    return cookieMap(this.#exchange);
  }
  get initParameterMap(): unknown {
    return new Map(this.#exchange.services.configuration.initParams);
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
    return this.#exchange.services.configuration.initParams.get(name) ?? null;
  }
  isUserInRole(role: string): boolean {
    return this.request.isUserInRole(role);
  }
  invalidateSession(): void {
    this.#exchange.context.invalidateSession();
  }
  redirect(url: string): void {
    this.#exchange.context.redirect(url);
  }
  setResponseStatus(status: unknown): void {
    this.#exchange.context.setStatus(Number(status));
  }
}

export class PartialViewContext {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get ajaxRequest(): boolean {
    return this.#exchange.progress.partial !== null;
  }
  get partialRequest(): boolean {
    return this.ajaxRequest;
  }
  get renderAll(): boolean {
    return this.renderIds.includes('@all');
  }
  get executeAll(): boolean {
    return this.executeIds.includes('@all');
  }
  get renderIds(): string[] {
    return this.#exchange.progress.partial?.render ?? [];
  }
  get executeIds(): readonly string[] {
    return this.#exchange.progress.partial?.execute ?? [];
  }
  get evalScripts(): string[] {
    return this.ajaxRequest ? this.#exchange.response.additions.scripts : [];
  }
}
