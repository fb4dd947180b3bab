import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync } from 'node:fs';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import t from 'tap';
import { CLI, page, spawnApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { eventually } from '../support/redis.js';
import { CLOSE, FILES, scrape } from './site.js';

const linesOf = (app) => (app.output().match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));
const logged = (app, pattern) => linesOf(app).filter(({ msg }) => pattern.test(msg));
const isRefused = (app) =>
  fetch(`${app.url}/healthz`, CLOSE).then(
    () => false,
    () => true,
  );

function run(args, env = {}) {
  const options = { env: { PATH: process.env.PATH, POSTBACK_LOG_LEVEL: 'error', ...env } };
  return new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

t.test('SIGTERM fails /readyz first, and loses no request', async (t) => {
  const size = 24 * 2 ** 20;
  const app = await spawnApp(t, { ...FILES, 'large.txt': 'x'.repeat(size) }, { args: ['--drain-delay', '3s'] });
  const form = await app.visitor().open();
  const slow = form.submit('f:wait', { 'f:word': 'kept' });
  const [unread] = await once(get(`${app.url}/large.txt`), 'response');
  await eventually(() => logged(app, /waiting/)[0]);
  const ended = app.stop('SIGTERM');
  await eventually(async () => (await fetch(`${app.url}/readyz`)).status === 503);
  const late = await app.visitor().open();
  t.strictSame([late.status, late.headers.get('connection')], [200, 'close'], 'requests are still served');
  await eventually(() => isRefused(app));
  app.process.kill('SIGUSR2');
  t.equal((await slow).text('said'), 'kept');
  t.equal(Buffer.concat(await unread.toArray()).length, size, 'a slow reader gets all of its response');
  t.equal(await ended, 0);
});

t.test('a drain is bounded', async (t) => {
  const app = await spawnApp(t, FILES, { args: ['--drain-delay', '1ms', '--drain-timeout', '200ms'] });
  const stuck = t.rejects(app.visitor().open('/waiting'));
  await eventually(() => logged(app, /waiting/)[0]);
  t.equal(await app.stop('SIGTERM'), 1);
  await stuck;
  t.match(await eventually(() => logged(app, /POSTBACK_DRAIN_TIMEOUT/)[0]), { requests: 1 });
});

t.test('workers share a generated secret and their metrics, are replaced, and drain', async (t) => {
  const app = await spawnApp(t, FILES, { args: ['--workers', '2'], env: { POSTBACK_SECRET: '' } });
  t.equal(logged(app, /POSTBACK_SECRET is not set/).length, 1);
  const form = await app.visitor().open('/', CLOSE);
  const pids = new Set();
  let posts = 0;
  await eventually(async () => {
    const reply = await form.submit('f:save', { 'f:word': 'shared' }, CLOSE);
    t.equal(reply.text('said'), 'shared');
    posts++;
    return pids.add(Number(reply.text('pid'))).size === 2;
  });
  const POSTS = 'postback_requests_total{kind="postback",status="200"}';
  await eventually(() => logged(app, /^request$/).length === posts + 1);
  t.has(await scrape(app.url), { [POSTS]: posts, postback_workers: 2 });

  // Without the folder, each replacement fails to start.
  const away = join(makeFolder(t), 'away');
  renameSync(app.root, away);
  process.kill([...pids][0], 'SIGKILL');
  const [died, failed] = await eventually(() => logged(app, /take its place/)[1] && logged(app, /take its place/));
  t.match(died.msg, 'SIGKILL');
  t.match(failed.msg, 'does not exist');
  t.equal(failed.pauseMs, died.pauseMs * 2, 'the pause grows');
  renameSync(away, app.root);
  await eventually(async () => (await scrape(app.url)).postback_workers === 2);
  t.has(await scrape(app.url), { [POSTS]: posts }, 'no count is lost');

  const slow = form.submit('f:wait', { 'f:word': 'kept' }, CLOSE);
  const { pid } = await eventually(() => logged(app, /waiting/)[0]);
  const ended = app.stop('SIGTERM');
  await eventually(() => isRefused(app));
  process.kill(pid, 'SIGUSR2');
  t.equal((await slow).text('said'), 'kept');
  t.equal(await ended, 0);
});

t.test('heavy modules wait for their first use, and a process without CPU to spare sheds', async (t) => {
  const files = {
    'loaded.xhtml': page('#{probe.loaded}'),
    'busy.xhtml': page('#{probe.busy}'),
    'WEB-INF/beans/probe.js': `import Module from 'node:module';
      export default class {
        get loaded() { return Object.keys(Module._cache).join(' '); }
        get busy() { return Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150); }
      }`,
  };
  const app = await spawnApp(t, files, { args: ['--max-queue-time', '20ms'] });
  const open = (path) => app.visitor().open(path);
  const loaded = () => eventually(async () => (await open('/loaded')).body.match(/.*node_modules.*/)?.[0]);
  t.notMatch(await loaded(), /node_modules\/(prom-client|ioredis|ajv)\//);
  await scrape(app.url);
  t.match(await loaded(), 'node_modules/prom-client/');

  let shed;
  const keepBusy = async () => {
    for (let left = 20; left > 0 && !shed; left--) {
      const reply = await open('/busy');
      if (reply.status === 503) shed = reply;
    }
  };
  await Promise.all(Array.from({ length: 6 }, keepBusy));
  t.equal(shed?.headers.get('retry-after'), '2');
  t.ok(await loaded(), 'and it recovers');
});

t.test('a start that cannot work stops with one line', async (t) => {
  const root = makeFolder(t, { 'index.xhtml': '<html/>' });
  const taken = createServer().listen(0, '127.0.0.1');
  t.teardown(() => taken.close());
  await once(taken, 'listening');
  const port = String(taken.address().port);
  for (const [args, line, env] of [
    [[root, '--workers', 'many'], /--workers\) must be a whole number/],
    [[root, '--prot', '1'], /Unknown option '--prot'/],
    [[root, '--port', '--dev'], /--port/],
    [[root], /POSTBACK_LOG_LEVEL must be/, { POSTBACK_LOG_LEVEL: 'loud' }],
    [[root, '--workers', '2'], /POSTBACK_SECRET is needed/, { NODE_ENV: 'production' }],
    [[root, '--port', port], /port \d+ of 127.0.0.1: it is in use/],
    [[root, '--port', port, '--workers', '2'], /it is in use/],
    [[join(root, 'missing'), '--workers', '2'], /missing does not exist/],
  ]) {
    const { code, stdout, stderr } = await run(['serve', ...args], env);
    t.strictSame([code, stdout, stderr.trimEnd().split('\n').length], [1, '', 1], args.slice(1).join(' '));
    t.match(stderr, line);
  }
});

t.test('--help lists the settings, and --version the version', async (t) => {
  t.match(await run(['serve', '--help']), { code: 0, stdout: /postback serve.*--base-path, or POSTBACK_BASE_PATH/s });
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  t.equal((await run(['--version'])).stdout, `${version}\n`);
});
