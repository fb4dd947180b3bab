/** Decoding the component that sent an Ajax request. */

import { toBoolean } from '../../el/index.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import { andThen, inOrder } from '../../values/maybe-promise.js';
import { resumable } from '../../values/suspension.js';
import type { Participant } from '../../view/state/participant.js';
import type { QueuedEvent } from '../../view/state/progress.js';
import { eventFor } from '../../view/tree/listeners.js';
import { isFirst, slot } from '../../view/tree/slot.js';
import type { Behavior } from '../../view/tree/tag.js';
import { call, evaluate } from '../../view/tree/value.js';

/** The client ids that have been decoded as the source. Their step may start again, if it has to wait. */
const DECODED = slot('request', () => new Set<string>());

export function decodeSource(participant: Participant): MaybePromise<unknown> {
  const { component, cursor, clientId } = participant;
  const { exchange } = cursor;
  const { type, attached } = component;
  if (!attached.behaviors && !type.decodeAjax) return;
  if (component.phaseFlag('disabled')(cursor) || component.phaseFlag('readonly')(cursor)) return;
  const event = exchange.params.standard('behavior.event');
  const fired = (attached.behaviors ?? []).filter(
    (behavior) => behavior.event === event && !toBoolean(evaluate(behavior.disabled, cursor)),
  );
  const events = fired.flatMap((behavior) => listenerEvent(behavior, participant));
  if (!isFirst(exchange.slot(DECODED), clientId)) return;
  for (const queued of events) exchange.progress.queue(queued);
  return andThen(
    resumable(() => type.decodeAjax?.(participant)),
    () => inOrder(fired, ({ decode }) => decode && resumable(() => decode(participant))),
  );
}

function listenerEvent({ event, listener, immediate }: Behavior, participant: Participant): QueuedEvent[] {
  if (!listener) return [];
  const { component, cursor } = participant;
  const isImmediate = toBoolean(evaluate(immediate, cursor) ?? component.phaseFlag('immediate')(cursor));
  const deliver = (): unknown =>
    andThen(
      resumable(() => component.type.eventDetails?.(event, participant)),
      (details) => {
        cursor.exchange.progress.noteAction();
        return call(listener, cursor, [Object.assign(eventFor(component, cursor), details)]);
      },
    );
  return [{ phase: isImmediate ? 'APPLY_REQUEST_VALUES' : 'INVOKE_APPLICATION', cursor, kind: 'action', deliver }];
}
