/** What the three kinds of link have in common. */
import type { Component } from '../../view/component.js';
import { element, type OwnAttributes } from '../../view/element.js';
import type { Writer } from '../../view/writer.js';

const ONLY_FOR_LINKS = 'charset coords hreflang rel rev shape target type onclick'.split(' ');
const WITHOUT_LINK: OwnAttributes = Object.fromEntries(ONLY_FOR_LINKS.map((name) => [name, null]));

/** A link that is disabled or leads nowhere. */
export function writeDeadLink(component: Component, out: Writer, content: (out: Writer) => void): void {
  element(out, component, 'span', WITHOUT_LINK, content, { withoutBehaviors: true });
}

export function valueAndChildren(component: Component): (out: Writer) => void {
  return (out) => void out.text(component.attribute('value')).nodes(component.children);
}
