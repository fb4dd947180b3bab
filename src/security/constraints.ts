/** Security constraints, combined as section 13.8 of the Servlet specification says. */
import type { Constraint, WebSecurity } from '../config/web-security.js';
import { isResourcePattern, RANK, type Target, type UrlPatterns } from './url-patterns.js';

/** What the constraints at one pattern demand of one method. */
export interface Demand {
  /** The user needs one of these, and `**` stands for any user. Null lets everybody in, and an empty list nobody. */
  readonly roles: readonly string[] | null;
  readonly needsHttps: boolean;
}

export class Constraints {
  readonly #byPattern = new Map<string, Constraint[]>();

  constructor(
    private readonly security: Pick<WebSecurity, 'constraints' | 'roles' | 'deniesUncoveredMethods'>,
    private readonly patterns: UrlPatterns,
  ) {
    for (const constraint of security.constraints) {
      for (const pattern of constraint.patterns)
        this.#byPattern.set(pattern, [...(this.#byPattern.get(pattern) ?? []), constraint]);
    }
  }

  /** All of them must be met. There are several when patterns for different addresses of the target rank alike. */
  demands(target: Target, method: string): Demand[] {
    return this.#bestPatterns(target)
      .map((pattern) => this.#demand(this.#byPattern.get(pattern) as Constraint[], method))
      .filter(({ roles, needsHttps }) => roles !== null || needsHttps);
  }

  #bestPatterns(target: Target): string[] {
    const best = (patterns: string[]): string[] => {
      const ranks = patterns.map((pattern) => this.patterns.rank(pattern, target));
      const highest = Math.max(RANK.default, ...ranks);
      return patterns.filter((_, index) => ranks[index] === highest);
    };
    const all = [...this.#byPattern.keys()];
    if (target.kind === 'view') return best(all);
    // The lengths of a file's two paths cannot be compared, so both count, unless one matches only as everything does.
    const asResource = best(all.filter(isResourcePattern));
    const asFile = best(all.filter((pattern) => !isResourcePattern(pattern)));
    return [...asResource, ...asFile.filter((pattern) => asResource.length === 0 || !/^\/\*?$/.test(pattern))];
  }

  #demand(constraints: readonly Constraint[], method: string): Demand {
    const applying = constraints.filter(({ methods, omittedMethods }) =>
      methods.length > 0 ? methods.includes(method) : !omittedMethods.includes(method),
    );
    if (applying.length === 0) {
      if (this.security.deniesUncoveredMethods) return { roles: [], needsHttps: false };
      // HEAD and POST run a page just as GET does, so they must not be a way round its constraint.
      return method === 'GET' ? { roles: null, needsHttps: false } : this.#demand(constraints, 'GET');
    }
    const needsHttps = applying.every((constraint) => constraint.needsHttps);
    if (applying.some(({ roles }) => roles?.length === 0)) return { roles: [], needsHttps };
    if (applying.some(({ roles }) => roles === null)) return { roles: null, needsHttps };
    const named = applying.flatMap(({ roles }) => roles ?? []);
    return { roles: named.flatMap((role) => (role === '*' ? this.security.roles : role)), needsHttps };
  }
}
