import t from 'tap';
import { serveApp } from '../support/application.js';
import { askRedis, eventually, startCluster, startRedis, startSentinel } from '../support/redis.js';
import { FILES, listen, say } from './support.js';

async function twoInstances(t, redisUrl) {
  const [one, two] = [await serveApp(t, FILES, { redisUrl }), await serveApp(t, FILES, { redisUrl })];
  const shown = await eventually(async () => {
    const reply = await one.visitor().open();
    return reply.status === 200 && reply;
  });
  const [near, far] = [await listen(t, shown, 'all'), await listen(t, shown, 'all', { server: two.url })];
  const send = (text) => one.application.services.push.sender('all').send(text);
  const getsThrough = (text) => eventually(() => send(text).then(() => far.messages.includes(text)));
  return { one, two, shown, near, far, send, getsThrough };
}

t.test('one server, which restarts', async (t) => {
  const redis = await startRedis(t);
  const { one, two, shown, near, far, send, getsThrough } = await twoInstances(t, redis.url);
  const [view, session] = [
    await listen(t, shown, 'view', { server: two.url }),
    await listen(t, shown, 'session', { server: two.url }),
  ];
  await askRedis(redis, 'publish', 'postback:push', 'not ours');
  await say(shown, 'all', 'once');
  await say(shown, 'view', 'mine');
  await view.hears('mine');
  await far.hears('once');
  t.strictSame([near.messages, far.messages], [['once'], ['once']]);

  const cookies = new Map(shown.visitor.cookies);
  await shown.ajax('f:logOut');
  t.equal(await session.closed, 1000, 'a logout closes sockets on the other instance');
  t.equal((await listen(t, shown, 'session', { cookies })).refusal, 1008, 'and the old cookies open none');

  const lost = await listen(t, await one.visitor().open(), 'session');
  await redis.stop();
  await send('meanwhile');
  t.ok(await near.hears('meanwhile'), 'an instance serves its own browsers without Redis');
  t.ok(one.logs.some(({ msg }) => msg === 'Push messages are not reaching other instances'));
  await startRedis(t, { port: redis.port });
  t.ok(await getsThrough('again'));
  t.ok([1008, 1013].includes(await lost.closed), 'a session that ended meanwhile loses its sockets');
});

t.test('Sentinel, which fails over', async (t) => {
  const { url, master } = await startSentinel(t);
  const { getsThrough } = await twoInstances(t, url);
  t.ok(await getsThrough('before'));
  await master.stop();
  t.ok(await getsThrough('after'));
});

t.test('Cluster, which drops its connections', async (t) => {
  const { url, nodes } = await startCluster(t);
  const { getsThrough } = await twoInstances(t, url);
  t.ok(await getsThrough('before'));
  for (const node of nodes)
    for (const type of ['pubsub', 'normal']) await askRedis(node, 'client', 'kill', 'type', type);
  t.ok(await getsThrough('after'));
});
