import { readFileSync } from 'node:fs';
import t from 'tap';
import * as library from '../../dist/library/index.js';
import { guideFiles, inBothModes } from './support.js';

t.test('the reference names only what is exported', async (t) => {
  const reference = readFileSync(new URL('../../docs/reference/library-interface.md', import.meta.url), 'utf8');
  const table = /\| To \| Import \|.*?\n\n/s.exec(reference)[0];
  const named = Array.from(table.matchAll(/`(\w+)`/g), ([, name]) => name);
  t.ok(named.length > 40);
  t.strictSame(
    named.filter((name) => !(name in library)),
    [],
  );
});

await inBothModes(t, guideFiles(), async (t, app) => {
  t.strictSame(app.application.compiled.warnings, []);
  const badge = async (count) => (await app.visitor().open(`/badge.xhtml?count=${count}`)).text('unread');
  t.strictSame([await badge(7), await badge(120)], ['7', '99+']);

  const turn = (shown, label) => shown.submit('form', { 'form:orders': label });
  const names = (shown) => shown.text('form:orders').replaceAll(' ', '');
  const first = await app.visitor().open('/orders.xhtml');
  const second = await turn(first, 'Next');
  const last = await turn(second, 'Next');
  t.strictSame([first, second, last].map(names), ['TeaRice', 'SaltOil', 'Figs']);
  t.equal(names(await turn(last, 'Next')), 'Figs', 'there is no page after the last');
  t.equal(names(await turn(last, 'Previous')), 'SaltOil');
  t.match(first.body, /value="Previous"[^>]* disabled=.*value="Next" name="form:orders" \/>/);

  t.equal(names(await first.submit('form:orders:0:cancel')), 'RiceSalt', 'the page is loaded again after an action');
  t.equal(names(await second.submit('form:orders:3:cancel')), 'Figs', 'Oil is cancelled, although its row has moved');
  t.match(names(await second.submit('form:orders:2:cancel')), 'Figs', 'Salt has left the window, and nothing runs');
  t.equal(names(await app.visitor().open('/orders.xhtml')), 'RiceSalt');
});
