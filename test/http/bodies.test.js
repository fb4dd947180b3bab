import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { page, serveApp } from '../support/application.js';

const FILES = { 'index.xhtml': page('') };
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=b';
const head = (line, type, length) =>
  `${line} HTTP/1.1\r\nHost: a\r\nContent-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n`;
const part = (name) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n`;
const open = ({ url }, options) => connect({ port: new URL(url).port, host: '127.0.0.1', ...options });

t.test('a client that sends all of an oversized body before it reads gets its 413', async (t) => {
  const app = await serveApp(t, FILES, { maxBodyBytes: 1000 });
  const piece = Buffer.alloc(2 ** 20, 'x');
  for (const [line, type, start = ''] of [
    ['POST /', FORM],
    ['POST /api/v1/render', 'application/json'],
    ['POST /', MULTIPART, `${part('a')}${'x'.repeat(2000)}\r\n${part('b')}`],
  ]) {
    const socket = open(app, { allowHalfOpen: true }).pause();
    socket.write(head(line, type, start.length + 8 * piece.length) + start);
    for (let count = 0; count < 8; count++) {
      await new Promise((resolve, reject) => socket.write(piece, (error) => (error ? reject(error) : resolve())));
      if (count === 3) await sleep(600);
    }
    t.match(await text(socket), /^HTTP\/1.1 413 .*POSTBACK_MAX_BODY_BYTES/s, `${line} ${type}`);
  }
});

t.test('a body that stalls is ended, whatever its method', async (t) => {
  const app = await serveApp(t, FILES, { requestTimeoutMs: 500, basePath: '/shop' });
  const stalled = [
    ['PUT /shop/', 'application/json', 405],
    ['GET /shop/', FORM, 200],
    ['POST /shop/', MULTIPART, 408],
    ['PUT /shop/api/v1/render', 'application/json', 405],
    ['POST /outside', 'application/json', 404],
    ['GET /healthz', FORM, 200],
  ].map(async ([line, type, status]) => {
    const socket = open(app);
    socket.write(`${head(line, type, 50)}-`);
    t.match(await text(socket), `HTTP/1.1 ${status} `, line);
  });
  await Promise.all(stalled);
  t.strictSame([app.server.server.requestTimeout, app.server.server.headersTimeout], [0, 60_000]);
});

t.test('a multipart field may have any name', async (t) => {
  const app = await serveApp(t, { 'index.xhtml': page(`#{facesContext.paramValues(param.name)}`) });
  for (const name of ['__proto__', 'constructor', 'toString']) {
    const socket = open(app);
    const body = `${part(name)}kept\r\n--b--\r\n`;
    socket.write(head(`POST /?name=${name}`, MULTIPART, body.length) + body);
    t.match(String(await once(socket, 'data')), /^HTTP\/1.1 200 .*\[kept\]/s, name);
    socket.destroy();
  }
});
