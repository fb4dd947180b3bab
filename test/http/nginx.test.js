import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import t from 'tap';
import { parse } from 'yaml';
import { unknownVariables } from '../../dist/config/settings.js';
import { page, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { freePort } from '../support/ports.js';
import { eventually, startRedis } from '../support/redis.js';
import { Visitor } from '../support/visitor.js';
import { FILES } from './site.js';

const read = (name) => readFileSync(new URL(`../../docker/${name}`, import.meta.url), 'utf8');

/** Runs docker/nginx.conf with only its addresses and folders changed. */
async function startNginx(t, replicas) {
  const folder = makeFolder(t);
  // Started by root, nginx's workers run as nobody.
  chmodSync(folder, 0o755);
  const port = await freePort();
  // Debian's build would keep these under /var/lib, which only root can write.
  const unused = ['fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${folder}/${name};`).join(' ');
  const configuration = read('nginx.conf')
    .replaceAll('/tmp/', `${folder}/`)
    .replace('http {', `http { ${unused}`)
    .replace('listen 8080;', `listen 127.0.0.1:${port};`)
    .replace('server postback:8080;', replicas.map((url) => `server ${new URL(url).host};`).join(' '));
  writeFileSync(join(folder, 'nginx.conf'), configuration);
  const nginx = spawn('nginx', ['-e', 'stderr', '-c', join(folder, 'nginx.conf'), '-g', 'daemon off;'], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const said = nginx.stderr.toArray();
  const exited = once(nginx, 'exit');
  t.teardown(() => nginx.kill() && exited);
  const url = `http://127.0.0.1:${port}`;
  await eventually(async () => {
    if (nginx.exitCode !== null) throw new Error(`nginx ended: ${await said}`);
    return fetch(`${url}/metrics`).catch(() => null);
  });
  return url;
}

t.test('two replicas with Redis serve one visitor, also when one of them stops', async (t) => {
  const settings = { redisUrl: (await startRedis(t)).url, trustProxy: 'loopback' };
  const replicas = [await serveApp(t, FILES, settings), await serveApp(t, FILES, settings)];
  for (const { application } of replicas) await eventually(() => application.store.isReady());
  const url = await startNginx(
    t,
    replicas.map(({ url }) => url),
  );
  const visitor = new Visitor(url);
  const headers = { origin: url, 'x-forwarded-proto': 'https', 'x-forwarded-host': 'other.test' };
  let form = await visitor.open('/', { headers });
  t.notMatch(form.headers.get('set-cookie'), 'Secure', "a client's own forwarding headers are replaced");
  for (const word of ['one', 'two', 'three']) {
    form = await form.submit('f:save', { 'f:word': word }, { headers });
    t.equal(form.text('said'), word);
  }
  for (const { logs } of replicas)
    t.match(await eventually(() => logs.find(({ kind }) => kind === 'postback')), { reqId: /^[0-9a-f]{32}$/ });
  const long = await form.submit('f:save', { 'f:word': 'long '.repeat(500) });
  t.equal(long.headers.get('content-encoding'), 'gzip');
  for (const path of ['/metrics', '/%6detrics']) t.equal((await visitor.open(path)).status, 404);
  await replicas[0].server.close();
  for (const word of ['four', 'five']) t.equal((await form.submit('f:save', { 'f:word': word })).text('said'), word);
});

t.test("a session's cookies near their limit pass both ways", async (t) => {
  const app = await serveApp(t, {
    'index.xhtml': page(
      '<h:form id="f"><h:inputText id="text" value="#{sessionScope.text}"/><h:commandButton id="go"/></h:form>',
    ),
  });
  const visitor = new Visitor(await startNginx(t, [app.url]));
  const text = randomBytes(5000).toString('base64');
  const reply = await (await visitor.open()).submit('f:go', { 'f:text': text });
  t.ok(reply.headers.get('set-cookie').length > 4096, "they are over nginx's default");
  t.equal((await visitor.open()).attribute('f:text', 'value'), text);
});

t.test('uploads and WebSocket upgrades reach the replica', async (t) => {
  const replica = createServer(async (request, response) =>
    response.end(String(Buffer.concat(await request.toArray()).length)),
  );
  replica.on('upgrade', (_request, socket) =>
    socket.end('HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n'),
  );
  await once(replica.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => replica.close());
  const url = await startNginx(t, [`http://127.0.0.1:${replica.address().port}`]);
  const body = Buffer.alloc(51 * 2 ** 20);
  t.equal(await (await fetch(url, { method: 'POST', body })).text(), String(body.length));
  const [response, socket] = await once(
    get(url, { headers: { connection: 'upgrade', upgrade: 'websocket' } }),
    'upgrade',
  );
  socket.destroy();
  t.equal(response.statusCode, 101);
});

t.test('compose.yaml agrees with nginx.conf and the settings', async (t) => {
  const { postback, nginx } = parse(read('compose.yaml')).services;
  t.match(postback, { deploy: { replicas: 2 }, read_only: true, ports: undefined });
  t.strictSame(unknownVariables(postback.environment), []);
  t.match(read('nginx.conf'), `listen ${nginx.ports[0].split(':').at(-1)};`);
  t.match(read('nginx.conf'), `server postback:${/ PORT=(\d+)/.exec(read('Dockerfile'))[1]};`);
});
