import { logIn, logOut, MINUTE, Visitor } from './visitor.js';

const INVALID = { code: 'state-invalid' };

/** What every store promises. `start(t, options)` makes one more instance of the same service. */
export function testContract(t, start) {
  const test = (name, body) => t.test(name, async (t) => body(t, new Visitor(await start(t))));

  test('a page with no state sets no cookie', async (t, ann) => {
    t.hasStrict(await ann.visit(), { status: 'none', session: null, flash: null, field: undefined });
    t.equal(ann.jar.size, 0);
  });

  test('a view state can be posted twice, to any instance', async (t, ann) => {
    const field = await ann.page('first');
    t.match(field, /^[\w.-]+$/);
    const next = await ann.visit({ field }, { view: 'second' });
    t.hasStrict(next, { status: 'restored', view: 'first' });
    t.strictSame(next.cookies, []);
    const store = await start(t);
    t.equal((await ann.visit({ field, store })).view, 'first');
    t.equal((await ann.visit({ field: next.field, store })).view, 'second');
  });

  test('cookies are protected', async (t, ann) => {
    const { cookies } = await ann.visit({ secure: true }, { view: 'v', session: 's', flash: 'f' });
    for (const cookie of cookies) t.match(cookie, /^__Host-postback\.\S+; Path=\/; HttpOnly; Secure; SameSite=Lax$/);
    const below = await ann.visit({ cookiePath: '/shop' }, { view: 'v' });
    t.match(below.cookies[0], /^postback-shop\.browser=\S+; Path=\/shop; HttpOnly; SameSite=Lax$/);
  });

  test('a field is bound to its browser and view, and cannot be altered', async (t, ann) => {
    const bob = new Visitor(ann.store);
    await bob.page();
    for (const field of [await ann.page(), await ann.page(null)]) {
      await t.rejects(bob.open({ field }), INVALID);
      await t.rejects(new Visitor(ann.store).open({ field }), INVALID);
      await t.rejects(ann.open({ field, viewId: '/other.xhtml' }), INVALID);
      const changed = [...field].map((old, i) => field.slice(0, i) + (old === 'A' ? 'B' : 'A') + field.slice(i + 1));
      const otherKind = ['v', 't', 'p', 'a'].filter((kind) => kind !== field[0]).map((kind) => kind + field.slice(1));
      const codes = new Set();
      for (const bad of [...changed, ...otherKind, '', 'stateless', `${field}=`, `${field}é`, field.slice(0, -1)]) {
        codes.add((await ann.open({ field: bad }).catch((error) => error)).code);
      }
      t.strictSame([...codes], ['state-invalid']);
    }
  });

  test('secrets rotate', async (t, ann) => {
    const field = await ann.page('old', { session: 'kept' });
    const both = await start(t, { secrets: ['new', 'a secret for the tests'] });
    const onlyNew = await start(t, { secrets: ['new'] });
    await t.rejects(ann.open({ field, store: onlyNew }), INVALID);
    const next = await ann.visit({ field, store: both }, { view: 'new' });
    t.hasStrict(next, { view: 'old', session: 'kept' });
    t.equal((await ann.visit({ field: next.field, store: onlyNew })).view, 'new');
  });

  test('an old view is expired, for the same user only', async (t, ann) => {
    const field = await ann.page();
    ann.store.clock.ahead = 481 * MINUTE;
    t.equal((await ann.visit({ field })).status, 'expired');
    await ann.visit({}, {}, logIn);
    await t.rejects(ann.open({ field }), INVALID);
  });

  test('a session is kept, and costs no cookie while it is unchanged', async (t, ann) => {
    await ann.visit({}, { session: 'one' });
    const again = await ann.visit({}, { session: 'one' });
    t.equal(again.session, 'one');
    t.strictSame(again.cookies, []);
    await ann.visit({}, { session: 'two' });
    t.equal(await ann.session(), 'two');
    t.equal(await new Visitor(ann.store).session(), null);
  });

  test('a flash lasts for one request that ends well', async (t, ann) => {
    await ann.visit({}, { flash: 'one' });
    await (await ann.open()).abandon(false);
    t.equal((await ann.visit({}, { flash: 'two' })).flash, 'one');
    t.equal((await ann.visit()).flash, 'two');
    t.equal((await ann.visit()).flash, null);
  });

  test('logout ends the session and its pages, but not its own response or a transient view', async (t, ann) => {
    const [before, transient] = [await ann.page('mine', { session: 'ann' }), await ann.page(null)];
    const { field } = await ann.visit({ field: before }, { view: 'bye', flash: 'Logged out' }, (exchange) => {
      logOut(exchange);
      t.equal(exchange.session(), null);
    });
    t.hasStrict(await ann.visit({ field }), { view: 'bye', session: null, flash: 'Logged out' });
    await t.rejects(ann.open({ field: before }), INVALID);
    t.equal((await ann.visit({ field: transient })).status, 'transient');
    await ann.visit({}, { session: 'same' });
    await ann.visit({}, { session: 'same' }, logOut);
    t.equal(await ann.session(), 'same', 'what is saved after a logout starts a new session');
  });

  test('a slow response does not bring a session back after logout', async (t, ann) => {
    await ann.page('v', { session: 'ann' });
    const slow = await ann.open();
    await ann.visit({}, {}, logOut);
    await slow.finish({ session: 'ann again' });
    t.equal(await ann.session(), null);
  });

  test('login keeps the data from whoever knew the cookies before', async (t, ann) => {
    const before = await ann.page('v', { session: 'cart' });
    const planted = new Visitor(ann.store, ann.jar);
    const { field } = await ann.visit({ field: before }, { view: 'in' }, logIn);
    t.hasStrict(await ann.visit({ field }, { session: 'ann' }), { view: 'in', session: 'cart' });
    t.not(await planted.session(), 'ann');
  });

  test('the tag starts a session, and lasts until login or logout', async (t, ann) => {
    const tags = [];
    const note = (exchange) => tags.push(exchange.sessionTag());
    await ann.visit({}, {}, note);
    t.equal((await ann.visit({}, { session: 's' }, note)).session, null);
    await ann.visit({}, {}, note);
    t.equal(new Set(tags).size, 1);
    t.notMatch([...ann.jar.values()].join(), tags[0]);
    for (const end of [logIn, logOut]) {
      await ann.visit({}, {}, (exchange) => [end(exchange), note(exchange)]);
      await ann.visit({}, {}, note);
      t.equal(tags.at(-1), tags.at(-2));
    }
    t.equal(new Set(tags).size, 3);
  });

  test('two tabs that open together before there is a cookie both work', async (t, ann) => {
    let tabs;
    // One pair in 64 shares a hint, and so a spare cookie.
    do {
      ann.jar.clear();
      const [first, second] = [await ann.open(), await ann.open()];
      tabs = [await first.finish({ view: 'first' }), await second.finish({ view: 'second', session: 's' })];
    } while (tabs[0].field[1] === tabs[1].field[1]);
    const next = await ann.visit({ field: tabs[0].field }, { view: 'next' });
    t.hasStrict(next, { view: 'first', session: 's' });
    t.equal((await ann.visit({ field: next.field })).view, 'next');
    t.equal((await ann.visit({ field: tabs[1].field })).view, 'second');
  });

  test('state past its limit names the setting, and changes nothing', async (t, ann) => {
    const field = await ann.page('v', { session: 'small' });
    for (const part of ['view', 'session', 'flash']) {
      await t.rejects(ann.visit({ field }, { session: 'changed', [part]: Buffer.alloc(2 ** 20 + 1) }), {
        code: 'state-too-large',
        message: new RegExp(`${part}.*POSTBACK_MAX_STATE_BYTES`),
      });
    }
    t.equal(await ann.session(), 'small');
  });

  test('cookies that are not ours are ignored', async (t, ann) => {
    await ann.visit({}, { view: 'v', session: 's', flash: 'f' }, logIn);
    for (const name of ann.jar.keys()) ann.jar.set(name, '{junk} %');
    const { field, ...found } = await ann.visit({}, { view: 'fresh' });
    t.hasStrict(found, { session: null, flash: null });
    t.equal((await ann.visit({ field })).view, 'fresh');
  });
}
