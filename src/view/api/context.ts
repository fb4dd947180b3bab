import type { IncomingHttpHeaders } from 'node:http';
import { unescape as decodeLeniently } from 'node:querystring';
import { beanNameOf } from '../../beans/definitions.js';
import { CALL, callMethod, READ } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { PushSender } from '../../push/sender.js';
import { parseCookies } from '../../request/cookies.js';
import { type Message, type NewMessage, Rejection, type Severity } from '../../request/messages.js';
import type { Phase } from '../../request/phases.js';
import type { Logger } from '../../request/request.js';
import type { CookieOptions, Download } from '../../request/response.js';
import { applicationUrl, encodeLoosely, staysOnOrigin } from '../../request/urls.js';
import { hasRole } from '../../security/users.js';
import { Locale } from '../../values/locale.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { ComponentHandle } from '../public/component-handle.js';
import type * as Public from '../public/context.js';
import type { ApplicationContext, RenderOptions } from '../public/context.js';
import type { Conversation } from '../public/flows.js';
import type { Exchange } from '../state/exchange.js';
import type { Flash } from '../state/flash.js';
import { logIn, logOut, userOf } from '../state/login.js';
import { senderFor } from '../state/push-owners.js';
import { ExternalContext } from './external-context.js';
import { RequestApplication } from './java-handlers.js';
import { javaContextProperty, PartialViewContext } from './java-objects.js';
import { partialResponseOf } from './partial-response.js';
import { RequestScope } from './request-scope.js';
import { ViewHandle } from './view-handle.js';

const asRecord = <T>(entries: Iterable<readonly [string, T]>): Readonly<Record<string, T | undefined>> =>
  Object.assign(Object.create(null), Object.fromEntries(entries));

/** Its members are documented in ../public/context.ts. */
export class FacesContext implements Public.FacesContext {
  readonly #exchange: Exchange;
  #params: Readonly<Record<string, string | undefined>> | undefined;
  #application: RequestApplication | undefined;
  #viewRoot: ViewHandle | undefined;
  #externalContext: ExternalContext | undefined;
  #partialViewContext: PartialViewContext | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get params(): Readonly<Record<string, string | undefined>> {
    this.#params ??= asRecord(this.#exchange.params.first);
    return this.#params;
  }

  paramValues(name: string): readonly string[] {
    return this.#exchange.params.all(name);
  }

  get headers(): IncomingHttpHeaders {
    return this.#exchange.request.headers;
  }

  get cookies(): Readonly<Record<string, string | undefined>> {
    const cookies = parseCookies(this.headers.cookie);
    return asRecord([...cookies].map(([name, value]) => [name, decodeLeniently(value.replace(/^"(.*)"$/, '$1'))]));
  }

  get user(): unknown {
    return userOf(this.#exchange);
  }

  isUserInRole(role: string): boolean {
    return hasRole(this.user, role);
  }

  login(user: Public.User): void {
    logIn(this.#exchange, user);
  }

  logout(): void {
    logOut(this.#exchange);
  }

  get log(): Logger {
    return this.#exchange.request.plainLog ?? this.#exchange.request.log;
  }

  get phase(): Phase {
    return this.#exchange.progress.phase;
  }

  get postback(): boolean {
    return this.#exchange.progress.isPostback;
  }

  get ajax(): boolean {
    return this.#exchange.progress.partial !== null;
  }

  get validationFailed(): boolean {
    return this.#exchange.progress.validationFailed;
  }

  get stateMode(): 'token' | 'redis' {
    return this.#exchange.services.settings.state;
  }

  get viewId(): string {
    return this.#exchange.viewId;
  }

  get locale(): Locale {
    return this.#exchange.locale;
  }

  set locale(locale: Locale | string) {
    const parsed = locale instanceof Locale ? locale : Locale.parse(String(locale));
    if (!parsed) throw new PostbackError('bad-argument', `"${locale}" is not a locale such as de or en_GB.`);
    this.#exchange.chooseLocale(parsed);
  }

  bean<T = unknown>(wanted: string | object): T {
    const { services, scopes } = this.#exchange;
    const name = beanNameOf(wanted, services.beanOfClass);
    const definition = services.beans.get(name);
    if (definition) return scopes.beanWhenReady(definition) as T;
    const suggestion = nearSpelling(name, services.beans.keys());
    throw new PostbackError('unknown-bean', `There is no bean ${name}.`, { suggestion });
  }

  get requestScope(): Map<string, unknown> {
    return this.#exchange.scopes.named('request').valuesIn(() => new RequestScope(this.#exchange));
  }
  get viewScope(): Map<string, unknown> {
    return this.#exchange.scopes.named('view').values;
  }
  get flowScope(): Map<string, unknown> {
    return this.#exchange.carried?.flowScope ?? new Map();
  }
  get conversation(): Conversation {
    const conversation = this.#exchange.carried?.conversation;
    if (conversation) return conversation;
    throw new PostbackError('bad-argument', "There is no conversation, because no bean has the scope 'conversation'.");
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

  reject(summary: string, detail?: string): never {
    throw new Rejection(summary, detail);
  }

  failValidation(): void {
    this.#exchange.progress.failValidation();
  }

  renderResponse(): void {
    this.#exchange.progress.skipToRender();
  }

  navigate(outcome: string): MaybePromise<void> {
    return this.#exchange.services.navigator.navigate(this.#exchange.cursor, outcome);
  }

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

  renderToString(file: string, options: RenderOptions = {}): Promise<string> {
    const { services, root, locale } = this.#exchange;
    return services.navigator.renderToString(root, file, { locale, ...options });
  }

  download(file: Download): void {
    this.#exchange.response.setDownload(file);
    if (this.#exchange.progress.isAbandoned) this.#exchange.response.dropDownload();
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

  invalidateSession(): void {
    this.#exchange.scopes.endSession();
  }

  renewSessionId(): void {
    this.#exchange.scopes.named('session');
    this.#exchange.store.renewSessionId();
  }

  render(...clientIds: string[]): void {
    this.#exchange.progress.partial?.render.push(...clientIds);
  }

  executeScript(code: string): void {
    this.#exchange.response.additions.scripts.push(String(code));
  }

  addCallbackParam(name: string, value: unknown): void {
    this.#exchange.response.additions.addCallbackParam(name, value);
  }

  get partialResponse(): Public.PartialResponse {
    return partialResponseOf(this.#exchange.response.additions.changes);
  }

  push(channel: string): PushSender {
    return senderFor(this.#exchange, channel);
  }

  get application(): ApplicationContext {
    this.#application ??= new RequestApplication(this.#exchange);
    return this.#application;
  }

  get viewRoot(): ViewHandle {
    this.#viewRoot ??= new ViewHandle(this.#exchange);
    return this.#viewRoot;
  }

  findComponent(expression: string): ComponentHandle | null {
    return this.viewRoot.findComponent(expression);
  }

  get externalContext(): object {
    this.#externalContext ??= new ExternalContext(this.#exchange);
    return this.#externalContext;
  }
  get partialViewContext(): object {
    this.#partialViewContext ??= new PartialViewContext(this.#exchange);
    return this.#partialViewContext;
  }
  get currentPhaseId(): Phase {
    return this.phase;
  }
  isProjectStage(stage: string): boolean {
    return this.#exchange.services.configuration.projectStage === stage;
  }

  [READ](name: string): unknown {
    return javaContextProperty(this.#exchange, name);
  }

  /** Java's methods whose names mean something else here, or nothing. */
  [CALL](_base: unknown, name: string, args: readonly unknown[]): unknown {
    if (name === 'getMessages') return callMethod(this.getMessageList(args[0] as string | undefined), 'iterator', []);
    if (name === 'validationFailed') this.failValidation();
    else if (name === 'responseComplete') this.#exchange.response.isComplete = true;
    else return undefined;
    return null;
  }
}
