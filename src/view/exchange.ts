import { randomBytes } from 'node:crypto';
import type { ErrorCode } from '../errors/catalogue.js';
import type { Lookup } from '../resources/resources.js';
import type { StateExchange } from '../state/index.js';
import type { Locale } from '../values/locale.js';
import type { Chunks } from './chunks.js';
import type { Component } from './component.js';
import { FacesContext } from './context.js';
import type { Edits } from './edits.js';
import type { Phase, QueuedEvent } from './events.js';
import { Flash } from './flash.js';
import { type Message, Messages } from './messages.js';
import type { Parameters } from './parameters.js';
import { InputState } from './participant.js';
import type { PageRequest } from './request.js';
import { PendingResponse } from './response.js';
import { Row } from './row.js';
import { Scopes } from './scopes.js';
import type { Services } from './services.js';
import type { PhaseTimer, Supervision } from './supervision.js';
import type { View } from './view.js';

/** What an Ajax request asks for. The lists hold client ids and keywords, and application code may add to `render`. */
export interface PartialRequest {
  readonly execute: readonly string[];
  readonly render: string[];
  readonly resetValues: boolean;
  /** Scripts for the browser to run after the update. */
  readonly scripts: string[];
}

/** Everything that belongs to one request. Application code sees it only through `context`. */
export class Exchange {
  readonly context: FacesContext = new FacesContext(this);
  readonly scopes: Scopes = new Scopes(this);
  readonly root: Row = new Row(this, null, null, null, -1, null);
  readonly messages = new Messages();
  readonly response = new PendingResponse();
  /** The row being processed or written, for components that a bean holds. */
  currentRow: Row = this.root;

  params: Parameters;
  phase: Phase = 'RESTORE_VIEW';
  timer: PhaseTimer | null = null;
  isPostback = false;
  partial: PartialRequest | null = null;
  /** The client id that an Ajax request names as its source. */
  source: string | undefined;
  events: QueuedEvent[] = [];
  /** The id prefixes of rows that the browser shows, but whose records no longer exist. */
  readonly goneRows: string[] = [];
  /** The phases before rendering that are still to come are skipped. */
  skipsToRender = false;
  validationFailed = false;
  /** An action or one of its listeners has been called, so the request cannot simply be repeated. */
  actionRan = false;
  /** The request has timed out: whatever is still running must change nothing. */
  isAbandoned = false;

  viewId: string;
  /** The last view that the request has been allowed to enter. */
  admitted: string;
  /** The build in use. Null between navigation and the next build. */
  view: View | null = null;
  /** The view that was posted has been left. */
  hasNavigated = false;
  /** The build that was posted, when an Ajax request has navigated to the same view. */
  restartedView: View | null = null;
  /** It was posted with a state that has expired, and is shown afresh. */
  hasExpired = false;
  isTransient = false;
  /** The rest of the view's state, all by client id: inputs, attributes set at run time, and what components keep. */
  inputs = new Map<string, InputState>();
  changes: Map<string, Map<string, unknown>> | null = null;
  #kept: Map<string, unknown> | null = null;
  edits: Edits | null = null;
  /** Set by the page or by application code. */
  chosenLocale: Locale | null = null;
  /** The query with which the view was first asked for. */
  query = '';
  /** A message that must reach the person even if no tag shows it. */
  notice: { readonly code: ErrorCode; readonly message: Message } | undefined;
  /** Set while a whole page is rendered for a response that can be sent in pieces. */
  chunks: Chunks | null = null;
  /** Each is a place for the view state. */
  formsWritten = 0;
  hasFacesScript = false;
  /** Rendering has reached a recursive use that this build left out. */
  needsDeeperBuild = false;

  #memory: Map<unknown, unknown> | undefined;
  #done: Set<string> | undefined;
  #flash: Flash | undefined;
  #browserLocale: Locale | undefined;
  #nonce: string | undefined;

  constructor(
    readonly services: Services,
    readonly request: PageRequest,
    readonly state: StateExchange,
    readonly supervision: Supervision,
  ) {
    this.viewId = this.admitted = request.viewId;
    this.params = request.params;
  }

  get locale(): Locale {
    if (this.chosenLocale) return this.chosenLocale;
    this.#browserLocale ??= this.services.locales.choose(this.request.headers['accept-language']);
    return this.#browserLocale;
  }

  /** The build that the browser shows, unless the request has gone on to another page. */
  get shownView(): View | null {
    return this.isPostback && !this.hasNavigated ? this.view : this.restartedView;
  }

  get flash(): Flash {
    this.#flash ??= new Flash(this);
    return this.#flash;
  }

  outgoingFlash(): Buffer | undefined {
    return this.#flash && Flash.outgoing(this.#flash);
  }

  /** For the Content-Security-Policy. Undefined when that is off. */
  get nonce(): string | undefined {
    if (this.services.settings.csp) this.#nonce ??= randomBytes(16).toString('base64');
    return this.#nonce;
  }

  get resourceLookup(): Lookup {
    const localePrefix = this.services.standardMessages.override('resource.localePrefix', this.locale) ?? null;
    return { localePrefix, contracts: this.view?.contracts ?? [] };
  }

  /** Plain data that components keep in the view state. */
  get kept(): Map<string, unknown> {
    this.#kept ??= new Map();
    return this.#kept;
  }

  set kept(kept: Map<string, unknown> | null) {
    this.#kept = kept;
  }

  get keepsAnything(): boolean {
    return this.#kept !== null && this.#kept.size > 0;
  }

  inputState(component: Component, row: Row, clientId: string = component.clientId(row)): InputState {
    let state = this.inputs.get(clientId);
    if (!state) {
      state = new InputState();
      this.inputs.set(clientId, state);
    }
    state.inRow = component.place.idLoop !== null && !component.keepsRowState(row);
    return state;
  }

  setAttribute(component: Component, row: Row, name: string, value: unknown): void {
    const key = component.stateKey(row);
    this.changes ??= new Map();
    this.changes.set(key, (this.changes.get(key) ?? new Map()).set(name, value ?? null));
  }

  failValidation(): void {
    this.validationFailed = true;
    this.skipsToRender = true;
  }

  /** Starts afresh with another view, or with the same one. Messages, the locale and the request scope stay. */
  enterView(viewId: string): void {
    this.viewId = viewId;
    this.view = this.restartedView = null;
    this.hasNavigated = true;
    this.isTransient = false;
    this.query = '';
    this.inputs = new Map();
    this.changes = this.#kept = this.edits = null;
    this.events = [];
    this.response.contentType = undefined;
    this.response.encoding = null;
    this.scopes.endView();
  }

  /** Values worked out once for each build of the view, such as the items of a c:forEach. */
  get memory(): Map<unknown, unknown> {
    this.#memory ??= new Map();
    return this.#memory;
  }

  forgetBuild(): void {
    this.#memory = undefined;
  }

  /** True once for each key. */
  isFirstTime(key: string): boolean {
    this.#done ??= new Set();
    return this.#done.size !== this.#done.add(key).size;
  }

  /** Rendering starts again after it had to wait, so what it had noted is undone. */
  restartRendering(): void {
    this.formsWritten = 0;
    this.hasFacesScript = this.needsDeeperBuild = false;
    for (const message of this.messages.all) message.rendered = false;
    for (const key of this.#done ?? []) if (key.startsWith('resource ')) this.#done?.delete(key);
  }
}
