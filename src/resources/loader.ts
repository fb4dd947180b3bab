import { LRUCache } from 'lru-cache';
import type { Configuration } from '../config/configuration.js';
import type { Manifest } from '../files/manifest.js';
import { decodeText } from '../files/text.js';
import { formatAddress, type Identity, parseReference, parseResourceId } from './address.js';
import { type Content, Contents, ENTRY_BYTES } from './contents.js';
import { Privacy } from './privacy.js';
import { withoutFileVersion } from './shelf.js';
import type { Found, Lookup, Shelves } from './shelves.js';

const MAX_STYLESHEET_BYTES = 16 * 1024 * 1024;
const NO_NEEDS: Lookup = { localePrefix: null, contracts: [] };

/** Each is parsed alone, because a backslash means something else in the CSS around it. */
export const STYLESHEET_EXPRESSION: RegExp = /#\{[^}]*\}/g;

/** Evaluates those expressions in a stylesheet that need no request. `urlOf` takes `library:name`, `this:name` or `name`. */
export type Evaluate = (text: string, file: string, urlOf: (id: string) => string | null) => string;

export interface Loaded {
  readonly path: string;
  /** What the address must carry to lead to this content. */
  readonly needs: Lookup;
  /** Null for a stylesheet that is met again while it is being evaluated. */
  readonly content: Content | null;
}

/** Gives the content that a browser may have for a resource or a static file. */
export class Loader {
  readonly #manifest: Manifest;
  readonly #shelves: Shelves;
  readonly #evaluate: Evaluate;
  readonly #privacy: Privacy;
  readonly #contents: Contents;
  readonly #builtIn = new Map<string, Loaded>();
  readonly #stylesheets = new LRUCache<string, Loaded>({
    maxSize: MAX_STYLESHEET_BYTES,
    sizeCalculation: ({ content }, key) => (content?.size ?? 0) + key.length + ENTRY_BYTES,
  });

  constructor(
    manifest: Manifest,
    configuration: Configuration,
    shelves: Shelves,
    builtIn: ReadonlyMap<string, Buffer>,
    evaluate: Evaluate,
  ) {
    this.#manifest = manifest;
    this.#shelves = shelves;
    this.#evaluate = evaluate;
    this.#privacy = new Privacy(manifest, configuration);
    this.#contents = new Contents(manifest, configuration.mimeTypes);
    for (const [id, bytes] of builtIn) {
      const content = this.#contents.ofBytes(bytes, id);
      this.#builtIn.set(id, { path: `/META-INF/resources/${id}`, needs: NO_NEEDS, content });
    }
  }

  staticFile(path: string): Content | null {
    return this.#manifest.has(path) && this.#privacy.allowsStatic(path) ? this.#contentOf(path) : null;
  }

  /** `importers` are the stylesheets whose evaluation led here. */
  resource(identity: Identity, lookup: Lookup, importers: readonly string[] = []): Loaded | null {
    const { name, library } = identity;
    const builtIn = this.#builtIn.get(library === null ? name : `${library}/${name}`);
    if (builtIn) return builtIn;
    const found = this.#shelves.find(name, library, lookup);
    if (!found || !this.#privacy.allowsResource(found.path, found.key)) return null;
    const { path, needs } = found;
    const content = this.#contentOf(path);
    if (!content?.isTemplate) return content && { path, needs, content };
    if (importers.includes(path)) return { path, needs, content: null };
    // In a circle of imports the text depends on where the circle was entered, so only the outermost one is kept.
    if (importers.length > 0) return this.#stylesheet(identity, found, content, lookup, importers);

    const key = JSON.stringify([name, library, lookup.localePrefix, lookup.contracts]);
    const stylesheet = this.#stylesheets.get(key) ?? this.#stylesheet(identity, found, content, lookup, importers);
    this.#stylesheets.set(key, stylesheet);
    return stylesheet;
  }

  #contentOf(path: string): Content | null {
    return this.#contents.ofFile(path, withoutFileVersion(path));
  }

  /**
   * The addresses are relative, so they hold under any base path. They carry their files' hashes, so the
   * stylesheet's own hash follows its images.
   */
  #stylesheet(sheet: Identity, found: Found, source: Content, lookup: Lookup, importers: readonly string[]): Loaded {
    const { path } = found;
    const toRoot = '../'.repeat(sheet.name.split('/').length - 1) || './';
    const used = [found.needs];
    const text = this.#evaluate(decodeText(source.data as Buffer, path), path, (id) => {
      const { name, library } = parseResourceId(id, sheet.library);
      const reference = parseReference(name, library);
      const target = this.resource(reference, lookup, [...importers, path]);
      if (!target) return null;
      used.push(target.needs);
      return toRoot + formatAddress(reference, target.needs, target.content?.hash ?? null);
    });
    const needs = {
      localePrefix: used.some(({ localePrefix }) => localePrefix !== null) ? lookup.localePrefix : null,
      contracts: lookup.contracts.filter((name) => used.some(({ contracts }) => contracts.includes(name))),
    };
    return { path, needs, content: this.#contents.ofBytes(Buffer.from(text), withoutFileVersion(path)) };
  }
}
