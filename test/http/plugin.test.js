import formbody from '@fastify/formbody';
import Fastify from 'fastify';
import t from 'tap';
import postback, { postback as named } from '../../dist/index.js';
import { page, SECRET } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { Visitor } from '../support/visitor.js';

const FILES = {
  'index.xhtml': page(
    `<h:form id="f"><h:inputText id="word" value="#{who.word}"/><h:commandButton id="go"/>
     <h:commandButton id="forward" action="/admin/x"/></h:form><p id="said">#{who.name} says #{who.word}</p>`,
  ),
  'other.xhtml': page('other'),
  'admin/x.xhtml': page('the secret'),
  'admin/index.xhtml': page('the secret'),
  'resources/css/a.css': 'a { background: url(#{request.contextPath}/a.png) }',
  'WEB-INF/beans/who.js': `export default class {
    word = 'nothing';
    constructor(context) { this.name = context.user?.name ?? 'nobody'; }
  }`,
};
const root = makeFolder(t, FILES);
const options = { root, secrets: SECRET };
const asAda = { headers: { 'x-user': 'Ada' } };

async function host(t, arrange) {
  const app = Fastify({ forceCloseConnections: true });
  t.teardown(() => app.close());
  app.addHook('onRequest', async (request) => {
    if (request.headers['x-user']) request.user = { name: request.headers['x-user'] };
  });
  arrange(app);
  return new Visitor(await app.listen({ host: '127.0.0.1', port: 0 }));
}

t.test("the host's routes, parsers, 404s and errors keep working", async (t) => {
  t.equal(named, postback);
  const visitor = await host(t, (app) => {
    app.register(formbody);
    app.setNotFoundHandler((_request, reply) => reply.code(404).send('host 404'));
    app.setErrorHandler((error, _request, reply) => reply.code(500).send(`host: ${error.message}`));
    app.register(postback, options);
    app.register(async (later) => {
      later.get('/', async () => 'host home');
      later.get('/healthz', async () => 'host health');
      later.post('/echo', async (request) => request.body);
      later.get('/broken', async () => Promise.reject(new Error('broken')));
    });
  });
  const bodyOf = async (...request) => (await visitor.request(...request)).body;
  const json = { method: 'POST', body: '{"a":1}', headers: { 'content-type': 'application/json' } };
  t.equal(await bodyOf('/'), 'host home');
  t.equal(await bodyOf('/healthz'), 'host health');
  t.equal(await bodyOf('/echo', json), '{"a":1}');
  t.equal(await bodyOf('/echo', { method: 'POST', body: new URLSearchParams('a=b') }), '{"a":"b"}');
  t.equal(await bodyOf('/broken'), 'host: broken');
  t.equal(await bodyOf('/nothing'), 'host 404');
  t.equal(await bodyOf('/nothing', json), 'host 404');
  t.equal(await bodyOf('/metrics'), 'host 404');
  t.equal((await visitor.request('/index.xhtml', json)).status, 400);
  const reply = await (await visitor.open()).submit('f:go', { 'f:word': 'hello' }, asAda);
  t.equal(reply.text('said'), 'Ada says hello');
});

t.test('two applications share a process, each under its prefix', async (t) => {
  const second = makeFolder(t, {
    ...FILES,
    'other.xhtml': page('second'),
    'WEB-INF/web.xml':
      '<web-app><error-page><error-code>404</error-code><location>/other.xhtml</location></error-page></web-app>',
  });
  const visitor = await host(t, (app) => {
    app.register(postback, { ...options, prefix: '/one' });
    app.register(async (outer) => outer.register(postback, { ...options, root: second, prefix: '/b' }), {
      prefix: '/two',
    });
  });
  t.equal((await visitor.open('/one/other')).text(), 'other');
  t.equal((await visitor.open('/two/b/other')).text(), 'second');
  const missing = await visitor.open('/two/b/nothing');
  t.strictSame([missing.status, missing.text()], [404, 'second'], 'the error page of web.xml is used');
  for (const prefix of ['/one', '/two/b']) {
    t.equal((await visitor.open(`${prefix}?a=1`)).headers.get('location'), `${prefix}/?a=1`);
    const form = await visitor.open(`${prefix}/`);
    t.match(form.headers.get('set-cookie'), `Path=${prefix};`);
    t.equal((await form.submit('f:go', { 'f:word': prefix })).text('said'), `nobody says ${prefix}`);
    t.match((await visitor.open(`${prefix}/jakarta.faces.resource/a.css?ln=css`)).body, `url(${prefix}/a.png)`);
  }
});

t.test("the host's onRequest hook sees the resolved view, and its errors stay its own", async (t) => {
  const visitor = await host(t, (app) => {
    app.addHook('onRequest', async (request) => {
      if (request.postbackView?.startsWith('/admin/') && !request.user)
        throw Object.assign(new Error(request.postbackView), { statusCode: 401 });
    });
    app.register(postback, { ...options, prefix: '/shop' });
  });
  const spellings = {
    '/admin/x': '/admin/x.xhtml',
    '/admin/x.xhtml?a=1': '/admin/x.xhtml',
    '/faces/admin/x.xhtml': '/admin/x.xhtml',
    '/%61dmin/%78.xhtml': '/admin/x.xhtml',
    '/admin/x.xhtml;jsessionid=1': '/admin/x.xhtml',
    '/admin/': '/admin/index.xhtml',
  };
  for (const [path, view] of Object.entries(spellings)) {
    const refused = await visitor.open(`/shop${path}`);
    t.strictSame([refused.status, JSON.parse(refused.body).message], [401, view], path);
    t.equal((await visitor.open(`/shop${path}`, asAda)).text(), 'the secret');
  }
  t.equal((await visitor.open('/%73hop/admin/x')).status, 404);
});

t.test('authorize is asked about every view that is entered', async (t) => {
  const asked = [];
  const authorize = async (view, request) => {
    asked.push(view);
    if (view === '/other.xhtml') throw new Error('the directory is away');
    return !view.startsWith('/admin/') || request.user?.name === 'Ada';
  };
  const visitor = await host(t, (app) => app.register(postback, { ...options, authorize }));
  t.equal((await visitor.open('/admin/x')).status, 403);
  const form = await visitor.open('/');
  for (const refused of [await form.submit('f:forward'), await form.ajax('f:forward')]) {
    t.equal(refused.status, 403);
    t.notMatch(refused.body, 'the secret');
  }
  asked.length = 0;
  t.equal((await form.submit('f:forward', {}, asAda)).text(), 'the secret');
  t.strictSame(asked, ['/index.xhtml', '/admin/x.xhtml']);
  t.equal((await visitor.open('/other')).status, 500, 'a check that fails lets nobody in');
});

t.test('wrong options stop the start', async (t) => {
  for (const [wrong, message] of [
    [{ root: undefined }, /root must name the folder/],
    [{ authorize: true }, /must be a function/],
    [{ authorise: () => false }, /no setting authorise/],
    [{ basePath: '/a' }, /prefix/],
    [{ port: 80 }, /your own server/],
    [{ prefix: '/:tenant' }, /must be a path such as/],
    [{ maxFields: 'many' }, /maxFields/],
  ]) {
    const app = Fastify().register(postback, { ...options, ...wrong });
    await t.rejects(async () => app.ready(), { code: 'bad-setting', message });
  }
});
