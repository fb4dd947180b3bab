import { button, form, partial, STATE, state, update } from '../mock-site.js';

const NOTICE = '.faces-notice[data-faces][role=alert]';
const expired = partial(
  '<error><error-name>view-expired</error-name><error-message>&lt;b>Expired</error-message></error>',
);

/** How each failure comes about, the status that `onerror` hears, and the notice for those that test/ajax/ lacks. */
const FAILURES = {
  'a server error': [(post) => post.html('<h1>Oops</h1>', 500), 'httpError'],
  'a lost connection': [(post) => post.drop(), 'httpError'],
  'a login page': [(post) => post.html('<h1>Sign in</h1>'), 'malformedXML'],
  'an empty answer': [(post) => post.reply(''), 'emptyResponse', /request failed/],
  'a missing target': [(post) => post.changes(update('gone', 'x')), 'malformedXML', /request failed/],
  'an expired view': [(post) => post.reply(expired, {}, 410), 'serverError', /^<b>Expired/],
};

export default function failures(t, open) {
  t.test('an answer that cannot be used shows the notice, whose message is text', async (t) => {
    const site = await open(t, form(button('go')));
    for (const [name, [fail, , text]] of Object.entries(FAILURES).filter(([, [, , shown]]) => shown)) {
      await site.press('go');
      fail(await site.next());
      await site.idle();
      t.match(await site.page.textContent(NOTICE), text, name);
    }
  });

  t.test('an author’s handler takes the place of the notice', async (t) => {
    const head = '<script>function told(data) { log.push(data.status + (data.errorName ?? "")) }</script>';
    const site = await open(t, form(button('own', { onerror: 'told' }) + button('go')), { head });
    for (const [name, [fail, status]] of Object.entries(FAILURES)) {
      await site.press('own');
      fail(await site.next());
      await site.idle();
      t.match((await site.log()).at(-1), status, name);
    }
    await site.page.evaluate(() => faces.ajax.addOnError(told));
    await site.press('go');
    (await site.next()).reply(expired);
    await site.idle();
    t.strictSame((await site.log()).slice(-2), ['serverErrorview-expired', 'serverErrorview-expired']);
    t.equal(await site.page.locator(NOTICE).count(), 0);
  });

  t.test('success follows an error in a partial response, and no other failure', async (t) => {
    const head = '<script>function told(data) { log.push(data.status) }</script>';
    const site = await open(t, form(button('go', { onevent: 'told', onerror: 'told' })), { head });
    for (const name of ['a server error', 'an expired view']) {
      await site.press('go');
      FAILURES[name][0](await site.next());
      await site.idle();
    }
    t.equal((await site.log()).join(' '), 'begin complete httpError begin complete serverError success');
  });

  t.test('a time-out shows the notice in the page’s language and style, and it can be closed', async (t) => {
    const site = await open(t, form(button('go')), {
      html: 'lang="de-CH"',
      script: 'data-faces-timeout="50"',
      head: '<style>.faces-notice { color: rgb(1, 2, 3) }</style>',
    });
    await site.press('go');
    t.match(await site.page.textContent(NOTICE), /fehlgeschlagen/);
    t.equal(await site.page.$eval(NOTICE, (notice) => getComputedStyle(notice).color), 'rgb(1, 2, 3)');
    await site.page.click(`${NOTICE} button`);
    t.equal(await site.page.locator(NOTICE).count(), 0);
  });

  t.test('the notice can be turned off, and a bad change does not stop the others', async (t) => {
    const site = await open(t, form(button('go')), { script: 'data-faces-notice="off"' });
    await site.press('go');
    await site.answer(update('gone', 'x') + state('s1'));
    t.equal(await site.page.locator(NOTICE).count(), 0);
    t.equal(await site.page.inputValue(`[name="${STATE}"]`), 's1');
  });
}
