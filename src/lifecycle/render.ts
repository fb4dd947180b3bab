/** Phase 6. */
import type { Pages } from '../compiler/pages.js';
import { PostbackError } from '../errors/error.js';
import { andThen, inOrder, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import { Chunks } from '../view/chunks.js';
import { isBehindEdits } from '../view/editing.js';
import type { Exchange } from '../view/exchange.js';
import { componentNamed } from '../view/search.js';
import { isSamePlace } from '../view/value.js';
import type { View } from '../view/view.js';
import { admit } from './admission.js';
import { recall } from './execute.js';
import { addNotice, withNotice } from './notice.js';
import { participantsOf } from './participants.js';
import { announce, eachParticipant, stopIfAbandoned } from './phase.js';
import { announceAndFollow, buildAfresh } from './restore.js';
import { renderUpdates, type Update } from './updates.js';

/** The whole page, or the parts that an Ajax request asked for. */
export type Rendering =
  { readonly html: string; readonly updates?: undefined } | { readonly updates: Update[]; readonly html?: undefined };

type PageFinder = Pick<Pages, 'get'>;

/** A listener may navigate just before rendering, and the next view's may do so again. */
const MAX_VIEWS = 10;

/** Null when application code has answered the request itself. */
export function render(exchange: Exchange, pages: PageFinder, round = 1): MaybePromise<Rendering | null> {
  if (exchange.response.isComplete) return null;
  if (round > MAX_VIEWS)
    throw new PostbackError(
      'endless-recursion',
      `Views navigate to each other without end, through ${exchange.viewId}.`,
    );
  stopIfAbandoned(exchange);
  if (exchange.admitted !== exchange.viewId) {
    exchange.admitted = exchange.viewId;
    return andThen(admit(exchange.supervision, exchange.viewId, exchange.request), () =>
      render(exchange, pages, round),
    );
  }
  exchange.phase = 'RENDER_RESPONSE';
  if (round === 1) exchange.timer?.enter('RENDER_RESPONSE');
  exchange.currentRow = exchange.root;
  const posted = exchange.shownView;
  const isLeft = (): boolean => exchange.view === null || exchange.response.isComplete;
  const written = andThen(prepare(exchange, pages, posted === null || exchange.hasNavigated), () =>
    isLeft() ? null : write(exchange, pages, posted),
  );
  return andThen(written, (rendering) => {
    if (isLeft()) return render(exchange, pages, round + 1);
    if (exchange.view?.listening.length === 0) return rendering;
    return andThen(
      andThen(announce(exchange, 'postRenderView'), () => announce(exchange, 'afterPhase')),
      () => rendering,
    );
  });
}

/** Build-time tags choose afresh, now that the action has run. */
function prepare(exchange: Exchange, pages: PageFinder, isNew: boolean): MaybePromise<void> {
  exchange.forgetBuild();
  const page = pages.get(exchange.viewId);
  return andThen(buildAfresh(exchange, page), () => {
    if (exchange.view?.listening.length === 0) return;
    const events = ['postConstructViewMap', 'postAddToView', 'beforePhase', 'preRenderView'] as const;
    return inOrder(events.slice(isNew ? 0 : 2), (kind) => announceAndFollow(exchange, page, kind));
  });
}

function write(exchange: Exchange, pages: PageFinder, posted: View | null): MaybePromise<Rendering> {
  forgetSpentInputs(exchange, posted);
  const ready = exchange.hasExpired ? showExpiry(exchange) : undefined;
  return andThen(ready, () => writeInFull(exchange, pages, posted));
}

/** `edited` counts how often writing the view has changed it. */
function writeInFull(exchange: Exchange, pages: PageFinder, posted: View | null, edited = 0): MaybePromise<Rendering> {
  const written = resumable((): Rendering => {
    const view = openIfChanged(exchange, pages);
    const { partial, root } = exchange;
    exchange.restartRendering();
    if (partial && posted && !partial.render.includes('@all'))
      return { updates: renderUpdates(exchange, partial, posted) };
    const { takesPieces, driver, outer } = exchange.request;
    if (takesPieces && !partial && !driver && !outer) exchange.chunks = new Chunks(exchange.services.chunkMarker);
    return { html: withNotice(exchange, view.render(view.root, root)) };
  });
  return andThen(written, (rendering) => {
    const isBehind = isBehindEdits(exchange);
    if (!isBehind && !exchange.needsDeeperBuild) return rendering;
    if (edited > MAX_VIEWS) throw new PostbackError('bad-edit', 'Each rendering of the view edits it again.');
    return andThen(buildAfresh(exchange, pages.get(exchange.viewId)), () =>
      writeInFull(exchange, pages, posted, edited + Number(isBehind)),
    );
  });
}

/** Renderers look for attributes that were set at run time only in an open build. */
function openIfChanged(exchange: Exchange, pages: PageFinder): View {
  const view = exchange.view as View;
  if (exchange.changes === null || view.isOpen || isBehindEdits(exchange)) return view;
  exchange.view = pages.get(view.id).viewFor(exchange.root, { isOpen: true, withoutEffects: true }, view.answers);
  return exchange.view;
}

/**
 * Rows show the model again, since an action may have changed which record is in which, unless there is an error to show.
 * An input that a build-time tag has taken out of the view starts afresh when it comes back, and so does
 * another that has taken its id.
 */
function forgetSpentInputs(exchange: Exchange, posted: View | null): void {
  if (exchange.inputs.size === 0) return;
  const keepsRows = exchange.messages.hasErrors;
  const { inputs } = exchange;
  const view = exchange.view as View;
  exchange.inputs = new Map();
  for (const [clientId, state] of inputs) {
    if (state.isPristine || (state.inRow && !keepsRows)) continue;
    if (view === posted || isStillThere(clientId, view, posted)) exchange.inputs.set(clientId, state);
  }
}

function isStillThere(clientId: string, view: View, posted: View | null): boolean {
  const [now, before] = [componentNamed(view, clientId), posted && componentNamed(posted, clientId)];
  return now !== undefined && (!before || isSamePlace(now.origin, before.origin));
}

function showExpiry(exchange: Exchange): MaybePromise<void> {
  const { params, partial, request } = exchange;
  addNotice(exchange, 'view-expired', 'postback.VIEW_EXPIRED');
  exchange.response.status = 409;
  if (exchange.viewId !== request.viewId) return;
  // The whole form is recalled, whatever an Ajax request meant to execute.
  Object.assign(exchange, { params: request.params, partial: null });
  const found = resumable(() => participantsOf(exchange).filter(({ component }) => component.place.form));
  return andThen(
    andThen(found, (participants) => eachParticipant(participants, recall)),
    () => void Object.assign(exchange, { params, partial }),
  );
}
