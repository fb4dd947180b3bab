import type { Configuration } from '../config/configuration.js';
import { PostbackError } from '../errors/error.js';
import type { Manifest } from '../files/manifest.js';
import { Shelf, type Source } from './shelf.js';

/** What decides, beside its name, which file a resource is. */
export interface Lookup {
  readonly localePrefix: string | null;
  readonly contracts: readonly string[];
}

export interface Found {
  /** In the manifest. */
  readonly path: string;
  /** Inside its shelf. */
  readonly key: string;
  /** The least that finds this file again. */
  readonly needs: Lookup;
}

/** Where each resource and each contract's template is. Built from the manifest alone: no file is read. */
export class Shelves {
  readonly contractNames: readonly string[];
  readonly #manifest: Manifest;
  readonly #common = new Shelf();
  readonly #contracts = new Map<string, Shelf>();

  constructor(manifest: Manifest, configuration: Configuration) {
    this.#manifest = manifest;
    for (const [key, path] of filesOf('resources', manifest, configuration)) this.#common.add(key, path);
    for (const [nameAndKey, path] of filesOf('contracts', manifest, configuration)) {
      const slash = nameAndKey.indexOf('/');
      if (slash < 0) continue;
      const [name, key] = [nameAndKey.slice(0, slash), nameAndKey.slice(slash + 1)];
      const shelf = this.#contracts.get(name) ?? new Shelf();
      shelf.add(key, path);
      this.#contracts.set(name, shelf);
    }
    this.contractNames = [...this.#contracts.keys()].sort();
  }

  /** Each contract in turn, then the resources folder; in each, the localised file before the plain one. */
  find(name: string, library: string | null, { localePrefix, contracts }: Lookup): Found | null {
    for (const contract of [...contracts, null]) {
      const shelf = contract === null ? this.#common : this.#contracts.get(contract);
      if (!shelf) continue;
      for (const prefix of localePrefix ? [localePrefix, null] : [null]) {
        const key = shelf.find(name, library, prefix);
        if (key === undefined) continue;
        const needs = { localePrefix: prefix, contracts: contract === null ? [] : [contract] };
        return { path: shelf.pathOf(key) as string, key, needs };
      }
    }
    return null;
  }

  /** Each contract in turn, then the web root. */
  findTemplate(path: string, contracts: readonly string[]): string | null {
    for (const contract of contracts) {
      const found = this.#contracts.get(contract)?.pathOf(path.slice(1));
      if (found !== undefined) return found;
    }
    return this.#manifest.has(path) ? path : null;
  }

  sources(): Source[] {
    return [this.#common, ...this.#contracts.values()].flatMap((shelf) => [...shelf.sources()]);
  }
}

/** Key and manifest path. Packages' files appear in the standard folder, so it counts beside a configured one. */
function* filesOf(
  kind: 'resources' | 'contracts',
  manifest: Manifest,
  { initParams }: Configuration,
): Generator<[string, string]> {
  const parameter = `jakarta.faces.WEBAPP_${kind.toUpperCase()}_DIRECTORY`;
  const configured =
    initParams
      .get(parameter)
      ?.trim()
      .replace(/^\/+|\/+$/g, '') || kind;
  if (/^WEB-INF(\/(beans|classes|components|converters|validators))?$/i.test(configured)) {
    throw new PostbackError(
      'bad-config',
      `${parameter} is "${configured}", which would publish the application's code. Use a folder such as WEB-INF/${kind}.`,
    );
  }
  for (const folder of new Set([`/${configured}/`, `/WEB-INF/classes/META-INF/${kind}/`, `/${kind}/`])) {
    for (const path of manifest.under(folder)) yield [path.slice(folder.length), path];
  }
}
