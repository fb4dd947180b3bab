import { LRUCache } from 'lru-cache';
import type { Configuration } from '../config/configuration.js';
import type { Manifest } from '../files/manifest.js';
import { formatAddress, identify, parseReference, RESOURCE_PREFIX } from './address.js';
import { type Evaluate, Loader } from './loader.js';
import type { ServedFile } from './respond.js';
import type { Source } from './shelf.js';
import { type Lookup, Shelves } from './shelves.js';

export { parseResourceId, RESOURCE_PREFIX } from './address.js';
export { backingScriptOf } from './backing-script.js';
export type { Lookup, ServedFile };

/** Names can come from expressions, and so from visitors. */
const MAX_ANSWERS = 10_000;
const MAX_KEY_CHARACTERS = 2_000_000;

export interface Resource {
  readonly name: string;
  readonly library: string | null;
  /** From the base path on. Not yet escaped for HTML. */
  readonly url: string;
  /** In the manifest, except that a built-in file is in none. */
  readonly path: string;
}

type Query = URLSearchParams | Readonly<Record<string, string | readonly string[] | undefined>>;

/** An application's resource libraries, contracts and static files. */
export class Resources {
  readonly allContracts: readonly string[];
  readonly #shelves: Shelves;
  readonly #loader: Loader;
  /** The most specific first. */
  readonly #mappings: Configuration['contractMappings'];
  readonly #servletEndings: readonly string[];
  readonly #answers = new LRUCache<string, Resource | false>({
    max: MAX_ANSWERS,
    maxSize: MAX_KEY_CHARACTERS,
    sizeCalculation: (_, key) => key.length,
  });

  /** `builtIn` holds the files that come with Postback, by `library/name`. */
  constructor(
    manifest: Manifest,
    configuration: Configuration,
    builtIn: ReadonlyMap<string, Buffer>,
    evaluate: Evaluate,
  ) {
    this.#shelves = new Shelves(manifest, configuration);
    this.#loader = new Loader(manifest, configuration, this.#shelves, builtIn, evaluate);
    this.allContracts = this.#shelves.contractNames;
    const specificity = (pattern: string): number => (pattern.endsWith('*') ? pattern.length : Number.MAX_SAFE_INTEGER);
    this.#mappings = configuration.contractMappings
      .map(({ pattern, contracts }) => ({
        pattern,
        contracts: contracts.includes('*') ? this.allContracts : contracts,
      }))
      .sort((a, b) => specificity(b.pattern) - specificity(a.pattern));
    const mapped = configuration.servletMappings.filter((pattern) => pattern.startsWith('*.'));
    this.#servletEndings = ['.xhtml', '.jsf', ...mapped.map((pattern) => pattern.slice(1))];
  }

  /** Null when there is no such file, or it is one that is never served. */
  find(name: string, library: string | null, lookup: Lookup): Resource | null {
    let key = `${name}\0${library ?? ''}\0${lookup.localePrefix ?? ''}`;
    for (const contract of lookup.contracts) key += `\0${contract}`;
    let resource = this.#answers.get(key);
    if (resource === undefined) {
      resource = this.#describe(name, library, lookup) ?? false;
      this.#answers.set(key, resource);
    }
    return resource || null;
  }

  #describe(name: string, library: string | null, lookup: Lookup): Resource | null {
    const reference = parseReference(name, library);
    const loaded = this.#loader.resource(reference, lookup);
    if (!loaded) return null;
    const url = RESOURCE_PREFIX + formatAddress(reference, loaded.needs, loaded.content?.hash ?? null);
    return { name: reference.name, library: reference.library, url, path: loaded.path };
  }

  /** The manifest path of a composite's file. */
  findSource(name: string, library: string | null, lookup: Lookup): string | null {
    return this.#shelves.find(name.normalize(), library?.normalize() || null, lookup)?.path ?? null;
  }

  /** The names of a library's .xhtml files, with their ending, over all versions and contracts. */
  librarySources(library: string): string[] {
    const sources = this.allSources().filter((source) => source.library === library);
    return [...new Set(sources.map(({ name }) => name))].sort();
  }

  allSources(): Source[] {
    return this.#shelves.sources();
  }

  contractsFor(viewId: string): readonly string[] {
    if (this.#mappings.length === 0) return this.allContracts;
    const mapping = this.#mappings.find(({ pattern }) =>
      pattern.endsWith('*') ? viewId.startsWith(pattern.slice(0, -1)) : viewId === pattern,
    );
    return mapping?.contracts ?? [];
  }

  /** The manifest path of a template, given by its path from the web root. */
  resolveInContracts(path: string, contracts: readonly string[]): string | null {
    return this.#shelves.findTemplate(path, contracts);
  }

  /** `name` is the part of the address after RESOURCE_PREFIX, percent-decoded. */
  serve(name: string, query: Query): ServedFile | null {
    const ending = this.#servletEndings.find((candidate) => name.endsWith(candidate));
    const identity = identify(ending ? name.slice(0, -ending.length) : name, parameter(query, 'ln'));
    const named = new Set(parameter(query, 'con')?.split(','));
    const contracts = [...named].filter((contract) => this.allContracts.includes(contract));
    const { content, path = '' } =
      this.#loader.resource(identity, { localePrefix: parameter(query, 'loc'), contracts }) ?? {};
    if (content?.isTemplate) return { path, content, immutable: false, unevaluated: path };
    return content ? { path, content, immutable: content.hash === parameter(query, 'v') } : null;
  }

  /** `path` is from the web root, percent-decoded. */
  serveStatic(path: string): ServedFile | null {
    const content = this.#loader.staticFile(path.normalize());
    return content && { path: path.normalize(), content, immutable: false };
  }
}

/** The first value: ours come before any in the author's own query. */
function parameter(query: Query, name: string): string | null {
  const value = query instanceof URLSearchParams ? query.get(name) : query[name];
  return (typeof value === 'string' ? value : value?.[0]) || null;
}
