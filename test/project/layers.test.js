import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';

const root = fileURLToPath(new URL('../..', import.meta.url));
const read = (path) => readFileSync(join(root, path), 'utf8');
const layers = [...read('docs/architecture.md').matchAll(/^\| `(\w+)\/` \|/gm)].map(([, name]) => name);
const sources = readdirSync(join(root, 'src'), { recursive: true }).filter(
  (file) => /\/.*\.ts$/.test(file) && !file.startsWith('client/'),
);
const importsOf = (file) =>
  [...read(`src/${file}`).matchAll(/(?:from|import\() ?'([^']+)'/g)].map(([, target]) => target);
const layerOf = (file) => layers.indexOf(file.split('/')[0]);

t.test('every folder of the source is a documented layer', async (t) => {
  t.same(
    sources.filter((file) => layerOf(file) < 0),
    [],
  );
});

t.test('imports point one way', async (t) => {
  const upward = sources.flatMap((file) =>
    importsOf(file)
      .filter((target) => target.startsWith('.') && layerOf(join(dirname(file), target)) > layerOf(file))
      .map((target) => `${file} imports ${target}`),
  );
  t.same(upward, []);
});

t.test('one module knows libxmljs2', async (t) => {
  t.same(
    sources.filter((file) => /['"]libxmljs2/.test(read(`src/${file}`))),
    ['files/xml.ts'],
  );
});
