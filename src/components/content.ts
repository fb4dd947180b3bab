/** What stands inside a component, and how its text is written. */

import { unescaped } from '../markup/escape.js';
import type { ViewNode } from '../view/tree/component.js';
import { Component } from '../view/tree/component.js';
import type { Render } from '../view/tree/sequence.js';
import type { Value } from '../view/tree/value.js';
import { type Write, Writer } from '../view/tree/writer.js';

const isBlank = (node: ViewNode): boolean =>
  !(node instanceof Component) &&
  node.segments.every((segment) => typeof segment === 'string' && segment.trim() === '');

/** Scripts and stylesheets that move elsewhere, like parameters, write nothing here. */
function writesInPlace(node: ViewNode): boolean {
  if (!(node instanceof Component)) return !isBlank(node);
  return (
    !node.type.isParameter &&
    !Object.values(node.view.relocated).some((moved) => moved.some(({ component }) => component === node))
  );
}

export const visibleChildren = ({ children }: Component): ViewNode[] => children.filter(writesInPlace);

export const isComponent = (node: ViewNode): node is Component => node instanceof Component;

/** Escaped as the place of the tag needs, unless its attribute `escape` is false. */
export function writeText(component: Component, out: Writer, text: Value): void {
  out.when(
    component.flag('escape', true),
    (part) => part.text(text, component.escape),
    (part) => part.text(text, unescaped),
  );
}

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

export const compile = ({ view }: Component, write: Write): Render => Writer.compile(view, write);

export function warn({ view, origin }: Component, message: string): void {
  view.warnings.push({ code: 'bad-attribute', message, location: origin.location });
}
