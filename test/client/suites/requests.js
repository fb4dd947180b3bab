import { ajax, button, data, form, STATE, state, update } from '../mock-site.js';

const SOURCE = 'jakarta.faces.source';
const EXECUTE = 'jakarta.faces.partial.execute';
const RENDER = 'jakarta.faces.partial.render';

export default function requests(t, open) {
  t.test('a command sends the standard parameters and is busy meanwhile', async (t) => {
    const go = button('go', { execute: 'a', render: 'out', resetValues: true, params: { p: 'é&=' } });
    const site = await open(t, form(`<input id="a" name="a" value="1">${go}<p id="out">old</p>`));
    await site.page.click('#go');
    const post = await site.next();
    const { 'faces.submission': key, ...fields } = post.fields;
    t.equal(post.headers['faces-request'], 'partial/ajax');
    t.match(key, /^[0-9a-f]{32}$/);
    t.strictSame(fields, {
      a: '1',
      go: 'Go',
      p: 'é&=',
      [STATE]: 's0',
      [SOURCE]: 'go',
      [EXECUTE]: 'go a',
      [RENDER]: 'out',
      'jakarta.faces.behavior.event': 'action',
      'jakarta.faces.partial.ajax': 'true',
      'jakarta.faces.partial.event': 'click',
      'jakarta.faces.partial.resetValues': 'true',
    });
    t.equal(await site.page.getAttribute('#go', 'aria-busy'), 'true');
    post.changes(update('out', '<p id="out">new</p>'));
    await site.idle();
    t.equal(await site.page.textContent('#out'), 'new');
  });

  t.test('a request by hand resolves keywords and passes extra keys', async (t) => {
    const site = await open(t, `<p id="outside"></p>${form('<input id="a" name="id">')}${form('', { id: 'g' })}`);
    const send = async (source, options) => {
      await site.page.evaluate((given) => jsf.ajax.request(given[0], null, given[1]), [source, options]);
      return site.answer();
    };
    t.has(await send('a', { execute: '@form', render: '@this  @form', x: 1, params: { y: 2 }, delay: 'none' }), {
      [EXECUTE]: 'a f',
      [RENDER]: 'a f',
      x: '1',
      y: '2',
    });
    t.has(await send('a', { execute: '@all', render: 'a @all' }), { [EXECUTE]: '@all', [RENDER]: '@all' });
    const none = await send('a', { execute: '@none', render: '@none' });
    t.strictSame([none[EXECUTE], none[RENDER]], ['@none', undefined]);
    t.has(await send('outside'), { [EXECUTE]: 'outside', id: '' }, 'a source outside uses the first form');
    await t.rejects(
      site.page.evaluate(() => faces.ajax.request(null)),
      /must be an element or its id/,
    );
  });

  t.test('queued requests keep their order and fields, and take the newest state', async (t) => {
    const site = await open(t, form(`<input type="hidden" id="n" name="n">${button('go')}`));
    await site.page.evaluate(() => {
      for (const n of [1, 2, 3]) {
        document.getElementById('n').value = n;
        document.getElementById('go').click();
      }
    });
    for (const n of [1, 2, 3]) {
      const post = await site.next();
      t.has(post.fields, { n: `${n}`, [STATE]: `s${n - 1}` });
      t.equal(await site.page.getAttribute('#go', 'aria-busy'), 'true');
      t.equal(site.posts.length, n);
      post.changes(update('go', button('go')) + state(`s${n}`));
    }
    await site.idle();
    t.equal(new Set(site.posts.map((post) => post.fields['faces.submission'])).size, 3);
  });

  t.test('a delay sends one request for a burst, with the last value', async (t) => {
    const site = await open(t, form(`<input id="a" name="a" ${ajax({ on: 'keyup', delay: 30 })}>${button('go')}`));
    await site.page.$eval('#a', (field) => {
      for (field.value of ['d', 'du', 'dune']) field.dispatchEvent(new KeyboardEvent('keyup'));
    });
    t.has(await site.answer(), { a: 'dune' });
    await site.press('go');
    t.has(await site.answer(), { [SOURCE]: 'go' });
  });

  t.test('return false stops a behaviour, whatever the event; stopPropagation does not', async (t) => {
    const field = (on) => `<input id="${on}" on${on}="event.stopPropagation(); return window.allow" ${ajax({ on })}>`;
    const types = ['change', 'blur', 'click', 'mouseenter'];
    const site = await open(t, form(types.map(field).join('')));
    const fire = (allow) =>
      site.page.$$eval(
        'input[id]',
        (fields, value) => {
          window.allow = value;
          for (const each of fields) each.dispatchEvent(new Event(each.id));
          return document.querySelectorAll('[aria-busy]').length;
        },
        allow,
      );
    t.equal(await fire(false), 0);
    t.equal(await fire(true), 4);
    for (const type of types) {
      const post = await site.next();
      t.has(post.fields, { [SOURCE]: type, 'jakarta.faces.behavior.event': type });
      post.changes();
    }
  });

  t.test('a listener can refuse a click with preventDefault', async (t) => {
    const site = await open(t, form(button('no') + button('yes', {}, 'onclick="event.preventDefault()"')));
    await site.page.$eval('#no', (no) => no.addEventListener('click', (event) => event.preventDefault()));
    await site.press('no');
    await site.press('yes');
    t.has(await site.answer(), { [SOURCE]: 'yes' });
  });

  t.test('all behaviours of an element and of its ancestors fire, and no full submit', async (t) => {
    const both = ajax({ on: 'click', command: true, render: 'one' }, { on: 'click', render: 'two', source: 'other' });
    const link = `<a id="a" href="#" ${both} ${data('submit', { a: 'a' })}><b id="inner">x</b></a>`;
    const site = await open(t, form(`<div id="d" ${ajax({ on: 'click' })}>${link}</div>`));
    await site.page.click('#inner');
    for (const source of ['a', 'other', 'd']) {
      const post = await site.next();
      t.equal(post.fields[SOURCE], source);
      post.changes();
    }
    await site.idle();
    t.equal(site.posts.length, 3);
    t.notMatch(site.page.url(), '#');
  });

  t.test('onevent may be a dotted name, a const or an expression, and may throw', async (t) => {
    const head = `<script>var app = { on: (d) => log.push(d.status + ' ' + out.textContent + ' ' + d.source.id) };
      const hidden = (d) => d.status === 'success' && log.push('const');</script>`;
    const buttons =
      button('a', { onevent: 'app.on' }) +
      button('b', { onevent: 'hidden' }) +
      button('c', { onevent: 'function (d) { throw new Error(d.status) }' });
    const site = await open(t, form(`${buttons}<p id="out">0</p>`), { head });
    for (const id of ['a', 'c', 'b']) {
      await site.press(id);
      await site.answer(update('out', '<p id="out">1</p>'));
    }
    t.strictSame(await site.log(), ['begin 0 a', 'complete 0 a', 'success 1 a', 'const']);
    t.strictSame(site.errors, ['begin', 'complete', 'success']);
  });

  t.test(
    'a command script exists for the next inline script, and autoruns once each time it is rendered',
    async (t) => {
      const span = (id, script) => `<span id="${id}" ${data('script', script)}></span>`;
      const auto = span('auto', { name: 'load', autorun: true });
      const named = span('named', { name: 'app.cart.add', params: { p: '1', q: '1' } });
      const site = await open(t, form(`${named}<script>app.cart.add({ q: 2, r: 3 })</script>${auto}`));
      const first = await site.next();
      t.has(first.fields, { [SOURCE]: 'named', p: '1', q: '1', r: '3', [STATE]: 's0' });
      first.changes();
      (await site.next()).changes(update('auto', auto) + state('s1'));
      t.has(await site.answer(), { [SOURCE]: 'auto', [STATE]: 's1' });
      t.equal(site.posts.length, 3);
    },
  );

  t.test('the rest of the API, with the script loaded twice', async (t) => {
    const site = await open(t, form(`<input name="a" value="x y">${button('go')}<script src="/faces.js"></script>`), {
      script: 'data-faces-stage="Development" data-faces-separator="_" data-faces-context="/shop"',
    });
    const seen = await site.page.evaluate(() => {
      faces.ajax.addOnEvent(({ status }) => log.push(status));
      const steps = ['log.push(this.id + event.type)', () => false, 'log.push("late")'];
      return [
        faces === jsf,
        faces.getProjectStage(),
        faces.separatorchar,
        faces.contextpath,
        faces.specversion,
        faces.getViewState(document.forms[0]),
        faces.getClientWindow(),
        faces.util.chain(document.forms[0], new Event('x'), ...steps),
        faces.util.chain(null, null, 'return 0'),
      ];
    });
    t.strictSame(seen, [true, 'Development', '_', '/shop', 40100, `a=x+y&${STATE}=s0`, null, false, true]);
    await site.press('go');
    await site.answer(update('j_id1:jakarta.faces.ClientWindow:0', 'w1'));
    t.strictSame(await site.log(), ['fx', 'begin', 'complete', 'success']);
    t.equal(await site.page.evaluate(() => faces.getClientWindow('f')), 'w1');
    await t.rejects(
      site.page.evaluate(() => faces.ajax.addOnError('name')),
      /must be a function/,
    );
  });
}
