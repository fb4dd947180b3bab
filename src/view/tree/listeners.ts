/** The listeners of a component. */

import { PostbackError } from '../../errors/error.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import { andThen, attempt, inOrder } from '../../values/maybe-promise.js';
import { resumable } from '../../values/suspension.js';
import type { FacesEvent } from '../public/events.js';
import type { Component } from './component.js';
import type { Cursor } from './request-types.js';
import type { Listener, ListenerKind } from './tag.js';

export function addListener(component: Component, kind: ListenerKind, listener: Listener): void {
  component.attach(({ listeners }) => ({
    listeners: new Map(listeners).set(kind, [...(listeners?.get(kind) ?? []), listener]),
  }));
}

export function eventFor(component: Component, cursor: Cursor): FacesEvent {
  const handle = cursor.handleOf(component);
  const { phase } = cursor.exchange.progress;
  return { component: handle, source: handle, phase, phaseId: phase };
}

/** An application need not import the class, so it is known by its name, as those of error pages are. */
function isAbort(thrown: unknown): boolean {
  const cause = thrown instanceof PostbackError ? thrown.cause : thrown;
  const name = 'AbortProcessingException';
  return cause instanceof Error && (cause.name === name || cause.constructor.name === name);
}

/** Delivers one event. A listener may stop it, and the request then goes on. */
export function abortable(deliver: () => unknown): MaybePromise<unknown> {
  return attempt(deliver, (thrown) => {
    if (!isAbort(thrown)) throw thrown;
  });
}

/** Calls a component's listeners of one kind, in order. */
export function notify(kind: ListenerKind, component: Component, cursor: Cursor, details?: object): MaybePromise<void> {
  const listeners = component.attached.listeners?.get(kind);
  if (!listeners) return;
  const event = { ...eventFor(component, cursor), ...details };
  const { exchange } = cursor;
  const tell = (listener: Listener): MaybePromise<void> => {
    const heard = exchange.awaited.listening(() => resumable(() => listener(event, cursor)));
    return andThen(heard, () => exchange.emptySlots('model'));
  };
  const deliver = (): MaybePromise<void> => inOrder(listeners, tell);
  // An action event goes on to the action, so it is stopped where it was queued.
  return kind === 'action' ? deliver() : (abortable(deliver) as MaybePromise<void>);
}
