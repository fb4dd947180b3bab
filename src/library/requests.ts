/** What a tag can do during a request. */
import * as calls from '../components/calls.js';
import * as data from '../components/request-data.js';
import * as listeners from '../view/tree/listeners.js';
import * as searching from '../view/tree/search.js';
import { published } from './published.js';
import type { Callback, Component, Cursor, Participant } from './types.js';

/** Calls the method that an attribute names. Null when the page gave none. The result may be a promise. */
export const callMethodAttribute: (
  component: Component,
  name: string,
  cursor: Cursor,
  args?: readonly unknown[],
) => unknown = published(calls.callMethodAttribute);

/**
 * Has the method that an attribute names called with an event that holds `details`.
 * That happens in Invoke Application, or at the end of Apply Request Values if the component is `immediate`.
 */
export const queueEvent: (participant: Participant, name: string, details?: object) => void = published(
  calls.queueEvent,
);

/** For `attach` and `setUp`. */
export const addListener: (
  component: Component,
  kind: 'action' | 'valueChange' | 'preRenderView',
  listener: Callback<[event: object, cursor: Cursor], unknown>,
) => void = published(listeners.addListener);

/** What `keepState` was last given for this client id. */
export const keptState: (component: Component, cursor: Cursor) => unknown = published(data.keptState);

/** Keeps plain data in the view state, where it follows its row. Undefined removes it. */
export const keepState: (component: Component, cursor: Cursor, state: unknown) => void = published(data.keepState);

/**
 * Computes something once, and again only when the model or the component's kept state may have changed.
 * If `compute` returns a promise, the step that asked is ended by an exception, and starts again when it has settled.
 */
export const remember: <T>(component: Component, cursor: Cursor, name: string, compute: () => T | Promise<T>) => T =
  published(data.remember);

/**
 * Adds one of the tag's `parts` to the Ajax response, unless the whole component is in it.
 * With a cursor in one of the component's own rows, the part is written in that row.
 */
export const sendPart: (component: Component, cursor: Cursor, name: string, place?: calls.PartPlace) => void =
  published(calls.sendPart);

/** The components that an id, a path or a search expression names. */
export const search: (from: Component, expression: string) => readonly Component[] = published(searching.search);
