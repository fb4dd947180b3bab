/**
 * Matches the patterns of the Servlet specification against a view or a file, and never against the address that asked
 * for it. A pattern was written for one of the addresses that the target has, so it is tried on all of them.
 */
import type { Configuration } from '../config/configuration.js';
import { withoutFileVersion } from '../resources/shelf.js';

export interface Target {
  /** A view id, or the path of a file in the application. */
  readonly path: string;
  /** A `resource` is a file that is asked for through the resource handler. */
  readonly kind: 'view' | 'file' | 'resource';
}

/** Of several patterns that match, those of the highest rank count. A path prefix ranks by its length. */
export const RANK = { none: -1, default: 0, extension: 1, prefix: 2, exact: Number.POSITIVE_INFINITY } as const;

const OF_RESOURCES = /\/(?:jakarta|javax)\.faces\.resource(\/.*)$/;

/** A star anywhere else would match only itself, and leave open what its author meant to guard. */
export const isUrlPattern = (pattern: unknown): boolean =>
  typeof pattern === 'string' && /^(?:\*\.[^*/]+|\/[^*]*|(?:\/[^*]*)?\/\*|)$/.test(pattern);

export const isResourcePattern = (pattern: string): boolean => OF_RESOURCES.test(pattern);

/** `offset` is the length of the servlet's own prefix in `name`, which makes a pattern no more specific. */
function rankOf(pattern: string, name: string, offset = 0): number {
  if (pattern === '/') return RANK.default;
  if (pattern.startsWith('*.')) return name.endsWith(pattern.slice(1)) ? RANK.extension : RANK.none;
  if (!pattern.endsWith('/*')) return pattern === name ? RANK.exact : RANK.none;
  const folder = pattern.slice(0, -2);
  return `${name}/`.startsWith(`${folder}/`) ? RANK.prefix + Math.max(0, folder.length - offset) : RANK.none;
}

export class UrlPatterns {
  readonly #prefixes: readonly string[];
  readonly #endings: readonly string[];
  readonly #welcomeFiles: readonly string[];

  constructor({ servletMappings, welcomeFiles }: Pick<Configuration, 'servletMappings' | 'welcomeFiles'>) {
    this.#prefixes = servletMappings.filter((one) => one.endsWith('/*')).map((one) => one.slice(0, -2));
    this.#endings = servletMappings.filter((one) => one.startsWith('*.')).map((one) => one.slice(1));
    this.#welcomeFiles = [...welcomeFiles, 'index.xhtml'].map((file) => `/${file}`);
  }

  rank(pattern: string, target: Target): number {
    if (target.kind === 'view') return this.#rankOfView(pattern, target.path);
    return isResourcePattern(pattern) ? this.#rankOfResource(pattern, target) : rankOf(pattern, target.path);
  }

  #rankOfView(pattern: string, viewId: string): number {
    const stem = viewId.replace(/(\.view)?\.\w+$/, '');
    const unprefixed = [viewId, ...this.#endings.map((ending) => stem + ending)];
    const folders = [stem, ...unprefixed, ...this.#prefixes.map((prefix) => prefix + viewId)].flatMap((name) =>
      this.#welcomeFiles.filter((file) => name.endsWith(file)).map((file) => `${name.slice(0, -file.length)}/`),
    );
    // These names count only when they are written out: /admin/* is not about /admin.xhtml.
    if (pattern !== '/' && [stem, ...folders].includes(pattern || '/')) return RANK.exact;
    return Math.max(
      ...unprefixed.map((name) => rankOf(pattern, name)),
      ...this.#prefixes.map((prefix) => rankOf(pattern, prefix + viewId, prefix.length)),
    );
  }

  /** Any of a resource's folders may be its library, which stands in the query and not in the path. */
  #rankOfResource(pattern: string, { path, kind }: Target): number {
    if (kind !== 'resource' && !/^\/(?:resources|contracts)\//.test(path)) return RANK.none;
    const inner = OF_RESOURCES.exec(pattern)?.[1] as string;
    const steps = withoutFileVersion(path).split('/').slice(2);
    const names = steps.map((_, from) => `/${steps.slice(from).join('/')}`);
    const endings = ['', '.xhtml', ...this.#endings];
    return Math.max(RANK.none, ...names.flatMap((name) => endings.map((ending) => rankOf(inner, name + ending))));
  }
}
