/** Runs an application's modules with jiti, each as tsc would compile it under its nearest tsconfig.json. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { normalize } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createJiti, type Jiti, type TransformOptions } from 'jiti';
import { modulesOfHost } from './host-modules.js';
import { type Tsconfig, Tsconfigs } from './tsconfig.js';
import { type Compiled, compileTypeScript, hasDecorators, needsTypeScript } from './typescript.js';

/** What a module that stands in for one of the host's imports, to get at Node's own `import`. */
const HOST = 'postback:host';

const LEGACY_DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

const SPECIFIERS =
  /^\s*(?:(?:import|export)\s+(type\s)?[^;'"]*?\bfrom|import|const\s[^;'"]*?\brequire\()\s*['"]([^'"\n]+)['"]/gm;
const SCRIPT = /\.[cm]?[jt]s$/;

/** As much of Babel's syntax tree as the plugins below touch. */
interface Node {
  readonly type: string;
  loc?: { start: { line: number; column: number }; end: { line: number; column: number } } | null;
  value?: unknown;
  extra?: unknown;
  readonly source?: Node | null;
  readonly callee?: Node & { readonly name?: string };
  readonly arguments?: readonly Node[];
}

interface Babel {
  readonly types: { traverseFast(node: Node, visit: (node: Node) => void): void };
}

/** A Babel plugin that visits every node before any other plugin does. */
const visiting =
  (visit: (node: Node, babel: Babel) => void) =>
  (babel: Babel): object => ({
    pre: ({ ast }: { ast: Node }) => babel.types.traverseFast(ast, (node) => visit(node, babel)),
  });

export class Importer {
  readonly #jiti: Jiti;
  readonly #babel: Jiti;
  readonly #tsconfigs = new Tsconfigs();
  readonly #cache = createRequire(import.meta.url).cache;
  #hostModules: Map<string, string> | undefined;
  /** The files of the current import whose kind of decorators no tsconfig.json states. */
  #guessed: string[] = [];
  readonly #legacy = new Set<string>();

  /** `provided` are the modules that Postback hands out itself, by specifier. */
  constructor(
    root: string,
    private readonly provided: Readonly<Record<string, object>>,
  ) {
    // Nothing is cached on disk, because the application's folder may be read-only.
    const options = { fsCache: false, interopDefault: false };
    this.#babel = createJiti(root, options);
    this.#jiti = createJiti(root, {
      ...options,
      virtualModules: { ...provided, [HOST]: { load: (url: string) => import(url) } },
      transform: (file) => ({ code: this.#transform(file) }),
    });
  }

  /**
   * Without a tsconfig.json decorators are the standard ones, as for tsc. One that was written for
   * experimentalDecorators fails when it is called as such, and its file is then loaded again the older way.
   */
  async import(file: string, isSynchronous = false): Promise<unknown> {
    const load = async (): Promise<unknown> => (isSynchronous ? this.#jiti(file) : this.#jiti.import(file));
    this.#guessed = [];
    try {
      return await load();
    } catch (thrown) {
      const suspects = this.#guessed.filter((one) => !this.#cache[one]?.loaded);
      if (suspects.length === 0) throw thrown;
      for (const one of suspects) this.#legacy.add(one);
      return this.import(file, isSynchronous).catch(() => Promise.reject(thrown));
    }
  }

  /** Why a tsconfig.json that should have applied could not be read. */
  get faults(): string[] {
    return this.#tsconfigs.faults;
  }

  /** The exports of the application's modules that these files import, directly or not, by file. */
  async importedBy(files: readonly string[]): Promise<Map<string, object>> {
    const found = new Map<string, object>();
    const reached = new Set(files.map(normalize));
    for (const file of reached) {
      if (!existsSync(file)) continue;
      for (const [, onlyTypes, specifier = ''] of readFileSync(file, 'utf8').matchAll(SPECIFIERS)) {
        const target = onlyTypes ? undefined : this.#ownFile(specifier, file);
        if (!target || reached.has(target)) continue;
        const exports = await this.#exportsOf(target);
        if (!exports) continue;
        found.set(target, exports);
        reached.add(target);
      }
    }
    return found;
  }

  /** jiti leaves JavaScript's ES modules to Node. TypeScript that jiti has not run was imported only for its types. */
  async #exportsOf(file: string): Promise<object | undefined> {
    const cached = this.#cache[file];
    if (cached?.loaded) return cached.exports;
    return /\.m?js$/.test(file) ? import(pathToFileURL(file).href).catch(() => undefined) : undefined;
  }

  /** Undefined for a package. */
  #ownFile(specifier: string, importer: string): string | undefined {
    const file = specifier.startsWith('.')
      ? this.#resolve(specifier, importer)
      : this.#aliased(specifier, importer, this.#tsconfigs.nearest(importer));
    return file && SCRIPT.test(file) && !/\bnode_modules\b/.test(file) ? file : undefined;
  }

  #resolve(specifier: string, importer: string): string | undefined {
    const url = createJiti(importer, { fsCache: false }).esmResolve(specifier, { try: true });
    return url?.startsWith('file:') && !/\.d\.[cm]?ts$/.test(url) ? fileURLToPath(url) : undefined;
  }

  #aliased(specifier: string, importer: string, tsconfig: Tsconfig | undefined): string | undefined {
    if (specifier in this.provided || isBuiltin(specifier)) return undefined;
    for (const candidate of tsconfig?.candidatesFor(specifier) ?? []) {
      const file = this.#resolve(candidate, importer);
      if (file) return file;
    }
    return undefined;
  }

  #transform(given: TransformOptions): string {
    const file = normalize(given.filename as string);
    this.#hostModules ??= modulesOfHost();
    const shared = given.async ? this.#hostModules.get(file) : undefined;
    if (shared) return `module.exports = await require('${HOST}').load(${JSON.stringify(shared)});`;

    const tsconfig = this.#tsconfigs.nearest(file);
    const compiled = given.ts ? this.#compile(given.source, file, tsconfig) : undefined;
    const plugins = [
      ...(compiled ? [keepingLines(compiled)] : []),
      ...(tsconfig ? [renamingImports((specifier) => this.#aliased(specifier, file, tsconfig))] : []),
    ];
    const source = compiled ? { source: compiled.code, ts: false } : {};
    return this.#babel.transform({ ...given, ...source, babel: { ...given.babel, plugins } });
  }

  /** Undefined when Babel will do. */
  #compile(source: string, file: string, tsconfig: Tsconfig | undefined): Compiled | undefined {
    if (this.#legacy.has(file)) return compileTypeScript(source, file, LEGACY_DECORATORS);
    if (!needsTypeScript(source, tsconfig?.options ?? {})) return undefined;
    if ((!tsconfig || tsconfig.fault) && hasDecorators(source)) this.#guessed.push(file);
    return compileTypeScript(source, file, tsconfig?.options ?? {});
  }
}

const renamingImports = (rename: (specifier: string) => string | undefined) =>
  visiting(({ type, source, callee, arguments: args }) => {
    const isImport = type === 'CallExpression' && (callee?.type === 'Import' || callee?.name === 'require');
    const literal = isImport ? args?.[0] : source;
    const renamed = literal?.type === 'StringLiteral' ? rename(literal.value as string) : undefined;
    if (literal && renamed) Object.assign(literal, { value: renamed, extra: undefined });
  });

/** Babel writes each node on the line that it came from, so stack traces name the lines of the TypeScript source. */
const keepingLines = ({ sourceLine }: Compiled) =>
  visiting((node, { types }) => {
    // tsc gathers the decorators of all members at the top of their class.
    if (node.type === 'StaticBlock') types.traverseFast(node, (inner) => Object.assign(inner, { loc: null }));
    const line = node.loc && sourceLine(node.loc.start.line, node.loc.start.column);
    node.loc = line ? { start: { line, column: 0 }, end: { line, column: 0 } } : null;
  });
