/** What the tags of libraries keep for a component: for the life of the view, and for a request. */

import { isPromise } from '../values/maybe-promise.js';
import { Suspension } from '../values/suspension.js';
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

/** Gives the result, or throws: the failure, or a Suspension while there is neither. */
type Result = () => unknown;

/** By client id, and then by name. */
const REMEMBERED = slot('model', () => new Map<string, Map<string, Result>>());

export function remember(component: Component, cursor: Cursor, name: string, compute: () => unknown): unknown {
  const all = cursor.exchange.slot(REMEMBERED);
  const clientId = component.clientId(cursor);
  const known = all.get(clientId)?.get(name);
  if (known) return known();
  const result = resultOf(compute());
  all.set(clientId, (all.get(clientId) ?? new Map()).set(name, result));
  return result();
}

function resultOf(value: unknown): Result {
  if (!isPromise(value)) return () => value;
  const failing =
    (thrown: unknown): Result =>
    () => {
      throw thrown;
    };
  const settled = Promise.resolve(value).then(
    (found): Result =>
      () =>
        found,
    failing,
  );
  const until = settled.then((final) => {
    result = final;
  });
  let result = failing(new Suspension(until));
  return () => result();
}
