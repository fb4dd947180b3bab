import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { form, lastError } from './support.js';

const CELL = `<h:inputText id="n" label="#{item.id}" value="#{item.n}"/><h:message id="why" for="n"/>
  <h:commandButton id="pick" action="#{shop.pick(item)}"><f:ajax execute="n" render="@form"/></h:commandButton>`;
const MARK = `<h:commandButton id="mark" value="no" actionListener="#{shop.mark}"/>`;
const LOOPS = {
  repeat: (attributes, cell) => `<ui:repeat id="r" value="#{shop.items}" var="item" ${attributes}>${cell}</ui:repeat>`,
  table: (attributes, cell) =>
    `<h:dataTable id="r" value="#{shop.items}" var="item" ${attributes}><h:column>${cell}</h:column></h:dataTable>`,
};

// The test changes the records between two requests, as another visitor would.
const shop = {};
globalThis.shop = shop;
const stock = (ids) => Object.assign(shop, { items: [...ids].map((id) => ({ id, n: 0 })), picked: [] });
const numbers = () => shop.items.map(({ id, n }) => id + n).join(' ');

const app = await serveApp(t, {
  'WEB-INF/beans/shop.js': `export default class {
    get items() { return globalThis.shop.items; }
    pick(item) { globalThis.shop.picked.push(item.id); }
    mark({ component }) { component.setAttribute('value', 'yes'); }
  }`,
  ...Object.fromEntries(
    Object.entries(LOOPS).flatMap(([name, loop]) => [
      [`${name}.xhtml`, page(form(loop('rowKey="#{item.id}"', CELL)))],
      [`${name}-preserved.xhtml`, page(form(loop('rowStatePreserved="true"', MARK)))],
      [`${name}-shared.xhtml`, page(form(loop('', MARK)))],
    ]),
  ),
});

const WAYS = {
  postback: (shown, source, fields) => shown.submit(source, fields),
  Ajax: (shown, source, fields) =>
    shown.ajax(source, { execute: `${source} ${source.replace('pick', 'n')}`, render: 'f', fields }),
};

for (const name of Object.keys(LOOPS)) {
  const open = (suffix = '', ids = 'abc') => {
    stock(ids);
    return app.visitor().open(`/${name}${suffix}.xhtml`);
  };

  for (const [way, send] of Object.entries(WAYS)) {
    t.test(`${name} with rowKey, by ${way}`, async (t) => {
      const shown = await open();
      stock('cba');
      await send(shown, 'f:r:0:pick', { 'f:r:0:n': '5' });
      t.strictSame([numbers(), shop.picked], ['c0 b0 a5', ['a']], 'sorted');

      const before = await open();
      stock('xyabc');
      await send(before, 'f:r:2:pick', { 'f:r:2:n': '7' });
      t.strictSame([numbers(), shop.picked], ['x0 y0 a0 b0 c7', ['c']], 'changed');

      const stale = await open();
      stock('ac');
      const gone = await send(stale, 'f:r:1:pick', { 'f:r:1:n': '9' });
      t.strictSame([numbers(), shop.picked], ['a0 c0', []], 'gone');
      t.match(gone.body, 'That record is no longer there, so nothing was changed.');

      const typed = await open();
      stock('cba');
      const refused = await send(typed, 'f:r:0:pick', { 'f:r:0:n': 'many' });
      t.match(refused.body, /id="f:r:2:n"[^>]*value="many"/, 'refused text follows its record');
      t.match(refused.body, 'id="f:r:2:why">a must be a number');
    });
  }

  t.test(`${name} refuses two rows with one key`, async (t) => {
    t.equal((await open('', 'aa')).status, 500);
    t.match(lastError(app), { code: 'duplicate-row-key' });
  });

  t.test(`${name} keeps what is set on a component for its row only with rowStatePreserved`, async (t) => {
    const marks = async (suffix) => {
      const later = await (await (await open(suffix)).submit('f:r:1:mark')).submit('f:save');
      return [0, 1, 2].map((index) => later.attribute(`f:r:${index}:mark`, 'value'));
    };
    t.strictSame(await marks('-preserved'), ['no', 'yes', 'no']);
    t.strictSame(await marks('-shared'), ['yes', 'yes', 'yes']);
  });
}
