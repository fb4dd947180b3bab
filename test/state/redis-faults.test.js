import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { freePort } from '../support/ports.js';
import { askRedis, eventually, startRedis } from '../support/redis.js';
import { startStore, Visitor } from './visitor.js';

const UNAVAILABLE = { code: 'store-unavailable', status: 503 };
const redisTimeoutMs = 500;

async function setUp(t) {
  const redis = await startRedis(t);
  const store = await startStore(t, { redisUrl: redis.url, redisTimeoutMs });
  await eventually(() => store.isReady());
  const ann = new Visitor(store);
  return { redis, store, ann, field: await ann.page('page', { session: 'ann', flash: 'hello' }) };
}

t.test('while Redis is frozen, only what needs it fails; then the same postback succeeds', async (t) => {
  const { redis, store, ann, field } = await setUp(t);
  const bob = new Visitor(store);
  const transient = await bob.page(null);
  redis.process.kill('SIGSTOP');
  await t.rejects(ann.open({ field, key: 'k' }), { ...UNAVAILABLE, message: /POSTBACK_REDIS_TIMEOUT/ });
  t.equal(await store.isReady(), false);
  const get = await ann.open();
  t.throws(() => get.session(), UNAVAILABLE);
  t.throws(() => get.flash(), UNAVAILABLE);
  t.strictSame((await get.finish()).cookies, []);
  await t.rejects(bob.page(), UNAVAILABLE);
  t.equal((await bob.visit({ field: transient, key: 'k' }, { view: null })).status, 'transient');

  redis.process.kill('SIGCONT');
  await eventually(() => store.isReady());
  t.hasStrict(await ann.visit({ field, key: 'k' }), { view: 'page', session: 'ann', flash: 'hello' });
});

t.test('a lease taken by a command that timed out is freed for a retry on another instance', async (t) => {
  const { redis, ann, field } = await setUp(t);
  const other = await startStore(t, { redisUrl: redis.url });
  redis.process.kill('SIGSTOP');
  await t.rejects(ann.open({ field, key: 'k' }), UNAVAILABLE);
  redis.process.kill('SIGCONT');
  t.equal((await ann.visit({ field, key: 'k', store: other })).view, 'page');
});

t.test('a failure after the action says so, and the action is not run again', async (t) => {
  const { redis, store, ann, field } = await setUp(t);
  const exchange = await ann.open({ field, key: 'k' });
  redis.process.kill('SIGSTOP');
  await t.rejects(exchange.finish({ view: 'next' }), { code: 'state-not-saved' });
  await t.resolves(exchange.abandon(true));
  redis.process.kill('SIGCONT');
  await eventually(() => store.isReady());
  await t.rejects(ann.open({ field, key: 'k' }), { code: 'repeated-submission' });
  t.equal((await ann.visit({ field, key: 'fresh' })).view, 'page');
});

t.test('a stall of this process is not taken for one of Redis', async (t) => {
  const { ann, field } = await setUp(t);
  await ann.visit({ field });
  const opening = ann.open({ field });
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, redisTimeoutMs + 100);
  await t.resolves((await opening).finish());
});

t.test('the store starts without Redis, and recovers each time that it comes back', async (t) => {
  const port = await freePort();
  const store = await startStore(t, { redisUrl: `redis://127.0.0.1:${port}`, redisTimeoutMs });
  const ann = new Visitor(store);
  t.equal(await store.isReady(), false);
  await t.resolves(ann.visit());
  await t.rejects(ann.page(), UNAVAILABLE);
  await sleep(300);
  t.strictSame(store.warnings, ['Redis cannot be reached'], 'one warning, however many attempts');

  const redis = await startRedis(t, { port });
  await eventually(() => store.isReady());
  const field = await ann.page();
  await redis.stop();
  await t.rejects(ann.open({ field }), UNAVAILABLE);
  await startRedis(t, { port });
  await eventually(() => store.isReady());
  t.equal((await ann.visit({ field })).status, 'expired');
});

t.test('scripts that Redis has forgotten are sent again', async (t) => {
  const { redis, ann } = await setUp(t);
  await askRedis(redis, 'script', 'flush');
  await t.resolves(ann.page());
});

t.test('a full Redis refuses a postback before its action, and the error holds no state', async (t) => {
  const { redis, ann, field } = await setUp(t);
  await askRedis(redis, 'config', 'set', 'maxmemory', '1');
  const error = await ann.open({ field }).catch((thrown) => thrown);
  t.match(error, { ...UNAVAILABLE, message: /OOM/ });
  t.equal(error.cause, undefined);
  t.equal(await ann.session(), 'ann');
});
