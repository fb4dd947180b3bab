import { once } from 'node:events';
import { createServer } from 'node:tls';
import t from 'tap';
import { connectRedis } from '../../dist/state/index.js';
import { bean, button, form, shown } from '../security/support.js';
import { page, serveApp } from '../support/application.js';
import { freePort } from '../support/ports.js';
import { askRedis, eventually, startRedis } from '../support/redis.js';

const FILES = {
  'WEB-INF/beans/tally.js': bean(
    'session',
    `count = 0;
    add() {
      this.count++;
      const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
      setImmediate(stall);
    }`,
  ),
  'index.xhtml': page(form(button('add', 'tally.add')) + shown('count', 'tally.count')),
};
const readiness = async (app) => (await app.visitor().open('/readyz')).status;

t.test('a process that stalls does not blame Redis', async (t) => {
  const { url } = await startRedis(t);
  const app = await serveApp(t, FILES, { redisUrl: url, redisTimeoutMs: 400 });
  await eventually(async () => (await readiness(app)) === 200);
  app.logs.length = 0;
  const reply = await (await app.visitor().open()).submit('f:add');
  t.strictSame([reply.status, reply.text('count')], [200, '1']);
  t.strictSame(
    app.logs.filter(({ level }) => level >= 40),
    [],
  );
});

t.test('/readyz says whether state can be written', async (t) => {
  const redis = await startRedis(t);
  await askRedis(redis, 'acl', 'setuser', 'site', 'on', '>secret', '~*', '&*', '+@all');
  const app = await serveApp(t, FILES, { redisUrl: `redis://site:secret@127.0.0.1:${redis.port}` });
  for (const [fault, cure] of [
    ['acl setuser site -@scripting', 'acl setuser site +@all'],
    ['acl setuser site -zadd', 'acl setuser site +@all'],
    ['acl setuser site resetkeys ~other:*', 'acl setuser site ~*'],
    ['config set maxmemory 1', 'config set maxmemory 0'],
    ['config set min-replicas-to-write 1', 'config set min-replicas-to-write 0'],
    [`replicaof 127.0.0.1 ${await freePort()}`, 'replicaof no one'],
  ]) {
    await askRedis(redis, ...fault.split(' '));
    t.equal(await readiness(app), 503, fault);
    await askRedis(redis, ...cure.split(' '));
    await eventually(async () => (await readiness(app)) === 200);
  }
  t.match(app.logs.find(({ msg }) => msg === 'Redis does not take state').reason, 'NOPERM');
  t.equal(await askRedis(redis, 'dbsize'), 0, 'asking leaves nothing behind');
});

t.test('a database that does not exist never becomes database 0', async (t) => {
  const args = ['--databases', '4'];
  const { url } = await startRedis(t, { args });
  await t.rejects(serveApp(t, FILES, { redisUrl: `${url}/9`, redisTimeoutMs: 5000 }), {
    code: 'bad-setting',
    message: /database 9.*out of range/,
  });
  const port = await freePort();
  const app = await serveApp(t, FILES, { redisUrl: `redis://127.0.0.1:${port}/9` });
  const late = await startRedis(t, { port, args });
  const attempts = async () => Number(/cmdstat_select:calls=(\d+)/.exec(await askRedis(late, 'info', 'all'))?.[1]);
  const statuses = new Set();
  await eventually(async () => statuses.add((await app.visitor().open()).status) && (await attempts()) >= 3);
  t.strictSame([[...statuses], await askRedis(late, 'dbsize')], [[503], 0], 'nor when Redis comes up later');
  t.equal(app.logs.filter(({ reason }) => /out of range/.test(reason)).length, 1);
});

t.test('TLS names its host', async (t) => {
  const gateway = createServer({
    SNICallback(name, done) {
      gateway.emit('named', name);
      done(new Error('The name is all that is wanted.'));
    },
  });
  await once(gateway.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => gateway.close());
  const host = `localhost:${gateway.address().port}`;
  for (const [url, name] of [
    [`rediss://${host}`, 'localhost'],
    [`rediss+cluster://${host}`, 'localhost'],
    [`rediss+sentinel://${host}/main`, 'localhost'],
    [`rediss://${host}?servername=redis.example`, 'redis.example'],
  ]) {
    const named = once(gateway, 'named');
    const client = await connectRedis(url, 5000, { warn() {} });
    t.strictSame(await named, [name], url);
    client.disconnect();
  }
});

t.test('a refused subscription is logged', async (t) => {
  const redis = await startRedis(t);
  await askRedis(redis, 'acl', 'setuser', 'site', 'on', '>secret', '~*', 'resetchannels', '+@all');
  const files = { 'index.xhtml': page('<f:websocket channel="news"/>') };
  const { logs } = await serveApp(t, files, { redisUrl: `redis://site:secret@127.0.0.1:${redis.port}` });
  const line = await eventually(() => logs.find(({ msg }) => msg.includes('refuses the subscription')));
  t.match(line.reason, 'NOPERM');
});
