/** Calls the application's hooks around the phases, and when one of them fails. */

import { toPostbackError } from '../errors/error.js';
import type { Phase } from '../request/phases.js';
import { andThen, attempt, inOrder, type MaybePromise } from '../values/maybe-promise.js';
import type { Hooks } from '../view/public/hooks.js';
import type { Exchange } from '../view/state/exchange.js';

/**
 * Null when a hook has answered the request, or has left the view before there was one.
 * Each hook that has heard of the beginning hears of the end, in reverse order, even if the phase fails.
 */
export function withPhaseHooks<T>(
  exchange: Exchange,
  phase: Phase,
  work: () => MaybePromise<T>,
): MaybePromise<T | null> {
  const { services, context, response } = exchange;
  if (services.hooks.phases.length === 0 || response.isComplete) return work();
  exchange.progress.enter(phase);
  const event = { phase, phaseId: phase };
  const begun: Hooks[] = [];
  const before = (hooks: Hooks): unknown => {
    if ((hooks.phaseId ?? 'ANY_PHASE') !== 'ANY_PHASE' && hooks.phaseId !== phase) return;
    return andThen(hooks.beforePhase?.(event, context), () => begun.unshift(hooks));
  };
  const after = (): MaybePromise<void> => inOrder(begun, (hooks) => hooks.afterPhase?.(event, context));
  const isCancelled = (): boolean => {
    if (response.isComplete || exchange.progress.isAbandoned) return true;
    return phase === 'RESTORE_VIEW'
      ? exchange.progress.hasNavigated
      : phase !== 'RENDER_RESPONSE' && exchange.progress.skipsToRender;
  };
  const done = attempt<T | null>(
    () => andThen(inOrder(services.hooks.phases, before), () => (isCancelled() ? null : work())),
    (thrown) =>
      andThen(after(), () => {
        throw thrown;
      }),
  );
  return andThen(done, (result) => andThen(after(), () => result));
}

/** `recover` answers the request once a handler has said how. A second failure is not handled. */
export function withErrorHandlers<T>(
  exchange: Exchange,
  work: () => MaybePromise<T>,
  recover: () => MaybePromise<T>,
): MaybePromise<T> {
  return attempt(work, async (thrown) => {
    if (exchange.progress.isAbandoned || !(await isHandled(exchange, thrown))) throw thrown;
    return recover();
  });
}

async function isHandled(exchange: Exchange, thrown: unknown): Promise<boolean> {
  const { services, context, response, request, viewId } = exchange;
  const { phase } = exchange.progress;
  const { code, cause, message } = toPostbackError(thrown);
  const error = code === 'application-error' ? (cause ?? thrown) : thrown;
  // What the failed work had decided must not pass for the handler's decision.
  response.dropDownload();
  Object.assign(response, { redirect: undefined, download: undefined, isComplete: false });
  exchange.progress.recover();
  exchange.cursor = exchange.root;
  for (const hooks of services.hooks.errorHandlers) {
    try {
      await hooks.handleError?.({ error, code, phase }, context);
    } catch (err) {
      // The visitor and the log are then told of the first error, which this one would hide.
      request.log.error({ code: 'application-error', view: viewId, err }, 'An error handler failed');
      return false;
    }
    if (!exchange.progress.skipsToRender && !response.isComplete) continue;
    request.log.info({ code, view: viewId, phase }, `An error was handled: ${message}`);
    // A view that could not be restored starts afresh.
    if (phase === 'RESTORE_VIEW' && !exchange.progress.hasNavigated) exchange.enterView(viewId);
    return true;
  }
  return false;
}
