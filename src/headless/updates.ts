/** The test client has the whole page rendered, where a browser would have had only some parts replaced. */

import { behaviorsOf } from '../driver/forms.js';
import { findTargets } from '../lifecycle/ajax/partial-request.js';
import { ajaxOptions } from '../view/html/behaviors.js';
import type { Exchange } from '../view/state/exchange.js';
import { locate } from '../view/state/locate.js';
import { evaluate } from '../view/tree/value.js';

/** What the f:ajax of the request's source says to render. */
export function idsToRender({ view, root, progress: { source } }: Exchange): string[] {
  const target = view && source !== undefined ? locate(view, source, root, false) : null;
  const behavior = target && behaviorsOf(target)[0];
  if (!behavior) return ['@all'];
  const { render = '' } = evaluate(ajaxOptions(target.component, behavior), target.cursor) as { render?: string };
  return render.match(/\S+/g) ?? [];
}

/** Of the fields `ids`, those that an update of `rendered`, and of what code has added to it, would not have touched. */
export function untouched(exchange: Exchange, rendered: readonly string[], ids: readonly string[]): string[] {
  const { view, root } = exchange;
  const { partial, hasNavigated, hasExpired } = exchange.progress;
  // The first is the client's own @all.
  const all = [...rendered, ...(partial?.render.slice(1) ?? [])];
  if (!view || !partial || hasNavigated || hasExpired || all.includes('@all')) return [];
  const updated = new Set(findTargets(exchange, all).map(({ component, cursor }) => component.clientId(cursor)));
  return ids.filter((id) => {
    const field = locate(view, id, root, true);
    for (let at = field?.component ?? null; field && at; at = at.parent)
      if (updated.has(at.clientId(field.cursor))) return false;
    return field !== null;
  });
}
