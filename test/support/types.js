import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const OWN_TYPES = fileURLToPath(new URL('../../dist/index.d.ts', import.meta.url));

/** What an editor would underline in the files of a tsconfig.json, as text. */
export function typeErrors(configFile) {
  const { fileNames, options, errors } = ts.getParsedCommandLineOfConfigFile(configFile, {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const problems = fileNames.flatMap((name) => ts.getPreEmitDiagnostics(program, program.getSourceFile(name)));
  return ts.formatDiagnostics([...errors, ...problems], ts.createCompilerHost({}));
}
