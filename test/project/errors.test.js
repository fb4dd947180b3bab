import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { ERRORS } from '../../dist/errors/catalogue.js';
import { ERROR_REFERENCE, errorReference } from '../../scripts/error-reference.js';

const codes = Object.keys(ERRORS);

t.test('docs/reference/errors.md is what `npm run docs` writes, and has every code', async (t) => {
  const written = readFileSync(ERROR_REFERENCE, 'utf8').replaceAll('\r\n', '\n');
  t.equal(written, errorReference());
  t.strictSame(
    [...written.matchAll(/^\| `(.+?)` \|/gm)].map(([, code]) => code),
    codes,
  );
});

t.test('every code of the catalogue is used', async (t) => {
  const source = fileURLToPath(new URL('../../src', import.meta.url));
  const code = readdirSync(source, { recursive: true })
    .filter((file) => file.endsWith('.ts') && file !== join('errors', 'catalogue.ts'))
    .map((file) => readFileSync(join(source, file), 'utf8'))
    .join('');
  t.strictSame(
    codes.filter((name) => !code.includes(`'${name}'`)),
    [],
  );
});
