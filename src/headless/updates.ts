/** The test client has the whole page rendered, where a browser would have had only some parts replaced. */
import { behaviorsOf } from '../app/forms.js';
import { findTargets } from '../lifecycle/partial-request.js';
import { ajaxOptions } from '../view/behaviors.js';
import type { Exchange } from '../view/exchange.js';
import { locate } from '../view/search.js';
import { evaluate } from '../view/value.js';

/** What the f:ajax of the request's source says to render. */
export function idsToRender({ view, root, source }: Exchange): string[] {
  const target = view && source !== undefined ? locate(view, source, root, false) : null;
  const behavior = target && behaviorsOf(target)[0];
  if (!behavior) return ['@all'];
  const { render = '' } = evaluate(ajaxOptions(target.component, behavior), target.row) as { render?: string };
  return render.match(/\S+/g) ?? [];
}

/** Of the fields `ids`, those that an update of `rendered`, and of what code has added to it, would not have touched. */
export function untouched(exchange: Exchange, rendered: readonly string[], ids: readonly string[]): string[] {
  const { view, root, partial, hasNavigated, hasExpired } = exchange;
  // The first is the client's own @all.
  const all = [...rendered, ...(partial?.render.slice(1) ?? [])];
  if (!view || !partial || hasNavigated || hasExpired || all.includes('@all')) return [];
  const updated = new Set(findTargets(exchange, all).map(({ component, row }) => component.clientId(row)));
  return ids.filter((id) => {
    const field = locate(view, id, root, true);
    for (let at = field?.component ?? null; field && at; at = at.parent)
      if (updated.has(at.clientId(field.row))) return false;
    return field !== null;
  });
}
