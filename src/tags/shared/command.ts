/** What buttons, links, command scripts and view actions do when they are triggered. */
import { toText } from '../../el/index.js';
import { andThen, type MaybePromise } from '../../values/maybe-promise.js';
import type { Component } from '../../view/component.js';
import { jsonAttribute } from '../../view/escape.js';
import { eventFor, notify } from '../../view/events.js';
import { parametersOf } from '../../view/parameter-tags.js';
import type { Participant } from '../../view/participant.js';
import type { Row } from '../../view/row.js';
import type { Processor } from '../../view/tag.js';
import { call, combine, type Value } from '../../view/value.js';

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

function wasTriggered({ row: { exchange }, clientId }: Participant): boolean {
  const { params, source } = exchange;
  if (source === undefined) return params.has(clientId) || params.has(`${clientId}.x`);
  if (source !== clientId) return false;
  const event = params.standard('behavior.event') ?? params.standard('partial.event');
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

/** The fields that faces.js adds to the form. A link has no name of its own to send, so it always needs them. */
export function submitAttribute(component: Component, isLink: boolean): Value {
  const sources = [parametersOf(component), ...(isLink ? [component.clientIdValue] : [])];
  return combine(sources, (params, clientId) => {
    const fields = [...(params as [string, string][]), ...(isLink ? [[clientId, clientId]] : [])];
    return fields.length > 0 ? jsonAttribute('data-faces-submit', Object.fromEntries(fields)) : '';
  });
}
