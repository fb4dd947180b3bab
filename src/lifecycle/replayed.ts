/**
 * A postback finds the components that its page showed, even where a build-time tag would no longer make them.
 * These steps keep such a component from writing to a record that is not there, or acting on one.
 */
import { PostbackError } from '../errors/error.js';
import { andThen } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Participant } from '../view/state/participant.js';
import { type Premise, somePremise } from '../view/tree/premise.js';
import { addNotice } from './notice.js';

type Step = (participant: Participant) => unknown;

const hasLostItem = (premise: Premise, { cursor }: Participant): boolean =>
  somePremise(premise, ({ isGone }) => isGone?.(cursor.exchange.root) === true);

/** The item is looked for only when the action is due, because the list may depend on what the model is given first. */
export function decodeReplayed(premise: Premise, participant: Participant, decode: Step): unknown {
  const { exchange } = participant.cursor;
  const { events } = exchange.progress;
  const start = events.length;
  return andThen(decode(participant), () => {
    for (const [index, event] of events.slice(start).entries()) {
      const deliver = (): unknown =>
        andThen(
          resumable(() => hasLostItem(premise, participant)),
          (isGone) => {
            if (!isGone) return event.deliver();
            if (!exchange.progress.notice) addNotice(exchange, 'row-gone', 'postback.ROW_GONE');
            exchange.progress.failValidation();
          },
        );
      events[start + index] = { ...event, deliver };
    }
  });
}

/** What was entered for an item that is gone must not appear in the item that takes its place. */
export function validateReplayed(premise: Premise, participant: Participant, validate: Step): unknown {
  const isDropped = participant.component.type.role === 'input' && hasLostItem(premise, participant);
  return isDropped ? participant.state.reset() : validate(participant);
}

export function updateReplayed(premise: Premise, participant: Participant, update: Step): unknown {
  try {
    return update(participant);
  } catch (thrown) {
    const { root } = participant.cursor.exchange;
    const hasNoTarget = thrown instanceof PostbackError && thrown.code === 'not-writable';
    if (!hasNoTarget || !somePremise(premise, ({ holds }) => !holds(root))) throw thrown;
    return participant.state.reset();
  }
}
