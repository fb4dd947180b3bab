import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import t from 'tap';
import { connectRedis } from '../../dist/state/index.js';
import { parseRedisUrl } from '../../dist/state/redis/address.js';
import { freePort } from '../support/ports.js';
import { askRedis, eventually, startCluster, startRedis, startSentinel } from '../support/redis.js';
import { testContract } from './contract.js';
import { startStore, Visitor } from './visitor.js';

t.test('forms of the URL', async (t) => {
  t.hasStrict(parseRedisUrl('redis://app:p%40ss+@[::1]/2'), {
    kind: 'single',
    nodes: [{ host: '::1', port: 6379 }],
    username: 'app',
    password: 'p@ss+',
    db: 2,
  });
  t.hasStrict(parseRedisUrl('rediss+sentinel://a,b:1/main/3?servername=redis.test&sentinelPassword=a+b'), {
    nodes: [{ port: 26379 }, { host: 'b', port: 1 }],
    master: 'main',
    db: 3,
    tls: { servername: 'redis.test' },
    sentinelPassword: 'a+b',
  });
  for (const [url, message] of Object.entries({
    'http://:hunter2@a': /must look like/,
    'redis://:hunter2/x@a': /percent-encoded/,
    'redis://:hunter2%@a': /%25/,
    'redis://:hunter2@a,b': /several hosts/,
    'redis://:hunter2@a:99999': /port/,
    'redis://:hunter2@a/x': /database/,
    'redis://:hunter2@a?ca=x': /parameter ca/,
    'rediss://:hunter2@a?ca=missing.pem': /missing\.pem/,
    'redis+sentinel://:hunter2@a': /name the master/,
    'redis+cluster://:hunter2@a/1': /only database 0/,
  })) {
    t.notMatch(t.throws(() => parseRedisUrl(url), { code: 'bad-setting', message }).message, 'hunter2');
  }
  await t.rejects(startStore(t, { mode: 'redis' }), { code: 'bad-setting', message: /REDIS_URL/ });
  await t.rejects(startStore(t, { redisUrl: 'redis://127.0.0.1', redisPrefix: '{}' }), { message: /braces/ });
});

t.test('TLS with a private CA, a client certificate and a password', async (t) => {
  const folder = t.testdir();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=redis';
  const names = ['-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync('openssl', [...request.split(' '), ...names, '-keyout', key, '-out', cert], { stdio: 'ignore' });
  const port = await freePort();
  const files = ['--tls-cert-file', cert, '--tls-key-file', key, '--tls-ca-cert-file', cert];
  await startRedis(t, { args: ['--tls-port', String(port), ...files, '--requirepass', 'p@ss'] });
  const connect = (password, query) =>
    startStore(t, { redisUrl: `rediss://:${password}@127.0.0.1:${port}/1?${query}` });
  const identity = `cert=${cert}&key=${key}`;

  const ann = new Visitor(await connect('p%40ss', `${identity}&ca=${cert}`));
  t.equal((await ann.visit({ field: await ann.page('secure') })).view, 'secure');
  for (const store of [await connect('p%40ss', identity), await connect('wrong', `${identity}&ca=${cert}`)]) {
    t.equal(await store.isReady(), false);
    t.equal(store.warnings[0], 'Redis cannot be reached');
  }
});

t.test('state survives a Sentinel failover', async (t) => {
  const { url, master, replica } = await startSentinel(t);
  const ann = new Visitor(await startStore(t, { redisUrl: url }));
  const field = await ann.page('page', { session: 'ann' });
  await eventually(() => askRedis(replica, 'dbsize'));
  await master.stop();
  await t.rejects(ann.open({ field, key: 'k' }), { code: 'store-unavailable' });
  await eventually(() => ann.store.isReady());
  t.hasStrict(await ann.visit({ field, key: 'k' }, { session: 'after' }), { view: 'page', session: 'ann' });
  t.equal(await ann.session(), 'after');
});

t.test('a cluster of three', async (t) => {
  const { url, nodes } = await startCluster(t);
  const start = (t, options) => startStore(t, { redisUrl: url, ...options });
  testContract(t, start);

  t.test('a frozen node fails only its own sessions, until it thaws', async (t) => {
    const store = await start(t, { redisTimeoutMs: 500 });
    await eventually(() => store.isReady());
    const visitors = Array.from({ length: 60 }, () => new Visitor(store));
    const fields = await Promise.all(visitors.map((visitor) => visitor.page()));
    const post = (key) => async (visitor, i) => {
      const { status, code } = await visitor.visit({ field: fields[i], key }).catch((error) => error);
      return code ?? status;
    };
    nodes[1].process.kill('SIGSTOP');
    const during = await Promise.all(visitors.map(post('k')));
    t.strictSame([...new Set(during)].sort(), ['restored', 'store-unavailable']);
    t.equal(await store.isReady(), false);
    nodes[1].process.kill('SIGCONT');
    await eventually(() => store.isReady());
    t.strictSame(
      await Promise.all(visitors.map(post('k'))),
      during.map((status) => (status === 'restored' ? 'repeated-submission' : 'restored')),
    );
  });

  t.test('connections can publish and subscribe', async (t) => {
    const [listener, speaker] = await Promise.all([0, 1].map(() => connectRedis(url, 5000, { warn: t.fail })));
    t.teardown(() => [listener, speaker].map((client) => client.disconnect()));
    const heard = new Promise((resolve) => listener.on('message', (_, message) => resolve(message)));
    await listener.subscribe('news');
    await speaker.publish('news', 'hello');
    t.equal(await heard, 'hello');
  });
});
