/** The request and the application, as application code sees them. ../api/ implements them. */

import type { IncomingHttpHeaders } from 'node:http';
import type { PushSender } from '../../push/sender.js';
import type { Message, NewMessage, Severity } from '../../request/messages.js';
import type { Phase } from '../../request/phases.js';
import type { Logger } from '../../request/request.js';
import type { CookieOptions, Download } from '../../request/response.js';
import type { Locale } from '../../values/locale.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { BeanSource } from './beans.js';
import type { ComponentHandle, ViewHandle } from './component-handle.js';
import type { Conversation } from './flows.js';

/** The current request, as beans, converters and validators see it. Pages know it as `facesContext`. */
export interface FacesContext extends BeanSource {
  /** The first value of each request parameter. */
  readonly params: Readonly<Record<string, string | undefined>>;
  paramValues(name: string): readonly string[];
  /** By lower-case name. */
  readonly headers: IncomingHttpHeaders;
  readonly cookies: Readonly<Record<string, string | undefined>>;
  /** The embedding server's `request.user`, or else the `User` who has logged in. Null for a stranger. */
  readonly user: unknown;
  isUserInRole(role: string): boolean;
  /** Makes this the user of the session, which gets a new id. Check the password first. */
  login<T extends User>(user: T): void;
  /** Ends the login, the session and the view scope. */
  logout(): void;
  readonly log: Logger;
  readonly phase: Phase;
  readonly postback: boolean;
  readonly ajax: boolean;
  readonly validationFailed: boolean;
  /** Where this application keeps view states and sessions. */
  readonly stateMode: 'token' | 'redis';
  readonly viewId: string;
  /** Setting it lasts for the rest of the view's life. */
  get locale(): Locale;
  set locale(locale: Locale | string);
  readonly requestScope: Map<string, unknown>;
  readonly viewScope: Map<string, unknown>;
  /** Of the innermost flow. Outside a flow it is empty, and keeps nothing. */
  readonly flowScope: Map<string, unknown>;
  /** Throws unless some bean has conversation scope. */
  readonly conversation: Conversation;
  readonly sessionScope: Map<string, unknown>;
  readonly applicationScope: Map<string, unknown>;
  readonly flash: Flash;
  /** A text of a bundle, in the view's locale, with `args` filled in as by h:outputFormat. */
  translate(bundle: string, key: string, ...args: unknown[]): string;
  addMessage(clientId: string | null, message: NewMessage): void;
  readonly messageList: readonly Readonly<Message>[];
  getMessageList(clientId?: string | null): readonly Readonly<Message>[];
  readonly maximumSeverity: Severity | null;
  /** Fails the conversion or validation that is under way. */
  reject(summary: string, detail?: string): never;
  /** Marks the request as invalid, so that the model is not updated and no action runs. */
  failValidation(): void;
  /** Goes on to rendering once the current phase has ended. */
  renderResponse(): void;
  /** Goes where an action that returned this outcome would. */
  navigate(outcome: string): MaybePromise<void>;
  /** A leading slash means the application's root. Another origin is refused unless `external` is set. */
  redirect(
    url: string,
    options?: {
      readonly external?: boolean;
    },
  ): void;
  /** The markup of another view, such as an e-mail under WEB-INF. Its locale defaults to this one's. */
  renderToString(file: string, options?: RenderOptions): Promise<string>;
  /** Answers with a file in place of the page. */
  download(file: Download): void;
  setStatus(status: number): void;
  setHeader(name: string, value: string): void;
  setCookie(name: string, value: string, options?: CookieOptions): void;
  /** Ends the session and the view scope. */
  invalidateSession(): void;
  /** Keeps the session's contents under a new id. */
  renewSessionId(): void;
  /** Adds components to what an Ajax request updates. */
  render(...clientIds: string[]): void;
  /** Runs JavaScript in the browser, once the page or the Ajax update is in place. A redirect drops it. */
  executeScript(code: string): void;
  /** Gives the `onevent` function of an Ajax request a value, as JSON, in `data.args`. */
  addCallbackParam(name: string, value: unknown): void;
  readonly partialResponse: PartialResponse;
  /** Sends to a channel of f:websocket. For a session or view channel, to this request's own. */
  push(channel: string): PushSender;
  readonly application: ApplicationContext;
  readonly viewRoot: ViewHandle;
  /** By client id, or by a search expression from the root. */
  findComponent(expression: string): ComponentHandle | null;
  /** For pages written against Java's FacesContext. */
  readonly externalContext: object;
  readonly partialViewContext: object;
  readonly currentPhaseId: Phase;
  isProjectStage(stage: string): boolean;
}

/**
 * Changes that an Ajax response makes to elements of the page, after its components have been updated. Markup is sent
 * as it is, so it must be escaped already. In any other request the whole page is rendered, and these do nothing.
 */
export interface PartialResponse {
  update(id: string, markup: string): void;
  insertBefore(id: string, markup: string): void;
  insertAfter(id: string, markup: string): void;
  delete(id: string): void;
  setAttributes(id: string, attributes: Readonly<Record<string, string | number | boolean>>): void;
}

/** Who has logged in. Further members are kept with it in the session, so they must be plain data. */
export interface User {
  readonly name: string;
  readonly roles?: readonly string[];
}

/** What application code can do without a request. The `init` of an application bean receives it. */
export interface ApplicationContext extends BeanSource {
  /** Sends to an application channel, or to users. */
  push(channel: string): PushSender;
  readonly projectStage: string;
  readonly defaultLocale: Locale | null;
  readonly supportedLocales: readonly Locale[];
  readonly messageBundle: string | null;
}

/** Values that last until the next page has been shown, through any redirects. */
export interface Flash {
  /** Set it to let this request's messages survive a redirect. */
  keepMessages: boolean;
  get(name: string): unknown;
  has(name: string): boolean;
  set(name: string, value: unknown): void;
  put(name: string, value: unknown): void;
  /** Passes a value on to one more request. */
  keep(name: string): unknown;
  remove(name: string): unknown;
  size(): number;
  isEmpty(): boolean;
}

export interface RenderOptions {
  /** Further variables for the page. */
  readonly model?: object;
  /** For its view parameters. */
  readonly params?: Readonly<Record<string, string>>;
  readonly locale?: Locale | string;
}
