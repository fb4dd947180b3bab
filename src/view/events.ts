import { inOrder, type MaybePromise } from '../values/maybe-promise.js';
import type { Component } from './component.js';
import { ComponentHandle } from './handle.js';
import type { Row } from './row.js';
import type { ListenerKind } from './tag.js';

export const PHASES = [
  'RESTORE_VIEW',
  'APPLY_REQUEST_VALUES',
  'PROCESS_VALIDATIONS',
  'UPDATE_MODEL_VALUES',
  'INVOKE_APPLICATION',
  'RENDER_RESPONSE',
] as const;
export type Phase = (typeof PHASES)[number];

/** Work that waits for the end of a phase. It keeps the row in which it arose. */
export interface QueuedEvent {
  readonly phase: Phase;
  readonly row: Row;
  /** What a command, an f:ajax or a view action has queued comes after the other events of its phase. */
  readonly kind?: 'action' | 'viewAction';
  deliver(): unknown;
}

/** What a listener receives. */
export interface FacesEvent {
  readonly component: ComponentHandle;
  readonly source: ComponentHandle;
  readonly phase: Phase;
  readonly phaseId: Phase;
}

export interface ValueChangeEvent extends FacesEvent {
  readonly oldValue: unknown;
  readonly newValue: unknown;
}

export function eventFor(component: Component, row: Row): FacesEvent {
  const handle = new ComponentHandle(component, row);
  const { phase } = row.exchange;
  return { component: handle, source: handle, phase, phaseId: phase };
}

/** Calls a component's listeners of one kind, in order. */
export function notify(kind: ListenerKind, component: Component, row: Row, details?: object): MaybePromise<void> {
  const listeners = component.attached.listeners?.get(kind);
  if (!listeners) return;
  const event = { ...eventFor(component, row), ...details };
  return inOrder(listeners, (listener) => listener(event, row));
}
