/**
 * The state of an application's files. It is polled, because file events do not cross into containers and network
 * drives, and editors save in many ways.
 */
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Manifest } from '../files/manifest.js';
import { follow } from '../files/walk.js';
import { backingScriptOf } from '../resources/resources.js';

export interface Snapshot {
  readonly manifest: Manifest;
  readonly fileCount: number;
  /** The real paths of the application's modules and of what they import by path, also from outside its folder. */
  readonly modules: readonly string[];
  /** Also covers faces-config.xml, which says what some modules are for. */
  readonly ofModules: string;
  /** The same in every process that sees the same files. */
  readonly version: string;
  /** By path, for each file that is no module, a text that changes when the file does. */
  readonly stamps: ReadonlyMap<string, string>;
}

const MODULE = /^\/WEB-INF\/[^/]+\/[^/]+\.[cm]?[jt]s$/;
const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.{1,2}(?:\/[^'"\n]*)?)['"]/g;
const ENDINGS = ['', '.ts', '.js', '.mts', '.mjs', '.cts', '.cjs', '.json', '/index.ts', '/index.js'];
/** Files that a running application may write itself, which would otherwise refresh the page without end. */
const NOT_SOURCE = /(~|\.(log|tmp|swp|pid|db|sqlite3?)(-\w+)?)$/;
const SOURCE_IN_WEB_INF = /\.(x?html?|jspx|xml|properties)$|\/META-INF\//;

export function takeSnapshot(root: string): Snapshot {
  const manifest = Manifest.scan(root);
  const paths = [...manifest.paths()];
  const scripts = paths.flatMap((path) => (path.endsWith('.xhtml') ? (backingScriptOf(manifest, path) ?? []) : []));
  const entries = [...paths.filter((path) => MODULE.test(path)), ...scripts];
  const modules = withImports(entries.map((path) => manifest.diskPath(path)));
  const configs = paths.filter((path) => path.endsWith('faces-config.xml')).map((path) => manifest.diskPath(path));
  const ofModules = digest([...modules, ...configs].map(stampOf));
  const stamps = new Map(sourcesOf(manifest).map((path) => [path, stampOf(manifest.diskPath(path))]));
  const version = ofModules + digest([...stamps.values()]);
  return { manifest, fileCount: paths.length, modules, ofModules, version, stamps };
}

/** The files that have been saved from one snapshot to the next. Undefined when files have come or gone, or a module has changed. */
export function editedBetween(before: Snapshot, now: Snapshot): string[] | undefined {
  const paths = [...now.stamps.keys()];
  const isSameList =
    before.stamps.size === paths.length &&
    paths.every((path) => before.stamps.has(path) && before.manifest.diskPath(path) === now.manifest.diskPath(path));
  if (!isSameList || before.ofModules !== now.ofModules) return undefined;
  return paths.filter((path) => before.stamps.get(path) !== now.stamps.get(path));
}

/** Whether files have been saved, added or removed between the making of `earlier` and the snapshot. */
export function hasChangedSince(earlier: Manifest, { manifest, modules }: Snapshot): boolean {
  const [before, now] = [earlier, manifest].map((listed) => sourcesOf(listed).map((path) => listed.diskPath(path))) as [
    string[],
    string[],
  ];
  const isNewer = (file: string): boolean => Math.floor(follow(file)?.ctimeMs ?? 0) > earlier.listedAt;
  const isGone = (path: string): boolean => MODULE.test(path) && !manifest.has(path);
  return String(before) !== String(now) || [...now, ...modules].some(isNewer) || [...earlier.paths()].some(isGone);
}

function sourcesOf(manifest: Manifest): string[] {
  return [...manifest.paths()].filter((path) =>
    path.startsWith('/WEB-INF/') ? SOURCE_IN_WEB_INF.test(path) : !NOT_SOURCE.test(path),
  );
}

function withImports(entries: readonly string[]): string[] {
  const found = new Set(entries.map((entry) => realpathSync(entry)));
  for (const file of found) {
    for (const [, specifier = ''] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
      const named = resolve(dirname(file), specifier);
      const candidates = [...ENDINGS.map((ending) => named + ending), named.replace(/js$/, 'ts')];
      const imported = candidates.find((candidate) => follow(candidate)?.isFile());
      if (imported) found.add(realpathSync(imported));
    }
  }
  return [...found];
}

function stampOf(file: string): string {
  const stats = follow(file);
  return `${file} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}\n`;
}

function digest(stamps: readonly string[]): string {
  return createHash('sha256').update(stamps.join('')).digest('hex').slice(0, 12);
}
