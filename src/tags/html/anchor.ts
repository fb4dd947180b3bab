/** What the three kinds of link have in common. */

import type { Component, OwnAttributes, Writer } from '../../library/index.js';
import { element } from '../../library/index.js';

/** A link that is disabled or leads nowhere. It keeps the link's other attributes, as in Mojarra. */
export function writeDeadLink(
  component: Component,
  out: Writer,
  content: (out: Writer) => void,
  without: OwnAttributes = { target: null },
): void {
  element(out, component, 'span', { ...without, onclick: null }, content, { withoutBehaviors: true });
}

export function valueAndChildren(component: Component): (out: Writer) => void {
  return (out) => void out.text(component.attribute('value')).nodes(component.children);
}
