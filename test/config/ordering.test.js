import t from 'tap';
import { readConfiguration } from '../../dist/config/read-configuration.js';
import { loadXmlParser } from '../../dist/files/libxml.js';
import { Manifest } from '../../dist/files/manifest.js';
import { makeFolder } from '../support/folder.js';

await loadXmlParser();

const config = (name, content) =>
  `<faces-config><name>${name}</name>${content}<lifecycle><phase-listener>${name}</phase-listener></lifecycle></faces-config>`;
const side = (name, ...whom) =>
  `<${name}>${whom.map((one) => (one === '*' ? '<others/>' : `<name>${one}</name>`)).join('')}</${name}>`;

function order(orderings, main = '') {
  const files = Object.entries(orderings).map(([name, ordering]) => [
    `META-INF/${name}.faces-config.xml`,
    config(name, `<ordering>${ordering}</ordering>`),
  ]);
  const root = makeFolder(t, { ...Object.fromEntries(files), 'WEB-INF/faces-config.xml': config('main', main) });
  const { configuration, warnings } = readConfiguration(Manifest.scan(root));
  return [
    ...configuration.phaseListeners.map(({ className }) => className),
    ...warnings.map(({ message }) => message),
  ].join(' ');
}

t.test('files come in the order that they ask for, and the main one last', async (t) => {
  t.equal(order({ a: side('after', 'b'), b: '' }), 'b a main');
  t.equal(
    order({
      a: side('after', '*', 'c'),
      b: side('before', '*'),
      c: side('after', '*'),
      d: '',
      e: '',
      f: side('before', '*', 'b'),
    }),
    'f b d e c a main',
  );
  t.throws(() => order({ a: side('after', 'b'), b: side('after', 'a') }), { code: 'bad-config', message: /circle/ });
});

t.test('an absolute ordering overrides them, and leaves out what it does not name', async (t) => {
  const files = { a: side('before', '*'), b: '', c: '' };
  t.equal(order(files, side('absolute-ordering', 'c', '*', 'a')), 'c b a main');
  t.equal(order(files, side('absolute-ordering', 'c', 'a')), 'c a main');
});
