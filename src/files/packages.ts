import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PostbackError } from '../errors/error.js';
import { decodeText } from './text.js';
import { follow, walk } from './walk.js';

/**
 * The files that the application's npm dependencies bring in their META-INF folders, as jars do in Java: manifest
 * path and disk path, with packages in the order of package.json.
 */
export function* packageFiles(root: string): Generator<readonly [string, string]> {
  const home = nearest(join(root, 'WEB-INF'), 'package.json');
  if (home === undefined) return;
  for (const name of dependencies(home)) {
    const installed = nearest(dirname(home), join('node_modules', name));
    if (installed === undefined) continue;
    for (const [path, disk] of walk(join(installed, 'META-INF'))) {
      if (path.startsWith('/resources/') || path.startsWith('/contracts/')) yield [path, disk];
      if (path.startsWith('/flows/') && path.includes('/', '/flows/'.length)) yield [path.slice('/flows'.length), disk];
      // Also under the package's own name, where its tag library's relative sources lead.
      yield [metaInfOf(name) + path, disk];
    }
  }
}

/** Looks in a folder and then in each one above, as Node does for modules. */
function nearest(folder: string, name: string): string | undefined {
  const candidate = join(folder, name);
  if (follow(candidate)) return candidate;
  return dirname(folder) === folder ? undefined : nearest(dirname(folder), name);
}

function dependencies(packageJson: string): string[] {
  try {
    const declared = JSON.parse(decodeText(readFileSync(packageJson), packageJson));
    return Object.keys({ ...declared?.dependencies, ...declared?.optionalDependencies });
  } catch (cause) {
    const message = `${packageJson} cannot be read for the libraries that it lists: ${(cause as Error).message}`;
    throw new PostbackError('bad-config', message, { cause });
  }
}

/** The manifest's folder for the package that a file came from, without a closing slash. */
export function packageFolder(path: string): string | undefined {
  return /^\/WEB-INF\/lib\/.+?(?=\/META-INF\/)/.exec(path)?.[0];
}

/** Where the manifest has a package's META-INF. */
export const metaInfOf = (name: string): string => `/WEB-INF/lib/${name}/META-INF`;

const nameIn = (path: string): string | undefined => packageFolder(path)?.slice('/WEB-INF/lib/'.length);

export function packageNames(paths: Iterable<string>): string[] {
  return [...new Set(Array.from(paths).flatMap((path) => nameIn(path) ?? []))];
}

/** The package among `names` that a file came from, even if it has joined the application's resources or contracts. */
export function packageOf(
  path: string,
  files: { has(path: string): boolean; diskPath(path: string): string },
  names: readonly string[],
): string | undefined {
  const isCopy = (other: string): boolean =>
    files.has(other) && files.has(path) && files.diskPath(other) === files.diskPath(path);
  return nameIn(path) ?? names.find((name) => isCopy(metaInfOf(name) + path));
}
