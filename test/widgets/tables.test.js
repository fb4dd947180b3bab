import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { APP, widgetPage } from './support.js';

const bean = (name) => readFileSync(`${APP}/WEB-INF/beans/${name}.js`, 'utf8');
const form = (content) => widgetPage(`<h:form id="f">${content}<h:outputText id="log" value="#{log.text}"/></h:form>`);
const NAME = '<p:column id="name" sortBy="#{item.name}" filterBy="#{item.name}">#{item.name}</p:column>';
const TAKE = '<p:commandButton id="take" action="#{log.add(item.name)}"/>';
const tell = (value) => `<p:commandButton id="tell" action="#{log.add(${value})}"/>`;
const exporter = (id, attributes) =>
  `<h:commandButton id="${id}"><p:dataExporter target="t" ${attributes}/></h:commandButton>`;

const app = await serveApp(t, {
  'WEB-INF/beans/shop.js': bean('shop'),
  'WEB-INF/beans/log.js': bean('log'),
  'WEB-INF/beans/db.js': `const calls = [];
    export default class {
      static scope = 'view';
      chosen = [];
      texts = ['=1+1', '-5', '@x', '007', 'a "b" <c>', '-1+cmd'];
      get calls() { return calls.splice(0).join(' '); }
      byLength(a, b) { return a.length - b.length; }
      hasLength(value, filter) { return value.length === Number(filter); }
      get model() {
        return {
          count: async () => 2500,
          async load(first, size) {
            calls.push('load ' + first);
            return Array.from({ length: Math.min(size, 2500 - first) }, (_, step) => ({ id: first + step }));
          },
          getRowKey: ({ id }) => id,
          getRowData: async (key) => calls.push('find ' + key) && { id: Number(key) },
        };
      }
    }`,
  'list.xhtml':
    form(`<p:dataTable id="t" value="#{shop.items}" var="item" paginator="true" rows="3" rowsPerPageTemplate="3,5"
      selection="#{shop.chosen}" selectionMode="multiple" selectionDisabled="#{item.name eq 'Apple'}">
    <p:ajax event="rowSelect" listener="#{log.select}"/>
    <p:ajax event="rowEdit" listener="#{log.select}"/>
    <f:facet name="header"><p:inputText id="globalFilter"/></f:facet>
    ${NAME}
    <p:column id="kind" field="kind" sortable="false"/>
    <p:column id="secret" sortBy="#{item.id}" rendered="false"/>
    <p:column><p:inputText id="rename" value="#{item.name}"/>${TAKE}<p:commandButton id="delete" action="#{shop.remove(item)}"/></p:column>
    <p:rowExpansion><p:commandButton id="inner" action="#{log.add('inner')}"/></p:rowExpansion>
    </p:dataTable>${tell('shop.chosen')}`),
  'functions.xhtml':
    form(`<p:dataTable id="t" value="#{shop.items}" var="item" rows="3" sortBy="#{item.name}" sortOrder="descending">
    <p:column id="name" sortBy="#{item.name}" sortFunction="#{db.byLength}" filterBy="#{item.name}" filterFunction="#{db.hasLength}">#{item.name}</p:column>
    </p:dataTable>`),
  'keys.xhtml':
    form(`<p:dataTable id="t" value="#{shop.items}" var="item" rowKey="#{item.kind}" selection="#{shop.selected}">
    ${NAME}<p:column>${TAKE}</p:column></p:dataTable>${tell('shop.selected')}`),
  'WEB-INF/beans/old.js': `import { DataModel } from 'postback';
    export default class { model = new DataModel([{ name: 'Zed' }, { name: 'Abe' }]); }`,
  'model.xhtml': form(`<p:dataTable id="t" value="#{old.model}" var="item" sortBy="#{item.name}">
    <p:column><p:commandButton id="take" action="#{log.add(old.model.rowData.name)}"/></p:column></p:dataTable>`),
  'columns.xhtml': form(`<p:dataTable id="t" value="#{shop.few}" var="item">
    <p:columns id="c" value="#{['name', 'kind', 'stock']}" var="key" rendered="#{key ne 'kind'}">
      <f:facet name="header"><p:commandButton id="head" action="#{log.add(key)}"/></f:facet>
      <p:commandButton id="cell" action="#{log.add(item[key])}"/>
    </p:columns></p:dataTable>`),
  'lazy.xhtml':
    form(`<p:dataTable id="t" value="#{db.model}" var="item" paginator="true" rows="2" selection="#{db.chosen}">
    <p:column headerText="Id">#{item.id}</p:column><p:column exportable="false"><p:commandButton/></p:column></p:dataTable>
    ${tell('db.chosen.stream().map(each -> each.id).toList()')}${exporter('csv', 'type="csv"')}<h:outputText id="calls" value="#{db.calls}"/>`),
  'export.xhtml': form(`<p:dataTable id="t" value="#{db.texts}" var="text">
    <p:column headerText="Text" footerText="End"><b>#{text}</b></p:column></p:dataTable>
    ${exporter('csv', 'type="csv"')}${exporter('xlsx', 'type="xlsx" fileName="texts"')}${exporter('pdf', 'type="pdf"')}`),
  'pick.xhtml':
    form(`<p:pickList id="t" value="#{shop.picks}" var="name" itemValue="#{name}" itemDisabled="#{name eq 'Lamp'}"/>
    ${tell('[shop.picks.source, shop.picks.target]')}`),
  'tree.xhtml':
    form(`<p:tree id="t" value="#{shop.root}" var="data" dynamic="true" selectionMode="checkbox" selection="#{shop.nodes}">
    <p:treeNode type="kind">#{data}</p:treeNode>
    <p:treeNode type="item"><p:commandButton id="take" action="#{log.add(data)}"/></p:treeNode></p:tree>
    ${tell('shop.nodes.stream().map(each -> each.data).toList()')}
    <p:commandButton id="clear" action="#{shop.nodes.clear()}"/>`),
});

const open = (name) => app.visitor().open(`/${name}.xhtml`);
const ask = (page, details, { fields, ...options } = {}) => {
  const named = Object.entries(details).map(([name, value]) => [
    `data.${name}`,
    typeof value === 'object' ? JSON.stringify(value) : value,
  ]);
  return page.ajax('f:t', {
    event: details.do,
    render: 'f:log',
    ...options,
    fields: { ...Object.fromEntries(named), ...fields },
  });
};
const firstCells = (markup) => [...markup.matchAll(/<tr data-ri[^>]*><td[^>]*>([^<]*)/g)].map(([, text]) => text);
const rowsIn = (reply) => firstCells(reply.updates['f:t_data'] ?? reply.updates['f:t'] ?? reply.body);
const logOf = (reply, id = 'f:log') => reply.updates[id].replace(/<[^>]*>/g, '');
/** The command need not be in the page as it was first sent. */
const send = (page, id, { fields, ...options } = {}) =>
  page.ajax('f:t', { execute: id, render: 'f:log', ...options, fields: { 'jakarta.faces.source': id, ...fields } });
const press = async (...args) => logOf(await send(...args));
const SORT_BY_NAME = { do: 'sort', sort: [['name', false]] };

t.test('paging, sorting and filtering send only the rows and the paginators', async (t) => {
  const page = await open('list');
  for (const details of [{ do: 'page', first: 3 }, SORT_BY_NAME, { do: 'filter' }]) {
    const { updates } = await ask(page, details, { render: '' });
    const ids = Object.keys(updates).filter((id) => id.startsWith('f:t'));
    t.strictSame(ids, ['f:t_data', 'f:t_paginator_top', 'f:t_paginator_bottom'], details.do);
  }
});

t.test('the browser chooses only among what the page offered', async (t) => {
  const page = await open('list');
  const unsorted = ['Lamp', 'Chair', 'Apple'];
  for (const sort of [[['kind', true]], [['secret', true]], [['__proto__', true]]])
    t.strictSame(rowsIn(await ask(page, { do: 'sort', sort })), unsorted, `no sorting by ${sort}`);
  t.strictSame(rowsIn(await ask(page, { do: 'page', first: 0, rows: 12 })), unsorted, 'a page size that is not listed');
  t.strictSame(rowsIn(await ask(page, { do: 'page', first: 999_999 })), ['Easel', 'Grape', 'Iron'], 'beyond the end');
  t.equal(rowsIn(await ask(page, { do: 'page', first: 0, rows: 5 })).length, 5);
  t.equal(logOf(await ask(page, { do: 'rowSelect', row: 2 })), '', 'no event for a row that cannot be selected');
  t.equal(logOf(await ask(page, { do: 'rowSelect', row: 9 })), '', 'nor for one on another page');
  t.equal(logOf(await ask(page, { do: 'rowEdit', row: 0 })), '', 'nor for editing a table that is not editable');
  t.equal(await press(page, 'f:t:0:inner'), '', 'nor for a command in a closed expansion');
  const fields = { 'f:t_selection': '["1","2","77",{}]' };
  t.equal(await press(page, 'f:tell', { execute: 'f', fields }), '[Chair]');
});

t.test('a row keeps meaning its record when an input changes what it was sorted and filtered by', async (t) => {
  const page = await open('list');
  await ask(page, SORT_BY_NAME);
  t.strictSame(rowsIn(await ask(page, { do: 'filter' }, { fields: { 'f:t:name:filter': 'ch' } })), ['Chair', 'Cherry']);
  await page.ajax('f:t:0:rename', { fields: { 'f:t:0:rename': 'Stool' } });
  await press(page, 'f:t:0:take');
  t.equal(await press(page, 'f:t:1:take'), 'Stool | Cherry');
});

t.test('rows whose keys repeat are told apart by their places', async (t) => {
  const page = await open('keys');
  await ask(page, SORT_BY_NAME);
  await press(page, 'f:t:1:take');
  t.equal(
    await press(page, 'f:tell', { execute: 'f:t f:tell', fields: { 'f:t_selection': '["3"]' } }),
    'Banana | Kettle',
  );
});

t.test('a DataModel knows the row of an action in a sorted table', async (t) => {
  t.equal(await press(await open('model'), 'f:t:0:take'), 'Abe');
});

t.test('an emptied last page steps back', async (t) => {
  const page = await open('list');
  await ask(page, { do: 'filter' }, { fields: { 'f:t:kind:filter': 'food' } });
  t.strictSame(rowsIn(await ask(page, { do: 'page', first: 3 })), ['Grape']);
  t.strictSame(rowsIn(await send(page, 'f:t:3:delete', { render: 'f:t' })), ['Apple', 'Banana', 'Cherry']);
});

t.test('the global filter matches anywhere, and the page may bring its own functions', async (t) => {
  const found = await ask(await open('list'), { do: 'filter' }, { fields: { 'f:t:globalFilter': 'FFI' } });
  t.strictSame(rowsIn(found), ['Chair', 'Desk', 'Easel']);
  const page = await open('functions');
  t.strictSame(rowsIn(page), ['Kettle', 'Banana', 'Mirror']);
  t.strictSame(rowsIn(await ask(page, { do: 'filter' }, { fields: { 'f:t:name:filter': '4' } })), [
    'Lamp',
    'Desk',
    'Iron',
  ]);
});

t.test('commands in repeated columns and their headings get their column, unless it is not rendered', async (t) => {
  const page = await open('columns');
  for (const id of ['c:2:head', 'c:1:head', '1:c:1:cell']) await press(page, `f:t:${id}`);
  t.equal(await press(page, 'f:t:1:c:0:cell'), 'stock | Chair');
  t.equal((await page.submit('f:t:c:0:head')).text('f:log'), 'stock | Chair | name');
  t.equal((await page.submit('f:t:2:c:2:cell')).text('f:log'), 'stock | Chair | 3');
});

t.test('a lazy model is asked once for a page, and never for a key that the browser made up', async (t) => {
  const page = await open('lazy');
  const turned = await ask(page, { do: 'page', first: 2000 }, { render: 'f:calls' });
  t.strictSame([rowsIn(turned), logOf(turned, 'f:calls')], [['2000', '2001'], 'load 2000']);
  const told = await page.ajax('f:tell', {
    execute: 'f',
    render: 'f:log f:calls',
    fields: { 'f:t_selection': '["2001","7"]' },
  });
  t.equal(logOf(told), '[2001]');
  t.notMatch(logOf(told, 'f:calls'), 'find');
  const lines = (await page.submit('f:csv')).body.trim().split('\n');
  t.strictSame([lines.length, lines.at(-1)], [2501, '"2499"'], 'an export has all its pages');
});

/** The files of a zip archive, as one text. */
function unzipped(zip) {
  let text = '';
  for (let at = zip.indexOf('PK\x01\x02'); at >= 0; at = zip.indexOf('PK\x01\x02', at + 1)) {
    const local = zip.readUInt32LE(at + 42);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const content = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    text += zip.readUInt16LE(at + 10) === 0 ? content : inflateRawSync(content);
  }
  return text;
}

t.test('an exported cell never becomes a formula', async (t) => {
  const page = await open('export');
  const cells = ['Text', "'=1+1", '-5', "'@x", '007', 'a ""b"" <c>', "'-1+cmd", 'End'];
  t.equal((await page.submit('f:csv')).body.replace('\uFEFF', ''), cells.map((cell) => `"${cell}"\n`).join(''));
  const response = await fetch(`${app.url}/export.xhtml`, {
    method: 'POST',
    headers: { cookie: [...page.visitor.cookies].map((pair) => pair.join('=')).join('; ') },
    body: new URLSearchParams({ f: 'f', 'f:xlsx': '', 'jakarta.faces.ViewState': page.viewState }),
  });
  t.match(response.headers.get('content-disposition'), 'texts.xlsx');
  const xml = unzipped(Buffer.from(await response.arrayBuffer()));
  for (const part of ['>=1+1</t>', '>007</t>', '<v>-5</v>']) t.ok(xml.includes(part), part);
  t.notMatch(xml, /<f[ >]/);
});

t.test('a type of export that is not built is reported, at the start and when it is asked for', async (t) => {
  t.match(JSON.stringify(app.logs), 'cannot write the type');
  t.equal((await (await open('export')).submit('f:pdf')).status, 500);
});

t.test('a pick list only rearranges the items of the bean', async (t) => {
  const arrange = async (lists) =>
    press(await open('pick'), 'f:tell', { execute: 'f', fields: { 'f:t': JSON.stringify(lists) } });
  t.equal(
    await arrange([['Desk'], ['Apple', 'Lamp']]),
    '[[Desk, Lamp, Chair], [Apple]]',
    'disabled and unnamed items stay',
  );
  for (const lists of [[[], ['Gold']], [['Desk'], ['Desk']], [['Desk']], 'text'])
    t.equal(await arrange(lists), '', JSON.stringify(lists));
});

t.test('a tree completes a ticked node, and forgets what the bean has unselected', async (t) => {
  const page = await open('tree');
  const fields = { 'f:t_selection': '["2","9","0_x",3]' };
  t.equal(await press(page, 'f:tell', { execute: 'f', fields }), '[office, Chair, Desk, Easel]');
  const cleared = await page.ajax('f:clear', { render: 'f:t' });
  t.notMatch(cleared.updates['f:t'], 'ui-state-highlight');
});

t.test('a request about a node must agree with what is shown, and moves none unless the page allows it', async (t) => {
  const page = await open('tree');
  await ask(page, { do: 'expand', row: 0, key: '1' });
  await ask(page, { do: 'drop', row: 0, key: '0', parent: '1' });
  await ask(page, { do: 'expand', row: 2, key: '2' });
  t.equal(await press(page, 'f:t:4:take'), 'Desk');
});
