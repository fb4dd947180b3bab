/** Phase 6. */

import type { Pages } from '../compiler/pages.js';
import { PostbackError } from '../errors/error.js';
import { andThen, inOrder, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import { Chunks } from '../view/state/chunks.js';
import { isBehindEdits } from '../view/state/editing.js';
import type { Exchange } from '../view/state/exchange.js';
import { componentNamed } from '../view/tree/search.js';
import { isSamePlace } from '../view/tree/value.js';
import type { View } from '../view/tree/view.js';
import { admit } from './admission.js';
import type { RenderedUpdates } from './ajax/updates.js';
import { renderUpdates } from './ajax/updates.js';
import { recall } from './execute.js';
import { addNotice, withNotice } from './notice.js';
import { withScripts } from './page-scripts.js';
import { participantsOf } from './participants.js';
import { announce, eachParticipant, stopIfAbandoned } from './phase.js';
import { announceAndFollow, buildForRendering } from './restore.js';

/** The whole page, or the parts that an Ajax request asked for. */
export type Rendering =
  | { readonly html: string; readonly updates?: undefined; readonly inserts?: undefined }
  | (RenderedUpdates & { readonly html?: undefined });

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
  if (exchange.progress.admitted !== exchange.viewId) {
    exchange.progress.admit(exchange.viewId);
    return andThen(admit(exchange.supervision, exchange.viewId, exchange.request), () =>
      render(exchange, pages, round),
    );
  }
  exchange.progress.enter('RENDER_RESPONSE');
  exchange.cursor = exchange.root;
  const posted = exchange.shownView;
  const isLeft = (): boolean => exchange.view === null || exchange.response.isComplete;
  const written = andThen(prepare(exchange, pages, posted === null || exchange.progress.hasNavigated), () =>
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
  exchange.emptySlots('build');
  const page = pages.get(exchange.viewId);
  exchange.scopes.startedByPage = page.startedBeans;
  return andThen(buildForRendering(exchange, page), () => {
    if (exchange.view?.listening.length === 0) return;
    const events = ['postConstructViewMap', 'postAddToView', 'beforePhase', 'preRenderView'] as const;
    return inOrder(events.slice(isNew ? 0 : 2), (kind) => announceAndFollow(exchange, page, kind));
  });
}

function write(exchange: Exchange, pages: PageFinder, posted: View | null): MaybePromise<Rendering> {
  forgetSpentInputs(exchange, posted);
  const ready = exchange.progress.hasExpired ? showExpiry(exchange) : undefined;
  return andThen(ready, () => writeInFull(exchange, pages, posted));
}

/** `edited` counts how often writing the view has changed it. */
function writeInFull(exchange: Exchange, pages: PageFinder, posted: View | null, edited = 0): MaybePromise<Rendering> {
  const written = resumable((): MaybePromise<Rendering> => {
    const view = buildThatShowsChanges(exchange, pages);
    const { root } = exchange;
    const { partial } = exchange.progress;
    const { takesPieces, driver, outer } = exchange.request;
    const isSentInPieces = takesPieces && !driver && !outer;
    exchange.startRendering(isSentInPieces ? new Chunks(exchange.services.chunkMarker) : null);
    if (partial && posted && !partial.render.includes('@all')) return renderUpdates(exchange, partial, posted);
    const html = exchange.rendering.flow.finish(() => view.render(view.root, root));
    return andThen(html, (page) => ({ html: withScripts(exchange, withNotice(exchange, page)) }));
  });
  return andThen(written, (rendering) => {
    const isBehind = isBehindEdits(exchange);
    if (!isBehind && !exchange.rendering.needsDeeperBuild) return rendering;
    if (edited > MAX_VIEWS) throw new PostbackError('bad-edit', 'Each rendering of the view edits it again.');
    return andThen(buildForRendering(exchange, pages.get(exchange.viewId)), () =>
      writeInFull(exchange, pages, posted, edited + Number(isBehind)),
    );
  });
}

/** Renderers look for attributes that were set at run time only in a build that looks for changes. */
function buildThatShowsChanges(exchange: Exchange, pages: PageFinder): View {
  const view = exchange.view as View;
  if (exchange.viewState.changes === null || view.looksForChanges || isBehindEdits(exchange)) return view;
  const build = pages
    .get(view.id)
    .viewFor(exchange.root, { looksForChanges: true, withoutEffects: true }, view.answers);
  exchange.viewState.useBuild(build);
  return build;
}

/**
 * Rows show the model again, since an action may have changed which record is in which, unless there is an error to show.
 * An input that a build-time tag has taken out of the view starts afresh when it comes back, and so does
 * another that has taken its id.
 */
function forgetSpentInputs(exchange: Exchange, posted: View | null): void {
  if (exchange.viewState.inputs.size === 0) return;
  const keepsRows = exchange.messages.hasErrors;
  const view = exchange.view as View;
  exchange.viewState.retainInputs(
    (clientId, { isPristine, inRow }) =>
      !isPristine && (keepsRows || !inRow) && (view === posted || isStillThere(clientId, view, posted)),
  );
}

function isStillThere(clientId: string, view: View, posted: View | null): boolean {
  const [now, before] = [componentNamed(view, clientId), posted && componentNamed(posted, clientId)];
  return now !== undefined && (!before || isSamePlace(now.origin, before.origin));
}

function showExpiry(exchange: Exchange): MaybePromise<void> {
  const { progress, request } = exchange;
  if (!progress.notice) addNotice(exchange, 'view-expired', 'postback.VIEW_EXPIRED');
  exchange.response.status = 409;
  if (exchange.viewId !== request.viewId) return;
  // The whole form is recalled, whatever an Ajax request meant to execute.
  const endReplay = progress.replay(request.params);
  const found = resumable(() => participantsOf(exchange).filter(({ component }) => component.place.form));
  return andThen(
    andThen(found, (participants) => eachParticipant(participants, recall)),
    endReplay,
  );
}
