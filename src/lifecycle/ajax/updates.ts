/** Rendering the parts that an Ajax request asked for. */

import type { PageChange } from '../../request/additions.js';
import { ComponentHandle } from '../../view/api/handle.js';
import type { Exchange } from '../../view/state/exchange.js';
import type { Target } from '../../view/state/locate.js';
import { locate } from '../../view/state/locate.js';
import type { PartialRequest, RequestedPart } from '../../view/state/partial-request.js';
import { rowAt } from '../../view/state/rows.js';
import type { Component, Loop } from '../../view/tree/component.js';
import type { View } from '../../view/tree/view.js';
import { newResources } from './new-resources.js';
import { covers, findTargets } from './partial-request.js';

export type Update = readonly [id: string, markup: string];

export interface RenderedUpdates {
  readonly updates: Update[];
  /** The parts that go beside an element, and not in its place. */
  readonly inserts: readonly PageChange[];
}

const WHOLE_PARTS: Readonly<Record<string, string>> = {
  head: 'jakarta.faces.ViewHead',
  body: 'jakarta.faces.ViewBody',
  root: 'jakarta.faces.ViewRoot',
};

const wholePart = ({ type }: Component): string | undefined => WHOLE_PARTS[type.role ?? ''];

/** `posted` is the build that the browser shows. */
export function renderUpdates(exchange: Exchange, partial: PartialRequest, posted: View): RenderedUpdates {
  const view = exchange.view as View;
  const targets = findTargets(exchange, partial.render);
  if (partial.resetValues)
    for (const { component, cursor } of targets) new ComponentHandle(component, cursor).resetValue();
  // The head and the body write their own resources.
  const hasWholePart = targets.some(({ component }) => wholePart(component));
  let resources = hasWholePart ? '' : newResources(exchange, view, posted);
  const updates: Update[] = [];
  for (const { component, cursor } of targets) {
    const whole = wholePart(component);
    exchange.rendering.assumeFacesScript(whole === undefined);
    const markup = view.render(component, cursor);
    // Nothing in the page could be replaced by a component that is not rendered.
    if (markup !== '' || component.isRendered(cursor)) updates.push([whole ?? component.clientId(cursor), markup]);
  }
  const inserts: PageChange[] = [];
  for (const part of partial.parts) {
    const markup = renderPart(exchange, part, targets);
    if (markup === null) continue;
    if (part.position === 'update') updates.push([part.id, markup]);
    else inserts.push({ kind: part.position, id: part.id, markup });
  }
  if (hasWholePart) resources = newResources(exchange, view, posted);
  // First, because the scripts in the updates may need them, and other clients apply changes in order.
  if (resources !== '') updates.unshift(['jakarta.faces.Resource', resources]);
  return { updates, inserts };
}

/** Null when its component or its row is no longer shown, or is in one of the `updated` anyway. */
function renderPart(
  exchange: Exchange,
  { clientId, name, rowIndex }: RequestedPart,
  updated: readonly Target[],
): string | null {
  const view = exchange.view as View;
  const target = locate(view, clientId, exchange.root, true);
  if (!target?.component.isRendered(target.cursor) || updated.some((outer) => covers(outer, target))) return null;
  const { component } = target;
  const cursor = rowIndex === undefined ? target.cursor : rowAt(component.ownLoop as Loop, target.cursor, rowIndex);
  exchange.rendering.assumeFacesScript(true);
  return cursor && view.renderPart(component, name, cursor);
}
