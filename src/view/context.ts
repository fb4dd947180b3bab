import type { IncomingHttpHeaders } from 'node:http';
import { unescape as decodeLeniently } from 'node:querystring';
import { CALL, callMethod, READ } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { PushSender } from '../push/sender.js';
import { Locale } from '../values/locale.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { ApplicationContext } from './application-context.js';
import { parseCookies } from './cookies.js';
import type { Phase } from './events.js';
import type { Exchange } from './exchange.js';
import type { Flash } from './flash.js';
import type { ComponentHandle } from './handle.js';
import { ExternalContext, javaContextProperty, PartialViewContext } from './java-objects.js';
import { type Message, type NewMessage, Rejection, type Severity } from './messages.js';
import { senderFor } from './push-owners.js';
import type { Logger } from './request.js';
import type { CookieOptions, Download } from './response.js';
import type { RenderOptions } from './services.js';
import { applicationUrl, encodeLoosely, staysOnOrigin } from './urls.js';
import { ViewHandle } from './view-handle.js';

const asRecord = <T>(entries: Iterable<readonly [string, T]>): Readonly<Record<string, T | undefined>> =>
  Object.assign(Object.create(null), Object.fromEntries(entries));

/** The current request, as beans, converters and validators see it. Pages know it as `facesContext`. */
export class FacesContext {
  readonly #exchange: Exchange;
  #params: Readonly<Record<string, string | undefined>> | undefined;

  /** @internal */
  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  /** The first value of each request parameter. */
  get params(): Readonly<Record<string, string | undefined>> {
    this.#params ??= asRecord(this.#exchange.params.first);
    return this.#params;
  }

  paramValues(name: string): readonly string[] {
    return this.#exchange.params.all(name);
  }

  /** By lower-case name. */
  get headers(): IncomingHttpHeaders {
    return this.#exchange.request.headers;
  }

  get cookies(): Readonly<Record<string, string | undefined>> {
    const cookies = parseCookies(this.headers.cookie);
    return asRecord([...cookies].map(([name, value]) => [name, decodeLeniently(value.replace(/^"(.*)"$/, '$1'))]));
  }

  /** Whom the embedding server has authenticated: its `request.user`. */
  get user(): unknown {
    return this.#exchange.request.user ?? null;
  }

  get log(): Logger {
    return this.#exchange.request.log;
  }

  get phase(): Phase {
    return this.#exchange.phase;
  }

  get postback(): boolean {
    return this.#exchange.isPostback;
  }

  get ajax(): boolean {
    return this.#exchange.partial !== null;
  }

  get validationFailed(): boolean {
    return this.#exchange.validationFailed;
  }

  /** Where this application keeps view states and sessions. */
  get stateMode(): 'token' | 'redis' {
    return this.#exchange.services.settings.state;
  }

  get viewId(): string {
    return this.#exchange.viewId;
  }

  /** Setting it lasts for the rest of the view's life. */
  get locale(): Locale {
    return this.#exchange.locale;
  }

  set locale(locale: Locale | string) {
    const parsed = locale instanceof Locale ? locale : Locale.parse(String(locale));
    if (!parsed) throw new PostbackError('bad-argument', `"${locale}" is not a locale such as de or en_GB.`);
    this.#exchange.chosenLocale = parsed;
  }

  /** Another bean. While its asynchronous `init()` is under way the result is a promise, so await such a bean. */
  bean<T = unknown>(name: string): T {
    const { services, scopes } = this.#exchange;
    const definition = services.beans.get(name);
    if (definition) return scopes.beanWhenReady(definition) as T;
    const suggestion = nearSpelling(name, services.beans.keys());
    throw new PostbackError('unknown-bean', `There is no bean ${name}.`, { suggestion });
  }

  get requestScope(): Map<string, unknown> {
    return this.#exchange.scopes.named('request').values;
  }
  get viewScope(): Map<string, unknown> {
    return this.#exchange.scopes.named('view').values;
  }
  get sessionScope(): Map<string, unknown> {
    return this.#exchange.scopes.named('session').values;
  }
  get applicationScope(): Map<string, unknown> {
    return this.#exchange.scopes.named('application').values;
  }
  get flash(): Flash {
    return this.#exchange.flash;
  }

  /** A text of a bundle, in the view's locale, with `args` filled in as by h:outputFormat. */
  translate(bundle: string, key: string, ...args: unknown[]): string {
    const { services, locale } = this.#exchange;
    const baseName = services.configuration.resourceBundles.get(bundle) ?? bundle;
    const text = services.bundles.find(baseName, locale)?.get(key) ?? `???${key}???`;
    return args.length > 0 ? services.standardMessages.format(text, args, locale) : text;
  }

  addMessage(clientId: string | null, message: NewMessage): void {
    this.#exchange.messages.add(clientId ?? null, message);
  }

  get messageList(): readonly Readonly<Message>[] {
    return this.#exchange.messages.all;
  }

  getMessageList(clientId?: string | null): readonly Readonly<Message>[] {
    return clientId === undefined ? this.messageList : this.#exchange.messages.for(clientId || null);
  }

  get maximumSeverity(): Severity | null {
    return this.#exchange.messages.maximumSeverity;
  }

  /** Fails the conversion or validation that is under way. */
  reject(summary: string, detail?: string): never {
    throw new Rejection(summary, detail);
  }

  /** Marks the request as invalid, so that the model is not updated and no action runs. */
  failValidation(): void {
    this.#exchange.failValidation();
  }

  /** Goes on to rendering once the current phase has ended. */
  renderResponse(): void {
    this.#exchange.skipsToRender = true;
  }

  /** Goes where an action that returned this outcome would. */
  navigate(outcome: string): MaybePromise<void> {
    return this.#exchange.services.navigator.navigate(this.#exchange.currentRow, outcome);
  }

  /** A leading slash means the application's root. Another origin is refused unless `external` is set. */
  redirect(url: string, options: { readonly external?: boolean } = {}): void {
    const { request, response } = this.#exchange;
    const target = encodeLoosely(applicationUrl(request, url));
    if (!options.external && !staysOnOrigin(request, target)) {
      throw new PostbackError(
        'foreign-redirect',
        'The address is on another origin. Pass { external: true } if that is meant.',
      );
    }
    response.redirectTo(target);
  }

  /** The markup of another view, such as an e-mail under WEB-INF. Its locale defaults to this one's. */
  renderToString(file: string, options: RenderOptions = {}): Promise<string> {
    const { services, root, locale } = this.#exchange;
    return services.navigator.renderToString(root, file, { locale, ...options });
  }

  /** Answers with a file in place of the page. */
  download(file: Download): void {
    this.#exchange.response.setDownload(file);
    if (this.#exchange.isAbandoned) this.#exchange.response.dropDownload();
  }

  setStatus(status: number): void {
    if (!Number.isInteger(status) || status < 200 || status > 599) {
      throw new PostbackError('bad-argument', `${status} is not an HTTP status.`);
    }
    this.#exchange.response.status = status;
  }

  setHeader(name: string, value: string): void {
    this.#exchange.response.setHeader(name, value);
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    const { request, response } = this.#exchange;
    response.setCookie(name, value, { path: request.basePath || '/', secure: request.secure, ...options });
  }

  /** Logout: ends the session and the view scope. */
  invalidateSession(): void {
    this.#exchange.scopes.endSession();
  }

  /** Login: keeps the session's contents under a new id. */
  renewSessionId(): void {
    this.#exchange.scopes.named('session');
    this.#exchange.state.renewSessionId();
  }

  /** Adds components to what an Ajax request updates. */
  render(...clientIds: string[]): void {
    this.#exchange.partial?.render.push(...clientIds);
  }

  /** Sends to a channel of f:websocket. For a session or view channel, to this request's own. */
  push(channel: string): PushSender {
    return senderFor(this.#exchange, channel);
  }

  get application(): ApplicationContext {
    return this.#exchange.services.application;
  }

  get viewRoot(): ViewHandle {
    return new ViewHandle(this.#exchange);
  }

  /** By client id, or by a search expression from the root. */
  findComponent(expression: string): ComponentHandle | null {
    return this.viewRoot.findComponent(expression);
  }

  /** For pages written against Java's FacesContext. */
  get externalContext(): object {
    return new ExternalContext(this.#exchange);
  }
  get partialViewContext(): object {
    return new PartialViewContext(this.#exchange);
  }
  get currentPhaseId(): Phase {
    return this.phase;
  }
  isProjectStage(stage: string): boolean {
    return this.#exchange.services.configuration.projectStage === stage;
  }

  /** @internal */
  [READ](name: string): unknown {
    return javaContextProperty(this.#exchange, name);
  }

  /** @internal Java's methods whose names mean something else here, or nothing. */
  [CALL](_base: unknown, name: string, args: readonly unknown[]): unknown {
    if (name === 'getMessages') return callMethod(this.getMessageList(args[0] as string | undefined), 'iterator', []);
    if (name !== 'validationFailed') return undefined;
    this.failValidation();
    return null;
  }
}
