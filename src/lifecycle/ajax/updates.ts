/** Rendering the parts that an Ajax request asked for. */

import type { PageChange } from '../../request/additions.js';
import { andThen, inOrder, type MaybePromise } from '../../values/maybe-promise.js';
import { resumable } from '../../values/suspension.js';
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
export function renderUpdates(
  exchange: Exchange,
  partial: PartialRequest,
  posted: View,
): MaybePromise<RenderedUpdates> {
  const view = exchange.view as View;
  const { rendering } = exchange;
  const targets = findTargets(exchange, partial.render);
  if (partial.resetValues)
    for (const { component, cursor } of targets) new ComponentHandle(component, cursor).resetValue();
  const updates: Update[] = [];
  const inserts: PageChange[] = [];

  const addResources = (): MaybePromise<void> =>
    andThen(
      resumable(() => rendering.flow.finish(() => newResources(exchange, view, posted))),
      // First, because the scripts in the updates may need them, and other clients apply changes in order.
      (markup) => void (markup !== '' && updates.unshift(['jakarta.faces.Resource', markup])),
    );
  const addTarget = ({ component, cursor }: Target): MaybePromise<void> => {
    const whole = wholePart(component);
    rendering.assumeFacesScript(whole === undefined);
    const add = (markup: string): void => {
      // Nothing in the page could be replaced by a component that is not rendered.
      if (markup !== '' || component.isRendered(cursor)) updates.push([whole ?? component.clientId(cursor), markup]);
    };
    const written = rendering.flow.finish(() => view.render(component, cursor));
    return andThen(written, (markup) => resumable(() => add(markup)));
  };
  const addPart = (part: RequestedPart): MaybePromise<void> =>
    andThen(
      resumable(() => renderPart(exchange, part, targets)),
      (markup) => {
        if (markup === null) return;
        if (part.position === 'update') updates.push([part.id, markup]);
        else inserts.push({ kind: part.position, id: part.id, markup });
      },
    );

  // Parts come first, since one may load what a target shows, such as the count of a table's rows.
  const steps = [() => inOrder(partial.parts, addPart), () => inOrder(targets, addTarget)];
  // The head and the body write their own resources.
  if (targets.some(({ component }) => wholePart(component))) steps.push(addResources);
  else steps.unshift(addResources);
  return andThen(
    inOrder(steps, (step) => step()),
    () => ({ updates, inserts }),
  );
}

/** Null when its component or its row is no longer shown, or is in one of the `updated` anyway. */
function renderPart(
  exchange: Exchange,
  { clientId, name, rowIndex }: RequestedPart,
  updated: readonly Target[],
): MaybePromise<string | null> {
  const view = exchange.view as View;
  const target = locate(view, clientId, exchange.root, true);
  if (!target?.component.isRendered(target.cursor) || updated.some((outer) => covers(outer, target))) return null;
  const { component } = target;
  const cursor = rowIndex === undefined ? target.cursor : rowAt(component.ownLoop as Loop, target.cursor, rowIndex);
  exchange.rendering.assumeFacesScript(true);
  return cursor && exchange.rendering.flow.finish(() => view.renderPart(component, name, cursor));
}
