import Fastify from 'fastify';
import t from 'tap';
import postback from '../../dist/index.js';
import { page, SECRET, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { as, BASIC, constraint, filter, formLogin, IDENTITY, outcome, servlet, WHO, webXml } from './support.js';

const VIEWS = 'index admin admin/index admin/a admin/open admin/deep/b public/c'.split(' ');
const FILES = {
  ...Object.fromEntries(VIEWS.map((name) => [`${name}.xhtml`, page(WHO)])),
  'admin/a.pdf': 'a',
  'public/b.pdf': 'b',
  'resources/css/site.css': 'a{}',
  'resources/secret/plan.txt': 'plan',
};

/** Each line is a method if not GET, a path, and then the status for a stranger, a clerk and a boss. */
async function expectAccess(t, parts, lines) {
  const app = await serveApp(t, { ...FILES, ...IDENTITY, ...webXml(BASIC, ...parts) });
  for (const line of lines) {
    const [, method = 'GET', path] = /^(?:([A-Z]+) )?(\S+)/.exec(line);
    const ask = async (user) => (await app.visitor().open(path, { method, ...user })).status;
    const found = await Promise.all([{}, as('clerk'), as('boss')].map(ask));
    t.equal(found.join(' '), line.slice(-11), line);
  }
  t.strictSame(
    app.logs.filter(({ code }) => code === 'ignored-config'),
    [],
  );
}

t.test('the best pattern decides, under every spelling', (t) =>
  expectAccess(
    t,
    [
      constraint('/admin/*', 'boss'),
      constraint('/admin/deep/*', 'clerk'),
      constraint('/admin/open.xhtml'),
      constraint('*.pdf', 'clerk'),
    ],
    [
      ...[
        '/admin/a.xhtml',
        '/admin/a',
        '/admin/a.jsf',
        '/faces/admin/a.xhtml',
        '/%61dmin/a;jsessionid=1',
        '/admin/',
      ].map((path) => `${path} 401 403 200`),
      '/admin/deep/b 401 200 403',
      '/admin/open.jsf 200 200 200',
      '/admin.xhtml 200 200 200',
      '/admin/a.pdf 401 403 200',
      '/public/b.pdf 401 200 403',
    ],
  ),
);

t.test("patterns that were written for the servlet's mapping hold for the view", async (t) => {
  await expectAccess(
    t,
    [
      servlet('/faces/*'),
      constraint('/faces/*', 'clerk'),
      constraint('/admin/*', 'boss'),
      constraint('/faces/public/*'),
    ],
    [
      '/index.xhtml 401 200 403',
      '/faces/admin/a.xhtml 401 403 200',
      '/public/c 200 200 200',
      '/public/b.pdf 200 200 200',
    ],
  );
  await expectAccess(
    t,
    [servlet('*.jsf'), constraint('*.xhtml', []), constraint('/admin/a.jsf', 'boss'), constraint('', 'clerk')],
    ['/admin/open.jsf 200 200 200', '/admin/a.xhtml 401 403 200', '/index.jsf 401 200 403'],
  );
});

t.test('resources are guarded as files and by their addresses', async (t) => {
  await expectAccess(
    t,
    [constraint('/*', '**'), constraint('/javax.faces.resource/*'), constraint('/resources/secret/*', 'boss')],
    [
      '/jakarta.faces.resource/site.css.xhtml?ln=css 200 200 200',
      '/jakarta.faces.resource/plan.txt?ln=secret 401 403 200',
      '/faces/javax.faces.resource/secret/plan.txt 401 403 200',
      '/resources/secret/plan.txt 401 403 200',
      '/public/b.pdf 401 200 200',
    ],
  );
  await expectAccess(
    t,
    [constraint('/*', 'clerk'), constraint('/javax.faces.resource/plan.txt.xhtml', 'boss')],
    [
      '/resources/secret/plan.txt 401 403 200',
      '/jakarta.faces.resource/site.css?ln=css 401 200 403',
      '/jakarta.faces.resource/faces.js?ln=jakarta.faces 200 200 200',
    ],
  );
});

t.test('constraints at one pattern are combined, method by method', async (t) => {
  const declared = '<security-role><role-name>clerk</role-name></security-role>';
  await expectAccess(
    t,
    [
      declared,
      ...[constraint('/index.xhtml', 'clerk'), constraint('/index.xhtml', 'boss')],
      ...[constraint('/admin.xhtml', 'clerk'), constraint('/admin.xhtml', [])],
      ...[constraint('/admin/open.xhtml', 'clerk'), constraint('/admin/open.xhtml')],
      constraint('/admin/a.xhtml', '*', { methods: 'GET' }),
      constraint('/public/*', 'boss', { omitted: ['GET', 'HEAD'] }),
    ],
    [
      '/index.xhtml 401 200 200',
      '/admin.xhtml 403 403 403',
      '/admin/open.xhtml 200 200 200',
      ...['GET', 'HEAD', 'POST'].map((method) => `${method} /admin/a.xhtml 401 200 403`),
      '/public/c 200 200 200',
      'POST /public/c 401 403 200',
    ],
  );
  await expectAccess(
    t,
    ['<deny-uncovered-http-methods/>', constraint('/public/*', undefined, { methods: 'GET' })],
    ['/public/c 200 200 200', 'POST /public/c 403 403 403', 'POST /index.xhtml 200 200 200'],
  );
});

t.test('BASIC challenges, starts no session, and lets nobody in when the identity fails', async (t) => {
  const errorPage = '<error-page><error-code>401</error-code><location>/admin/open.xhtml</location></error-page>';
  const app = await serveApp(t, {
    ...FILES,
    ...IDENTITY,
    ...webXml(BASIC, errorPage, constraint('/admin/*', 'clerk')),
  });
  const ada = app.visitor();
  const wrong = await ada.open('/admin/a', as('clerk', 'wrong'));
  t.strictSame(
    [wrong.status, wrong.headers.get('www-authenticate'), wrong.text('who')],
    [401, 'Basic realm="The office", charset="UTF-8"', 'false'],
  );
  const right = await ada.open('/admin/a', as('clerk'));
  t.strictSame([right.text('who'), right.headers.get('cache-control')], ['clerk true BASIC 7', 'no-store']);
  t.equal((await ada.open('/admin/a.pdf', as('clerk'))).headers.get('cache-control'), 'no-cache, private');
  t.equal(ada.cookies.size, 0);
  for (const name of ['broken', 'sloppy']) t.equal((await ada.open('/admin/a.pdf', as(name))).status, 500, name);
  t.match(JSON.stringify(app.logs), 'did not take [redacted]');
  t.notMatch(JSON.stringify(app.logs), 'sésame');
});

t.test('a transport guarantee needs HTTPS, and no identity', async (t) => {
  const app = await serveApp(
    t,
    { ...FILES, ...webXml(constraint('/*', undefined, { https: true })) },
    { trustProxy: true },
  );
  const ask = async (options) => outcome(await app.visitor().open('/admin/a?b=1', options));
  t.equal(await ask(), 'https://127.0.0.1/admin/a?b=1');
  t.equal(await ask({ method: 'POST' }), 403);
  t.equal(await ask({ headers: { 'x-forwarded-proto': 'https' } }), 200);
});

t.test('what cannot be enforced stops the start, and the flag turns all of it off', async (t) => {
  const needsRole = constraint('/admin/*', 'boss');
  for (const [files, message] of [
    [webXml(needsRole, BASIC), /on \/admin\/\* is not enforced.*WEB-INF\/identity/],
    [{ ...IDENTITY, ...webXml(constraint('/admin/*.xhtml', 'boss')) }, /A pattern must look like/],
    [{ ...IDENTITY, ...webXml(needsRole, BASIC.replace('BASIC', 'DIGEST')) }, /not DIGEST/],
    [{ ...IDENTITY, ...webXml(needsRole, formLogin('/login.jsp')) }, /login.jsp is neither a view nor/],
    [webXml(filter('gate', 'a.Gate')), /<filter> gate is not enforced.*WEB-INF\/filters\/Gate.ts/],
  ]) {
    await t.rejects(serveApp(t, { ...FILES, ...files }), { code: 'bad-config', message });
    const app = await serveApp(t, { ...FILES, ...files }, { ignoreWebXmlSecurity: true });
    t.equal((await app.visitor().open('/admin/a')).status, 200);
  }
  await t.rejects(serveApp(t, { ...FILES, 'WEB-INF/identity.js': 'export default {}' }), { code: 'bad-module' });
});

t.test("an embedding server's user is held to the constraints", async (t) => {
  const host = Fastify();
  t.teardown(() => host.close());
  host.addHook('onRequest', async (request) => {
    const name = request.headers['x-user'];
    if (name) request.user = { name, roles: [name], desk: 1 };
  });
  const asked = [];
  const root = makeFolder(t, { ...FILES, ...IDENTITY, ...webXml(constraint('/admin/*', 'clerk')) });
  await host.register(postback, { root, secrets: SECRET, authorize: (view) => asked.push(view) > 0 });
  const ask = (url, name = '') => host.inject({ url, headers: { 'x-user': name } });
  t.match((await ask('/admin/a', 'clerk')).body, 'clerk true  1');
  for (const [name, status] of [
    ['', 403],
    ['boss', 403],
    ['clerk', 200],
  ])
    t.equal((await ask('/admin/a.pdf', name)).statusCode, status);
  t.strictSame(asked, ['/admin/a.xhtml'], 'authorize is still asked about views alone, and once');
});
