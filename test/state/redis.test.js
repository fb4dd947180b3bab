import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { askRedis, eventually, startRedis } from '../support/redis.js';
import { testContract } from './contract.js';
import { logIn, logOut, MINUTE, startStore, Visitor } from './visitor.js';

const redis = await startRedis(t);
const start = (t, options) => startStore(t, { redisUrl: redis.url, ...options });
const ask = (...command) => askRedis(redis, ...command);

/** Each test has Redis to itself. */
function test(name, options, body) {
  t.test(name, async (t) => {
    await ask('flushall');
    await body(t, new Visitor(await start(t, options)));
  });
}

async function scriptsRunBy(work) {
  await ask('config', 'resetstat');
  await work();
  const calls = (await ask('info', 'commandstats')).matchAll(/cmdstat_eval(?:sha)?:calls=(\d+)/g);
  return [...calls].reduce((sum, [, count]) => sum + Number(count), 0);
}

const sessionKey = async () => (await ask('keys', '*}'))[0];
const viewCount = async () => ask('zcard', `${await sessionKey()}:views`);
const lapseLease = async () => ask('hset', await sessionKey(), 'leaseEnd', 0);

testContract(t, start);

test('Redis is asked no more than it must be', {}, async (t, ann) => {
  t.equal(await scriptsRunBy(() => ann.visit()), 0, 'a page with no state');
  t.equal(await scriptsRunBy(async () => ann.visit({ field: await ann.page(null) }, { view: null })), 0, 'transient');
  t.equal(await scriptsRunBy(() => ann.page()), 1, 'a form');
  const field = await ann.page();
  t.equal(await scriptsRunBy(() => ann.visit({ field, key: 'k' }, { view: 'v', session: 's', flash: 'f' })), 2);
  t.equal(await scriptsRunBy(() => ann.visit()), 1, 'a page with a session and a flash');
});

test('every key expires, slides with use, and reveals no cookie', { redisPrefix: 'shop:' }, async (t, ann) => {
  await ann.visit({ field: await ann.page(), key: 'k' }, { view: 'v', session: 's', flash: 'f' });
  const keys = await ask('keys', '*');
  t.equal(keys.length, 3);
  for (const key of keys) await ask('expire', key, 100);
  await ann.visit();
  for (const key of keys) t.ok((await ask('ttl', key)) > 100);
  t.equal(new Set(keys.map((key) => /^shop:\{(.+)\}/.exec(key)[1])).size, 1, 'one hash slot');
  t.notMatch(keys.join(), ann.jar.get('postback.browser'));
  await ann.visit({}, {}, logIn);
  await (await ann.open({ field: await ann.page(null), key: 'k' })).abandon(true);
  t.match(await ask('info', 'keyspace'), /keys=(\d+),expires=\1,/);
});

test('a page whose session timed out is expired', { sessionTimeoutSeconds: 0.2 }, async (t, ann) => {
  const field = await ann.page('v', { session: 's' });
  await eventually(async () => (await ask('keys', '*')).length === 0);
  t.hasStrict(await ann.visit({ field }), { status: 'expired', session: null });
});

test('logout revokes pages, even with the old cookies or when its response fails', {}, async (t, ann) => {
  const field = await ann.page('v', { session: 'ann' });
  const thief = new Visitor(ann.store, ann.jar);
  await ann.visit({ field }, {}, logOut);
  await t.rejects(thief.open({ field }), { code: 'state-invalid' });
  const fresh = await thief.visit({}, { view: 'fresh', session: 'new' });
  t.equal(fresh.session, null);
  t.hasStrict(await thief.visit({ field: fresh.field }), { view: 'fresh', session: 'new' }, 'old cookies start afresh');

  const failing = await ann.open({ field: await ann.page('v', { session: 'ann' }) });
  logOut(failing);
  await failing.abandon(true);
  t.equal(await ann.session(), null);
});

test('a request that crosses a login does not log the user out', {}, async (t, ann) => {
  await ann.page();
  const [slow, late] = [await ann.open(), new Visitor(ann.store, ann.jar)];
  await ann.visit({}, { session: 'ann' }, logIn);
  t.strictSame((await late.visit({}, { view: 'v' })).cookies, []);
  t.strictSame((await slow.finish({ view: 'v' })).cookies, []);
  t.equal(await ann.session(), 'ann');
});

test('a submission runs once, unless it failed before its action', {}, async (t, ann) => {
  const REPEATED = { code: 'repeated-submission' };
  for (const field of [await ann.page(), await ann.page(null)]) {
    const [once, early, late] = ['once', 'early', 'late'].map((name) => ({ field, key: `${name} ${field}` }));
    const results = await Promise.allSettled([ann.visit(once), ann.visit(once), ann.visit(once)]);
    t.strictSame(results.map(({ reason }) => reason?.code).sort(), [REPEATED.code, REPEATED.code, undefined]);
    await (await ann.open(early)).abandon(false);
    await t.resolves(ann.visit(early));
    await (await ann.open(late)).abandon(true);
    await t.rejects(ann.open(late), REPEATED);
  }
});

test('postbacks to several instances all get their change in', {}, async (t, ann) => {
  const field = await ann.page();
  const stores = [ann.store, await start(t), await start(t)];
  const increment = async (store) => {
    const exchange = await ann.open({ field, store });
    await sleep(1);
    await exchange.finish({ session: String(Number(exchange.session() ?? 0) + 1) });
  };
  await Promise.all(Array.from({ length: 30 }, (_, i) => increment(stores[i % 3])));
  t.equal(await ann.session(), '30');
});

test("a slow action keeps its lease, and a dead process's lapses", {}, async (t, ann) => {
  const bob = new Visitor(ann.store);
  const [field, bobsField] = [await ann.page(), await bob.page()];
  const dying = await start(t);
  await bob.open({ field: bobsField, store: dying });
  const slow = await ann.open({ field });
  await dying.close();
  const waiting = ann.visit({ field });
  t.equal((await bob.visit({ field: bobsField })).status, 'restored');
  await sleep(500);
  await slow.finish({ session: 'slow' });
  t.equal((await waiting).session, 'slow');
});

test('the wait for a lease has an end', {}, async (t, ann) => {
  const field = await ann.page();
  const holder = await ann.open({ field });
  const waiting = ann.open({ field, key: 'k' });
  ann.store.clock.ahead = MINUTE;
  await t.rejects(waiting, { code: 'store-unavailable', message: /another request held/ });
  await holder.abandon(false);
  await t.resolves(ann.visit({ field, key: 'k' }));
});

test('a lapsed holder cannot overwrite newer state', {}, async (t, ann) => {
  const field = await ann.page('v', { session: 'start' });
  for (const [newer, act] of Object.entries({ plain: () => {}, login: logIn })) {
    const lapsed = await ann.open({ field });
    await lapseLease();
    await ann.visit({ field }, { session: newer });
    act(lapsed);
    await t.rejects(lapsed.finish({ session: 'stale' }), { code: 'state-not-saved' });
    t.equal(await ann.session(), newer);
    if (newer === 'plain') {
      const alone = await ann.open({ field });
      await lapseLease();
      await t.resolves(alone.finish({ session: 'late but alone' }));
    }
  }
});

test("a GET's change gives way to a postback's, and only to a real one", {}, async (t, ann) => {
  const field = await ann.page('v', { session: 'start' });
  for (const [posted, expected] of [
    ['posted', 'posted'],
    [undefined, 'got'],
  ]) {
    const [get, post] = [await ann.open(), await ann.open({ field })];
    const getting = get.finish({ session: 'got', view: 'page' });
    await post.finish({ session: posted });
    t.hasStrict(await ann.visit({ field: (await getting).field }), { view: 'page', session: expected });
  }
  t.match(ann.store.warnings, [/dropped/]);
});

test('an Ajax chain replaces its own view states, and a lost response can be retried', {}, async (t, ann) => {
  const page = await ann.page('page');
  let field = page;
  for (let step = 0; step < 200; step++) ({ field } = await ann.visit({ field, ajax: true }, { view: `${step}` }));
  t.equal(await viewCount(), 3);
  await ann.visit({ field, ajax: true }, { view: 'lost' });
  t.equal((await ann.visit({ field, ajax: true }, { view: 'retried' })).view, '199');
  t.equal((await ann.visit({ field: page })).view, 'page');
});

test('50 tabs stay alive through Ajax in each and a long run in one', {}, async (t, ann) => {
  const tabs = [];
  for (let tab = 0; tab < 50; tab++) {
    let field = await ann.page();
    for (let step = 0; step < 3; step++) ({ field } = await ann.visit({ field, ajax: true }, { view: `tab ${tab}` }));
    tabs.push(field);
  }
  const run = [await ann.page()];
  for (let step = 0; step < 600; step++) {
    run.push((await ann.visit({ field: run.at(-1), key: `key ${step}` }, { view: 'run' })).field);
  }
  t.equal(await viewCount(), 100);
  t.ok((await ask('hlen', await sessionKey())) < 610, 'submission keys are bounded');
  const lost = [];
  for (const [tab, field] of tabs.entries()) if ((await ann.visit({ field })).view !== `tab ${tab}`) lost.push(tab);
  t.strictSame(lost, []);
  t.equal((await ann.visit({ field: run.at(-20) })).status, 'restored', 'the back button works');
  t.equal((await ann.visit({ field: run[0] })).status, 'expired');
});

test('the oldest view states make room in bytes', { maxSessionBytes: 3500 }, async (t, ann) => {
  const fields = [];
  for (let page = 0; page < 5; page++) fields.push(await ann.page('x'.repeat(1000)));
  const statuses = [];
  for (const field of fields) statuses.push((await ann.visit({ field })).status);
  t.strictSame(statuses, ['expired', 'expired', 'restored', 'restored', 'restored']);
  await t.rejects(ann.page('x'.repeat(3501)), { code: 'state-too-large', message: /POSTBACK_MAX_SESSION_BYTES/ });
});
