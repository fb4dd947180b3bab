import { ajax, button, form, update } from '../mock-site.js';

const focused = (page) => page.evaluate(() => document.activeElement.id);
const failed = (ids) => `<extension id="faces" validationFailed="true" invalid="${ids}"/>`;

export default function continuity(t, open) {
  t.test('focus, caret, scrolling and what was entered in flight survive; the rest is the server’s', async (t) => {
    const markup = form(`<input id="early" value="server"><input id="late" value="ab" ${ajax({ on: 'focus' })}>
      <input id="box" type="checkbox"><select id="menu"><option>1</option><option>2</option></select>
      <div class="list" style="height:50px;overflow:auto"><p style="height:500px"></p></div>
      ${button('go')}<p style="height:3000px"></p>`);
    const { page, ...site } = await open(t, markup);
    await page.fill('#early', 'mine');
    await page.focus('#late');
    const post = await site.next();
    await page.check('#box');
    await page.selectOption('#menu', '2');
    await page.$eval('#late', (late) => {
      late.removeAttribute('data-faces-ajax');
      late.focus();
      late.setSelectionRange(1, 1);
    });
    await page.keyboard.type('XY');
    await page.$eval('.list', (list) => {
      list.scrollTop = 70;
      scrollTo(0, 400);
    });
    post.changes(update('f', markup));
    await site.idle();
    t.strictSame(
      await page.$eval('.list', (list) => [
        [early.value, late.value, late.selectionStart, box.checked, menu.value],
        [list.scrollTop, scrollY, document.activeElement.id],
      ]),
      [
        ['server', 'aXYb', 3, true, '2'],
        [70, 400, 'late'],
      ],
    );
    t.equal(site.posts.length, 1, 'giving focus back starts no request');
  });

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

  t.test(
    'after failed validation a command moves focus to the first invalid field, and a field does not',
    async (t) => {
      const group = '<table id="group"><tr><td><input type="radio" id="group:0"></td></tr></table>';
      const site = await open(t, form(`<input id="a" ${ajax({ on: 'keyup' })}>${group}<input id="b">${button('go')}`));
      await site.page.press('#a', 'End');
      await site.answer(failed('b'));
      t.equal(await focused(site.page), 'a');
      await site.page.click('#go');
      await site.answer(failed('gone b group'));
      t.equal(await focused(site.page), 'group:0');
    },
  );

  t.test('a full page focuses its first invalid field', async (t) => {
    const invalid = 'aria-invalid="true"';
    const site = await open(
      t,
      form(`<input><input type="hidden" ${invalid}><input id="b" ${invalid}><input ${invalid}>`),
    );
    t.equal(await focused(site.page), 'b');
  });
}
