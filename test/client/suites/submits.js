import { ajax, button, data, form, STATE, state, update } from '../mock-site.js';

const KEY = 'faces.submission';
const save = `<input type="submit" id="save" name="save" value="Save" ${data('submit', { p: '1' })}>`;
const link = (attributes = '') =>
  `<a id="link" href="#" ${attributes} ${data('submit', { link: 'link', q: '2' })}>x</a>`;

/** Clicks twice and counts the submissions that the page let through. */
const clickTwice = (page, id) =>
  page.evaluate((target) => {
    let submissions = 0;
    addEventListener('formdata', () => submissions++);
    document.getElementById(target).click();
    document.getElementById(target).click();
    return submissions;
  }, id);

/** Answers so that the page stays, with no sign that the submission is over. */
const stay = (post) => post.reply('', {}, 204);

export default function submits(t, open) {
  for (const [id, expected] of Object.entries({ save: { save: 'Save', p: '1' }, link: { link: 'link', q: '2' } })) {
    t.test(`#${id} posts its fields once and leaves nothing in the page`, async (t) => {
      const site = await open(t, form(save + link()));
      const before = await site.page.content();
      t.equal(await clickTwice(site.page, id), 1);
      const post = await site.next();
      const { [KEY]: key, ...fields } = post.fields;
      t.strictSame(fields, { ...expected, [STATE]: 's0' });
      t.match(key, /^[0-9a-f]{32}$/);
      stay(post);
      t.equal(await site.page.content(), before);
      t.notMatch(site.page.url(), '#');
      t.equal(await clickTwice(site.page, id), 0);
    });
  }

  t.test('a refused submission does not hold the form, even if a handler read it', async (t) => {
    const site = await open(t, form(save + link('onclick="return false"')));
    await site.page.evaluate(() => {
      const refuse = (event) => {
        log.push(new FormData(event.target).get('p'));
        event.preventDefault();
      };
      addEventListener('submit', refuse, { once: true });
    });
    await site.press('link');
    await site.press('save');
    t.equal(await clickTwice(site.page, 'save'), 1);
    stay(await site.next());
  });

  t.test('a link honours its target, and the form still works', async (t) => {
    const site = await open(t, `${form(save + link('target="side"'))}<iframe name="side"></iframe>`);
    await site.press('link');
    (await site.next()).html('<p>aside</p>');
    t.equal(await site.page.frameLocator('iframe').locator('p').textContent(), 'aside');
    await site.press('save');
    (await site.next()).html('<p id="main">main</p>');
    t.equal(await site.page.textContent('#main'), 'main');
  });

  /** Clicks until the form lets a submission through. */
  const untilFree = (page) =>
    page.waitForFunction(() => {
      addEventListener('formdata', () => log.push('sent'), { once: true });
      document.getElementById('save').click();
      return log.length;
    });

  t.test('the form works again when no sign comes', async (t) => {
    const site = await open(t, form(save), { script: 'data-faces-timeout="200"' });
    await site.press('save');
    stay(await site.next());
    const freed = untilFree(site.page);
    stay(await site.next());
    await freed;
    t.equal(site.posts.length, 2);
  });

  t.test('the form works again after the back button, reloaded or from the cache', async (t) => {
    const site = await open(t, form(save));
    await site.page.click('#save', { noWaitAfter: true });
    (await site.next()).html('<p id="done"></p>');
    await site.page.waitForSelector('#done', { state: 'attached' });
    await site.page.goBack();
    t.equal(await clickTwice(site.page, 'save'), 1);
    stay(await site.next());
    // Playwright turns the back-forward cache off, so its events are sent by hand.
    await site.page.evaluate(() => {
      for (const type of ['pagehide', 'pageshow']) dispatchEvent(new PageTransitionEvent(type, { persisted: true }));
    });
    t.equal(await clickTwice(site.page, 'save'), 1);
    stay(await site.next());
  });

  t.test('a full submit waits for the queue, even if its form is replaced', async (t) => {
    const markup = form(save + button('go'), { attributes: 'onsubmit="log.push(\'onsubmit\')"' });
    const site = await open(t, markup);
    await site.press('go');
    await clickTwice(site.page, 'save');
    t.ok(site.posts.every((post) => post.headers['faces-request']));
    (await site.next()).changes(update('f', markup) + state('s1'));
    const post = await site.next();
    t.has(post.fields, { save: 'Save', p: '1', [STATE]: 's1' });
    stay(post);
    t.strictSame(await site.log(), ['onsubmit']);
    t.equal(await site.page.locator('#save').count(), 1);
  });

  t.test('a full submit that waited still posts what was typed when it was made', async (t) => {
    const markup = form(`<input id="a" name="a" ${ajax({ on: 'change' })}><input id="b" name="b">${save}`);
    const site = await open(t, markup);
    await site.page.fill('#b', 'unsent');
    await site.page.fill('#a', 'first');
    await site.page.click('#save');
    (await site.next()).changes(update('f', markup) + state('s1'));
    const post = await site.next();
    t.has(post.fields, { a: 'first', b: 'unsent', save: 'Save', [STATE]: 's1' });
    stay(post);
  });

  t.test('a button goes to its address unless its handler refuses', async (t) => {
    const go = (id, result) =>
      `<input type="button" id="${id}" onclick="return ${result}" data-faces-href="/${id}#end">`;
    const site = await open(t, go('no', false) + go('yes', true));
    await site.page.evaluate(() => [yes.click(), no.click()]);
    await site.page.waitForURL(/#end/);
    t.match(site.page.url(), /\/yes#end$/);
  });

  t.test('a form that is not ours is left alone', async (t) => {
    const site = await open(t, `<form method="post" action="/theirs">${save}</form>`);
    await site.press('save');
    const post = await site.next();
    t.strictSame(post.fields, { save: 'Save' });
    stay(post);
  });
}
