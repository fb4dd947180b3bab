/** Rendering the parts that an Ajax request asked for. */
import type { Exchange, PartialRequest } from '../view/exchange.js';
import { ComponentHandle } from '../view/handle.js';
import type { View } from '../view/view.js';
import { Writer } from '../view/writer.js';
import { findTargets } from './partial-request.js';

export type Update = readonly [id: string, markup: string];

const WHOLE_PARTS: Readonly<Record<string, string>> = {
  head: 'jakarta.faces.ViewHead',
  body: 'jakarta.faces.ViewBody',
  root: 'jakarta.faces.ViewRoot',
};

/** `posted` is the build that the browser shows. */
export function renderUpdates(exchange: Exchange, partial: PartialRequest, posted: View): Update[] {
  const view = exchange.view as View;
  const targets = findTargets(exchange, partial.render);
  if (partial.resetValues) for (const { component, row } of targets) new ComponentHandle(component, row).resetValue();
  const updates: Update[] = [];
  for (const { component, row } of targets) {
    const whole = WHOLE_PARTS[component.type.role ?? ''];
    exchange.hasFacesScript = whole === undefined;
    const markup = view.render(component, row);
    // Nothing in the page could be replaced by a component that is not rendered.
    if (markup !== '' || component.isRendered(row)) updates.push([whole ?? component.clientId(row), markup]);
  }
  const resources = updates.length > 0 ? newResources(exchange, view, posted) : '';
  if (resources !== '') updates.push(['jakarta.faces.Resource', resources]);
  return updates;
}

/** Those that the page may lack. The browser skips any that it has. */
function newResources(exchange: Exchange, view: View, posted: View): string {
  const { head, body } = view.relocated;
  if (head.length + body.length < 2) return '';
  const mayBeNew = [...head, ...body].filter(
    ({ component }) =>
      component !== view.root &&
      (!posted.byStaticId.has(component.staticId) || (component.has('name') && component.has('rendered'))),
  );
  exchange.hasFacesScript = true;
  return mayBeNew
    .map(({ component, write }) => (component.isRendered(exchange.root) ? Writer.compile(write)(exchange.root) : ''))
    .join('');
}
