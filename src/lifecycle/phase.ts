/** What all phases have in common: their listeners, visiting participants, and delivering events. */

import type { Phase } from '../request/phases.js';
import { andThen, inOrder, isPromise, type MaybePromise } from '../values/maybe-promise.js';
import { resume } from '../values/suspension.js';
import { ComponentHandle } from '../view/api/handle.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Participant } from '../view/state/participant.js';
import { abortable, notify } from '../view/tree/listeners.js';
import type { ListenerKind } from '../view/tree/tag.js';
import { located } from '../view/tree/value.js';
import { withPhaseHooks } from './hooks.js';

export const stopIfAbandoned = (exchange: Exchange): void => exchange.stopIfAbandoned();

/** Calls the listeners for an event of the whole view, wherever in it they were attached. */
export function announce(exchange: Exchange, kind: ListenerKind, view = exchange.view): MaybePromise<void> {
  const { root } = exchange;
  if (!view || view.listening.length === 0) return;
  const isAboutComponent = kind === 'postAddToView' || kind === 'postRestoreState';
  const handle = new ComponentHandle(view.root, root);
  const details = isAboutComponent ? undefined : { component: handle, source: handle };
  exchange.cursor = root;
  return inOrder(view.listening, (component) => notify(kind, component, root, details));
}

export function inPhase(exchange: Exchange, phase: Phase, work: () => MaybePromise<void>): MaybePromise<void> {
  stopIfAbandoned(exchange);
  exchange.progress.enter(phase);
  exchange.cursor = exchange.root;
  if (exchange.services.hooks.phases.length === 0) return withViewListeners(exchange, work);
  return andThen(
    withPhaseHooks(exchange, phase, () => withViewListeners(exchange, work)),
    () => undefined,
  );
}

function withViewListeners(exchange: Exchange, work: () => MaybePromise<void>): MaybePromise<void> {
  const { view } = exchange;
  if (!view?.listening.length) return work();
  const unlessCancelled = (): MaybePromise<void> =>
    exchange.response.isComplete || exchange.progress.skipsToRender ? undefined : work();
  // A view that is left during the phase still hears of its end.
  const after = (): MaybePromise<void> => announce(exchange, 'afterPhase', exchange.view ?? view);
  return andThen(andThen(announce(exchange, 'beforePhase'), unlessCancelled), after);
}

/** Gives each participant its turn, after the one before has finished. */
export function eachParticipant(
  participants: readonly Participant[],
  step: (participant: Participant) => unknown,
  from = 0,
): MaybePromise<void> {
  for (let index = from; index < participants.length; index++) {
    const participant = participants[index] as Participant;
    participant.cursor.exchange.cursor = participant.cursor;
    let result: unknown;
    try {
      result = step(participant);
    } catch (thrown) {
      result = Promise.reject(thrown);
    }
    if (result !== undefined && isPromise(result)) return continueAfter(result, participants, step, index);
  }
}

async function continueAfter(
  turn: Promise<unknown>,
  participants: readonly Participant[],
  step: (participant: Participant) => unknown,
  index: number,
): Promise<void> {
  const participant = participants[index] as Participant;
  try {
    await Promise.resolve(turn).catch((thrown) => resume(thrown, () => step(participant)));
  } catch (thrown) {
    throw located(thrown, participant.component.origin);
  }
  stopIfAbandoned(participant.cursor.exchange);
  return eachParticipant(participants, step, index + 1);
}

/** Delivers the events that wait for the end of this phase, also those that arise on the way. */
export function deliverEvents(exchange: Exchange): MaybePromise<void> {
  const { events, phase } = exchange.progress;
  if (phase !== 'INVOKE_APPLICATION') events.sort((a, b) => (a.kind ? 1 : 0) - (b.kind ? 1 : 0));
  return inOrder(events, (event) => {
    // Navigation has left the view that they belong to.
    if (event.phase !== phase || exchange.progress.events !== events) return;
    stopIfAbandoned(exchange);
    exchange.cursor = event.cursor;
    const delivered = exchange.awaited.listening(() => abortable(event.deliver));
    return andThen(delivered, () => exchange.emptySlots('model'));
  });
}
