/** All that guards an application's views and files: its constraints, its login and its filters. */
import type { PostbackError } from '../errors/error.js';
import type { User } from '../view/public/context.js';
import type { Filter, Identity } from '../view/public/security.js';
import type { Constraints, Demand } from './constraints.js';
import { RANK, type Target, type UrlPatterns } from './url-patterns.js';
import { userToKeep } from './users.js';

/** Where a login form posts to, in any folder. It stands in the place of a view id in such a request. */
export const LOGIN_ACTION = '/j_security_check';
/** Postback's own scripts and styles are public, and a login page needs them. */
const BUILT_IN_FILES = '/META-INF/resources/';

export interface FormPage {
  /** The view or the static file. */
  readonly path: string;
  /** From the base path on, with any query. */
  readonly address: string;
  /** The content of a static file that has no address of its own. */
  readonly html?: Buffer | undefined;
}

export type Login =
  | { readonly method: 'FORM'; readonly loginPage: FormPage; readonly errorPage: FormPage }
  | { readonly method: 'BASIC'; readonly realm: string };

export interface MappedFilter {
  readonly name: string;
  readonly filter: Filter;
  readonly patterns: readonly string[];
  readonly coversFaces: boolean;
}

/** What guards one target. */
export interface Cover {
  readonly demands: readonly Demand[];
  readonly filters: readonly MappedFilter[];
  /** It is the login page, or the page that says that a login has failed. */
  readonly isFormPage: boolean;
}

export interface GuardParts {
  readonly patterns: UrlPatterns;
  readonly constraints: Constraints | undefined;
  /** In the order in which they run. A filter that has several mappings is listed for each. */
  readonly filters: readonly MappedFilter[];
  readonly identity: Identity | undefined;
  readonly login: Login | undefined;
  /** A module that guards is broken, so nothing may be served. */
  readonly fault: PostbackError | undefined;
}

export class Guards {
  readonly isEmpty: boolean;
  readonly login: Login | undefined;
  readonly fault: PostbackError | undefined;
  /** Only views and files that exist are asked about, with three methods, so this has a bound. */
  readonly #covers = new Map<string, Cover | null>();

  constructor(private readonly parts: GuardParts) {
    this.login = parts.login;
    this.fault = parts.fault;
    this.isEmpty = !parts.constraints && parts.filters.length === 0 && !parts.login && !parts.fault;
  }

  /** Null when nothing guards it. */
  coverOf(target: Target, method: string): Cover | null {
    if (this.isEmpty) return null;
    const key = `${method} ${target.kind} ${target.path}`;
    if (!this.#covers.has(key)) this.#covers.set(key, this.#cover(target, method));
    return this.#covers.get(key) as Cover | null;
  }

  get hasIdentity(): boolean {
    return this.parts.identity !== undefined;
  }

  /** Null when the name or the password is wrong. */
  async validate(name: string, password: string): Promise<User | null> {
    const found = await this.parts.identity?.validate(name, password);
    return found ? userToKeep(found, 'The result of validate in WEB-INF/identity') : null;
  }

  #cover(target: Target, method: string): Cover | null {
    const { constraints, patterns, login, fault } = this.parts;
    if (target.kind === 'resource' && target.path.startsWith(BUILT_IN_FILES)) return null;
    const isFormPage = login?.method === 'FORM' && [login.loginPage.path, login.errorPage.path].includes(target.path);
    const all = constraints?.demands(target, method) ?? [];
    // Nobody could log in if these pages needed a login.
    const demands = isFormPage ? all.map(({ needsHttps }) => ({ roles: null, needsHttps })) : all;
    const matching = this.parts.filters.filter(
      (mapped) =>
        (mapped.coversFaces && target.kind !== 'file') ||
        mapped.patterns.some((pattern) => patterns.rank(pattern, target) !== RANK.none),
    );
    const filters = matching.filter(({ name }, index) => matching.findIndex((other) => other.name === name) === index);
    return demands.length > 0 || filters.length > 0 || isFormPage || fault ? { demands, filters, isFormPage } : null;
  }
}
