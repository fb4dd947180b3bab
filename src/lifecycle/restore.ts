/** Phase 1. */

import type { Page } from '../compiler/page.js';
import { PostbackError } from '../errors/error.js';
import { Parameters } from '../request/parameters.js';
import { andThen, attempt, inOrder, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import { ComponentHandle } from '../view/api/handle.js';
import { isBehindEdits } from '../view/state/editing.js';
import type { Exchange } from '../view/state/exchange.js';
import { notify } from '../view/tree/listeners.js';
import type { ListenerKind } from '../view/tree/tag.js';
import { located } from '../view/tree/value.js';
import type { View } from '../view/tree/view.js';
import { takeOverBound } from './bound.js';
import { announce } from './phase.js';
import { restoreView } from './stored-view.js';
import { stillFits } from './transient-mark.js';

/** Makes a build the request's view, and hands its bound components to the beans. */
export function adopt(exchange: Exchange, view: View): MaybePromise<void> {
  if (exchange.view === view) return;
  const removed = exchange.view?.listening.filter(({ parent, staticId }) => parent && !view.byStaticId.has(staticId));
  if (!removed?.length) return bind(exchange, view);
  return andThen(
    inOrder(removed, (component) => notify('preRemoveFromView', component, exchange.root)),
    () => bind(exchange, view),
  );
}

function bind(exchange: Exchange, view: View): MaybePromise<void> {
  exchange.viewState.useBuild(view);
  if (exchange.progress.hasNavigated) takeOverBound(exchange, view);
  return inOrder(view.bindings, ({ component, target }) =>
    resumable(() => {
      try {
        target.set?.(exchange.root, new ComponentHandle(component, exchange.root, true));
      } catch (thrown) {
        throw located(thrown, target.origin);
      }
    }),
  );
}

/** Takes the build that the request's answers and edits now call for. */
export function buildForRendering(exchange: Exchange, page: Page): MaybePromise<void> {
  const built = resumable(() => page.viewFor(exchange.root, { looksForChanges: exchange.viewState.changes !== null }));
  return andThen(built, (view) => adopt(exchange, view));
}

/** What the listeners add takes part in the rest of the request. */
export function announceAndFollow(exchange: Exchange, page: Page, kind: ListenerKind): MaybePromise<void> {
  return andThen(announce(exchange, kind), () =>
    isBehindEdits(exchange) ? buildForRendering(exchange, page) : undefined,
  );
}

/** Leaves the exchange without a view when there is nothing to do before rendering. */
export function restore(exchange: Exchange, page: Page): MaybePromise<void> {
  exchange.scopes.startedByPage = page.startedBeans;
  const { store, carried, progress, response } = exchange;
  const { view: found } = store;
  if (found.status === 'restored' || found.status === 'transient') progress.startPostback();
  const saved = found.status === 'restored' ? restoreView(exchange, found.data) : null;
  if (!carried) return findBuild(exchange, page, saved);
  return andThen(carried.arrive(), (isIntact) => {
    if (progress.hasNavigated || response.isComplete) return;
    return isIntact || found.status === 'none' ? findBuild(exchange, page, saved) : restartExpiredView(exchange, page);
  });
}

type Saved = ReturnType<typeof restoreView>;

function findBuild(exchange: Exchange, page: Page, saved: Saved): MaybePromise<void> {
  const { view: found } = exchange.store;
  if (found.status === 'none') return startInitialRequest(exchange, page, exchange.request.query);
  if (found.status === 'expired') return restartExpiredView(exchange, page);
  const built =
    found.status === 'restored'
      ? restoreSavedView(exchange, page, saved)
      : restoreTransientView(exchange, page, found.mark);
  return andThen(built, (view) => {
    if (!view) return restartExpiredView(exchange, page);
    if (page.hasMetadata || exchange.params.has('faces.query'))
      exchange.viewState.rememberQuery(exchange.params.get('faces.query') ?? '');
    const adopted = adopt(exchange, view);
    if (view.listening.length === 0) return adopted;
    return andThen(adopted, () =>
      inOrder(['postAddToView', 'postRestoreState', 'afterPhase'] as const, (kind) =>
        announceAndFollow(exchange, page, kind),
      ),
    );
  });
}

/** Each edit could be built when it was made, so these mean that the application has changed since. */
const OUTDATED_EDIT =
  /^(duplicate-id|missing-\w+|unknown-(attribute|component|converter|event|expression|tag|validator))$/;

/** Null when a deploy has changed the view so that the submitted ids might mean something else. */
function restoreSavedView(exchange: Exchange, page: Page, restored: Saved): MaybePromise<View | null> {
  if (!restored) return null;
  const { fingerprint, answers } = restored;
  const built = attempt<View | null>(
    () =>
      resumable(() => page.viewFor(exchange.root, { looksForChanges: exchange.viewState.changes !== null }, answers)),
    (thrown) => {
      if (exchange.viewState.edits && thrown instanceof PostbackError && OUTDATED_EDIT.test(thrown.code)) return null;
      if (answers.length === 0 || !(thrown instanceof PostbackError) || thrown.code !== 'missing-file') throw thrown;
      return null;
    },
  );
  return andThen(built, (view) => (view?.fingerprint === fingerprint ? view : null));
}

/** The same for a transient view. */
function restoreTransientView(exchange: Exchange, page: Page, mark: string): MaybePromise<View | null> {
  const built = resumable(() => page.viewFor(exchange.root, {}));
  return andThen(built, (view) => (stillFits(mark, page, view) ? view : null));
}

function startInitialRequest(exchange: Exchange, page: Page, query: string): MaybePromise<void> {
  exchange.viewState.rememberQuery(query);
  if (!page.hasMetadata && !page.hearsRestore) return;
  const built = resumable(() => page.viewFor(exchange.root, { metadataOnly: true }));
  return andThen(built, (view) => {
    const adopted = page.hasMetadata ? adopt(exchange, view) : undefined;
    return page.hearsRestore ? andThen(adopted, () => announce(exchange, 'afterPhase', view)) : adopted;
  });
}

/** The view has expired. It is shown as a GET would show it, and what was typed is put back before rendering. */
function restartExpiredView(exchange: Exchange, page: Page): MaybePromise<void> {
  const { settings, configuration } = exchange.services;
  const { origin = '', 'sec-fetch-site': site } = exchange.request.headers;
  // Another origin may be allowed to post, but not to fill in a form that the person then takes for their own.
  const isForeign = settings.allowedOrigins.includes(origin) && site !== 'same-origin';
  if (
    isForeign ||
    settings.expiredView === 'error' ||
    configuration.errorPages.some(({ exception }) => exception === 'ViewExpiredException')
  ) {
    throw new PostbackError('view-expired', `The state of ${page.id} is too old, or the view has changed since.`);
  }
  const query = exchange.params.get('faces.query') ?? exchange.request.query;
  exchange.enterView(page.id);
  exchange.emptySlots('build');
  exchange.progress.expire(new Parameters(settings.maxFields).addEncoded(query));
  return startInitialRequest(exchange, page, query);
}
