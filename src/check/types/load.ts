/** Finds the TypeScript compiler, which is no dependency of Postback, and has it read the beans. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type TypeScript from 'typescript';

export type Compiler = typeof TypeScript;

/** Of the package's types, pages reach only Decimal. Reading the rest would take longer than the check. */
const OWN_TYPES = fileURLToPath(new URL('../../values/decimal.d.ts', import.meta.url));

/** The application's own comes first. Version 7 has no interface for JavaScript. */
export function findCompiler(root: string): Compiler | undefined {
  for (const from of [join(root, 'WEB-INF', 'index.js'), import.meta.url]) {
    try {
      const compiler = createRequire(from)('typescript') as Partial<Compiler>;
      if (compiler.createProgram && Number.parseFloat(compiler.versionMajorMinor ?? '') >= 5.4)
        return compiler as Compiler;
    } catch (thrown) {
      if (!/MODULE_NOT_FOUND|ERR_(PACKAGE_PATH_NOT_EXPORTED|REQUIRE_ESM)/.test(`${(thrown as { code?: string }).code}`))
        throw thrown;
    }
  }
  return undefined;
}

/** Takes only the aliases from the application's tsconfig.json. What cannot be resolved is untyped. */
export function programOf(ts: Compiler, root: string, files: readonly string[]): TypeScript.Program {
  const configFile = ts.findConfigFile(join(root, 'WEB-INF'), ts.sys.fileExists);
  const host = { ...ts.sys, readDirectory: () => [] };
  const config = configFile && ts.readConfigFile(configFile, ts.sys.readFile).config;
  const own = config ? ts.parseJsonConfigFileContent(config, host, dirname(configFile as string)).options : {};
  return ts.createProgram(files, {
    baseUrl: own.baseUrl,
    pathsBasePath: own.pathsBasePath ?? root,
    paths: { ...own.paths, postback: [OWN_TYPES] },
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2023.d.ts'],
    types: [],
    strict: true,
    allowImportingTsExtensions: true,
    noEmit: true,
  });
}
