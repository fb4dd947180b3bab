import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { FacesContext } from '../../dist/view/api/context.js';
import { ComponentHandle } from '../../dist/view/api/handle.js';
import { serveApp } from '../support/application.js';
import { examplesOf } from '../support/examples.js';
import { makeFolder } from '../support/folder.js';

t.test('getting-started.md', async (t) => {
  const root = join(makeFolder(t, examplesOf('guides/getting-started.md')), 'views');
  const page = await (await serveApp(t, root, { strict: true })).visitor().open('/');
  t.equal(page.text('order:total'), '12');

  const enter = async (text) => {
    const fields = { 'order:copies': text };
    return (await page.ajax('order:copies', { event: 'change', render: 'order:problem order:total', fields })).updates;
  };
  t.match(await enter('3'), { 'order:total': '>36<' });
  for (const text of ['many', '11', '']) {
    t.match(await enter(text), { 'order:problem': 'Copies', 'order:total': '>36<' }, `"${text}" is refused`);
  }
  t.notMatch((await page.submit('order:place', { 'order:copies': '11' })).text(), 'Ordered');
  t.equal((await page.submit('order:place', { 'order:copies': '2' })).text('order:news'), 'Ordered 2.');
});

t.test('beans.md', async (t) => {
  const files = { ...examplesOf('guides/beans.md'), 'product.xhtml': '<p id="count">#{product.inStock}</p>' };
  const app = await serveApp(t, files, { strict: true });
  t.equal((await app.visitor().open('/product.xhtml')).text('count'), '4');
  const first = await (await app.visitor().open('/cart.xhtml')).submit('cart:add', { 'cart:price': '0.10' });
  t.equal(first.text('cart:messages'), '', 'the validator does not see an empty code');

  const refused = await first.submit('cart:add', { 'cart:code': 'film1' });
  t.equal(refused.text('cart:messages'), 'A code starts with BOOK.');
  t.equal(refused.text('cart:total'), '0.10');

  const second = await refused.submit('cart:add', { 'cart:price': '0.20', 'cart:code': ' book1' });
  t.equal(second.text('cart:messages'), 'Using BOOK1.');
  t.equal(second.text('cart:total'), '0.30', 'stored decimals add up exactly');
});

const REFERENCE = readFileSync(new URL('../../docs/reference/context.md', import.meta.url), 'utf8');
const membersOf = (type) => Object.getOwnPropertyNames(type.prototype).filter((name) => name !== 'constructor');

/** The names in the first column of a section's tables, and in its sentence about Java. */
function documented(heading) {
  const section = REFERENCE.split(/^## /m).find((text) => text.startsWith(heading));
  const places = section.match(/^\| `[^|]*|^For pages written against Java[^.]*/gm);
  return places.flatMap((place) => [...place.matchAll(/`(\w+)[^`]*`/g)].map(([, name]) => name));
}

t.test('context.md lists every member of the context, and only members that exist', async (t) => {
  t.strictSame(documented('The context').sort(), membersOf(FacesContext).sort());
  const ofHandle = documented('Components');
  t.ok(ofHandle.includes('clientId'));
  t.strictSame(
    ofHandle.filter((name) => !membersOf(ComponentHandle).includes(name)),
    [],
  );
});
