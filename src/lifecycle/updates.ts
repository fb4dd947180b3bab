/** Rendering the parts that an Ajax request asked for. */
import type { Component } from '../view/component.js';
import type { Exchange, PartialRequest } from '../view/exchange.js';
import { ComponentHandle } from '../view/handle.js';
import type { View } from '../view/view.js';
import { newResources } from './new-resources.js';
import { findTargets } from './partial-request.js';

export type Update = readonly [id: string, markup: string];

const WHOLE_PARTS: Readonly<Record<string, string>> = {
  head: 'jakarta.faces.ViewHead',
  body: 'jakarta.faces.ViewBody',
  root: 'jakarta.faces.ViewRoot',
};

const wholePart = ({ type }: Component): string | undefined => WHOLE_PARTS[type.role ?? ''];

/** `posted` is the build that the browser shows. */
export function renderUpdates(exchange: Exchange, partial: PartialRequest, posted: View): Update[] {
  const view = exchange.view as View;
  const targets = findTargets(exchange, partial.render);
  if (partial.resetValues) for (const { component, row } of targets) new ComponentHandle(component, row).resetValue();
  // The head and the body write their own resources.
  const hasWholePart = targets.some(({ component }) => wholePart(component));
  let resources = hasWholePart ? '' : newResources(exchange, view, posted);
  const updates: Update[] = [];
  for (const { component, row } of targets) {
    const whole = wholePart(component);
    exchange.hasFacesScript = whole === undefined;
    const markup = view.render(component, row);
    // Nothing in the page could be replaced by a component that is not rendered.
    if (markup !== '' || component.isRendered(row)) updates.push([whole ?? component.clientId(row), markup]);
  }
  if (hasWholePart) resources = newResources(exchange, view, posted);
  // First, because the scripts in the updates may need them, and other clients apply changes in order.
  return resources === '' ? updates : [['jakarta.faces.Resource', resources], ...updates];
}
