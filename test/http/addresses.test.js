import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { page, serveApp } from '../support/application.js';

const FILES = {
  'index.xhtml': page('front'),
  'shop/index.xhtml': page('folder'),
  'staff/index.xhtml': page('<h:form id="f">pay</h:form>'),
  'staff/pay.txt': 'pay',
  'Kasse/büro.xhtml': page('till'),
  'resources/css/a.css': 'a{}',
};

/** Unlike fetch, this sends the target as it is written. */
async function ask({ url }, path, options = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

async function expectStatus(t, app, status, paths, options) {
  for (const path of paths) t.equal((await ask(app, path, options)).status, status, path);
}

t.test('an address that a proxy could read as another names nothing', async (t) => {
  const app = await serveApp(t, FILES);
  await expectStatus(t, app, 404, [
    '/staff/index.xhtml;jsessionid=%2F..%2F..%2Findex.xhtml',
    '/staff/pay.txt;jsessionid=%2f..%2f..%2findex.xhtml',
    '/staff/pay.txt;jsessionid=\\..\\..\\index.xhtml',
    '/staff/pay.txt;jsessionid=%252F..',
    '/staff%2Fpay.txt',
    '/staff%5Cpay.txt',
    '//staff/pay.txt',
    '/staff;a/pay.txt',
    '/open/../jakarta.faces.resource/a.css?ln=css',
    '/open/%2e%2e/jakarta.faces.resource/a.css?ln=css',
    '/open/..;/jakarta.faces.resource/a.css?ln=css',
    '/open#/jakarta.faces.resource/a.css?ln=css',
  ]);
  await expectStatus(t, app, 200, ['/staff/pay.txt;jsessionid=A1.node-2!3', '/%73taff/', '/Kasse/b%C3%BCro']);
  for (const path of ['/Kasse/bu%CC%88ro.xhtml?a', '/%E2%84%AAasse/b%C3%BCro.xhtml?a']) {
    const { status, headers } = await ask(app, path);
    t.strictSame([status, headers.location], [308, '/Kasse/b%C3%BCro.xhtml?a'], 'other Unicode forms are sent on');
  }
});

t.test('a target may be a whole URL, and a prefix that a proxy has removed is put back once', async (t) => {
  const app = await serveApp(t, FILES, { basePath: '/shop' });
  t.match((await ask(app, 'http://site.example/shop/index.xhtml')).body, 'front');
  const stripped = { headers: { 'x-forwarded-prefix': '/shop' } };
  t.match((await ask(app, 'http://site.example', stripped)).body, 'front');
  t.match((await ask(app, '/shop/index.xhtml', stripped)).body, 'folder');
  await expectStatus(t, app, 404, ['/shop/staff/pay.txt'], stripped);
});

t.test('settings leave a view one way in', async (t) => {
  const app = await serveApp(t, FILES, { otherSpellings: false, jsonApi: 'off', metrics: false });
  await expectStatus(t, app, 200, [
    '/',
    '/staff/',
    '/staff/index.xhtml',
    '/Kasse/b%C3%BCro.xhtml',
    '/jakarta.faces.resource/a.css.xhtml?ln=css',
    '/healthz',
  ]);
  await expectStatus(t, app, 404, [
    '/staff/index',
    '/staff/index.jsf',
    '/faces/staff/index.xhtml',
    '/faces/staff/',
    '/%73taff/index.xhtml',
    '/%73taff/pay.txt',
    '/staff/index.xhtml;jsessionid=1',
    '/faces/jakarta.faces.resource/a.css?ln=css',
    '/metrics',
    '/openapi.yaml',
  ]);
  const call = { method: 'POST', headers: { 'content-type': 'application/json' } };
  await expectStatus(t, app, 404, ['/api/v1/render'], call);

  const keyed = await serveApp(t, FILES, { jsonApi: 'keyed', apiKeys: ['a-key-that-only-this-test-uses'] });
  const render = (more) =>
    keyed.visitor().open('/api/v1/render', { ...call, body: '{"view":"/"}', headers: { ...call.headers, ...more } });
  t.equal((await render()).status, 401);
  t.equal((await render({ authorization: 'Bearer a-key-that-only-this-test-uses' })).status, 200);
});

t.test('a method that an address does not take gets 405', async (t) => {
  const app = await serveApp(t, FILES);
  for (const [method, path, status, allow] of [
    ...['PUT', 'DELETE', 'PATCH', 'OPTIONS', 'PROPFIND'].map((method) => [method, '/', 405, 'GET, HEAD, POST']),
    ['POST', '/staff/pay.txt', 405, 'GET, HEAD'],
    ['PUT', '/absent', 404, undefined],
  ]) {
    const found = await ask(app, path, { method, headers: { 'content-type': 'application/json' } });
    t.strictSame([found.status, found.headers.allow], [status, allow], `${method} ${path}`);
  }
});
