/** What buttons, links, command scripts and view actions do when they are triggered. */

import { toBoolean, toText } from '../el/index.js';
import { jsonAttribute } from '../markup/escape.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import { parametersOf } from '../view/html/parameter-tags.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Participant } from '../view/state/participant.js';
import type { Component } from '../view/tree/component.js';
import { eventFor, notify } from '../view/tree/listeners.js';
import type { Processor } from '../view/tree/tag.js';
import { call, combine, evaluate, fixed, NULL, type Value } from '../view/tree/value.js';

export const COMMAND_EVENTS = { events: { action: 'click' }, defaultEvent: 'action' } as const;

/** Runs the listeners and the action, and goes where the outcome leads. */
export function runAction(component: Component, cursor: Cursor, alwaysRedirect = false): MaybePromise<void> {
  const { exchange } = cursor;
  const listener = component.writtenAttribute('actionListener');
  const action = component.writtenAttribute('action');
  const changed = exchange.viewState.changes?.get(component.stateKey(cursor));
  const listened = listener.constant ? null : call(listener, cursor, [eventFor(component, cursor)]);
  const notified = andThen(listened, () => {
    if (!listener.constant) exchange.emptySlots('model');
    return notify('action', component, cursor);
  });
  const outcome = andThen(notified, () => {
    if (exchange.progress.isAbandoned) return null;
    return changed?.has('action') ? changed.get('action') : call(action, cursor, []);
  });
  return andThen(outcome, (result) => {
    // A navigation rule's condition must see what the action has done.
    exchange.emptySlots('model');
    const text = result === undefined || result === null ? null : toText(result);
    return exchange.services.navigator.navigate(cursor, text, action.origin?.text, alwaysRedirect, component);
  });
}

const hasActionBehavior = ({ attached }: Component, cursor: Cursor): boolean =>
  attached.behaviors?.some(
    ({ kind, event, disabled }) => kind === 'ajax' && event === 'action' && !toBoolean(evaluate(disabled, cursor)),
  ) ?? false;

function wasTriggered({ component, cursor, clientId }: Participant): boolean {
  const { params } = cursor.exchange;
  const { source } = cursor.exchange.progress;
  if (source === undefined) return params.has(clientId) || params.has(`${clientId}.x`);
  if (source !== clientId) return false;
  const behavior = params.standard('behavior.event');
  // One click sends a request for each of the two events, and must run the action once.
  if (behavior === 'click' && hasActionBehavior(component, cursor)) return false;
  const event = behavior ?? params.standard('partial.event');
  return params.has(clientId) || event === undefined || event === 'action' || event === 'click';
}

export function commandProcessor(component: Component, isTriggered = wasTriggered): Processor {
  const isDisabled = component.phaseFlag('disabled');
  const isImmediate = component.phaseFlag('immediate');
  return {
    decode(participant: Participant): void {
      const { cursor } = participant;
      const { exchange } = cursor;
      if (!isTriggered(participant)) return;
      if (isDisabled(cursor) || component.phaseFlag('readonly')(cursor)) return;
      if (component.phaseAttribute('type').get(cursor) === 'reset') return;
      const deliver = (): unknown => {
        exchange.progress.noteAction();
        exchange.progress.skipToRender();
        return runAction(component, cursor);
      };
      const phase = isImmediate(cursor) ? 'APPLY_REQUEST_VALUES' : 'INVOKE_APPLICATION';
      exchange.progress.queue({ phase, cursor, kind: 'action', deliver });
    },
  };
}

/**
 * The fields that faces.js adds to the form. A link has no name of its own to send, so it always needs them.
 * Neither has a button while `isPlain`, but it submits only if it has parameters.
 */
export function submitAttribute(component: Component, isPlain?: Value): Value {
  const params = parametersOf(component, true);
  if (isPlain && (params.constant?.value as unknown[] | undefined)?.length === 0) return fixed('');
  const isNameless = isPlain ?? fixed(true);
  const name = isNameless.constant?.value === false ? NULL : component.clientIdValue;
  return combine([params, isNameless, name], (pairs, nameless, clientId) => {
    const fields = [...(pairs as unknown[][])];
    if (nameless && (!isPlain || fields.length > 0)) fields.push([clientId, clientId]);
    return fields.length > 0 ? jsonAttribute('data-faces-submit', Object.fromEntries(fields)) : '';
  });
}

/** The members of a command's tag. */
export const command = (isTriggered?: (participant: Participant) => boolean) =>
  ({
    kind: 'component',
    role: 'command',
    process: (component: Component) => commandProcessor(component, isTriggered),
  }) as const;
