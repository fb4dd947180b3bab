/** The way of one request: open its state, run the six phases, and save what must last. */

import type { Pages } from '../compiler/pages.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { parseCookies } from '../request/cookies.js';
import type { PageRequest } from '../request/request.js';
import type { PhaseTimer, Supervision } from '../request/supervision.js';
import { LOGIN_ACTION } from '../security/guards.js';
import type { CommittedState, SavedView, StateRequest, StateStore } from '../state/index.js';
import { andThen, attempt, isPromise, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { DrivenRequest } from '../view/state/exchange.js';
import { Exchange } from '../view/state/exchange.js';
import type { Services } from '../view/tree/services.js';
import type { View } from '../view/tree/view.js';
import { admit } from './admission.js';
import { isAjax, readPartialRequest } from './ajax/partial-request.js';
import { endBeans } from './end-beans.js';
import { execute } from './execute.js';
import { Guarding } from './guarding.js';
import { withErrorHandlers, withPhaseHooks } from './hooks.js';
import { metadataParticipants } from './participants.js';
import { stopIfAbandoned } from './phase.js';
import { type Rendering, render } from './render.js';
import { restore } from './restore.js';
import { saveView } from './stored-view.js';
import { markOf } from './transient-mark.js';
import { explainUnsaved } from './unsaved.js';

export interface Success extends CommittedState {
  readonly error?: undefined;
  readonly exchange: Exchange;
  /** Null when application code has answered the request itself. Its forms still hold the state marker. */
  readonly rendering: Rendering | null;
}

export interface Failure {
  readonly error: PostbackError;
  /** Absent when the request failed before any application code ran. */
  readonly exchange?: Exchange | undefined;
  readonly cookies: readonly string[];
}

export type RequestResult = Success | Failure;

export class Lifecycle {
  constructor(
    private readonly services: Services,
    private readonly pages: Pages,
    private readonly store: StateStore,
    private readonly supervision: Supervision,
  ) {}

  /**
   * Never throws, and is synchronous unless the store or application code is not.
   * Every request comes this way, so these methods test for promises themselves: `andThen` costs a closure a step.
   */
  run(request: DrivenRequest): MaybePromise<RequestResult> {
    try {
      const admitted = isForView(request) ? admit(this.supervision, request.viewId, request) : undefined;
      const result = admitted instanceof Promise ? admitted.then(() => this.#open(request)) : this.#open(request);
      return result instanceof Promise ? result.catch((thrown) => this.#refuse(thrown)) : result;
    } catch (thrown) {
      return this.#refuse(thrown);
    }
  }

  #refuse(thrown: unknown): Failure {
    return { error: counted(this.supervision, thrown), cookies: [] };
  }

  #open(request: DrivenRequest): MaybePromise<RequestResult> {
    const ajax = isAjax(request);
    const timer = this.supervision.meter?.timePhases() ?? null;
    timer?.enter('RESTORE_VIEW');
    if (!this.services.guards.isEmpty) return this.#openGuarded(request, ajax, timer);
    return andThen(this.store.open(stateRequest(request, ajax)), (store) =>
      this.#withState(new Exchange(this.services, request, store, this.supervision, timer), ajax),
    );
  }

  /** A page from before a logout no longer opens. The guards come first, so that its visitor is asked to log in. */
  #openGuarded(request: DrivenRequest, ajax: boolean, timer: PhaseTimer | null): MaybePromise<RequestResult> {
    const asked = stateRequest(request, ajax);
    let invalid: PostbackError | undefined;
    const opened = attempt(
      () => this.store.open(asked),
      (thrown) => {
        if (!(thrown instanceof PostbackError) || thrown.code !== 'state-invalid') throw thrown;
        invalid = thrown;
        return this.store.open({ ...asked, postback: undefined });
      },
    );
    return andThen(opened, (store) => {
      const supervision = { ...this.supervision, guard: (): MaybePromise<void> => guarding.beforeRendering() };
      const exchange = new Exchange(this.services, request, store, supervision, timer);
      const guarding: Guarding = new Guarding(exchange);
      const mayGoOn = (): MaybePromise<boolean> =>
        andThen(guarding.atEntry(), () => {
          if (exchange.response.isComplete || request.file) return false;
          if (invalid) throw invalid;
          return true;
        });
      return andThen(this.#withState(exchange, ajax, mayGoOn), (result): RequestResult => {
        if (result.error || !guarding.refusal) return result;
        return { error: guarding.refusal, exchange, cookies: [...result.cookies, ...exchange.response.cookies] };
      });
    });
  }

  #withState(exchange: Exchange, ajax: boolean, mayGoOn?: () => MaybePromise<boolean>): MaybePromise<RequestResult> {
    const result = this.#answer(exchange, ajax, mayGoOn);
    return result instanceof Promise
      ? result.then((late) => endBeans(exchange, !late.error, late))
      : endBeans(exchange, !result.error, result);
  }

  #answer(exchange: Exchange, ajax: boolean, mayGoOn?: () => MaybePromise<boolean>): MaybePromise<RequestResult> {
    const { pages, supervision } = this;
    try {
      const rendered = this.#phases(exchange, ajax, mayGoOn);
      const saved =
        rendered instanceof Promise
          ? this.#inTime(exchange, rendered).then((rendering) => save(exchange, rendering, pages))
          : save(exchange, rendered, pages);
      return saved instanceof Promise ? saved.catch((thrown) => giveUp(exchange, counted(supervision, thrown))) : saved;
    } catch (thrown) {
      return giveUp(exchange, counted(supervision, thrown));
    }
  }

  #phases(exchange: Exchange, ajax: boolean, mayGoOn?: () => MaybePromise<boolean>): MaybePromise<Rendering | null> {
    if (ajax) exchange.progress.startAjax(readPartialRequest(exchange), exchange.params.standard('source'));
    const { attributes, driver } = exchange.request;
    if (attributes) for (const [name, value] of attributes) exchange.context.requestScope.set(name, value);
    bringBackMessages(exchange);
    // No error handler can turn a guard's failure into a way in.
    const rendered = mayGoOn
      ? andThen(mayGoOn(), (may) => (may ? this.#handled(exchange) : null))
      : this.#handled(exchange);
    if (!driver) return rendered;
    return andThen(rendered, (rendering) => andThen(driver.rendered(exchange, rendering), () => rendering));
  }

  #handled(exchange: Exchange): MaybePromise<Rendering | null> {
    if (this.services.hooks.errorHandlers.length === 0) return this.#restore(exchange);
    return withErrorHandlers(
      exchange,
      () => this.#restore(exchange),
      () => this.#render(exchange),
    );
  }

  /** Each of these three goes on to the next. */
  #restore(exchange: Exchange): MaybePromise<Rendering | null> {
    const { driver } = exchange.request;
    const restored = withPhaseHooks(exchange, 'RESTORE_VIEW', () => restore(exchange, this.pages.get(exchange.viewId)));
    const ready = driver ? andThen(restored, () => driver.restored(exchange)) : restored;
    return isPromise(ready) ? andThen(ready, () => this.#execute(exchange)) : this.#execute(exchange);
  }

  #execute(exchange: Exchange): MaybePromise<Rendering | null> {
    const executed = exchange.view && execute(exchange);
    return executed instanceof Promise ? executed.then(() => this.#render(exchange)) : this.#render(exchange);
  }

  #render(exchange: Exchange): MaybePromise<Rendering | null> {
    const rendered = withPhaseHooks(exchange, 'RENDER_RESPONSE', () => render(exchange, this.pages));
    return rendered instanceof Promise
      ? rendered.then((rendering) => beforeSave(exchange, rendering))
      : beforeSave(exchange, rendered);
  }

  #inTime<T>(exchange: Exchange, work: Promise<T>): Promise<T> {
    const limit = this.services.settings.requestTimeoutMs;
    return new Promise<T>((resolve, reject) => {
      const timer = setTimeout(() => {
        exchange.progress.abandon();
        reject(
          new PostbackError(
            'timed-out',
            `${exchange.progress.phase} did not finish within ${limit} ms (POSTBACK_REQUEST_TIMEOUT).`,
          ),
        );
      }, limit);
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}

const isForView = ({ file, viewId }: PageRequest): boolean => !file && viewId !== LOGIN_ACTION;

function counted({ meter }: Supervision, thrown: unknown): PostbackError {
  const error = toPostbackError(thrown);
  meter?.failed(error.code);
  return error;
}

/** The flash is meant for the next page, so a request for a file must neither get it nor end it. */
const FLASH_COOKIE = /\.(flash|next)(\.\d+)?$/;

export function stateRequest(
  { method, params, headers, secure, basePath, viewId, file }: PageRequest,
  ajax: boolean,
): StateRequest {
  let cookies: Map<string, string> | undefined;
  const cookie = (name: string): string | undefined => {
    if (headers.cookie === undefined || (file && FLASH_COOKIE.test(name))) return undefined;
    cookies ??= parseCookies(headers.cookie);
    return cookies.get(name);
  };
  const viewState = method === 'POST' && viewId !== LOGIN_ACTION ? params.standard('ViewState') : undefined;
  const cookiePath = basePath || '/';
  if (viewState === undefined) return { cookie, secure, cookiePath };
  return {
    cookie,
    secure,
    cookiePath,
    postback: { viewId, viewState, submissionKey: params.get('faces.submission'), ajax },
  };
}

/** Those that the flash has kept. If it cannot be fetched now, it waits, and only a page that reads it fails. */
function bringBackMessages(exchange: Exchange): void {
  try {
    if (exchange.store.flash() !== null) void exchange.flash;
  } catch (thrown) {
    if (!(thrown instanceof PostbackError) || thrown.code !== 'store-unavailable') throw thrown;
  }
}

const needsViewState = (exchange: Exchange, rendering: Rendering | null): boolean =>
  rendering !== null && (exchange.rendering.formsWritten > 0 || rendering.updates !== undefined);

export function beforeSave(exchange: Exchange, rendering: Rendering | null): MaybePromise<Rendering | null> {
  const starting = exchange.scopes.whenStarted((err) =>
    exchange.request.log.error({ code: 'application-error', err }, 'An init() failed that nothing waited for'),
  );
  if (starting) return starting.then(() => beforeSave(exchange, rendering));
  if (!exchange.view?.metadata || !needsViewState(exchange, rendering)) return rendering;
  return resumable(() => {
    for (const participant of metadataParticipants(exchange))
      participant.component.processor?.beforeSave?.(participant);
    return rendering;
  });
}

function viewToSave(exchange: Exchange, pages: Pages): SavedView {
  const { viewId, view } = exchange;
  const { isTransient } = exchange.viewState;
  if (isTransient) return { viewId, data: null, mark: markOf(pages.get(viewId), view as View) };
  return { viewId, data: saveView(exchange) };
}

/** The page stays, and faces.js gives it the new state. A view that now holds the file's stream keeps its old one. */
function viewBehindDownload(exchange: Exchange, pages: Pages): SavedView | undefined {
  const { response, request, params, view, progress } = exchange;
  if (!response.download || request.driver || !view || !params.has('faces.submission') || progress.hasNavigated)
    return undefined;
  try {
    return viewToSave(exchange, pages);
  } catch (thrown) {
    if (thrown instanceof PostbackError) return undefined;
    throw thrown;
  }
}

export function save(exchange: Exchange, rendering: Rendering | null, pages: Pages): MaybePromise<Success> {
  stopIfAbandoned(exchange);
  const { store, scopes } = exchange;
  exchange.carried?.finish();
  const view = needsViewState(exchange, rendering) ? viewToSave(exchange, pages) : viewBehindDownload(exchange, pages);
  const flash = exchange.outgoingFlash();
  const session = scopes.sessionBytes();
  const { meter } = exchange.supervision;
  meter?.saved(view?.data, session);
  if (exchange.progress.hasExpired) meter?.expired();
  exchange.progress.timer?.enter(null);
  const committed = store.commit({ view, flash, session, isRepeatable: !exchange.progress.actionRan });
  return andThen(committed, ({ viewState, cookies }) => ({ exchange, rendering, viewState, cookies }));
}

/** Nothing of a failed request is saved, except a logout. */
function giveUp(exchange: Exchange, error: PostbackError): MaybePromise<Failure> {
  const { store, scopes } = exchange;
  const { actionRan } = exchange.progress;
  explainUnsaved(exchange, error);
  const abandon = (): MaybePromise<Failure> =>
    andThen(store.abandon(actionRan), () => ({ error, exchange, cookies: [] }));
  if (!scopes.hasEndedSession) return abandon();
  return attempt(() => andThen(store.commit({}), ({ cookies }) => ({ error, exchange, cookies })), abandon);
}
