// Holds the source to the table of layers in docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import t from 'tap';

const root = new URL('../../', import.meta.url);
const read = (path) => readFileSync(new URL(path, root), 'utf8');
const layers = [...read('docs/architecture.md').matchAll(/^\| `([\w/-]+)\/` \|/gm)].map(([, name]) => name);
const files = readdirSync(new URL('src', root), { recursive: true }).filter((file) => /\/.*\.\w+$/.test(file));
const isForBrowsers = (file) => /(^|\/)client\//.test(file);
const sources = files.filter((file) => file.endsWith('.ts') && !isForBrowsers(file));

/** A compiled view is made of functions of a request, so this file hands the request's types to the tree. */
const DOORWAY = 'view/tree/request-types.ts';
const TYPE_CIRCLE = [
  ...['cursor', 'exchange', 'participant', 'progress', 'view-state'].map((name) => `view/state/${name}.ts`),
  ...'component edits listeners overrides request-types sequence services tag value view writer'
    .split(' ')
    .map((name) => `view/tree/${name}.ts`),
];

const IMPORT = /^(?:import|export) (type )?[^;]*?from '(\.[^']+)'|import\('(\.[^']+)'\)/gm;
const imports = new Map(
  sources.map((file) => [
    file,
    [...read(`src/${file}`).matchAll(IMPORT)].map(([, onlyTypes, path, lazyPath]) => ({
      target: posix.join(posix.dirname(file), path ?? lazyPath).replace(/\.js$/, '.ts'),
      runs: !onlyTypes,
    })),
  ]),
);
const layerOf = (file) => layers.indexOf(posix.dirname(file));
const importsWhere = (matches) =>
  sources.flatMap((file) =>
    imports
      .get(file)
      .filter(({ target }) => matches(file, target))
      .map(({ target }) => `${file} imports ${target}`),
  );

/** The files that lead back to themselves through the imports that count. */
function inCircles(counts) {
  return sources.filter((file) => {
    const reached = new Set();
    const visit = (from) => {
      for (const { target } of imports.get(from)?.filter(counts) ?? []) {
        if (!reached.has(target)) reached.add(target) && visit(target);
      }
    };
    visit(file);
    return reached.has(file);
  });
}

t.test('every folder of the source is a documented layer, and the reverse', async (t) => {
  t.strictSame([...new Set(sources.map(posix.dirname))].sort(), layers.toSorted());
});

t.test('imports point one way', async (t) => {
  const isUpward = (file, target) => file !== DOORWAY && layerOf(target) > layerOf(file);
  t.strictSame(importsWhere(isUpward), []);
});

t.test('no code runs in a circle, and the circle of types does not grow', async (t) => {
  t.strictSame(
    inCircles(({ runs }) => runs),
    [],
  );
  t.strictSame(inCircles(() => true).sort(), TYPE_CIRCLE.toSorted());
});

for (const folder of ['tags/html/', 'widgets/']) {
  t.test(`${folder} knows the rest of Postback only through postback/library`, async (t) => {
    const isInside = (file) => file.startsWith(folder);
    const goesRound = (file, target) => isInside(file) && !isInside(target) && target !== 'library/index.ts';
    t.strictSame(importsWhere(goesRound), []);
  });
}

t.test('no folder has more than 25 files', async (t) => {
  const folders = files.map(posix.dirname);
  const crowded = [...new Set(folders)].filter((folder) => folders.filter((other) => other === folder).length > 25);
  t.strictSame(crowded, []);
});

t.test('one module knows libxml2', async (t) => {
  t.strictSame(
    sources.filter((file) => /['"]libxml(js2|2-wasm)/.test(read(`src/${file}`))),
    ['files/libxml.ts'],
  );
});
