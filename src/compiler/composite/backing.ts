/** Composites that have a class behind them. Nothing here runs for the others, beyond finding that they have none. */
import { callMethod, readProperty, writeProperty } from '../../el/index.js';
import type { Component } from '../../view/component.js';
import { ComponentHandle } from '../../view/handle.js';
import { hasMember, instanceOf } from '../../view/instances.js';
import type { Row } from '../../view/row.js';
import type { Attachment } from '../../view/tag.js';
import { located, type Value } from '../../view/value.js';
import { literalOf } from '../tree.js';
import type { Composite } from './composite.js';

/** Gives the composite the tag of its backing class, if it has one. */
export function applyBacking(composite: Composite): void {
  const { component, file, use } = composite;
  const { tag, attributes } = use.declared;
  try {
    const type = component.view.services.backings.backingOf(file, tag && literalOf(tag, 'componentType')?.trim());
    if (!type) return;
    // Events are those that the interface declares.
    component.type = { ...type, role: type.role ?? component.type.role, events: undefined, defaultEvent: undefined };
  } catch (thrown) {
    throw located(thrown, tag && { location: tag.location, trail: component.origin.trail });
  }
  // An input or a command reads its attributes itself, not through cc.attrs, and must see their defaults too.
  for (const name of attributes.keys()) {
    const fallback = component.has(name) ? undefined : composite.source(name);
    if (fallback && Object.hasOwn(component.type.attributes, name)) component.replace(name, fallback);
  }
}

const TAKES: Readonly<Record<string, readonly string[]>> = {
  input: ['valueHolder', 'editableValueHolder'],
  output: ['valueHolder'],
  command: ['actionSource'],
};

/** A composite that is itself an input or a command takes the attached tags that name nothing inside it. */
export function takesItself({ type, composite }: Component, attachment: Attachment): boolean {
  if (!TAKES[type.role ?? '']?.includes(attachment.type.holder ?? '')) return false;
  const name = attachment.text('for');
  // An outer composite names its own holder in what it sends on.
  const holders = (composite as Composite).use.declared.holders;
  return name === null || (attachment.anchor !== undefined && !holders.some((holder) => holder.name === name));
}

/** `cc.name`: the backing object's, if it has one of that name, and otherwise the component's. */
export function backingMember(component: Component, name: string): Value | undefined {
  if (!component.type.backing) return undefined;
  const base = (row: Row): object => {
    const instance = instanceOf(component, row);
    // A name that neither has is looked for on the instance, whose error suggests the right spellings.
    return hasMember(instance, name) || !(name in ComponentHandle.prototype || component.has(name))
      ? instance
      : new ComponentHandle(component, row);
  };
  return {
    get: (row) => readProperty(base(row), name),
    set: (row, value) => writeProperty(base(row), name, value),
    reference: (row) => ({ base: base(row), property: name }),
    invoke: (row, args) => callMethod(base(row), name, args),
  };
}
