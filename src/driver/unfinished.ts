/**
 * A response to a back end shows the page before the recorded actions were performed. To render it again, this keeps
 * what the view state does not: the messages, what was typed but not taken, the parts that Ajax asked for, and the
 * status, headers and additions that the application set.
 */

import { PostbackError } from '../errors/error.js';
import { findTargets } from '../lifecycle/ajax/partial-request.js';
import { metadataParticipants } from '../lifecycle/participants.js';
import type { NewMessage } from '../request/messages.js';
import type { Model } from '../request/model.js';
import { Parameters } from '../request/parameters.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Exchange, Rendered } from '../view/state/exchange.js';
import type { InputState } from '../view/state/input-state.js';
import { locate } from '../view/state/locate.js';
import type { OpenPage, ReportedMessage, Unfinished } from './open-page.js';

/** What a back end adds to a page. */
export interface Additions {
  readonly messages?: readonly (NewMessage & { readonly clientId?: string | null })[];
  readonly outcome?: string | null;
}

export const messagesOf = ({ messages }: Exchange): ReportedMessage[] =>
  messages.all.map(({ clientId, severity, summary, detail }) => ({ clientId, severity, summary, detail }));

export function unfinishedOf(exchange: Exchange, { updates }: Rendered, { actions }: Model): Unfinished {
  const { request, response } = exchange;
  const { partial } = exchange.progress;
  const { inputs } = exchange.viewState;
  const added = response.additionsIfAny;
  // An action may remove the row of its own command, from which `@form` and its like start.
  const resolved = (ids: string[]): string[] => [
    ...ids.filter((id) => !id.includes('@')),
    ...findTargets(
      exchange,
      ids.filter((id) => id.includes('@')),
    ).map(({ component, cursor }) => component.clientId(cursor)),
  ];
  return {
    messages: messagesOf(exchange),
    typed: [...inputs].flatMap(([clientId, { transient, submitted, hasValue, source, failed }]) => {
      const text = submitted ?? (hasValue ? source : undefined);
      return transient || text === undefined ? [] : [[clientId, text, failed] as const];
    }),
    failed: exchange.progress.validationFailed,
    response: { status: response.status, headers: response.headers },
    action: actions.at(-1)?.name,
    additions: added
      ? { scripts: partial ? [] : added.scripts, changes: added.changes, callbackParams: [...added.callbackParams] }
      : undefined,
    ajax: partial
      ? {
          prefix: request.params.has('javax.faces.partial.ajax') ? 'javax' : 'jakarta',
          render: updates ? resolved(partial.render) : ['@all'],
          scripts: response.additions.scripts,
        }
      : undefined,
  };
}

/** A postback that submits no form, or a GET for a page that has none. */
export function repeatOf({ field, query, unfinished }: OpenPage): { method: string; params: Parameters } {
  const params = new Parameters();
  if (field === undefined) return { method: 'GET', params: params.addEncoded(query) };
  params.add('jakarta.faces.ViewState', field);
  if (query) params.add('faces.query', query);
  if (unfinished?.ajax) {
    const { prefix, render } = unfinished.ajax;
    params.add(`${prefix}.faces.partial.ajax`, 'true').add(`${prefix}.faces.partial.render`, render.join(' '));
  }
  return { method: 'POST', params };
}

/** Once the view is restored: puts back what was unfinished, and adds what the back end has to say. */
export function resume(exchange: Exchange, model: Model, added: Additions, before?: Unfinished): MaybePromise<void> {
  const { messages = [], outcome } = added;
  const prepared = resumable(() => {
    if (before) putBack(exchange, model, before);
    for (const { clientId, severity } of messages)
      if (clientId && (severity === 'error' || severity === 'fatal')) markFailed(exchange, stateAt(exchange, clientId));
    // Rows that the back end has just removed are no news.
    exchange.progress.forgetGoneRows();
  });
  return andThen(prepared, () => {
    const known = new Set(messagesOf(exchange).map((message) => JSON.stringify(message)));
    const earlier = (before?.messages ?? []).filter((message) => !known.has(JSON.stringify(message)));
    for (const message of [...earlier, ...messages]) exchange.messages.add(message.clientId ?? null, message);
    if (before) addAgain(exchange, before);
    if (outcome) return navigate(exchange, outcome, before?.action && `#{${before.action}}`);
  });
}

function addAgain({ response: { additions } }: Exchange, { ajax, additions: kept }: Unfinished): void {
  additions.scripts.push(...(ajax?.scripts ?? []), ...(kept?.scripts ?? []));
  additions.changes.push(...(kept?.changes ?? []));
  for (const [name, json] of kept?.callbackParams ?? []) additions.callbackParams.set(name, json);
}

function putBack(exchange: Exchange, model: Model, { typed, failed, response }: Unfinished): void {
  if (failed) exchange.progress.noteInvalid();
  if (response) {
    exchange.response.status = response.status;
    Object.assign(exchange.response.headers, response.headers);
  }
  for (const [clientId, submitted, hasFailed] of typed) {
    const state = stateAt(exchange, clientId);
    if (state) state.submitted = submitted;
    if (hasFailed) markFailed(exchange, state);
  }
  // A view parameter is written to the model on each postback, and must not undo what the back end has changed.
  for (const participant of exchange.progress.isPostback ? metadataParticipants(exchange) : []) {
    const { component, cursor } = participant;
    const target = component.writtenAttribute('value').reference?.(cursor);
    if (target && model.owns(target.base)) component.processor?.beforeSave?.(participant, true);
  }
}

function stateAt(exchange: Exchange, clientId: string): InputState | undefined {
  const target = exchange.view && locate(exchange.view, clientId, exchange.root, false);
  return target?.component.type.role === 'input'
    ? exchange.viewState.inputState(target.component, target.cursor)
    : undefined;
}

function markFailed(exchange: Exchange, state: InputState | undefined): void {
  exchange.progress.noteInvalid();
  if (state) Object.assign(state, { valid: false, failed: true });
}

function navigate(exchange: Exchange, outcome: string, action: string | undefined): MaybePromise<void> {
  const { root, services, response } = exchange;
  const found = resumable(() => services.navigator.resolve(root, outcome, action));
  return andThen(found, (destination) => {
    if (!destination) throw new PostbackError('bad-request', 'The outcome matches no navigation rule and no view.');
    return andThen(services.navigator.navigate(root, outcome, action), () => {
      if (response.redirect !== undefined && exchange.messages.all.length > 0) exchange.flash.keepMessages = true;
    });
  });
}
