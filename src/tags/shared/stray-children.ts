import type { Component, ViewNode } from '../../view/component.js';
import type { Writer } from '../../view/writer.js';

/**
 * What stands inside a tag whose element has no place for it comes before that element, as in Mojarra.
 * The content of a pass-through element, such as the text in a `textarea`, is only a sample for a designer.
 */
export function writeStrayChildren(
  component: Component,
  out: Writer,
  children: readonly ViewNode[] = component.children,
): void {
  if (!component.attached.passThrough?.has('elementName')) out.nodes(children);
}
