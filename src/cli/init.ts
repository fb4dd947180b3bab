import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { PostbackError } from '../errors/error.js';
import { follow, walk } from '../files/walk.js';
import { onlyFolder } from './flags.js';

const STARTER = fileURLToPath(new URL('../../starter', import.meta.url));
const OWN_TYPES = fileURLToPath(new URL('../index.d.ts', import.meta.url));
const LIBRARY_TYPES = fileURLToPath(new URL('../library.d.ts', import.meta.url));

export function init(args: string[]): void {
  const folder = onlyFolder(parseArgs({ args, allowPositionals: true }).positionals) ?? 'views';
  if (follow(folder)?.isDirectory() === false)
    throw new PostbackError('file-exists', `${folder} is a file. Name a folder.`);
  const files = new Map([...walk(STARTER)].map(([path, disk]) => [join(folder, path), readFileSync(disk, 'utf8')]));
  // Under WEB-INF, so that it is never served.
  files.set(join(folder, 'WEB-INF', 'tsconfig.json'), `${JSON.stringify(typeScriptConfig(folder), null, 2)}\n`);

  const taken = [...files.keys()].filter((file) => lstatSync(file, { throwIfNoEntry: false }));
  if (taken.length > 0) {
    const exist = taken.length === 1 ? 'exists' : 'exist';
    throw new PostbackError(
      'file-exists',
      `Nothing was written, because ${taken.join(', ')} ${exist} already. Name another folder.`,
    );
  }
  for (const file of files.keys()) mkdirSync(dirname(file), { recursive: true });
  for (const [file, content] of files) writeFileSync(file, content, { flag: 'wx' });
  const named = /^[\w./\\:-]+$/.test(folder) ? folder : `"${folder}"`;
  const next = [`postback serve ${named} --dev`, `postback check ${named}`];
  console.log(`Wrote:\n  ${[...files.keys()].sort().join('\n  ')}\n\nNext:\n  ${next.join('\n  ')}`);
}

export function typeScriptConfig(folder: string): object {
  const compilerOptions = {
    target: 'es2022',
    module: 'preserve',
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    // Where the project does not have the package, the editor takes the types from the command's own installation.
    ...(!hasPackage(folder) && { paths: { postback: [OWN_TYPES], 'postback/library': [LIBRARY_TYPES] } }),
  };
  return { compilerOptions, include: ['**/*.ts', '../resources/**/*.ts'] };
}

function hasPackage(folder: string): boolean {
  try {
    return Boolean(createRequire(resolve(folder, 'index.xhtml')).resolve('postback/package.json'));
  } catch {
    return false;
  }
}
