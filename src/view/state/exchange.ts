import { randomBytes } from 'node:crypto';
import { Awaited, type Question } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { Messages } from '../../request/messages.js';
import type { Parameters } from '../../request/parameters.js';
import type { PageRequest } from '../../request/request.js';
import { PendingResponse } from '../../request/response.js';
import type { PhaseTimer, Supervision } from '../../request/supervision.js';
import type { Lookup } from '../../resources/resources.js';
import type { StateExchange } from '../../state/index.js';
import type { Locale } from '../../values/locale.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { FacesContext } from '../public/context.js';
import type { CarriedScopes, Services } from '../tree/services.js';
import type { Slot } from '../tree/slot.js';
import type { View } from '../tree/view.js';
import type { Chunks } from './chunks.js';
import { Cursor } from './cursor.js';
import { Flash } from './flash.js';
import { Flow } from './flow.js';
import { Progress } from './progress.js';
import { RenderAttempt } from './render-attempt.js';
import { Scopes } from './scopes.js';
import { ViewState } from './view-state.js';
import { Waits } from './waits.js';

/** A program that takes the place of the browser, and needs to see the view. What it throws fails the request. */
export interface Driver {
  /** Before anything is decoded. On a GET there may be no view yet. */
  restored(exchange: Exchange): MaybePromise<void>;
  /** Before the state is saved. Null when application code has answered the request itself. */
  rendered(exchange: Exchange, rendering: Rendered | null): MaybePromise<void>;
}

export interface Rendered {
  /** Undefined for a whole page. */
  readonly updates?: readonly (readonly [id: string, markup: string])[] | undefined;
}

export interface DrivenRequest extends PageRequest {
  readonly driver?: Driver | undefined;
}

/**
 * Everything that belongs to one request, in parts that have different lifetimes. Others may read those parts, and
 * change them only through their methods. Application code sees the exchange only through `context`.
 */
export class Exchange {
  readonly root: Cursor = new Cursor(this, null, null, null, -1, null);
  readonly messages = new Messages();
  readonly response = new PendingResponse();
  readonly progress: Readonly<Progress>;
  readonly context: FacesContext;
  readonly scopes: Scopes = new Scopes(this);
  /** Undefined in an application without flows, client windows, conversations and protected views. */
  readonly carried: CarriedScopes | undefined;
  readonly awaited: Awaited = new Awaited(this);
  /** Where the request is being processed or written, for components that a bean holds. */
  cursor: Cursor = this.root;

  #viewState: ViewState;
  #rendering: RenderAttempt | undefined;
  #slots: Map<Slot<unknown>, unknown> | undefined;
  #flash: Flash | undefined;
  #waits: Waits | undefined;
  #chosenLocale: Locale | null = null;
  #browserLocale: Locale | undefined;
  #nonce: string | undefined;

  constructor(
    readonly services: Services,
    readonly request: DrivenRequest,
    readonly store: StateExchange,
    readonly supervision: Supervision,
    timer: PhaseTimer | null = null,
  ) {
    this.progress = new Progress(request.params, request.viewId, timer);
    this.#viewState = new ViewState(request.viewId);
    this.context = services.api.context(this.root);
    this.carried = services.carry?.(this.root);
  }

  get params(): Parameters {
    return this.progress.params;
  }

  get viewState(): Readonly<ViewState> {
    return this.#viewState;
  }

  get viewId(): string {
    return this.#viewState.viewId;
  }

  /** The build in use. Null between navigation and the next build. */
  get view(): View | null {
    return this.#viewState.build;
  }

  /** The build that the browser shows, unless the request has gone on to another page. */
  get shownView(): View | null {
    const { isPostback, hasNavigated, restartedView } = this.progress;
    return isPostback && !hasNavigated ? this.view : restartedView;
  }

  /** Starts afresh with another view, or with the same one. Messages, the locale and the request scope stay. */
  enterView(viewId: string, restartedView: View | null = null): void {
    this.#viewState = new ViewState(viewId);
    this.progress.leaveView(restartedView);
    this.response.contentType = undefined;
    this.response.encoding = null;
    this.scopes.endView();
  }

  /** The latest attempt. */
  get rendering(): Readonly<RenderAttempt> {
    this.#rendering ??= new RenderAttempt(null, new Flow(this.awaited));
    return this.#rendering;
  }

  startRendering(chunks: Chunks | null): void {
    this.#rendering = new RenderAttempt(chunks, new Flow(this.awaited));
    // Application code reads this mark from the message itself.
    for (const message of this.messages.all) message.rendered = false;
  }

  slot<T>(slot: Slot<T>): T {
    this.#slots ??= new Map();
    if (!this.#slots.has(slot)) this.#slots.set(slot, slot.make());
    return this.#slots.get(slot) as T;
  }

  slotIfAny<T>(slot: Slot<T>): T | undefined {
    return this.#slots?.get(slot) as T | undefined;
  }

  emptySlots(lifetime: 'build' | 'model'): void {
    if (lifetime === 'model') this.awaited.forget();
    if (!this.#slots) return;
    for (const slot of this.#slots.keys()) if (slot.lifetime === lifetime) this.#slots.delete(slot);
  }

  /** Work that outlives its request's time limit stops at the next step. */
  stopIfAbandoned(): void {
    if (this.progress.isAbandoned) throw new PostbackError('timed-out', 'The request has been abandoned.');
  }

  startsWaiting(question: Question, until: Promise<unknown>): void {
    this.stopIfAbandoned();
    if (!this.services.settings.dev) return;
    this.#waits ??= new Waits();
    this.#waits.note(question, until, this.awaited.generation);
  }

  /** Undefined outside development mode, and until an expression has met a promise. */
  get waits(): Waits | undefined {
    return this.#waits;
  }

  get locale(): Locale {
    if (this.#chosenLocale) return this.#chosenLocale;
    this.#browserLocale ??= this.services.locales.choose(this.request.headers['accept-language']);
    return this.#browserLocale;
  }

  /** Null unless the page or application code has set one. */
  get chosenLocale(): Locale | null {
    return this.#chosenLocale;
  }

  chooseLocale(locale: Locale | null): void {
    this.#chosenLocale = locale;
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
}
