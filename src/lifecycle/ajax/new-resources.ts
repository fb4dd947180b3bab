/** Scripts and stylesheets that stand elsewhere than their tags, and so are missing from an update of those tags. */

import { isFirstUse } from '../../view/html/resource-urls.js';
import type { Exchange } from '../../view/state/exchange.js';
import type { Component } from '../../view/tree/component.js';
import type { Relocated, View } from '../../view/tree/view.js';
import { Writer } from '../../view/tree/writer.js';

/** An inline script whose target is the form comes with each update of the form. */
function relocatedOf({ relocated: { head, body, form }, root }: View): Relocated[] {
  return [...head, ...body, ...form.filter(({ component }) => component.has('name'))].filter(
    ({ component }) => component !== root,
  );
}

/** The view state does not say which files a page has, so one that depends on the request is offered each time. */
function mayBeNew(component: Component, posted: View): boolean {
  if (posted.byStaticId.get(component.staticId)?.origin.location !== component.origin.location) return true;
  if (!component.has('name')) return false;
  return ['name', 'library', 'rendered'].some((name) => !component.attribute(name).constant);
}

/** The tags of those that the page may lack. The browser skips any that it has. */
export function newResources(exchange: Exchange, view: View, posted: View): string {
  const { root } = exchange;
  exchange.rendering.assumeFacesScript(true);
  let markup = '';
  for (const { component, write } of relocatedOf(view)) {
    if (!component.isRendered(root)) continue;
    if (mayBeNew(component, posted)) markup += Writer.compile(view, write)(root);
    // As in a whole page, another tag that names the same file now writes nothing.
    else if (component.has('name')) isFirstUse(component, root);
  }
  return markup;
}
