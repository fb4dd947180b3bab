/** The listeners of a component. */

import type { MaybePromise } from '../../values/maybe-promise.js';
import { inOrder } from '../../values/maybe-promise.js';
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

/** Calls a component's listeners of one kind, in order. */
export function notify(kind: ListenerKind, component: Component, cursor: Cursor, details?: object): MaybePromise<void> {
  const listeners = component.attached.listeners?.get(kind);
  if (!listeners) return;
  const event = { ...eventFor(component, cursor), ...details };
  return inOrder(listeners, (listener) => listener(event, cursor));
}
