import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PostbackError, type Warning } from '../errors/error.js';
import type { Manifest } from '../files/manifest.js';
import { packageFolder } from '../files/packages.js';
import type { Importer } from './importer.js';
import { OWN_PACKAGE } from './own-package.js';

export type ModuleExports = Readonly<Record<string, unknown>>;

export interface ApplicationModule {
  /** The file's name without its ending. */
  readonly name: string;
  readonly file: string;
  readonly exports: ModuleExports;
  /** Why the module has no exports. It is raised wherever the module is needed. */
  readonly error?: PostbackError;
}

const MODULE_FILE = /^([^/]+?)(?<!\.d|\.test|\.spec)\.[cm]?[jt]s$/;

/** Loads an application's .ts and .js files. A file that several of them import is loaded once. */
export class ModuleLoader {
  readonly #manifest: Manifest;
  #importer: Promise<Importer> | undefined;

  /** `entries` are what modules get from the package's other entry points, by specifier. */
  constructor(
    manifest: Manifest,
    private readonly entries: Readonly<Record<string, object>> = {},
  ) {
    this.#manifest = manifest;
  }

  /** The modules directly in a folder such as `/WEB-INF/beans`. */
  async loadFolder(folder: string): Promise<ApplicationModule[]> {
    const modules: ApplicationModule[] = [];
    for (const file of this.#manifest.under(folder)) {
      const name = MODULE_FILE.exec(file.slice(folder.length + 1))?.[1];
      if (name === undefined) continue;
      const twin = modules.find((other) => other.name === name);
      if (twin) modules.push(failed(name, file, `${twin.file} has the same name. Remove one of the two.`));
      else modules.push(await this.load(file, name));
    }
    return modules;
  }

  /** The exports of the application's other modules that these import, by their path from the web root. */
  async importedBy(modules: readonly ApplicationModule[]): Promise<Map<string, ModuleExports>> {
    const paths = modules.filter(({ error }) => !error).map(({ file }) => this.#manifest.diskPath(file));
    // In development mode a file may be gone by now.
    const files = paths.filter((path) => existsSync(path)).map((path) => realpathSync(path));
    if (files.length === 0) return new Map();
    const found = await (await (this.#importer as Promise<Importer>)).importedBy(files);
    const root = realpathSync(this.#manifest.root);
    const pathOf = (file: string): string => relative(root, file).replaceAll('\\', '/');
    return new Map([...found].map(([file, exports]) => [pathOf(file), exports as ModuleExports]));
  }

  async warnings(): Promise<Warning[]> {
    const faults = (await this.#importer)?.faults ?? [];
    return faults.map((fault) => ({ code: 'ignored-config', message: `${fault} Modules are loaded without it.` }));
  }

  async load(file: string, name: string): Promise<ApplicationModule> {
    this.#importer ??= import('./importer.js').then(
      ({ Importer }) => new Importer(this.#manifest.root, { postback: OWN_PACKAGE, ...this.entries }),
    );
    try {
      const disk = this.#manifest.diskPath(file);
      // `import` leaves an ES module to Node, which would hand it that other copy. Called directly, jiti hands it ours.
      const loaded = await (await this.#importer).import(disk, !!packageFolder(file) && findsAnotherPostback(disk));
      return { name, file, exports: typeof loaded === 'function' ? { default: loaded } : (loaded as ModuleExports) };
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message.split('\n')[0] : String(cause);
      return failed(name, file, `The module cannot be loaded: ${reason}`, cause);
    }
  }
}

/** A package may have a copy of Postback installed for it, whose classes are not those that this server runs. */
function findsAnotherPostback(disk: string): boolean {
  try {
    return createRequire(disk).resolve('postback/library') !== fileURLToPath(new URL('../library.js', import.meta.url));
  } catch {
    return false;
  }
}

export function badModule(file: string, message: string, cause?: unknown): PostbackError {
  const trace = cause instanceof Error ? `${cause.message}\n${cause.stack}` : '';
  const [, line = 1, column = 1] = /^:(\d+)(?::(\d+))?/.exec(trace.split(file)[1] ?? '') ?? [];
  const location = { file, line: Number(line), column: Math.max(1, Number(column)) };
  return new PostbackError('bad-module', message, cause === undefined ? { location } : { location, cause });
}

function failed(name: string, file: string, message: string, cause?: unknown): ApplicationModule {
  return { name, file, exports: {}, error: badModule(file, message, cause) };
}

export function isClass(value: unknown): value is new (...args: unknown[]) => object {
  return typeof value === 'function' && value.prototype !== undefined && /^class\b/.test(String(value));
}
