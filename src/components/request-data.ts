/** What the tags of libraries keep for a component: for the life of the view, and for a request. */

import { Outcome } from '../el/index.js';
import { isPromise } from '../values/maybe-promise.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Component } from '../view/tree/component.js';
import { slot } from '../view/tree/slot.js';

export function keptState(component: Component, cursor: Cursor): unknown {
  return cursor.exchange.viewState.keptIfAny?.componentState.get(component.clientId(cursor));
}

export function keepState(component: Component, cursor: Cursor, state: unknown): void {
  const { exchange } = cursor;
  const clientId = component.clientId(cursor);
  if (state === undefined) exchange.viewState.keptIfAny?.componentState.delete(clientId);
  else exchange.viewState.kept.componentState.set(clientId, state);
  exchange.slot(REMEMBERED).delete(clientId);
}

/** By client id, and then by name. */
const REMEMBERED = slot('model', () => new Map<string, Map<string, unknown>>());

export function remember(component: Component, cursor: Cursor, name: string, compute: () => unknown): unknown {
  const { exchange } = cursor;
  const clientId = component.clientId(cursor);
  const known = exchange.slot(REMEMBERED).get(clientId);
  let result = known?.get(name);
  if (!known?.has(name)) {
    result = compute();
    if (isPromise(result)) result = exchange.awaited.follow([`${name} of ${component.tagName}`, null], result, compute);
    const all = exchange.slot(REMEMBERED);
    all.set(clientId, (all.get(clientId) ?? new Map()).set(name, result));
  }
  return result instanceof Outcome ? exchange.awaited.valueOf(result) : result;
}
