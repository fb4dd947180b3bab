/** How a tag has application code called, and adds to the Ajax response. */

import { PostbackError } from '../errors/error.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { Cursor } from '../view/state/cursor.js';
import type { RequestedPart } from '../view/state/partial-request.js';
import type { Participant } from '../view/state/participant.js';
import type { Component } from '../view/tree/component.js';
import { eventFor } from '../view/tree/listeners.js';
import { call } from '../view/tree/value.js';

export function callMethodAttribute(
  component: Component,
  name: string,
  cursor: Cursor,
  args: readonly unknown[] = [],
): MaybePromise<unknown> {
  return component.has(name) ? call(component.writtenAttribute(name), cursor, args) : null;
}

export function queueEvent({ component, cursor }: Participant, name: string, details: object = {}): void {
  if (!component.has(name)) return;
  const { progress } = cursor.exchange;
  const deliver = (): unknown => {
    progress.noteAction();
    return callMethodAttribute(component, name, cursor, [Object.assign(eventFor(component, cursor), details)]);
  };
  const isImmediate = progress.phase === 'APPLY_REQUEST_VALUES' && component.phaseFlag('immediate')(cursor);
  progress.queue({ phase: isImmediate ? progress.phase : 'INVOKE_APPLICATION', cursor, kind: 'action', deliver });
}

export interface PartPlace {
  /** The id of the element that it replaces, or goes before or after. Defaults to the client id, `_` and its name. */
  readonly id?: string;
  /** Defaults to `update`. */
  readonly position?: 'update' | 'before' | 'after';
}

export function sendPart(component: Component, cursor: Cursor, name: string, place: PartPlace = {}): void {
  const { type, tagName, ownLoop } = component;
  if (!Object.hasOwn(type.parts ?? {}, name)) throw new PostbackError('bad-module', `${tagName} has no part ${name}.`);
  const clientId = component.clientId(cursor);
  const { id = `${clientId}_${name}`, position = 'update' } = place;
  const rowIndex = ownLoop && type.rows ? cursor.of(ownLoop)?.index : undefined;
  const parts = cursor.exchange.progress.partial?.parts;
  const isAskedFor = (other: RequestedPart): boolean =>
    other.id === id && other.name === name && other.rowIndex === rowIndex;
  if (!parts?.some(isAskedFor)) parts?.push({ clientId, name, rowIndex, id, position });
}
