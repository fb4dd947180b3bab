import { randomBytes } from 'node:crypto';
import t from 'tap';
import { StateCodec } from '../../dist/state/index.js';
import { testContract } from './contract.js';
import { MINUTE, startStore, Visitor } from './visitor.js';

testContract(t, startStore);

t.test('a form of 21 fields has a short token that reveals nothing and does not grow', async (t) => {
  const ann = new Visitor(await startStore(t));
  const signup = { saves: 1000 };
  for (let i = 0; i < 15; i++) signup[`s${i}`] = `Some text ${i}`;
  for (let i = 0; i < 5; i++) signup[`n${i}`] = 1000 + i;
  const codec = new StateCodec(new Map());
  const first = await ann.page(codec.encode(['x'.repeat(30), { signup }], () => undefined));
  t.ok(first.length < 600, `${first.length} characters`);
  t.notMatch(Buffer.from(first.slice(2), 'base64url').toString('latin1'), 'Some text');
  const fields = [first];
  for (let round = 0; round < 1000; round++) {
    const exchange = await ann.open({ field: fields.at(-1) });
    fields.push(
      (await exchange.finish({ view: codec.encode(codec.decode(exchange.view.data), () => undefined) })).field,
    );
  }
  t.equal(fields.at(-1).length, first.length);
  t.equal(new Set(fields.map((field) => field.slice(12, 26))).size, fields.length, 'no nonce comes twice');
});

t.test('a large state is compressed, and limited before and after', async (t) => {
  const ann = new Visitor(await startStore(t));
  const large = 'row '.repeat(100_000);
  const field = await ann.page(large);
  t.ok(field.length < 5000);
  t.ok((await ann.visit({ field })).view === large);
  const strict = await startStore(t, { maxStateBytes: 1000 });
  for (const over of [field, await ann.page('x'.repeat(1001))]) {
    await t.rejects(ann.open({ field: over, store: strict }), { status: 413, message: /POSTBACK_MAX_STATE_BYTES/ });
  }
  await t.rejects(ann.open({ field: 'v'.repeat(2 ** 18 + 1) }), { status: 413, message: /POSTBACK_MAX_TOKEN_BYTES/ });
  await t.rejects(ann.page(randomBytes(2 ** 18)), { code: 'state-too-large', message: /POSTBACK_MAX_TOKEN_BYTES/ });
});

t.test('a session slides with use and ends when idle', async (t) => {
  const ann = new Visitor(await startStore(t));
  await ann.visit({}, { session: 'ann' });
  for (let step = 0; step < 4; step++) {
    ann.store.clock.ahead += 20 * MINUTE;
    t.equal((await (await ann.open()).finish()).cookies.length, 1);
  }
  t.equal(await ann.session(), 'ann');
  ann.store.clock.ahead += 31 * MINUTE;
  t.equal(await ann.session(), null);
  t.equal(ann.jar.size, 0);
});

t.test("sliding does not undo another tab's change", async (t) => {
  const ann = new Visitor(await startStore(t));
  await ann.visit({}, { session: 'old' });
  ann.store.clock.ahead += 20 * MINUTE;
  const slow = await ann.open();
  await ann.visit({}, { session: 'new' });
  await slow.finish({ session: 'old' });
  t.equal(await ann.session(), 'new');
});

t.test('a session is split over cookies that browsers accept, up to a clear limit', async (t) => {
  const ann = new Visitor(await startStore(t));
  for (const size of [5000, 2754, 2755, 2756, 2757, 10]) {
    const session = randomBytes(size);
    const { cookies } = await ann.visit({}, { session });
    t.ok(cookies.every((cookie) => cookie.length < 4096));
    t.ok((await ann.open()).session().equals(session));
  }
  t.equal(ann.jar.size, 1, 'the second part is removed');
  const tooLarge = { code: 'state-too-large', message: /REDIS_URL/ };
  await t.rejects(ann.visit({}, { session: randomBytes(6000) }), tooLarge);
  await ann.visit({}, { session: randomBytes(5000) });
  await t.rejects(ann.visit({}, { flash: randomBytes(1000) }), tooLarge);
});
