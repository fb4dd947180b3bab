/** What buttons, links, command scripts and view actions do when they are triggered. */
import { toBoolean, toText } from '../../el/index.js';
import { andThen, type MaybePromise } from '../../values/maybe-promise.js';
import type { Component } from '../../view/component.js';
import { jsonAttribute } from '../../view/escape.js';
import { eventFor, notify } from '../../view/events.js';
import { parametersOf } from '../../view/parameter-tags.js';
import type { Participant } from '../../view/participant.js';
import type { Row } from '../../view/row.js';
import type { Processor } from '../../view/tag.js';
import { call, combine, evaluate, fixed, NULL, type Value } from '../../view/value.js';

export const COMMAND_EVENTS = { events: { action: 'click' }, defaultEvent: 'action' } as const;

/** Runs the listeners and the action, and goes where the outcome leads. */
export function runAction(component: Component, row: Row, alwaysRedirect = false): MaybePromise<void> {
  const { exchange } = row;
  const listener = component.declared('actionListener');
  const action = component.declared('action');
  const changed = exchange.changes?.get(component.stateKey(row));
  const listened = listener.constant ? null : call(listener, row, [eventFor(component, row)]);
  const notified = andThen(listened, () => notify('action', component, row));
  const outcome = andThen(notified, () => {
    if (exchange.isAbandoned) return null;
    return changed?.has('action') ? changed.get('action') : call(action, row, []);
  });
  return andThen(outcome, (result) => {
    const text = result === undefined || result === null ? null : toText(result);
    return exchange.services.navigator.navigate(row, text, action.origin?.text, alwaysRedirect);
  });
}

const hasActionBehavior = ({ attached }: Component, row: Row): boolean =>
  attached.behaviors?.some(({ event, disabled }) => event === 'action' && !toBoolean(evaluate(disabled, row))) ?? false;

function wasTriggered({ component, row, clientId }: Participant): boolean {
  const { params, source } = row.exchange;
  if (source === undefined) return params.has(clientId) || params.has(`${clientId}.x`);
  if (source !== clientId) return false;
  const behavior = params.standard('behavior.event');
  // One click sends a request for each of the two events, and must run the action once.
  if (behavior === 'click' && hasActionBehavior(component, row)) return false;
  const event = behavior ?? params.standard('partial.event');
  return params.has(clientId) || event === undefined || event === 'action' || event === 'click';
}

export function commandProcessor(component: Component, isTriggered = wasTriggered): Processor {
  const isDisabled = component.liveFlag('disabled');
  const isImmediate = component.liveFlag('immediate');
  return {
    decode(participant: Participant): void {
      const { row } = participant;
      const { exchange } = row;
      if (!isTriggered(participant)) return;
      if (isDisabled(row) || component.liveFlag('readonly')(row)) return;
      if (component.live('type').get(row) === 'reset') return;
      const deliver = (): unknown => {
        exchange.actionRan = exchange.skipsToRender = true;
        return runAction(component, row);
      };
      const phase = isImmediate(row) ? 'APPLY_REQUEST_VALUES' : 'INVOKE_APPLICATION';
      exchange.events.push({ phase, row, kind: 'action', deliver });
    },
  };
}

/**
 * The fields that faces.js adds to the form. A link has no name of its own to send, so it always needs them.
 * Neither has a button while `isPlain`, but it submits only if it has parameters.
 */
export function submitAttribute(component: Component, isPlain?: Value): Value {
  const params = parametersOf(component);
  if (isPlain && (params.constant?.value as unknown[] | undefined)?.length === 0) return fixed('');
  const isNameless = isPlain ?? fixed(true);
  const name = isNameless.constant?.value === false ? NULL : component.clientIdValue;
  return combine([params, isNameless, name], (pairs, nameless, clientId) => {
    const fields = [...(pairs as unknown[][])];
    if (nameless && (!isPlain || fields.length > 0)) fields.push([clientId, clientId]);
    return fields.length > 0 ? jsonAttribute('data-faces-submit', Object.fromEntries(fields)) : '';
  });
}
