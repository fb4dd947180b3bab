import { randomBytes } from 'node:crypto';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { askRedis } from '../support/redis.js';
import { bean, button, COUNTERS, form, inBothModes, journalOf } from './support.js';

const FILES = {
  ...COUNTERS,
  'WEB-INF/beans/hoard.js': bean(
    'view',
    `small = 1; things = [];
    keepFunction() { this.things.push({ onDone() {} }); }
    keepStranger() { this.#context.bean('account').total = new (class Stranger {})(); }
    keepMuch() { this.things.push('x'.repeat(30000)); }
    keepMuchInSession() { this.#context.bean('account').user = 'x'.repeat(30000); }`,
  ),
  'hoard.xhtml': page(
    form(
      ['keepFunction', 'keepStranger', 'keepMuch', 'keepMuchInSession']
        .map((name) => button(name, `hoard.${name}`))
        .join(''),
    ),
  ),
  'steady.xhtml': page(
    `<f:metadata><f:viewParam name="id" value="#{tab.text}"/></f:metadata>${form(`
      <c:if test="#{tab.count ge 0}"><h:inputText id="loose"/></c:if>
      <c:forEach items="#{['a', tab.text]}" var="key"><h:inputText value="#{viewScope[key]}"/></c:forEach>
      <ui:repeat value="#{[1, 2]}" var="n" rowKey="#{n}"><h:inputText/></ui:repeat>
      <h:inputText id="needed" required="true"/><h:commandButton id="go"/>#{account.total}`)}`,
  ),
  'secret.xhtml': page(
    form(`<h:inputSecret id="pin" value="#{tab.password}"/><h:inputSecret id="unbound"/><h:inputText id="typed" type="password"/>
      <h:inputText id="plain"/><h:inputText id="needed" required="true"/><h:commandButton id="go"/>`),
  ),
};

/** Sends the bytes, leaves the connection open, and gives all that the server says before it closes it. */
function sendRaw({ url }, request) {
  const socket = connect(new URL(url).port, '127.0.0.1');
  socket.write(request);
  return text(socket);
}
const postHead = (length) =>
  `POST /index.xhtml HTTP/1.1\r\nHost: a\r\nContent-Type: application/x-www-form-urlencoded\r\nContent-Length: ${length}\r\n\r\n`;

inBothModes(t, 'limits on a request', async (t, settings) => {
  const app = await serveApp(t, FILES, {
    ...settings,
    maxBodyBytes: 20_000,
    maxFields: 50,
    maxIds: 5,
    requestTimeoutMs: 1000,
  });
  const opened = await app.visitor().open();
  const ids = (count) => Array(count).fill('f:add').join(' ');
  for (const [setting, sent] of [
    ['POSTBACK_MAX_BODY_BYTES', opened.submit('f:add', { 'f:text': 'x'.repeat(20_000) })],
    ['POSTBACK_MAX_FIELDS', opened.submit('f:add', { extra: Array(50).fill('') })],
    ['POSTBACK_MAX_FIELDS', app.visitor().open(`/index.xhtml?${'a&'.repeat(51)}`)],
    ['POSTBACK_MAX_IDS', opened.ajax('f:add', { execute: ids(6) })],
    ['POSTBACK_MAX_IDS', opened.ajax('f:add', { render: ids(6) })],
  ]) {
    const { status, body } = await sent;
    t.strictSame([status, body.includes(setting)], [413, true], setting);
  }
  t.match(
    await sendRaw(app, postHead(1e9)),
    /^HTTP\/1.1 413 .*POSTBACK_MAX_BODY_BYTES/s,
    'without waiting for the body',
  );
  t.match(
    await sendRaw(app, `${postHead(100)}f=f`),
    /^HTTP\/1.1 408 .*nosniff.*POSTBACK_REQUEST_TIMEOUT/s,
    'a slow body',
  );
  t.equal(await journalOf(app), '', 'nothing ran');
  t.equal(
    (await opened.ajax('f:add', { execute: ids(5), render: ids(5) })).status,
    200,
    'a request at the limit passes',
  );
});

t.test('limits on a token', async (t) => {
  const roomy = await serveApp(t, FILES);
  const tight = await serveApp(t, FILES, { maxTokenBytes: 4000, maxStateBytes: 20_000 });
  const opened = await roomy.visitor().open();
  for (const [setting, content] of [
    ['POSTBACK_MAX_TOKEN_BYTES', randomBytes(4000).toString('hex')],
    ['POSTBACK_MAX_STATE_BYTES', 'x'.repeat(500_000)],
  ]) {
    const large = await opened.submit('f:add', { 'f:text': content });
    t.ok(large.viewState.length < 12_000);
    const reply = await large.submit('f:add', {}, { url: tight.url });
    t.strictSame([reply.status, reply.body.includes(setting)], [413, true]);
    t.match(tight.logs.findLast(({ code }) => code === 'token-too-large').msg, setting);
  }
  t.equal(await journalOf(tight), '');
});

inBothModes(t, 'what state holds', async (t, settings) => {
  const app = await serveApp(t, FILES, { ...settings, maxStateBytes: 20_000, maxViewsPerSession: 5 });
  const hoard = await app.visitor().open('/hoard.xhtml');
  for (const [action, message] of Object.entries({
    keepFunction: /hoard\.things\[0\]\.onDone of a view bean holds a function/,
    keepStranger: /account\.total of a session bean holds .*Stranger/,
    keepMuch: /view state .*POSTBACK_MAX_STATE_BYTES.*: hoard\.things \(300\d\d bytes\)/,
    keepMuchInSession: /session .*POSTBACK_MAX_STATE_BYTES.*: account\.user \(300\d\d bytes\)/,
  })) {
    const reply = await hoard.submit(`f:${action}`);
    t.match(app.logs.findLast(({ level }) => level === 50).msg, message);
    t.match(reply.text(), 'Your request was carried out, but the page could not be saved.');
  }

  const saved = [];
  const { store } = app.application;
  const open = store.open.bind(store);
  store.open = async (request) => {
    const exchange = await open(request);
    const commit = exchange.commit.bind(exchange);
    return Object.assign(exchange, { commit: (changes) => saved.push(changes.view.data) && commit(changes) });
  };
  const typed = { 'f:pin': 'hunter2', 'f:unbound': 'hunter3', 'f:typed': 'hunter4', 'f:plain': 'visible' };
  await (await app.visitor().open('/secret.xhtml')).submit('f:go', typed);
  t.match(String(saved.at(-1)), 'visible');
  t.notMatch(String(saved.at(-1)), 'hunter', 'a password is not kept when another field fails');

  let reply = await (await app.visitor().open('/steady.xhtml?id=7')).submit('f:go');
  const sizes = new Set();
  for (let count = 0; count < 1000; count++) {
    reply = await reply.submit('f:go');
    sizes.add(
      `${reply.status} ${saved.pop().length} ${reply.viewState.length} ${[...reply.visitor.cookies.keys()].filter((name) => name !== 'postback.seen')}`,
    );
  }
  t.match([...sizes], [/^200 /]);
  t.equal(sizes.size, 1, 'state does not grow over 1,000 unchanged postbacks');
  if (settings.state !== 'redis') return;
  const redis = { port: new URL(settings.redisUrl).port };
  for (const key of await askRedis(redis, 'keys', '*}'))
    t.ok((await askRedis(redis, 'hlen', key)) <= 10, 'nor does the session');
});

t.test('every response is nosniff, and one with state is no-store', async (t) => {
  const files = {
    ...FILES,
    'folder/index.xhtml': page(''),
    'resources/my/a.css': 'p{}',
    'a.txt': 'a',
    'session.xhtml': page('#{account.user}'),
  };
  const app = await serveApp(t, files, { basePath: '/shop' });
  const resource = '/shop/jakarta.faces.resource/a.css?ln=my';
  const etag = (await app.visitor().open(resource)).headers.get('etag');
  const json = { method: 'POST', body: '{}', headers: { 'content-type': 'application/json' } };
  for (const [path, status, options] of [
    ['/shop/index.xhtml', 200],
    ['/shop/plain.xhtml', 200, { method: 'HEAD' }],
    ['/shop/failing.xhtml', 500],
    ['/shop/folder', 302],
    ['/shop/a.txt', 200],
    [resource, 200],
    [resource, 304, { headers: { 'if-none-match': etag } }],
    ['/shop/jakarta.faces.resource/absent.css', 404],
    ['/shop/absent', 404],
    ['/outside', 404],
    ['/shop/index.xhtml', 405, { method: 'PUT' }],
    ['/shop/%E0%A4%A', 400],
    ['/shop/index.xhtml', 400, json],
    ['/shop/index.xhtml', 431, { headers: { cookie: 'x'.repeat(20_000) } }],
    ['/healthz', 200],
    ['/readyz', 200],
  ]) {
    const { headers, status: found } = await app.visitor().open(path, options);
    t.strictSame([found, headers.get('x-content-type-options')], [status, 'nosniff'], path);
  }
  t.match(await sendRaw(app, 'NOT HTTP\r\n\r\n'), /^HTTP\/1.1 400 .*nosniff/s);

  const ann = app.visitor();
  const plain = await ann.open('/shop/plain.xhtml');
  t.strictSame([plain.headers.get('cache-control'), ann.cookies.size], [null, 0], 'a page with no form sets no cookie');
  const opened = await ann.open('/shop/index.xhtml');
  const withState = [
    opened,
    await opened.submit('f:add'),
    await opened.ajax('f:add'),
    await ann.open('/shop/session.xhtml'),
  ];
  for (const { headers } of withState) t.equal(headers.get('cache-control'), 'no-store');
});
