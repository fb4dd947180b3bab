import { instanceOf } from '../../view/state/instances.js';
import type { Component } from '../../view/tree/component.js';
import type { Attachment, ComponentTag } from '../../view/tree/tag.js';
import { located } from '../../view/tree/value.js';
import type { Composite } from '../composite/composite.js';
import { literalOf } from '../parse/parsed.js';

/** Gives the composite the tag of its backing class, if it has one. */
export function applyBacking(composite: Composite): void {
  const { component, file, use } = composite;
  const { tag, attributes } = use.declared;
  try {
    const type = component.view.services.backings.backingOf(file, tag && literalOf(tag, 'componentType')?.trim());
    if (!type) return;
    // Events are those that the interface declares.
    const role = type.role ?? component.type.role;
    component.type = { ...type, role, events: undefined, defaultEvent: undefined, render: withInstance(type) };
  } catch (thrown) {
    throw located(thrown, tag && { location: tag.location, trail: component.origin.trail });
  }
  // An input or a command reads its attributes itself, not through cc.attrs, and must see their defaults too.
  for (const name of attributes.keys()) {
    const fallback = component.has(name) ? undefined : composite.source(name);
    if (fallback && Object.hasOwn(component.type.attributes, name)) component.replace(name, fallback);
  }
}

/** The object is made even if the markup names none of its members, because its `init()` may be all that it is for. */
function withInstance(type: ComponentTag): ComponentTag['render'] {
  if (!type.backing) return type.render;
  return (component, out) => {
    out.dynamic((cursor) => instanceOf(component, cursor) && '');
    type.render(component, out);
  };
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
