import { readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { PostbackError } from '../errors/error.js';
import { packageFiles } from './packages.js';
import { follow, unreadable, walk } from './walk.js';

/**
 * The files of an application, listed once. Everything is looked up here, so no text from a request ever becomes a
 * path on disk. Paths start with a slash, count from the web root, and are in Unicode's composed form (NFC).
 */
export class Manifest {
  /** Absolute. */
  readonly root: string;
  /** No file was read through this manifest before this time. */
  readonly listedAt = Date.now();
  /** Disk path by path, sorted. */
  readonly #files: ReadonlyMap<string, string>;

  private constructor(root: string, files: ReadonlyMap<string, string>) {
    this.root = root;
    this.#files = new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  static scan(root: string): Manifest {
    const absolute = resolve(root);
    const found = follow(absolute);
    if (!found?.isDirectory()) {
      const fault = found ? 'is a file: name the folder that holds the views' : 'does not exist';
      throw new PostbackError('bad-setting', `The application folder ${absolute} ${fault}.`);
    }
    const files = walk(absolute);
    for (const [path, disk] of [...mavenBundles(absolute), ...packageFiles(absolute)]) {
      if (!files.has(path)) files.set(path, disk);
    }
    return new Manifest(absolute, files);
  }

  without(path: string): Manifest {
    return new Manifest(this.root, new Map([...this.#files].filter(([other]) => other !== path)));
  }

  has(path: string): boolean {
    return this.#files.has(path);
  }

  /** Sorted. */
  paths(): Iterable<string> {
    return this.#files.keys();
  }

  /** The files in a folder, at any depth, sorted. */
  under(folder: string): string[] {
    const prefix = folder.endsWith('/') ? folder : `${folder}/`;
    return [...this.#files.keys()].filter((path) => path.startsWith(prefix));
  }

  read(path: string): Buffer {
    const disk = this.diskPath(path);
    try {
      return readFileSync(disk);
    } catch (cause) {
      throw unreadable(disk, cause);
    }
  }

  diskPath(path: string): string {
    const disk = this.#files.get(path);
    if (disk === undefined) throw new PostbackError('not-found', `The application has no file ${path}.`);
    return disk;
  }
}

/** Maven keeps bundles beside the web root, and copies them into WEB-INF/classes when it builds. */
function* mavenBundles(root: string): Generator<readonly [string, string]> {
  if (!root.endsWith(sep + join('src', 'main', 'webapp'))) return;
  for (const [path, disk] of walk(join(root, '..', 'resources'))) {
    if (path.endsWith('.properties')) yield [`/WEB-INF/classes${path}`, disk];
  }
}
