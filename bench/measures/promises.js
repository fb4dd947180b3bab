// The CPU time of rendering a table whose rows each wait for a settled promise, beside the same table without.
// The pages take turns in this process, without HTTP, so only the rendering is counted.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadViews } from '../../dist/index.js';

const ROUNDS = 7;
const ROWS_IN_A_ROUND = 40_000;

const BEAN = `class Row {
  constructor(id) { Object.assign(this, { id, name: 'Row ' + id, city: 'Bergen', code: 'A-' + id }); }
  get price() { return this.id * 3; }
  get promisedPrice() { return Promise.resolve(this.id * 3); }
}
const rows = Array.from({ length: 2000 }, (_, id) => new Row(id));
export default class {
  first(count) { return rows.slice(0, count); }
  async promised(count) { return rows.slice(0, count); }
}`;

const table = (rows, price) => `<html xmlns:h="jakarta.faces.html"><h:dataTable value="#{data.${rows}}" var="row">
  ${['id', 'name', price, 'city', 'code'].map((field) => `<h:column>#{row.${field}}</h:column>`).join('')}</h:dataTable></html>`;

const PAGES = [
  ['No promise', 200, table('first(200)', 'price')],
  ['One promise, for the list', 200, table('promised(200)', 'price')],
  ['A promise in each row', 200, table('first(200)', 'promisedPrice')],
  ['A promise in each of 2,000 rows', 2000, table('first(2000)', 'promisedPrice')],
];

async function microsecondsFor(views, index) {
  const times = ROWS_IN_A_ROUND / PAGES[index][1];
  const before = process.cpuUsage();
  for (let left = times; left > 0; left--) await views.renderToString(`/${index}.xhtml`);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / times;
}

export async function promises() {
  const root = mkdtempSync(join(tmpdir(), 'postback-bench-'));
  mkdirSync(join(root, 'WEB-INF/beans'), { recursive: true });
  writeFileSync(join(root, 'WEB-INF/beans/data.js'), BEAN);
  for (const [index, [, , page]] of PAGES.entries()) writeFileSync(join(root, `${index}.xhtml`), page);
  const views = await loadViews({ root });
  try {
    const [plain, promised] = [await views.renderToString('/0.xhtml'), await views.renderToString('/2.xhtml')];
    if (plain !== promised) throw new Error('The pages differ.');
    const samples = PAGES.map(() => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const index of PAGES.keys()) samples[index].push(await microsecondsFor(views, index));
    const medians = samples.map((times) => times.sort((a, b) => a - b)[ROUNDS >> 1]);
    for (const [index, [name]] of PAGES.entries())
      console.log(`${name}: ${medians[index].toFixed(0)} µs (${(medians[index] / medians[0]).toFixed(1)})`);
  } finally {
    await views.close();
    rmSync(root, { recursive: true });
  }
}
