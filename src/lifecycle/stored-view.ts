/**
 * The stored form of a view: an array whose trailing nulls are left out. Later releases must go on reading it, so a
 * new part goes at the end, and a changed part needs a new FORMAT. Parts that this release does not know are passed on.
 */

import type { ScopeContents } from '../beans/scope.js';
import { PostbackError } from '../errors/error.js';
import type { Unstorable } from '../state/index.js';
import { Locale } from '../values/locale.js';
import { isBehindEdits } from '../view/state/editing.js';
import type { Exchange } from '../view/state/exchange.js';
import { InputState } from '../view/state/input-state.js';
import { describeInScope } from '../view/state/scopes.js';
import { type Edit, Edits } from '../view/tree/edits.js';
import type { Answer, View } from '../view/tree/view.js';
import type { StoredKept } from './stored-kept.js';
import { restoreKept, storedKept } from './stored-kept.js';

const FORMAT = 1;

/** A local value that cannot be stored is kept as the text that it came from. */
type StoredInput = [clientId: string, valid: boolean, kind?: 'value' | 'text', content?: unknown];

type StoredView = [
  format: number,
  fingerprint: number,
  scope?: ScopeContents | null,
  answers?: readonly Answer[] | null,
  inputs?: StoredInput[] | null,
  kept?: StoredKept | null,
  changes?: Map<string, Map<string, unknown>> | null,
  locale?: string | null,
  edits?: readonly Edit[] | null,
  componentState?: Map<string, unknown> | null,
];

export function saveView(exchange: Exchange): Buffer {
  const { fingerprint, answers } = exchange.view as View;
  if (isBehindEdits(exchange))
    throw new PostbackError('bad-edit', 'The view was edited after it had been rendered. Do that in preRenderView.');
  const componentState = exchange.viewState.keptIfAny?.componentState;
  const stored: StoredView = [
    FORMAT,
    fingerprint,
    exchange.scopes.viewContents(),
    answers.length > 0 ? answers : null,
    storedInputs(exchange),
    storedKept(exchange),
    exchange.viewState.changes,
    exchange.chosenLocale?.toString() ?? null,
    exchange.viewState.edits?.key ? exchange.viewState.edits.list : null,
    componentState?.size ? componentState : null,
  ];
  if (!exchange.scopes.hasEndedSession) (stored as unknown[]).push(...(exchange.viewState.laterParts ?? []));
  while (stored.at(-1) === null) stored.pop();
  return exchange.scopes.encode(stored, describe);
}

function describe([part, ...rest]: Unstorable['path']): string {
  return part === 2 ? describeInScope('view', rest) : `The state of the component ${rest.join('.')}`;
}

function storedInputs(exchange: Exchange): StoredInput[] | null {
  let stored: StoredInput[] | null = null;
  for (const [clientId, { transient, inRow, hasValue, value, source }] of exchange.viewState.inputs) {
    // As in Mojarra, being invalid lasts for one request, as its message does, and so does a local value of null.
    if (transient || inRow || !hasValue || value === null) continue;
    stored ??= [];
    if (source === undefined || isStorable(exchange, value)) stored.push([clientId, true, 'value', value]);
    else stored.push([clientId, true, 'text', source]);
  }
  return stored;
}

function isStorable({ scopes }: Exchange, value: unknown): boolean {
  try {
    return typeof value !== 'object' || value === null || scopes.encode(value, String).length > 0;
  } catch {
    return false;
  }
}

/**
 * Fills the exchange, and returns what is needed to find the build that the state belongs to.
 * Null when a later release wrote it, as during a rolling deploy or after a rollback.
 */
export function restoreView(exchange: Exchange, bytes: Buffer): Pick<View, 'fingerprint' | 'answers'> | null {
  let stored!: StoredView;
  try {
    exchange.scopes.named('view').restore(() => {
      stored = exchange.scopes.decode(bytes) as StoredView;
      if (stored[0] !== FORMAT)
        throw new PostbackError('state-unreadable', `The view state has the unknown format ${stored[0]}.`);
      return stored[2] ?? [{}, null];
    });
  } catch (thrown) {
    if (thrown instanceof PostbackError && thrown.code === 'state-unreadable') return null;
    throw thrown;
  }
  const [, fingerprint, , answers, inputs, kept, changes, locale, edits, componentState, ...later] = stored;
  const { viewState } = exchange;
  if (later.length > 0) viewState.passOn(later);
  for (const [clientId, valid, kind, content] of inputs ?? []) {
    const state = new InputState();
    state.valid = valid;
    state.hasValue = state.isLeftOver = kind === 'value';
    if (kind) state[kind === 'value' ? 'value' : 'submitted'] = content;
    viewState.inputs.set(clientId, state);
  }
  if (kept) restoreKept(viewState.kept, kept);
  if (componentState)
    for (const [clientId, state] of componentState) viewState.kept.componentState.set(clientId, state);
  viewState.restore(changes ?? null, edits ? new Edits(edits) : null);
  if (locale) exchange.chooseLocale(Locale.parse(locale));
  return { fingerprint, answers: answers ?? [] };
}
