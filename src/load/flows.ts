/** Flows, the client window, conversations and protected views, for an application that has any of them. */
import type { ApplicationModule } from '../beans/modules.js';
import type { Pages } from '../compiler/pages.js';
import { standaloneLinker } from '../compiler/standalone.js';
import { type PostbackError, toPostbackError } from '../errors/error.js';
import { Carried } from '../flows/carried.js';
import { FacesFlow, Flows } from '../flows/flows.js';
import { flowOfModule } from '../flows/modules.js';
import { protectedViewIds } from '../flows/protected-views.js';
import type { NavigationRules } from '../lifecycle/navigation-rules.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Services } from '../view/tree/services.js';

export interface LoadedFlows {
  readonly flows: Flows;
  readonly carry: Services['carry'];
  readonly errors: readonly PostbackError[];
}

export function loadFlows(modules: readonly ApplicationModule[], pages: Pages, rules: NavigationRules): LoadedFlows {
  const { sources } = pages.compiler;
  const { configuration, beans } = sources.services;
  const errors: PostbackError[] = [];
  // As among beans, a module without a default export is a helper.
  const defining = modules.filter(({ exports, error }) => error || exports.default !== undefined);
  const linked = [...configuration.flows, ...defining].flatMap((source) => {
    try {
      return new FacesFlow('exports' in source ? flowOfModule(source) : source, pages, standaloneLinker(sources));
    } catch (thrown) {
      errors.push(toPostbackError(thrown));
      return [];
    }
  });
  const flows = new Flows(linked, pages, rules);
  const scopes = new Set(Array.from(beans.values(), ({ scope }) => scope));
  const hasWindows = configuration.hasClientWindow || scopes.has('clientWindow') || linked.length > 0;
  const hasConversations = scopes.has('conversation');
  if (!hasWindows && !hasConversations && !scopes.has('flow') && configuration.protectedViews.length === 0)
    return { flows, errors, carry: null };
  const features = { flows, hasWindows, hasConversations, protectedViews: protectedViewIds(configuration, pages) };
  return { flows, errors, carry: (root) => new Carried(root.exchange as Exchange, features) };
}
