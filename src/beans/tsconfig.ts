/** What the nearest tsconfig.json says of how a file is compiled. */
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { createPathsMatcher, findTsconfig, parseTsconfig, type TsConfigJson } from 'get-tsconfig';

export interface Tsconfig {
  readonly options: TsConfigJson.CompilerOptions;
  /** The files that `paths` and `baseUrl` offer for a specifier. */
  candidatesFor(specifier: string): readonly string[];
  /** Why it cannot be read. What it extends is often a development dependency, which a deploy lacks. */
  readonly fault?: string;
}

export class Tsconfigs {
  readonly #byFolder = new Map<string, Tsconfig | undefined>();
  readonly #byPath = new Map<string, Tsconfig>();

  /** A package has been compiled by its author, so the application's settings do not apply to it. */
  nearest(file: string): Tsconfig | undefined {
    const folder = dirname(file);
    if (!this.#byFolder.has(folder)) {
      const path = findTsconfig(folder);
      const applies = path !== undefined && !/\bnode_modules\b/.test(folder.slice(dirname(path).length));
      this.#byFolder.set(folder, applies ? this.#read(path) : undefined);
    }
    return this.#byFolder.get(folder);
  }

  get faults(): string[] {
    return [...this.#byPath.values()].flatMap(({ fault }) => fault ?? []);
  }

  #read(path: string): Tsconfig {
    const tsconfig = this.#byPath.get(path) ?? read(path);
    this.#byPath.set(path, tsconfig);
    return tsconfig;
  }
}

function read(path: string): Tsconfig {
  try {
    // get-tsconfig would find no option in it, and say nothing.
    if (readFileSync(path).includes(0)) throw new Error('It is in UTF-16. Save it as UTF-8.');
    const config = parseTsconfig(path);
    return { options: config.compilerOptions ?? {}, candidatesFor: createPathsMatcher({ path, config }) ?? (() => []) };
  } catch (thrown) {
    return { options: {}, candidatesFor: () => [], fault: `${path} cannot be read: ${(thrown as Error).message}` };
  }
}
