import Fastify from 'fastify';
import t from 'tap';
import postback from '../../dist/index.js';
import { page, SECRET, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';

const GERMAN_TOO = {
  'WEB-INF/faces-config.xml':
    '<faces-config><application><locale-config><supported-locale>de</supported-locale></locale-config></application></faces-config>',
};
const FILES = {
  'index.xhtml': page(`<h:form/>#{facesContext.setHeader('X-Frame-Options', 'SAMEORIGIN')}`),
  'own.xhtml': page(`#{facesContext.setHeader('Vary', 'Cookie')}`),
  'plain.xhtml': page('plain'),
  'locale.xhtml': page('#{request.locale}'),
  'header.xhtml': page(`#{header['Accept-Language']}`),
  'resources/css/a.css': 'a { color: red }'.repeat(200),
  'staff/pay.txt': 'pay',
};

async function host(t, onRequest, options) {
  const app = Fastify();
  t.teardown(() => app.close());
  app.addHook('onRequest', async (request, reply) => void onRequest(request, reply));
  await app.register(postback, { root: makeFolder(t, { ...FILES, ...GERMAN_TOO }), secrets: SECRET, ...options });
  return app;
}

t.test("an embedding server's headers are added to, and never weakened", async (t) => {
  const set = {
    'content-security-policy': "frame-ancestors 'none'",
    'x-frame-options': 'DENY',
    'set-cookie': 'host=1',
    vary: 'Origin',
  };
  const app = await host(
    t,
    ({ headers }, reply) => {
      for (const [name, value] of Object.entries({ ...set, 'cache-control': headers['x-caching'] }))
        headers['x-raw'] ? reply.raw.setHeader(name, value) : reply.header(name, value);
    },
    { csp: true },
  );
  for (const raw of ['', 'yes']) {
    const get = async (url, caching) =>
      (await app.inject({ url, headers: { 'x-raw': raw, 'x-caching': caching } })).headers;
    const shown = await get('/', 'public, max-age=60');
    t.match(shown['content-security-policy'], ["frame-ancestors 'none'", /^script-src/]);
    t.match(shown['set-cookie'], ['host=1', /^postback/]);
    t.strictSame(
      [shown.vary, shown['cache-control'], shown['x-frame-options']],
      ['Origin, Accept-Language', 'no-store', 'DENY'],
    );
    const { url } = (await serveApp(t, FILES)).application.services.resources.find('a.css', 'css', { contracts: [] });
    for (const [theirs, sent] of Object.entries({
      'no-store': 'no-store',
      private: 'private, max-age=31536000, immutable',
      'max-age=60': 'max-age=60, public, immutable',
    })) {
      const file = await get(url, theirs);
      t.strictSame([file['cache-control'], file.vary], [sent, 'Origin, Accept-Encoding']);
    }
    t.equal((await get('/api/v1/views', 'no-transform'))['cache-control'], 'no-transform, no-store');
  }
  t.equal((await app.inject({ method: 'PUT', url: '/', headers: { 'x-caching': '' } })).statusCode, 405);
});

t.test('an embedding server guards files by their own path', async (t) => {
  const seen = [];
  const authorizeFile = async (path, { headers }) => path === headers['x-allowed'];
  const app = await host(t, (request) => seen.push(request.postbackFile), { authorizeFile });
  for (const [url, path] of Object.entries({
    '/%73taff/pay.txt': '/staff/pay.txt',
    '/faces/javax.faces.resource/a.css?ln=css': '/resources/css/a.css',
  })) {
    t.equal((await app.inject(url)).statusCode, 403);
    const { statusCode, headers } = await app.inject({ url, headers: { 'x-allowed': path } });
    t.strictSame([statusCode, headers['cache-control'], seen.at(-1)], [200, 'no-cache, private', path]);
  }
  t.strictSame([(await app.inject('/plain')).statusCode, seen.at(-1)], [200, undefined]);
});

t.test('Vary names Accept-Language on the pages that depend on it', async (t) => {
  const varyOf = (app, ...views) =>
    Promise.all(views.map(async (view) => (await app.visitor().open(view)).headers.get('vary')));
  t.strictSame(await varyOf(await serveApp(t, { ...FILES, ...GERMAN_TOO }), '/plain', '/own'), [
    'Accept-Language',
    'Cookie, Accept-Language',
  ]);
  t.strictSame(await varyOf(await serveApp(t, FILES), '/plain', '/locale', '/header'), [
    null,
    'Accept-Language',
    'Accept-Language',
  ]);
});
