/** Calling the methods of an application's component classes and renderers. */

import { PostbackError } from '../../errors/error.js';
import { isPromise } from '../../values/maybe-promise.js';
import type { BackingClass } from '../../view/public/modules.js';
import type { Cursor } from '../../view/state/cursor.js';
import { instanceOf } from '../../view/state/instances.js';
import type { Component } from '../../view/tree/component.js';

/** Calls a method of the renderer, or of the instance that the component has in this row. */
export type Method = (component: Component, cursor: Cursor, ...rest: unknown[]) => unknown;

export function method(name: string, holder: (component: Component, cursor: Cursor) => object): Method {
  return (component, cursor, ...rest) => {
    const self = holder(component, cursor) as Record<string, (...args: unknown[]) => unknown>;
    const result = self[name]?.(cursor.context, cursor.handleOf(component), ...rest);
    if (name === 'getAsObject' || !isPromise(result)) return result;
    Promise.resolve(result).catch(() => {});
    const message = `The method ${name} of ${component.tagName} returned a promise. Do slow work in init().`;
    throw new PostbackError('bad-module', message);
  };
}

export const ownMethod = (type: BackingClass | undefined, name: string): Method | undefined =>
  typeof type?.prototype[name] === 'function' ? method(name, instanceOf) : undefined;
