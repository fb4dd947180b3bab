/**
 * The object behind a component that has a `backing` class: one for each client id, and so for each row.
 * It lives as a view bean does. It is kept by client id, so that it moves with its row.
 */

import { type Startable, startMethodOf } from '../../beans/definitions.js';
import { assignFields } from '../../beans/scope.js';
import { isForbiddenName } from '../../el/index.js';
import { attempt, isPromise, type MaybePromise } from '../../values/maybe-promise.js';
import { Suspension } from '../../values/suspension.js';
import type { ComponentHandle } from '../public/component-handle.js';
import type { FacesContext } from '../public/context.js';
import type { BackingClass } from '../public/modules.js';
import type { Component } from '../tree/component.js';
import type { Cursor } from './cursor.js';

type Fields = Record<string, unknown>;

class InUse {
  /** Set while an asynchronous `init()` is under way. */
  starting: Promise<unknown> | undefined;

  constructor(
    readonly instance: Fields,
    readonly handle: ComponentHandle,
  ) {}
}

function inUse(component: Component, cursor: Cursor): InUse {
  const { context, services, viewState } = cursor.exchange;
  const { instances } = viewState.kept;
  const key = component.clientId(cursor);
  const found = instances.get(key);
  if (found instanceof InUse) {
    // Since it was made, the view may have been built again, or its record may have moved to another row.
    services.api.move(found.handle, component, cursor);
    return found;
  }
  const handle = cursor.handleOf(component);
  const use = new InUse(new (component.type.backing as BackingClass)(context, handle) as Fields, handle);
  instances.set(key, use);
  if (found) assignFields(use.instance, found as Fields);
  else if (!component.composite?.callsInit) start(use, () => instances.delete(key));
  return use;
}

/** An `init()` that reads an attribute may have to wait for a bean. It then starts again, on a new object. */
function start(use: InUse, discard: () => void): void {
  const result = attempt(
    () => (use.instance as Startable)[startMethodOf(use.instance.constructor)]?.(),
    (thrown) => {
      if (thrown instanceof Suspension) return thrown.until.then(discard);
      discard();
      throw thrown;
    },
  );
  if (!isPromise(result)) return;
  use.starting = result.then(() => {
    use.starting = undefined;
  });
  // Whoever needs the instance sees the failure; if nobody waits, it must not end the process.
  use.starting.catch(() => {});
}

/** For expressions and phases. Throws a Suspension while `init()` is under way. */
export function instanceOf(component: Component, cursor: Cursor): Fields {
  const { instance, starting } = inUse(component, cursor);
  if (starting) throw new Suspension(starting);
  return instance;
}

export function instanceWhenReady(component: Component, cursor: Cursor): MaybePromise<object> {
  const { instance, starting } = inUse(component, cursor);
  return starting?.then(() => instanceWhenReady(component, cursor)) ?? instance;
}

/** A field, an accessor or a method, also under a Java getter's name. */
export function hasMember(instance: object, name: string): boolean {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  return !isForbiddenName(name) && (name in instance || `get${suffix}` in instance || `is${suffix}` in instance);
}

/** The fields to store for one of `Kept.instances`. Undefined when there is nothing to remember. */
export function storedFields(kept: object, context: FacesContext): object | undefined {
  if (!(kept instanceof InUse)) return kept;
  // The next request then starts it afresh.
  if (kept.starting) return undefined;
  // The constructor gets these two afresh in each request.
  const fields = Object.entries(kept.instance).filter(([, field]) => field !== kept.handle && field !== context);
  return fields.length > 0 || startMethodOf(kept.instance.constructor) in kept.instance
    ? Object.fromEntries(fields)
    : undefined;
}
