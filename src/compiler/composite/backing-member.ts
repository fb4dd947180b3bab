import { callMethod, READ, readAwaited, writeProperty } from '../../el/index.js';
import { ComponentHandle } from '../../view/api/handle.js';
import type { Cursor } from '../../view/state/cursor.js';
import { hasMember, instanceOf } from '../../view/state/instances.js';
import type { Component } from '../../view/tree/component.js';
import type { Value } from '../../view/tree/value.js';

/** `cc.name`: the backing object's, if it has one of that name, and otherwise the component's. */
export function backingMember(component: Component, name: string): Value | undefined {
  if (!component.type.backing) return undefined;
  const base = (cursor: Cursor): object => {
    const instance = instanceOf(component, cursor);
    // A name that neither has is looked for on the instance, whose error suggests the right spellings.
    if (hasMember(instance, name)) return instance;
    const handle = new ComponentHandle(component, cursor);
    return name in handle || handle[READ](name) !== undefined ? handle : instance;
  };
  return {
    get: (cursor) => readAwaited(cursor.exchange.awaited, base(cursor), name),
    set: (cursor, value) => writeProperty(base(cursor), name, value),
    reference: (cursor) => ({ base: base(cursor), property: name }),
    invoke: (cursor, args) => callMethod(base(cursor), name, args),
  };
}
