import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import t from 'tap';
import { Backlog } from '../../dist/server/operations/backlog.js';
import { METRICS } from '../../dist/server/operations/exposition.js';
import { serveApp } from '../support/application.js';
import { eventually, startRedis } from '../support/redis.js';
import { FILES, scrape } from './site.js';

t.test('each request is one line, with an id and the view, and nothing that a visitor sent', async (t) => {
  const { visitor, logs } = await serveApp(t, FILES);
  const ada = visitor();
  const form = await ada.open('/faces/index.xhtml?key=hush1', { headers: { 'x-request-id': 'untrusted' } });
  await form.submit('f:save', { 'f:word': 'hush2', 'f:count': 'hush3' });
  await form.ajax('f:note', { execute: '@form', fields: { 'f:word': 'hush4' } });
  await form.submit('f:save', { 'jakarta.faces.ViewState': 'hush5' });
  await ada.request('/index', { method: 'POST', body: 'hush6', headers: { 'content-type': 'text/hush7' } });
  await ada.open('/jakarta.faces.resource/a.css?ln=css');
  await ada.open('/readyz');
  await ada.open('/hush8');
  await ada.open('/hush9%zz');
  await ada.request('/hush10', { method: 'DELETE' });
  const lines = () => logs.filter(({ msg }) => msg === 'request');
  await eventually(() => lines().length === 9);
  t.strictSame(
    lines().map(({ method, kind, view, status }) => [method, kind, view, status]),
    [
      ['GET', 'page', '/index.xhtml', 200],
      ['POST', 'postback', '/index.xhtml', 200],
      ['POST', 'ajax', '/index.xhtml', 200],
      ['POST', 'postback', '/index.xhtml', 400],
      ['POST', 'postback', '/index.xhtml', 400],
      ['GET', 'resource', undefined, 200],
      ['GET', 'other', undefined, 404],
      ['GET', 'other', undefined, 400],
      ['DELETE', 'other', undefined, 404],
    ],
  );
  t.equal(new Set(lines().map(({ reqId }) => reqId)).size, 9);
  t.equal(logs.find(({ msg }) => msg === 'noted').reqId, lines()[2].reqId, "a bean's line has its request's id");
  for (const text of ['hush', 'untrusted', form.viewState, ...ada.cookies.values()])
    t.notOk(JSON.stringify(logs).includes(text), 'not logged');
});

t.test('metrics count requests, phases, state, expiry and store errors', async (t) => {
  const redis = await startRedis(t);
  const { visitor, url, application } = await serveApp(t, FILES, { redisUrl: redis.url, maxViewsPerSession: 1 });
  await eventually(() => application.store.isReady());
  const ada = visitor();
  const evicted = await ada.open();
  let form = await ada.open();
  for (let count = 0; count < 61; count++) form = await form.submit('f:save');
  t.equal((await evicted.submit('f:save')).status, 409);
  await redis.stop();
  t.equal((await form.submit('f:save')).status, 503);
  t.equal((await ada.open('/readyz')).status, 503);
  for (const path of ['/a', '/b', '/c']) await ada.open(path);

  const values = await scrape(url);
  t.has(values, {
    'postback_requests_total{kind="page",status="200"}': 2,
    'postback_requests_total{kind="postback",status="200"}': 61,
    'postback_requests_total{kind="other",status="404"}': 3,
    'postback_request_seconds_count{kind="postback"}': 63,
    'postback_request_seconds_bucket{kind="postback",le="+Inf"}': 63,
    'postback_phase_seconds_count{phase="RESTORE_VIEW"}': 2,
    'postback_phase_seconds_count{phase="PROCESS_VALIDATIONS"}': 1,
    'postback_phase_seconds_count{phase="RENDER_RESPONSE"}': 2,
    'postback_state_bytes_count{scope="view"}': 64,
    'postback_store_errors_total{code="store-unavailable"}': 1,
    postback_expired_views_total: 1,
    postback_requests_in_flight: 0,
    postback_workers: 1,
  });
  t.ok(values['postback_state_bytes_sum{scope="view"}'] > 64);
  const manual = readFileSync(new URL('../../docs/guides/deployment.md', import.meta.url), 'utf8');
  t.strictSame(
    Object.keys(METRICS).filter((name) => !manual.includes(`\`${name}\``)),
    [],
    'each is documented',
  );
});

t.test('requests over the limit are shed, and probes are not', async (t) => {
  const { visitor, url, logs } = await serveApp(t, FILES, { maxConcurrent: 1 });
  const form = await visitor().open();
  const slow = form.submit('f:wait');
  await eventually(() => logs.some(({ msg }) => msg === 'waiting'));
  const shed = await visitor().open();
  t.strictSame([shed.status, shed.headers.get('retry-after')], [503, '2']);
  t.match((await form.ajax('f:save')).body, '<error-name>overloaded');
  t.equal((await visitor().open('/readyz')).status, 200);
  t.has(await scrape(url), { postback_shed_requests_total: 2, postback_requests_in_flight: 1 });
  process.emit('SIGUSR2');
  t.equal((await slow).status, 200);
  t.equal((await visitor().open()).status, 200);

  const socket = connect(new URL(url).port, '127.0.0.1');
  await once(socket, 'connect');
  socket.write('GET /waiting HTTP/1.1\r\nHost: a\r\n\r\nGET /index HTTP/1.1\r\nHost: a\r\n\r\n');
  await eventually(async () => (await scrape(url)).postback_shed_requests_total === 3);
  socket.destroy();
  await eventually(async () => (await scrape(url)).postback_requests_in_flight === 0);
  t.has(await scrape(url), { 'postback_requests_total{kind="page",status="499"}': 1 }, 'leaving frees the place');
  process.emit('SIGUSR2');
});

t.test('only a lasting backlog sheds, and only those who have waited', async (t) => {
  const backlog = new Backlog(2000);
  backlog.close();
  backlog.tick(0);
  t.notOk(backlog.isTooLong(9000));
  backlog.tick(10_000);
  t.notOk(backlog.isTooLong(19_000), 'one pause is no overload');
  backlog.tick(20_000);
  t.strictSame([backlog.isTooLong(21_000), backlog.isTooLong(22_500)], [false, true]);
  backlog.tick(21_000);
  t.notOk(backlog.isTooLong(24_000), 'one turn in time ends it');
});

t.test('a base path and proxy headers reach links, forms, redirects, resources and cookies', async (t) => {
  const { visitor, logs } = await serveApp(t, FILES, { basePath: '/shop', trustProxy: 'loopback' });
  const headers = { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'shop.test', 'x-request-id': 'from-proxy' };
  const ada = visitor();
  const form = await ada.open('/shop/index.xhtml', { headers });
  t.equal(form.attribute('f', 'action'), '/shop/index.xhtml');
  t.equal(form.attribute('link', 'href'), '/shop/done.xhtml');
  t.match(form.headers.getSetCookie()[0], /Path=\/shop; HttpOnly; Secure; SameSite=Lax/);
  const [, stylesheet] = /href="(\/shop\/jakarta.faces.resource[^"]*)"/.exec(form.body);
  t.match((await ada.open(stylesheet.replaceAll('&amp;', '&'))).body, 'url(/shop/a.png)');
  const post = (origin) => form.submit('f:leave', {}, { headers: { ...headers, origin } });
  t.equal((await post('https://shop.test')).headers.get('location'), '/shop/done.xhtml');
  t.equal((await post('https://other.test')).status, 403);
  t.ok(logs.some(({ reqId }) => reqId === 'from-proxy'));

  const stripped = (prefix) => ada.open('/index.xhtml', { headers: { 'x-forwarded-prefix': prefix } });
  t.equal((await stripped('/shop')).attribute('f', 'action'), '/shop/index.xhtml');
  t.equal((await stripped('/other')).status, 404);
  t.equal((await ada.open('/healthz')).status, 200);

  const direct = await serveApp(t, FILES);
  const unbelieved = await direct.visitor().open('/', { headers });
  t.notMatch(unbelieved.headers.get('set-cookie'), 'Secure', 'by default nobody is believed');
});
