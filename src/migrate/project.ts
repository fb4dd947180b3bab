/** Finds the parts of a Java web project, as Maven, Gradle, Eclipse or NetBeans lay it out. */
import { join, posix, relative, resolve, sep } from 'node:path';
import { PostbackError } from '../errors/error.js';
import { follow, walk } from '../files/walk.js';

export interface JavaProject {
  readonly webRoot: string;
  /** Those that were not chosen. */
  readonly otherWebRoots: readonly string[];
  /** Disk paths, by the path from the project's folder. */
  readonly sources: ReadonlyMap<string, string>;
  /** As `sources`. Some may define beans of Spring. */
  readonly xmlFiles: ReadonlyMap<string, string>;
  /** What a build would put in WEB-INF/classes and pages can need: disk paths, by the path from there. */
  readonly resources: ReadonlyMap<string, string>;
}

const WEB_ROOT = /^(.*?\/(?:src\/main\/webapp|[wW]eb[cC]ontent|WebRoot)|.*?(?=\/WEB-INF\/))\//;
const OUTPUT = /^(?:(?!\/src\/).)*\/(target|build|dist|out|bin|nbproject)\//;
const TESTS = /^(?:(?!\/src\/).)*\/(src\/(test|it|\w+Test)|tests?)\//;
const ON_CLASS_PATH = /\/(?:src\/main\/(?:resources|java)|src\/java|src|resources)\/(.*)$/;
const NEEDED = /\.properties$|^META-INF\/(resources\/|contracts\/|.*(taglib|faces-config)\.xml$|.*\.xhtml$)/;

export function findProject(folder: string, givenWebRoot: string | undefined): JavaProject {
  for (const each of [folder, givenWebRoot ?? folder]) {
    if (!follow(each)?.isDirectory()) throw new PostbackError('bad-setting', `${each} is not a folder.`);
  }
  const files = [...walk(folder)]
    .filter(([path]) => !OUTPUT.test(path) && !TESTS.test(path))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const pageCounts = new Map<string, number>();
  for (const [path] of files) {
    const root = WEB_ROOT.exec(path)?.[1];
    if (root !== undefined) pageCounts.set(root, 0);
  }
  for (const root of pageCounts.keys())
    pageCounts.set(root, files.filter(([path]) => path.startsWith(`${root}/`) && path.endsWith('.xhtml')).length);
  const ranked = [...pageCounts].sort(([, a], [, b]) => b - a).map(([root]) => root);
  const chosen =
    givenWebRoot === undefined
      ? ranked[0]
      : posix.join('/', relative(folder, givenWebRoot).replaceAll(sep, '/')).replace(/\/$/, '');
  if (chosen === undefined)
    throw new PostbackError(
      'bad-setting',
      `${resolve(folder)} has no src/main/webapp, WebContent or WEB-INF. Name the web root with --web-root.`,
    );

  const moduleOf = (root: string): string => `${root.replace(/\/(src\/main\/webapp|[^/]*)$/, '')}/`;
  const others = ranked.filter((root) => root !== chosen && (pageCounts.get(root) as number) > 0);
  const foreign = others.map(moduleOf).filter((module) => !moduleOf(chosen).startsWith(module));
  const own = files.filter(([path]) => !foreign.some((module) => path.startsWith(module)));
  const sources = own.filter(([path]) => /(?<!-info)\.java$/.test(path));
  if (sources.length === 0)
    throw new PostbackError(
      'bad-setting',
      `${resolve(folder)} has no Java sources. Name the project's folder, or use postback check --write-beans.`,
    );
  // The web module's own files come last, and win.
  const isOfWebModule = ([path]: [string, string]): number => Number(path.startsWith(moduleOf(chosen)));
  const resources = own
    .filter(([path]) => chosen === '' || !path.startsWith(`${chosen}/`))
    .sort((a, b) => isOfWebModule(a) - isOfWebModule(b))
    .flatMap(([path, disk]): [string, string][] => {
      const onClassPath = path.startsWith('/WEB-INF/') ? undefined : ON_CLASS_PATH.exec(path)?.[1];
      return onClassPath && NEEDED.test(onClassPath) ? [[onClassPath, disk]] : [];
    });
  return {
    webRoot: givenWebRoot ?? join(folder, chosen),
    otherWebRoots: others.map((root) => join(folder, root)),
    sources: new Map(sources.map(([path, disk]) => [path.slice(1), disk])),
    xmlFiles: new Map(own.filter(([path]) => path.endsWith('.xml')).map(([path, disk]) => [path.slice(1), disk])),
    resources: new Map(resources),
  };
}
