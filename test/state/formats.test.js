// The fixture was written by the first release. Every later one must read it, so it is never written again.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { StateCodec } from '../../dist/state/index.js';
import { Decimal } from '../../dist/values/decimal.js';
import { Locale } from '../../dist/values/locale.js';
import { askRedis, startRedis } from '../support/redis.js';
import { startStore, Visitor } from './visitor.js';

const fixture = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'));
const now = () => fixture.time;

class Book {
  constructor(title) {
    this.title = title;
  }
}
const cart = new Book('a bean');
const emma = new Book('Emma');
const EVERY_TAG = {
  simple: [undefined, null, false, true, 300, -1.5, 'é😀', 'long '.repeat(30), -(2n ** 70n)],
  books: [emma, new Book('Persuasion'), emma, cart],
  containers: [new Map([[1, new Set(['a'])]]), Object.assign(Object.create(null), { a: 1 })],
  values: [new Date(1e12), Buffer.of(1, 2), Uint8Array.of(3), new Decimal(150n, 2), new Locale('de', 'CH')],
};

t.test('values', async (t) => {
  const codec = new StateCodec(new Map([['Book', Book]]));
  const decode = (text) => codec.decode(Buffer.from(text, 'base64'), (name) => ({ cart })[name]);
  const value = decode(fixture.everyTag);
  t.strictSame(value, EVERY_TAG);
  t.equal(value.books[0], value.books[2]);
  t.equal(decode(fixture.loneSurrogate), 'a\ud800');
});

async function testStored(t, store, { jar, field, transient, tag }) {
  const ann = new Visitor(store, Object.entries(jar));
  const found = await ann.visit({ field }, {}, (exchange) => t.equal(exchange.sessionTag(), tag));
  t.hasStrict(found, { view: 'view', session: 'session '.repeat(200), flash: 'flash' });
  t.equal((await ann.visit({ field: transient })).status, 'transient');
}

t.test('tokens and cookies', async (t) => testStored(t, await startStore(t, { now }), fixture.token));

t.test('Redis', async (t) => {
  const redis = await startRedis(t);
  for (const command of fixture.redis.commands) await askRedis(redis, ...command);
  await testStored(t, await startStore(t, { redisUrl: redis.url, now }), fixture.redis);
});
