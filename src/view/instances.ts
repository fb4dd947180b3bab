/**
 * The object behind a component that has a `backing` class: one for each client id, and so for each row.
 * It lives as a view bean does. While in use it stands in `exchange.kept`, so that it moves with its row.
 */
import { assignFields } from '../beans/scope.js';
import { isForbiddenName } from '../el/index.js';
import { attempt, isPromise, type MaybePromise } from '../values/maybe-promise.js';
import { Suspension } from '../values/suspension.js';
import type { Component } from './component.js';
import type { FacesContext } from './context.js';
import type { Exchange } from './exchange.js';
import { ComponentHandle } from './handle.js';
import type { Row } from './row.js';

export type BackingClass = new (context: FacesContext, component: ComponentHandle) => object;

type Fields = Record<string, unknown>;

class InUse {
  /** Set while an asynchronous `init()` is under way. */
  starting: Promise<unknown> | undefined;

  constructor(
    readonly instance: Fields,
    readonly handle: ComponentHandle,
  ) {}
}

function inUse(component: Component, row: Row): InUse {
  const { kept, context } = row.exchange;
  // A loop keeps its row keys under its bare client id.
  const key = `${component.clientId(row)}#`;
  const found = kept.get(key);
  if (found instanceof InUse) {
    // Since it was made, the view may have been built again, or its record may have moved to another row.
    ComponentHandle.move(found.handle, component, row);
    return found;
  }
  const handle = new ComponentHandle(component, row);
  const use = new InUse(new (component.type.backing as BackingClass)(context, handle) as Fields, handle);
  kept.set(key, use);
  if (found) assignFields(use.instance, found as Fields);
  else start(use, () => row.exchange.kept.delete(key));
  return use;
}

/** An `init()` that reads an attribute may have to wait for a bean. It then starts again, on a new object. */
function start(use: InUse, discard: () => void): void {
  const result = attempt(
    () => (use.instance as { init?(): unknown }).init?.(),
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
export function instanceOf(component: Component, row: Row): Fields {
  const { instance, starting } = inUse(component, row);
  if (starting) throw new Suspension(starting);
  return instance;
}

export function instanceWhenReady(component: Component, row: Row): MaybePromise<object> {
  const { instance, starting } = inUse(component, row);
  return starting?.then(() => instanceWhenReady(component, row)) ?? instance;
}

/** A field, an accessor or a method, also under a Java getter's name. */
export function hasMember(instance: object, name: string): boolean {
  const suffix = name.charAt(0).toUpperCase() + name.slice(1);
  return !isForbiddenName(name) && (name in instance || `get${suffix}` in instance || `is${suffix}` in instance);
}

/** What components keep, with each instance as its fields. Null when there is nothing. */
export function storedKept(exchange: Exchange): Map<string, unknown> | null {
  if (!exchange.keepsAnything) return null;
  const stored = new Map<string, unknown>();
  for (const [key, value] of exchange.kept) {
    if (!(value instanceof InUse)) {
      stored.set(key, value);
      continue;
    }
    // The constructor gets these two afresh in each request.
    const fields = Object.entries(value.instance).filter(
      ([, field]) => field !== value.handle && field !== exchange.context,
    );
    if (fields.length > 0 || 'init' in value.instance) stored.set(key, Object.fromEntries(fields));
  }
  return stored.size > 0 ? stored : null;
}
