import type { Name } from '../../compiler/link/environment.js';
import { PostbackError } from '../../errors/error.js';
import type { Cursor } from '../../view/state/cursor.js';
import { type Attribute, type Site, type Value, withMembers } from '../../view/tree/value.js';

/** Well within what the call stack holds. */
const MAX_CHAIN = 500;

const isSameSite = (one: Site, other: Site): boolean =>
  one.component === other.component && one.loop === other.loop && one.innerLoop === other.innerLoop;

/**
 * The aliases that one turn of a c:forEach leaves for the next, and for the rest of the page.
 * Each may name its predecessor twice, as `#{n gt max ? n : max}` does. To keep the work from doubling with every turn,
 * an alias is linked once for a place, and evaluated once in an evaluation.
 */
export class CarriedAliases {
  readonly #latest = new Map<string, Attribute>();
  /** Only while an evaluation is under way, which is synchronous. */
  #results: Map<Value, unknown> | undefined;
  #depth = 0;

  /** Takes what was defined after `start`, but for the loop's own variables. */
  take(names: Name | null, start: Name | null, own: readonly (string | null)[]): void {
    if (names === start) return;
    const seen = new Set(own);
    for (let entry = names; entry && entry !== start; entry = entry.outer) {
      if (!entry.alias || seen.has(entry.name)) continue;
      seen.add(entry.name);
      this.#latest.set(entry.name, this.#shared(entry.alias));
    }
  }

  onTopOf(base: Name | null): Name | null {
    let names = base;
    for (const [name, alias] of this.#latest) names = { name, alias, outer: names };
    return names;
  }

  #shared(alias: Attribute): Attribute {
    let last: { site: Site; value: Value } | undefined;
    const link = (site: Site): Value => {
      if (last && isSameSite(last.site, site)) return last.value;
      const linked = this.#deeper(() => alias.link(site));
      last = {
        site,
        value: linked.constant ? linked : withMembers(linked, { get: (cursor) => this.#once(linked, cursor) }),
      };
      return last.value;
    };
    return { origin: alias.origin, literal: alias.literal, link };
  }

  #deeper<T>(work: () => T): T {
    if (this.#depth === MAX_CHAIN) {
      const message = `An alias builds on more than ${MAX_CHAIN} earlier turns of c:forEach. Give its c:set a scope.`;
      throw new PostbackError('view-too-large', message);
    }
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  #once(value: Value, cursor: Cursor): unknown {
    const outer = this.#results;
    const results = outer ?? new Map<Value, unknown>();
    this.#results = results;
    try {
      if (!results.has(value))
        results.set(
          value,
          this.#deeper(() => value.get(cursor)),
        );
      return results.get(value);
    } finally {
      this.#results = outer;
    }
  }
}
