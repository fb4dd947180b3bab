/**
 * jiti strips types with Babel, which for most files gives what tsc would. The others go through TypeScript first.
 * That takes long to load, so an application pays for it only if it has such a file.
 */
import { createRequire, SourceMap } from 'node:module';
import type * as TypeScript from 'typescript';
import type { Tsconfig } from './tsconfig.js';

type Options = Tsconfig['options'];

const COMMENTS_AND_TEXTS = /\/\/.*|\/\*[\s\S]*?\*\/|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;
const DECORATOR = /(?<![\w$])@[\p{L}_$(]/u;
const BEYOND_BABEL =
  /\b(?:accessor\s+[^\s=]|using\s+\S+\s*[=:]|(?:namespace|module)\s+[\w$.]+\s*\{|import\s+\S+\s*=|export\s*=)/;
const IMPORTED_NAMES = /\bimport\s+(?!type\s)([^;'"]+?)\s*from\b/g;

const codeOf = (source: string): string =>
  source.replace(COMMENTS_AND_TEXTS, (found) => (found[0] === '/' ? ' ' : "''"));

export const hasDecorators = (source: string): boolean => source.includes('@') && DECORATOR.test(codeOf(source));

const definesFields = ({ useDefineForClassFields, target = 'esnext' }: Options): boolean =>
  useDefineForClassFields ?? !/^es(3|5|6|201\d|202[01])$/i.test(target);

/** Babel drops an import that nothing uses, and with it the effects of loading its module. */
function hasUnusedImport(code: string): boolean {
  const rest = new Set(code.replace(IMPORTED_NAMES, '').match(/[\p{L}\d_$]+/gu));
  return [...code.matchAll(IMPORTED_NAMES)].some(([, names = '']) =>
    names.split(/[,{}]/).every((name) => /^\s*type\s/.test(name) || !rest.has(name.trim().split(/\s+/).at(-1) ?? '')),
  );
}

export function needsTypeScript(source: string, options: Options): boolean {
  const code = codeOf(source);
  if (DECORATOR.test(code) || BEYOND_BABEL.test(code)) return true;
  if (!definesFields(options) && /\bclass\b/.test(code)) return true;
  return options.verbatimModuleSyntax === true && hasUnusedImport(code);
}

export interface Compiled {
  /** An ES module. */
  readonly code: string;
  /** Where a position of `code` came from. Lines count from 1. */
  sourceLine(line: number, column: number): number | undefined;
}

export function compileTypeScript(source: string, fileName: string, options: Options): Compiled {
  const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    // A .cts file would come out as CommonJS, which is for jiti to make.
    fileName: 'module.ts',
    reportDiagnostics: true,
    compilerOptions: {
      // The latest that has neither decorators nor `using`, which Node 20 lacks.
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.Preserve,
      sourceMap: true,
      useDefineForClassFields: definesFields(options),
      experimentalDecorators: options.experimentalDecorators ?? false,
      emitDecoratorMetadata: (options.experimentalDecorators && options.emitDecoratorMetadata) ?? false,
      strictNullChecks: options.strictNullChecks ?? options.strict ?? true,
      verbatimModuleSyntax: options.verbatimModuleSyntax ?? false,
    },
  });
  const refuse = (message: string, file: TypeScript.SourceFile, position: number): never => {
    const { line, character } = file.getLineAndCharacterOfPosition(position);
    throw new SyntaxError(`${message}\n${fileName}:${line + 1}:${character + 1}`);
  };
  const fault = diagnostics?.find(({ file }) => file !== undefined);
  if (fault?.file) refuse(ts.flattenDiagnosticMessageText(fault.messageText, ' '), fault.file, fault.start ?? 0);
  if (!options.experimentalDecorators && hasDecorators(source)) {
    const file = ts.createSourceFile('module.ts', source, ts.ScriptTarget.Latest);
    const dropped = decoratedParameter(ts, file);
    if (dropped) refuse('A decorator on a parameter needs experimentalDecorators.', file, dropped.getStart(file));
  }
  const map = new SourceMap(JSON.parse(sourceMapText as string));
  return {
    code: withStoredAccessors(outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ''), source),
    sourceLine(line, column) {
      const entry = map.findEntry(line - 1, column);
      return 'originalLine' in entry && entry.generatedLine === line - 1 ? entry.originalLine + 1 : undefined;
    },
  };
}

/** Only the type checker objects to one, and the emitter leaves it out. */
function decoratedParameter(ts: typeof TypeScript, node: TypeScript.Node): TypeScript.Node | undefined {
  if (ts.isParameter(node) && ts.getDecorators(node)?.length) return node;
  return ts.forEachChild(node, (child) => decoratedParameter(ts, child));
}

/** tsc keeps the value of `accessor name` in a private field, which a view or a session would silently lose. */
function withStoredAccessors(code: string, source: string): string {
  const names = new Set(Array.from(source.matchAll(/\baccessor\s+([\p{L}\d_$]+)/gu), ([, name]) => name));
  return code.replace(/#([\p{L}\d_$]+)_accessor_storage\b/gu, (field, name) =>
    names.has(name) ? `$${field.slice(1)}` : field,
  );
}
