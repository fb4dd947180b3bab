import { ajax, button, form, update } from '../mock-site.js';

export default function continuity(t, open) {
  t.test('the server can undo the click that sent the request', async (t) => {
    const box = `<input id="box" type="checkbox" ${ajax({ on: 'click' })}>`;
    const site = await open(t, form(box));
    await site.page.click('#box');
    await site.answer(update('box', box));
    t.equal(await site.page.isChecked('#box'), false);
  });

  t.test('text that survived an update still sends its change, once', async (t) => {
    const field = `<input id="a" name="a" ${ajax({ on: 'change' })}>`;
    const site = await open(t, form(field + button('go')));
    for (const [index, more] of ['', 'y'].entries()) {
      await site.page.fill('#a', '');
      await site.press('go');
      await site.page.keyboard.type('x');
      await site.answer(update('a', field));
      await site.page.keyboard.type(more);
      await site.page.locator('#a').blur();
      t.has(await site.answer(update('a', field)), { a: `x${more}`, 'jakarta.faces.source': 'a' });
      t.equal(site.posts.length, 2 * (index + 1));
    }
  });

  t.test('an update between press and release does not lose the click', async (t) => {
    const markup = form(`<input id="a" ${ajax({ on: 'change' })}>${button('go')}`);
    const { page, ...site } = await open(t, markup);
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await page.fill('#a', 'x');
    await page.hover('#go');
    await page.mouse.down();
    const arrived = page.waitForEvent('requestfinished');
    (await site.next()).changes(update('f', markup));
    await arrived;
    await page.mouse.up();
    await page.clock.resume();
    t.has(await site.answer(), { 'jakarta.faces.source': 'go' });
  });
}
