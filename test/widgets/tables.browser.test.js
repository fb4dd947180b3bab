// What tables, lists and trees do that no recorded case shows.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { observe } from './observe.mjs';
import { APP, openPage, widgetPage } from './support.js';

const bean = (name) => readFileSync(`${APP}/WEB-INF/beans/${name}.js`, 'utf8');
const form = (content) => widgetPage(`<h:form id="f">${content}<h:outputText id="log" value="#{log.text}"/></h:form>`);
const on = (event, call) => `<p:ajax event="${event}" listener="#{log.${call}}" update=":f:log"/>`;
const tell = (value) => `<p:commandButton id="tell" value="Tell" action="#{log.add(${value})}" update="@form"/>`;
const column = (name, attributes = '') =>
  `<p:column id="${name}" headerText="${name}" ${attributes}>#{item.${name}}</p:column>`;
const editor = (value) =>
  `<p:cellEditor><f:facet name="output">#{${value}}</f:facet><f:facet name="input"><p:inputText value="#{${value}}"/></f:facet></p:cellEditor>`;

const app = await serveApp(t, {
  'WEB-INF/beans/shop.js': bean('shop'),
  'WEB-INF/beans/log.js': bean('log').replace('  page(event) {', '  drop({ data }) { this.add(data); }\n$&'),
  'columns.xhtml':
    form(`<p:commandButton id="choose" value="Columns"/><p:columnToggler datasource="t" trigger="choose"/>
    <p:dataTable id="t" widgetVar="t" value="#{shop.items}" var="item" rowKey="#{item.id}" paginator="true" rows="2" paginatorPosition="bottom"
      resizableColumns="true" selection="#{shop.chosen}" selectionPageOnly="false">
    <f:facet name="header"><p:inputText id="globalFilter" onkeyup="PF('t').filter()"/></f:facet><p:column selectionMode="multiple"/>
    ${column('name', 'field="name"')}${column('kind', 'field="kind"')}${column('stock', 'field="stock"')}</p:dataTable>${tell('shop.chosen.size()')}`),
  'rows.xhtml':
    form(`<p:dataTable id="t" value="#{shop.items}" var="item" rows="3" draggableRows="true" selectionMode="multiple" selection="#{shop.chosen}">
    ${column('name')}</p:dataTable>${tell('shop.chosen')}
    <p:dataTable id="live" value="#{shop.items}" var="item" scrollable="true" scrollHeight="120" liveScroll="true" scrollRows="5">
    <p:column><p:commandLink value="#{item.name}" action="#{log.add(item.name)}" process="@this" update=":f:log"/></p:column></p:dataTable>
    <p:dataTable id="edit" value="#{shop.few}" var="item" rowKey="#{item.name}" editable="true">${on('rowEdit', 'select')}
    <p:column>${editor('item.name')}</p:column><p:column><p:rowEditor/></p:column></p:dataTable>
    <p:dataTable id="cells" value="#{shop.few}" var="item" editable="true" editMode="cell">${on('cellEdit', 'cellEdit')}
    <p:columns value="#{['kind', 'stock']}" var="key">${editor('item[key]')}</p:columns></p:dataTable>
    <p:dataTable id="sums" value="#{shop.items.subList(0, 4)}" var="item">
    ${column('kind', 'sortBy="#{item.kind}" sortOrder="asc" groupRow="true"')}${column('name')}
    <p:summaryRow><p:column colspan="2">End of #{item.kind}</p:column></p:summaryRow></p:dataTable>`),
  'lists.xhtml': form(`<p:dataView id="view" value="#{shop.few}" var="item">
    <p:dataViewListItem>#{item.name}</p:dataViewListItem><p:dataViewGridItem>#{item.kind}</p:dataViewGridItem></p:dataView>
    <p:dataScroller id="more" value="#{shop.kinds}" var="kind" chunkSize="2">#{kind}
      <f:facet name="loader"><p:commandButton type="button" value="More"/></f:facet></p:dataScroller>
    <p:carousel id="slides" widgetVar="slides" value="#{shop.few}" var="item" numVisible="2" circular="true">#{item.name}</p:carousel>
    <p:galleria id="pictures" widgetVar="pictures" value="#{shop.few}" var="item">#{item.name}</p:galleria>
    <p:repeat id="shelf" value="#{shop.few}" var="item"><h:outputText id="thing" value="#{item.name}"/><p:draggable for="thing" helper="clone"/></p:repeat>
    <p:outputPanel id="basket">Basket<p:droppable datasource="shelf" tolerance="pointer">${on('drop', 'drop')}</p:droppable></p:outputPanel>
    <p:pickList id="pick" value="#{shop.picks}" var="name" itemLabel="#{name}" itemValue="#{name}"/>${tell('shop.picks.target')}`),
  'trees.xhtml':
    form(`<p:tree id="t" value="#{shop.root}" var="data" selectionMode="checkbox" selection="#{shop.nodes}" filterBy="#{data}"
      filterDelay="0" draggable="true" droppable="true">
    <p:treeNode type="kind">#{data}</p:treeNode><p:treeNode type="item">#{data}</p:treeNode></p:tree>
    ${tell('shop.nodes.stream().map(each -> each.data).toList()')}`),
  'tree-table.xhtml': form(`<p:treeTable id="t" value="#{shop.root}" var="data" nodeVar="node" filterDelay="0">
    <p:column id="name" headerText="Name" sortBy="#{data}" filterBy="#{data}">#{data}</p:column>
    <p:column><p:inputText id="note"/></p:column></p:treeTable>`),
});
const browser = await startBrowser(t);

async function visit(t, name) {
  const { page, byId } = await openPage(t, browser, `${app.url}/${name}.xhtml`);
  /** Waits until an observation of the recorded cases comes true. */
  const expect = async (kind, id, wanted) => {
    let seen;
    for (const end = Date.now() + 10_000; seen !== wanted && Date.now() < end; await page.waitForTimeout(20))
      seen = await byId(id).evaluate(observe, kind);
    t.equal(seen, wanted);
  };
  const drag = async (from, to) => {
    await from.hover();
    await page.mouse.down();
    const { x, y, width, height } = await to.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 2 });
    await page.mouse.up();
  };
  const keys = async (...names) => {
    for (const key of names) await page.keyboard.press(key);
  };
  return { page, byId, expect, drag, keys, text: (id, text) => byId(id).getByText(text, { exact: true }) };
}

t.test('columns sort together, hide and resize, and all pages can be selected', async (t) => {
  const { page, byId, expect, drag, text } = await visit(t, 'columns');
  await text('f:t', 'kind').click();
  await text('f:t', 'stock').click({ modifiers: ['Control'] });
  await expect('rows', 'f:t', ' / Cherry / food / 2 |  / Apple / food / 3');
  await byId('f:choose').click();
  await page.locator('.ui-columntoggler').getByText('kind').click();
  await page.keyboard.press('Escape');
  await page.locator('.ui-paginator-next').click();
  await expect('rows', 'f:t', ' / Grape / 11 |  / Banana / 12');
  const width = async () => Math.round((await byId('f:t:name').boundingBox()).width);
  const before = await width();
  await drag(byId('f:t:name').locator('.ui-column-resizer'), byId('f:t:name'));
  const after = await width();
  t.ok(after < before * 0.7, 'the column is narrower');
  await page.locator('thead .ui-chkbox').click();
  await page.waitForFunction(() => PF('t').getSelectedRowsCount() === 12);
  await page.locator('tbody .ui-chkbox').first().click();
  await byId('f:tell').click();
  await expect('see', 'f:log', '11');
  await expect('see', 'f:t_head', 'name stock');
  t.ok(Math.abs((await width()) - after) < 3, 'and stays so');
  await byId('f:t:globalFilter').pressSequentially('ug');
  await expect('rows', 'f:t', ' / Jug / 9');
  await page.evaluate(() => PF('t').clearFilters());
  await expect('rows', 'f:t', ' / Cherry / 2 |  / Apple / 3');
});

t.test('rows are selected by keyboard, loaded on scrolling, grouped, edited and moved', async (t) => {
  const { page, byId, expect, drag, keys, text } = await visit(t, 'rows');
  await expect(
    'rows',
    'f:sums',
    'food / Apple | End of food | home / Lamp | Kettle | End of home | office / Chair | End of office',
  );
  await keys('Tab', 'ArrowDown', 'Enter', 'ArrowDown', 'Space');
  await byId('f:tell').click();
  await expect('see', 'f:log', '[Chair, Apple]');
  t.equal(await byId('f:live').locator('tr[data-ri]').count(), 5);
  await byId('f:live_more').scrollIntoViewIfNeeded();
  await text('f:live', 'Mirror').click();
  await expect('see', 'f:log', '[Chair, Apple] | Mirror');
  await byId('f:edit').locator('.ui-row-editor-pencil').first().click();
  await page.keyboard.type('Torch');
  await keys('Enter');
  await expect('rows', 'f:edit', 'Torch /  | Chair /  | Apple / ');
  await text('f:cells', 'office').click();
  await page.keyboard.type('seat');
  await keys('Tab', '9', 'Enter');
  await expect(
    'see',
    'f:log',
    '[Chair, Apple] | Mirror | select(Torch) | cellEdit(1: office -> seat) | cellEdit(1: 8 -> 9)',
  );
  await drag(text('f:t', 'Torch').or(text('f:t', 'Lamp')), text('f:t', 'Apple'));
  await expect('rows', 'f:t', 'Chair | Apple | Torch');
});

t.test('lists switch their layout, grow, slide, and take what is dropped', async (t) => {
  const { page, byId, expect, drag, keys, text } = await visit(t, 'lists');
  await page.getByRole('button', { name: 'Grid' }).click();
  await expect('see', 'f:view', 'home office food');
  await page.getByRole('button', { name: 'More' }).click();
  await expect('see', 'f:more', 'food home office');
  const places = [];
  for (const _ of [1, 2]) {
    await byId('f:slides').getByRole('button', { name: 'Next' }).click();
    places.push(
      await byId('f:slides')
        .locator('.ui-slides-strip')
        .evaluate((strip) => Math.round((strip.scrollLeft / strip.clientWidth) * 2)),
    );
  }
  t.strictSame(places, [1, 0]);
  await page.getByRole('button', { name: 'Picture 3' }).click();
  t.equal(await page.evaluate(() => PF('pictures').index), 2);
  await drag(byId('f:shelf:1:thing'), byId('f:basket'));
  await expect('see', 'f:log', 'Chair');
  await page.locator('.ui-picklist-source').focus();
  await keys('ArrowDown', 'Shift+ArrowDown', 'Enter');
  await drag(text('f:pick', 'Apple'), page.locator('.ui-picklist-target'));
  await byId('f:tell').click();
  await expect('see', 'f:log', 'Chair | [Desk, Lamp, Chair, Apple]');
});

t.test('a tree is walked by keyboard, ticked, rearranged and filtered', async (t) => {
  const { page, byId, expect, drag, keys, text } = await visit(t, 'trees');
  await page.getByRole('treeitem').first().focus();
  await keys('End', 'Space', 'ArrowRight', 'ArrowRight', 'Space');
  t.equal(await page.locator('[data-rk="2"]').getAttribute('aria-checked'), 'mixed');
  await byId('f:tell').click();
  await expect('see', 'f:log', '[Desk, Easel]');
  await drag(text('f:t', 'food'), text('f:t', 'home'));
  await expect('see', 'f:t', 'home Lamp Kettle Mirror Jug Iron food office');
  await page.locator('.ui-tree-filter').fill('ch');
  await expect('see', 'f:t', 'home food Cherry office Chair');
});

t.test('a tree table keeps what is typed when a node opens, and sorts and filters each level', async (t) => {
  const { page, byId, expect, text } = await visit(t, 'tree-table');
  await byId('f:t:1:note').fill('typed');
  await page.locator('.ui-treetable-toggler').first().click();
  await expect('value', 'f:t:5:note', '"typed"');
  await text('f:t', 'Name').click();
  await text('f:t', 'Name').click();
  await expect('see', 'f:t_data', 'office home food Grape Cherry Banana Apple');
  await byId('f:t:name:filter').fill('k');
  await expect('see', 'f:t_data', 'home Kettle');
});
