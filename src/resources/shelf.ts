const LIBRARY_VERSION = /^\d+(?:_\d+)+$/;
const FILE_VERSION = /^\d+(?:_\d+)+(?:\.\w+)?$/;

export interface Source {
  readonly library: string | null;
  readonly name: string;
  /** In the manifest. */
  readonly path: string;
}

/**
 * The files of the resources folder, or of one contract. A key is a file's path inside the shelf, and has the form
 * `[locale/][library/][version/]name[/version]`.
 */
export class Shelf {
  readonly #paths = new Map<string, string>();
  /** The name of the highest version in a folder, by the folder's key. */
  readonly #libraryVersions = new Map<string, string>();
  readonly #fileVersions = new Map<string, string>();

  /** The first path given for a key stays. */
  add(key: string, path: string): void {
    if (this.#paths.has(key)) return;
    this.#paths.set(key, path);
    const parts = key.split('/');
    for (const [index, part] of parts.entries()) {
      const isFile = index === parts.length - 1;
      if (!(isFile ? FILE_VERSION : LIBRARY_VERSION).test(part)) continue;
      const versions = isFile ? this.#fileVersions : this.#libraryVersions;
      const folder = parts.slice(0, index).join('/');
      const highest = versions.get(folder);
      if (highest === undefined || compareVersions(part, highest) > 0) versions.set(folder, part);
    }
  }

  pathOf(key: string): string | undefined {
    return this.#paths.get(key);
  }

  /** The key of the highest version of a resource. */
  find(name: string, library: string | null, localePrefix: string | null): string | undefined {
    const prefix = localePrefix === null ? '' : `${localePrefix}/`;
    if (library === null) return this.#fileKey(prefix + name);
    const folder = prefix + library;
    const version = this.#libraryVersions.get(folder);
    return (version && this.#fileKey(`${folder}/${version}/${name}`)) ?? this.#fileKey(`${folder}/${name}`);
  }

  #fileKey(key: string): string | undefined {
    if (this.#paths.has(key)) return key;
    const version = this.#fileVersions.get(key);
    return version && `${key}/${version}`;
  }

  /** Every .xhtml file, in every version. A library ends at its version folder, or else at the file's folder. */
  *sources(): Generator<Source> {
    for (const [key, path] of this.#paths) {
      const parts = withoutFileVersion(key).split('/');
      if (!parts.at(-1)?.endsWith('.xhtml')) continue;
      const version = parts.findIndex((part, index) => index > 0 && LIBRARY_VERSION.test(part));
      const library = parts.slice(0, version).join('/') || null;
      yield { library, name: parts.slice(version < 0 ? -1 : version + 1).join('/'), path };
    }
  }
}

/** `lib/app.js` for `lib/app.js/1_0.js`. */
export function withoutFileVersion(key: string): string {
  const [name = '', version = ''] = key.split('/').slice(-2);
  return name.includes('.') && FILE_VERSION.test(version) ? key.slice(0, -version.length - 1) : key;
}

/** Number by number, so that 1_10 is higher than 1_9. */
function compareVersions(a: string, b: string): number {
  const numbers = (version: string): number[] => version.split('_').map((part) => Number.parseInt(part, 10));
  const [left, right] = [numbers(a), numbers(b)];
  return left.map((number, index) => number - (right[index] ?? -1)).find(Boolean) ?? left.length - right.length;
}
