/** What a response says besides its markup, for clients that run no faces.js. */
import type { Exchange } from '../view/state/exchange.js';
import { locate } from '../view/state/locate.js';
import { withoutLeadingSeparator } from '../view/tree/search.js';

/** Each member is absent when it would be empty. */
export function additionsOf({ response }: Exchange): object {
  const { scripts = [], changes = [], callbackJson } = response.additionsIfAny ?? {};
  // As in a browser, a redirect drops them.
  if (response.redirect !== undefined) return {};
  return {
    scripts: scripts.length > 0 ? scripts : undefined,
    callbackParams: callbackJson ? JSON.parse(callbackJson) : undefined,
    changes: changes.length > 0 ? changes : undefined,
  };
}

/** The ids to render that name no component. It evaluates expressions, so it may throw a Suspension. */
export function unknownIdsOf({ progress, view, root }: Exchange): string[] {
  if (!progress.partial || !view) return [];
  const isUnknown = (id: string): boolean =>
    !id.includes('@') && !locate(view, withoutLeadingSeparator(view, id), root, false);
  return [...new Set(progress.partial.render)].filter(isUnknown);
}
