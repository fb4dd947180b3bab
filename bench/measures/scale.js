import { cpSync, readFileSync } from 'node:fs';
import { makeFolder, writeFiles } from '../../test/support/folder.js';
import { postRepeatedly, showRepeatedly } from '../postbacks.js';
import { inBench, median, startNode, startPostback } from '../processes.js';
import { play } from './speed.js';

const ROUNDS = 5;
const ONE_ROUND = ['--rounds', '1', '--warmup', '0.5'];
const line = (small, large) => ({
  'µs at 1': Math.round(small),
  'µs at 10': Math.round(large),
  ratio: (large / small).toFixed(1),
});

const LIBRARY_TAG = {
  'WEB-INF/components/box.js': `export default () => ({
    render: (component, out) => void out.markup('<div>').nodes(component.children).markup('</div>'),
  });`,
  'WEB-INF/box.taglib.xml': `<facelet-taglib><namespace>urn:box</namespace>
    <tag><tag-name>box</tag-name><component><component-type>box</component-type></component></tag></facelet-taglib>`,
};

/** The benchmark's application, with as many rows in the grid as its address asks for, and its table in two more places. */
function withVariants(scope) {
  const root = makeFolder(scope);
  cpSync(inBench('app'), root, { recursive: true });
  const bean = readFileSync(inBench('app/WEB-INF/beans/grid.js'), 'utf8')
    .replace('  init() {', '  #faces;\n  constructor(faces) { this.#faces = faces; }\n  init() {')
    .replace('rows(50)', 'rows(Number(this.#faces.params.rows))');
  const table = readFileSync(inBench('app/table.xhtml'), 'utf8');
  const around = (start, end) => table.replace(/<h:dataTable.*<\/h:dataTable>/s, (whole) => start + whole + end);
  writeFiles(root, {
    ...LIBRARY_TAG,
    'WEB-INF/beans/grid.js': bean,
    'update.xhtml': around('<h:form id="f">', '</h:form>'),
    'library.xhtml': around('<b:box xmlns:b="urn:box">', '</b:box>'),
  });
  return root;
}

async function gridMicros(server, rows) {
  const fields = Array.from({ length: rows }, (_, row) => [
    [`f:rows:${row}:name`, `Item <${row}> & co`],
    [`f:rows:${row}:qty`, row],
    [`f:rows:${row}:active`, 'on'],
  ]).flat();
  const count = 16 * Math.round(10_000 / rows);
  const before = server.cpuMicros();
  await postRepeatedly(server, `/grid.xhtml?rows=${rows}`, fields, count);
  return (server.cpuMicros() - before) / count;
}

async function tableMicros(server, page, update) {
  const micros = [];
  for (const rows of [200, 2000]) {
    const count = 16 * (20_000 / rows);
    const before = server.cpuMicros();
    await showRepeatedly(server, `/${page}.xhtml?rows=${rows}`, `user${rows - 1}@example.org`, count, update);
    micros.push((server.cpuMicros() - before) / count);
  }
  return micros;
}

export async function scale(scope, options) {
  const root = withVariants(scope);
  const server = await startPostback(scope, 'postback', root);
  const embedded = await startNode(scope, 'plugin', (port) => [inBench('embedded.js'), root, port]);
  const pages = (size) => play([server], '--only', 'table,cards', '--scale', size, ...options, ...ONE_ROUND);
  const rounds = [];
  // The sizes take turns, because the machine's speed drifts. The first round warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    const [small, large] = [await pages('1'), await pages('10')];
    rounds.push({
      table: [small.table.postback, large.table.postback],
      'table, by the plugin': await tableMicros(embedded, 'table'),
      'table, in an Ajax update': await tableMicros(server, 'update', 'f:items'),
      "table, in a library's tag": await tableMicros(server, 'library'),
      cards: [small.cards.postback, large.cards.postback],
      grid: [await gridMicros(server, 50), await gridMicros(server, 500)],
    });
  }
  const medians = (name) => [0, 1].map((size) => median(rounds.slice(1).map((round) => round[name][size])));
  console.table(Object.fromEntries(Object.keys(rounds[0]).map((name) => [name, line(...medians(name))])));
}
