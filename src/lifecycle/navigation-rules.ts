import type { LinkText } from '../compiler/standalone.js';
import type { NavigationCase, NavigationRule } from '../config/configuration.js';
import { toBoolean, toText } from '../el/index.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Destination } from '../view/tree/services.js';
import { evaluate, type Value } from '../view/tree/value.js';

interface LinkedCase {
  readonly written: NavigationCase;
  readonly condition: Value | undefined;
  readonly to: Value;
  readonly params: readonly (readonly [string, Value])[];
}

/** A case that names more is tried sooner. */
const rank = ({ written: { action, outcome } }: LinkedCase): number =>
  (outcome === undefined ? 2 : 0) + (action === undefined ? 1 : 0);

/** The navigation rules of faces-config.xml. */
export class NavigationRules {
  /** The exact view first, then wildcards from the longest to the shortest. */
  readonly #rules: readonly (readonly [from: string, cases: readonly LinkedCase[]])[];

  constructor(rules: readonly NavigationRule[], link: LinkText) {
    const byView = new Map<string, LinkedCase[]>();
    for (const { from, cases } of rules) {
      const linked = cases.map((written) => ({
        written,
        condition: written.condition === undefined ? undefined : link(written.condition, written.location),
        to: link(written.to, written.location),
        params: (written.redirect?.params ?? []).map(([name, value]) => [name, link(value, written.location)] as const),
      }));
      byView.set(
        from,
        [...(byView.get(from) ?? []), ...linked].sort((a, b) => rank(a) - rank(b)),
      );
    }
    const reach = (from: string): number => (from.endsWith('*') ? from.length : Number.MAX_SAFE_INTEGER);
    this.#rules = [...byView].sort(([a], [b]) => reach(b) - reach(a));
  }

  /** The destination's `viewId` is the rule's text, which may still hold a query. */
  match(
    cursor: Cursor,
    outcome: string | null,
    action: string | undefined,
  ): (Destination & { readonly flowDocumentId: string | undefined }) | null {
    const { viewId } = cursor.exchange;
    for (const [from, cases] of this.#rules) {
      if (from.endsWith('*') ? !viewId.startsWith(from.slice(0, -1)) : from !== viewId) continue;
      const found = cases.find((candidate) => applies(candidate, cursor, outcome, action));
      if (!found) continue;
      const { redirect, flowDocumentId } = found.written;
      return {
        viewId: toText(evaluate(found.to, cursor)),
        redirect: redirect !== undefined,
        flowDocumentId,
        includeViewParams: redirect?.includeViewParams ?? false,
        params: found.params.map(([name, value]) => [name, toText(evaluate(value, cursor))]),
      };
    }
    return null;
  }
}

function applies(
  { written, condition }: LinkedCase,
  cursor: Cursor,
  outcome: string | null,
  action: string | undefined,
): boolean {
  if (written.action !== undefined && written.action !== action) return false;
  // Only a case with a condition can take a null outcome.
  if (written.outcome === undefined ? outcome === null && !condition : written.outcome !== outcome) return false;
  return !condition || toBoolean(evaluate(condition, cursor));
}
