import type { Configuration } from '../config/configuration.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { ViewMapping } from '../request/request.js';
import { BuildBudget } from './build-budget.js';
import { looksLikeFragment } from './fragments.js';
import { type Compiler, Page } from './page.js';
import { findTag } from './parse/parsed.js';
import type { Sources } from './sources/sources.js';
import { Surveyor } from './survey/surveyor.js';

export interface ViewAddress {
  readonly viewId: string;
  readonly mapping: ViewMapping;
}

const NOT_VIEWS = /\/(WEB-INF|META-INF)\/|^\/(resources|contracts)\//i;
const AS_NAMED: ViewMapping = { prefix: '', suffix: null };

/** The ending that makes a file a view, if it has one. */
function viewEnding(path: string, { viewSuffixes, viewMappings, processing }: Configuration): string | undefined {
  const mapped = viewMappings.filter((pattern) => pattern.startsWith('*.')).map((pattern) => pattern.slice(1));
  const ending = ['.view.xml', ...viewSuffixes, ...mapped, ...processing.keys()].find((suffix) =>
    path.endsWith(suffix),
  );
  const isInMappedFolder = viewMappings.some(
    (pattern) => pattern.endsWith('/*') && path.startsWith(pattern.slice(0, -1)),
  );
  return ending ?? (isInMappedFolder ? /\.(x?html?|jspx|xml)$/.exec(path)?.[0] : undefined);
}

/** The ids of whole views that a contract has for them. Its templates and composites get no address. */
function viewsOfContracts(sources: Sources): string[] {
  if (sources.services.resources.allContracts.length === 0) return [];
  return [...sources.manifest.paths()].flatMap((path) => {
    const viewId = /\/contracts\/[^/]+(\/.*\.xhtml)$/.exec(path)?.[1];
    if (!viewId || sources.pathOfView(viewId) !== path) return [];
    const file = sources.read(path);
    return looksLikeFragment(file) || findTag(file.nodes, 'cc:implementation') ? [] : [viewId];
  });
}

/** The application's views, and every address at which one is served. A request only ever looks one up here. */
export class Pages {
  readonly compiler: Compiler;
  readonly #pages = new Map<string, Page>();
  readonly #private = new Map<string, Page>();
  readonly #addresses = new Map<string, ViewAddress>();

  constructor(sources: Sources) {
    const { configuration, settings } = sources.services;
    this.compiler = { sources, surveyor: new Surveyor(sources), budget: new BuildBudget(settings.maxBuildBytes) };
    const stems = new Map<string, string>();
    for (const path of new Set([...sources.manifest.paths(), ...viewsOfContracts(sources)])) {
      const ending = viewEnding(path, configuration);
      const isPublic = !NOT_VIEWS.test(path);
      if (ending === undefined) continue;
      // An error page may lie under WEB-INF, where it has no address of its own.
      if (!isPublic && !configuration.errorPages.some(({ location }) => location.split('?')[0] === path)) {
        this.#private.set(path, new Page(path, this.compiler));
        continue;
      }
      this.#pages.set(path, new Page(path, this.compiler));
      if (!isPublic) continue;
      this.#addresses.set(path, { viewId: path, mapping: AS_NAMED });
      stems.set(path, path.slice(0, -ending.length));
    }
    const mappings = [{ prefix: '', suffix: '' }, ...configuration.servletMappings.flatMap(mappingsOf)];
    for (const [viewId, stem] of stems) {
      for (const mapping of mappings)
        this.#serve(mapping.prefix + (mapping.suffix === null ? viewId : stem + mapping.suffix), { viewId, mapping });
    }
    this.#serveExactly(configuration.servletMappings);
    for (const welcome of [...configuration.welcomeFiles, 'index.xhtml'])
      this.#welcome(`/${welcome.replace(/^\//, '')}`);
  }

  all(): Iterable<Page> {
    return this.#pages.values();
  }

  has(viewId: string): boolean {
    return this.#pages.has(viewId);
  }

  get(viewId: string): Page {
    const page = this.#pages.get(viewId);
    if (!page) throw new PostbackError('not-found', `There is no view ${viewId}.`);
    return page;
  }

  /** For application code alone: also a file that has no address, such as an e-mail under WEB-INF. */
  withPrivate(path: string): Page {
    const viewId = path.startsWith('/') ? path : `/${path}`;
    const found = this.#pages.get(viewId) ?? this.#private.get(viewId);
    if (found) return found;
    const suggestion = nearSpelling(viewId, [...this.#pages.keys(), ...this.#private.keys()]);
    throw new PostbackError('missing-file', `There is no Facelets file ${viewId}.`, { suggestion });
  }

  /** For development mode, after these files have changed. Returns the pages that must be compiled again. */
  forget(paths: readonly string[]): Page[] {
    const { sources, surveyor, budget } = this.compiler;
    sources.forget(paths);
    for (const path of paths) surveyor.forget(path);
    for (const id of this.#private.keys()) {
      budget.drop(this.#private.get(id) as Page);
      this.#private.set(id, new Page(id, this.compiler));
    }
    // A file that could not be read is not among those that a survey has reached.
    const isStale = (page: Page): boolean =>
      paths.some(
        (path) =>
          path === page.path ||
          page.uses.has(path) ||
          page.isBuiltFrom(path) ||
          page.errors.some(({ location }) => location?.file === path),
      );
    return [...this.all()].filter(isStale);
  }

  /** `path` is decoded, and starts after the base path. */
  at(path: string): ViewAddress | undefined {
    return this.#addresses.get(path);
  }

  #serve(path: string, address: ViewAddress): void {
    if (!this.#addresses.has(path)) this.#addresses.set(path, address);
  }

  /** From a view that web.xml maps by its own address, links to other views take the first wildcard mapping. */
  #serveExactly(patterns: readonly string[]): void {
    const [otherwise] = patterns.flatMap(mappingsOf);
    const exact = patterns.flatMap((path) => {
      const address = this.#addresses.get(path);
      return address?.mapping.suffix === '' ? [[path, address.viewId] as const] : [];
    });
    if (!otherwise) return;
    const mapping = { prefix: '', suffix: '', only: { viewIds: exact.map(([, viewId]) => viewId), otherwise } };
    for (const [path, viewId] of exact) this.#addresses.set(path, { viewId, mapping });
  }

  #welcome(file: string): void {
    for (const [path, address] of [...this.#addresses]) {
      if (path.endsWith(file)) this.#serve(`${path.slice(0, -file.length)}/`, address);
    }
  }
}

function mappingsOf(pattern: string): ViewMapping[] {
  if (pattern.startsWith('*.')) return [{ prefix: '', suffix: pattern.slice(1) }];
  return pattern.endsWith('/*') ? [{ prefix: pattern.slice(0, -2), suffix: null }] : [];
}
