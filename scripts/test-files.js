// Finds the test files, and tells from their code which ones are too slow for `npm run test:quick`.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** How each slow part shows in a test's code. nginx and Python are started through child_process. */
const SLOW_PARTS = {
  Chromium: /\bstartBrowser\b|'playwright-core'/,
  Redis: /\bstart(Redis|Sentinel|Cluster)\b/,
  processes: /\bspawnApp\b|'node:child_process'/,
  TypeScript: /\btypeErrors\b|'typescript'/,
};

export function testFiles() {
  return readdirSync(join(ROOT, 'test'), { recursive: true })
    .map((path) => `test/${path.replaceAll(sep, '/')}`)
    .filter((path) => path.endsWith('.test.js') && !/\/(fixtures|node_modules)\//.test(path))
    .sort();
}

/** The code of a test and of its own helpers. test/support only offers the slow parts, so it does not count. */
function codeOf(file, seen = new Set()) {
  if (seen.has(file) || !/^test\/(?!support\/)/.test(file) || !existsSync(join(ROOT, file))) return '';
  seen.add(file);
  const code = readFileSync(join(ROOT, file), 'utf8');
  const imported = Array.from(code.matchAll(/ from '(\.[^']+)';/g), ([, path]) => posix.join(file, '..', path));
  return [code, ...imported.map((helper) => codeOf(helper, seen))].join('\n');
}

export function slowPartsOf(file) {
  const code = codeOf(file);
  return Object.keys(SLOW_PARTS).filter((part) => SLOW_PARTS[part].test(code));
}

/** It sets something that would outlast it, so it cannot share a process with other files. */
export function changesProcess(file) {
  return /\b(process\.env|globalThis)\.\w+ =|\bprocess\.chdir\(/.test(codeOf(file));
}
