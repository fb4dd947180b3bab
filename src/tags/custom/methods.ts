/** Calling the methods of an application's component classes and renderers. */
import { PostbackError } from '../../errors/error.js';
import { isPromise } from '../../values/maybe-promise.js';
import type { Component } from '../../view/component.js';
import { ComponentHandle } from '../../view/handle.js';
import { type BackingClass, instanceOf } from '../../view/instances.js';
import type { Row } from '../../view/row.js';

/** Calls a method of the renderer, or of the instance that the component has in this row. */
export type Method = (component: Component, row: Row, ...rest: unknown[]) => unknown;

export function method(name: string, holder: (component: Component, row: Row) => object): Method {
  return (component, row, ...rest) => {
    const self = holder(component, row) as Record<string, (...args: unknown[]) => unknown>;
    const result = self[name]?.(row.context, new ComponentHandle(component, row), ...rest);
    if (name === 'getAsObject' || !isPromise(result)) return result;
    Promise.resolve(result).catch(() => {});
    const message = `The method ${name} of ${component.tagName} returned a promise. Do slow work in init().`;
    throw new PostbackError('bad-module', message);
  };
}

export const ownMethod = (type: BackingClass | undefined, name: string): Method | undefined =>
  typeof type?.prototype[name] === 'function' ? method(name, instanceOf) : undefined;
