import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import Fastify from 'fastify';
import t from 'tap';
import { postback } from '../../dist/server/plugin.js';
import { OPENAPI_FILE, openApiText } from '../../scripts/openapi.js';
import { composite, fragment, page, SECRET } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { checkAgainstDescription, clientOf, KEY, OPENAPI, problemOf, serveApi, textOf } from './support.js';

const FORM = page(
  '<h:form id="f"><h:inputText id="a"/><h:commandButton id="go" action="/index?faces-redirect=true"/></h:form>',
);
const FILES = {
  'index.xhtml': FORM,
  'admin/users.xhtml': FORM,
  'admin/logs/broken.xhtml': page('<h:nothing/>'),
  'WEB-INF/template.xhtml': fragment(''),
  'resources/my/layout.xhtml': fragment(''),
  'resources/my/card.xhtml': composite(
    `<cc:attribute name="title" required="true" type="java.lang.String" shortDescription="Its heading"/>
     <cc:attribute name="go" method-signature="void go()" default="#{a.b}"/><cc:facet name="foot"/>
     <cc:actionSource name="ok"/><cc:editableValueHolder name="in"/><cc:clientBehavior name="close" event="click"/>`,
    '',
  ),
};
const WITH_KEY = { authorization: `Bearer ${KEY}` };

t.test('keys', async (t) => {
  const keyed = await serveApi(t, FILES);
  const keyless = await serveApi(t, FILES, { apiKeys: [] });
  const { viewState, session } = await keyed.render('/');
  for (const [route, body] of [
    ['views'],
    ['components'],
    ['render', { view: '/', model: {} }],
    ['postback', { viewState, session, source: 'f', model: {} }],
    ['relay', { url: '/', model: {} }],
  ]) {
    t.equal((await keyed.call(route, body, WITH_KEY)).http.status, 200, route);
    for (const authorization of ['', 'Bearer ', `Bearer ${KEY}x`, `Basic ${KEY}`]) {
      const problem = await keyed.call(route, body, { authorization });
      t.strictSame(
        [...problemOf(problem), problem.http.headers.get('www-authenticate')],
        [401, 'api-key-needed', 'Bearer'],
      );
    }
    t.strictSame(problemOf(await keyless.call(route, body, WITH_KEY)), [403, 'api-keys-unset']);
  }
  t.notMatch(JSON.stringify(keyed.logs), KEY);
});

t.test('views and components are listed', async (t) => {
  const { call } = await serveApi(t, FILES);
  const list = (query) => call(`views?${query}`, undefined, WITH_KEY);
  const [broken, users, index] = [
    { view: '/admin/logs/broken.xhtml', compiles: false },
    { view: '/admin/users.xhtml', compiles: true },
    { view: '/index.xhtml', compiles: true },
  ];
  t.strictSame(await list(''), { views: [broken, users, index], folders: [] });
  t.strictSame(await list('depth=1'), { views: [index], folders: ['/admin/'] });
  t.strictSame(await list('path=admin&depth=1'), { views: [users], folders: ['/admin/logs/'] });
  t.match(await list('path=/admn'), { status: 404, detail: 'Did you mean /admin/?' });
  t.equal((await list('path=/WEB-INF')).status, 404);
  for (const query of ['depth=0', 'depth=deep', 'dept=1']) t.equal((await list(query)).code, 'bad-request');

  const attribute = {
    type: null,
    default: null,
    required: false,
    method: false,
    methodSignature: null,
    description: null,
  };
  t.strictSame((await call('components', undefined, WITH_KEY)).components, [
    {
      library: 'my',
      name: 'card',
      file: '/resources/my/card.xhtml',
      compiles: true,
      description: null,
      attributes: [
        { ...attribute, name: 'title', required: true, type: 'java.lang.String', description: 'Its heading' },
        { ...attribute, name: 'go', default: '#{a.b}', method: true, methodSignature: 'void go()' },
      ],
      facets: [{ name: 'foot', required: false, description: null }],
      actionSources: ['ok'],
      valueHolders: [],
      editableValueHolders: ['in'],
      clientBehaviors: ['close'],
    },
  ]);
});

t.test('bad requests and limits are problem documents, under a base path', async (t) => {
  const settings = { basePath: '/shop', maxBodyBytes: 4096, maxFields: 20, maxIds: 3 };
  const { call, render, post, url } = await serveApi(t, FILES, settings);
  const first = await render('/admin/users');
  t.match(first.html, 'action="/shop/admin/users"');
  const away = await post(first, 'f:go');
  t.equal(away.redirect, '/shop/index');
  t.equal((await render(away.redirect, { session: away.session })).view, '/index.xhtml');
  t.equal((await call('relay', { url: '/shop/admin/users.xhtml', model: {} })).view, '/admin/users.xhtml');

  for (const [problem, status, code] of [
    [await call('render', '{'), 400, 'bad-request'],
    [await call('render', ''), 400, 'bad-request'],
    [await call('render', 'null'), 400, 'bad-request'],
    [await call('render', {}), 400, 'bad-request'],
    [await render(7), 400, 'bad-request'],
    [await render('/', { viewState: 'x', session: 'x', model: {} }), 400, 'bad-request'],
    [await call('render', 'view=/', { 'content-type': 'text/plain' }), 415, 'unsupported-media-type'],
    [await call('render'), 405, 'method-not-allowed'],
    [await call('rendre', {}), 404, 'not-found'],
    [await render('/admin/logs/broken.xhtml'), 500, 'application-error'],
    [await post(first, 'f:go', { 'f:a': 'x'.repeat(5000) }), 413, 'body-too-large'],
    [await render('/', { params: { a: Array(21).fill(1) } }), 413, 'too-many-fields'],
    [await post(first, 'f:go', {}, { render: 'a b c d' }), 413, 'too-many-ids'],
  ]) {
    t.has(problem, { status, code, type: `urn:postback:error:${code}` });
    t.strictSame(
      [problem.http.status, problem.http.headers.get('content-type').split(';')[0]],
      [status, 'application/problem+json'],
    );
  }
  t.equal(await (await fetch(`${url}/shop/openapi.yaml`)).text(), readFileSync(OPENAPI_FILE, 'utf8'));
});

t.test('a host server sees the view of a call', async (t) => {
  const root = makeFolder(t, { ...FILES, 'me.xhtml': page('<h:outputText id="me" value="#{request.remoteUser}"/>') });
  const host = async (stage, authorize) => {
    const server = Fastify({ forceCloseConnections: true });
    t.teardown(() => server.close());
    server.addHook(stage, async (request, reply) => {
      request.user = request.headers['x-user'];
      if (!request.postbackView?.startsWith('/admin/') || request.user) return;
      const refusal = { type: 'about:blank', title: '', status: 403, detail: '', code: 'host', requestId: '' };
      return reply.code(403).type('application/problem+json').send(refusal);
    });
    await server.register(postback, { root, prefix: '/app', secrets: [SECRET], apiKeys: [KEY], authorize });
    return clientOf(`${await server.listen({ host: '127.0.0.1', port: 0 })}/app`);
  };
  const admin = { 'x-user': 'ada' };

  const late = await host('preHandler', (view, request) => view !== '/me.xhtml' || request.user === 'ada');
  t.equal((await late.render('admin/users')).code, 'host');
  t.equal((await late.call('relay', { url: '/app/admin/users.xhtml', model: {} })).code, 'host');
  const users = await late.render('admin/users', {}, admin);
  t.equal((await late.post(users, 'f:go')).code, 'host');
  t.equal(textOf((await late.render('me', {}, admin)).html, 'me'), 'ada');
  t.equal((await late.render('me')).code, 'forbidden');
  t.equal((await late.again(await late.render('/', { model: {} }), {}, { outcome: 'me' })).code, 'forbidden');

  const early = await host('onRequest');
  const body = { view: '/admin/users.xhtml' };
  t.equal((await early.call('render', body)).code, 'view-unseen');
  t.equal((await early.call('render?view=/index.xhtml', body)).code, 'view-unseen');
  t.equal((await early.call('render?view=/admin/users', body)).code, 'host');
  t.equal((await early.call('render?view=/admin/users', body, admin)).view, body.view);
});

t.test('openapi.yaml', async (t) => {
  t.equal(readFileSync(OPENAPI_FILE, 'utf8'), openApiText(), 'is what `npm run openapi` makes');

  const { url, server } = await serveApi(t, FILES);
  const routes = [...server.printRoutes({ commonPrefix: false }).matchAll(/── (\/\S*) \(/g)].map(([, path]) => path);
  const fixed = (paths) => paths.filter((path) => path !== '/' && !/[*{]/.test(path)).sort();
  t.strictSame(fixed(Object.keys(OPENAPI.paths)), fixed(routes), 'describes every route');
  for (const path of ['/healthz', '/readyz']) {
    const response = await fetch(url + path);
    checkAgainstDescription(path, 'get', response, await response.json());
  }

  const redocly = createRequire(import.meta.url).resolve('@redocly/cli/bin/cli.js');
  const env = { PATH: process.env.PATH, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true', CI: 'true' };
  const flags = ['--extends=recommended', '--skip-rule=info-license', '--format=json'];
  const { stdout } = await promisify(execFile)(process.execPath, [redocly, 'lint', OPENAPI_FILE, ...flags], { env });
  t.strictSame(JSON.parse(stdout).problems, [], 'passes the linter without a warning');
});
