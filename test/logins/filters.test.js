import t from 'tap';
import { loadViews } from '../../dist/index.js';
import { serveApi } from '../api/support.js';
import { bean, button, form, JOURNAL, journalOf, shown } from '../security/support.js';
import { page, serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { filter, mapping, outcome, servlet, webXml } from './support.js';

const FILES = {
  ...webXml(
    filter('gate', 'org.example.GateFilter'),
    filter('upload', 'org.primefaces.webapp.filter.FileUploadFilter'),
    filter('utf8', 'org.springframework.web.filter.CharacterEncodingFilter'),
    filter('gzip', 'org.omnifaces.filter.GzipResponseFilter'),
    mapping('gate', ['/members/*', '/resources/members/*']),
    mapping('upload', '/*'),
  ),
  'WEB-INF/beans/pass.js': bean(
    'session',
    `shown = false; knocks = 0; show() { this.shown = true; this.#context.flash.set('note', 'kept'); return '/index?faces-redirect=true'; }`,
  ),
  'WEB-INF/beans/tab.js': bean('view', 'count = 0; add() { this.count++; }'),
  'WEB-INF/hooks/forgiving.js': 'export default { handleError(_, context) { context.renderResponse(); } };',
  'WEB-INF/filters/GateFilter.ts': `export default class GateFilter {
    async filter(context) {
      const pass = context.bean('pass');
      const { way } = context.params;
      context.bean('tab');
      context.setHeader('X-Gate', context.viewId);
      if (way === 'throw') throw new Error('The gate is stuck');
      if (way === 'download') context.download({ content: 'a leaflet' });
      else if (way === 'navigate') await context.navigate('/index');
      else if (way) { pass.knocks++; context.setStatus(Number(way)); }
      else if (!pass.shown) context.redirect('/index.xhtml');
    }
  }`,
  'index.xhtml': page(
    shown('state', `pass.knocks += ' ' += flash.note`) +
      form(`${button('show', 'pass.show')}<h:commandButton id="room" action="/members/room"/>`),
  ),
  'members/room.xhtml': page(`confidential ${shown('count', 'tab.count')}${form(button('add', 'tab.add'))}`),
  'members/rules.txt': 'confidential',
  'resources/members/map.txt': 'confidential',
};
const GUARDED = [
  '/members/room.xhtml',
  '/faces/members/room.xhtml',
  '/members/rules.txt',
  '/javax.faces.resource/members/map.txt',
];

inBothModes(t, 'a filter guards views, files and resources', async (t, settings) => {
  const app = await serveApi(t, FILES, settings);
  const ada = app.visitor();
  for (const path of GUARDED) {
    const ends = [];
    for (const way of ['', 'navigate', 'download', '204', '403', '429', 'throw']) {
      const reply = await ada.open(`${path}?way=${way}`);
      t.notMatch(reply.body, 'confidential');
      ends.push(String(outcome(reply)).replace('/faces', ''));
    }
    t.equal(ends.join(' '), '/index.xhtml /index.xhtml 200 204 403 429 500', path);
  }
  const front = await ada.open();
  t.equal(front.text('state'), '12', 'what a refusing filter puts in the session is kept');
  t.equal(outcome(await front.submit('f:room')), '/index.xhtml', 'navigation is filtered');
  t.equal(outcome(await front.ajax('f:room')), '/index.xhtml');
  t.equal((await app.render('/members/room')).redirect, '/index.xhtml');

  await front.submit('f:show');
  const rules = await ada.open('/%6Dembers/rules.txt');
  t.strictSame(
    [rules.body, rules.headers.get('x-gate'), rules.headers.get('cache-control')],
    ['confidential', '/members/rules.txt', 'no-cache, private'],
  );
  t.equal((await ada.open()).text('state'), '12 kept', 'a file does not use up the flash');
  for (const path of GUARDED) t.match((await ada.open(path)).body, 'confidential');
  const room = await ada.open('/members/room');
  t.equal(
    (await (await room.submit('f:add')).submit('f:add')).text('count'),
    '2',
    'view beans are restored all the same',
  );
});

t.test('filters run in the order of the specification, each once', async (t) => {
  const noting = (name) => `filter(context) { context.bean('journal').note(${name}); }`;
  const param = (value) => `<init-param><param-name>word</param-name><param-value>${value}</param-value></init-param>`;
  const app = await serveApp(t, {
    ...JOURNAL,
    ...webXml(
      servlet('*.xhtml'),
      ...['first', 'second', 'third', 'never'].map((name) => filter(name, 'a.Noting', param(name))),
      mapping('third', [], '<servlet-name>faces</servlet-name>'),
      mapping('first', '/a/*'),
      mapping('never', '/*', '<dispatcher>ERROR</dispatcher>'),
      mapping('second', '/a/b.xhtml'),
      mapping('first', '/a/b.xhtml'),
    ),
    'WEB-INF/filters/Noting.js': `export default class { constructor(params) { this.word = params.word; } ${noting('this.word')} }`,
    'WEB-INF/filters/own.js': `export default class { static urlPatterns = ['/a/*']; ${noting("'own'")} }`,
    'WEB-INF/filters/idle.js': `export default { ${noting("'idle'")} };`,
    'WEB-INF/filters/helper.js': 'export const word = 1;',
    'a/b.xhtml': page(''),
    'a/c.txt': '',
  });
  await app.visitor().open('/a/b');
  await app.visitor().open('/a/c.txt');
  t.equal(await journalOf(app), 'first second third own first own third');
  const warned = app.logs.filter(({ code }) => code === 'ignored-config');
  t.strictSame(
    warned.map(({ at }) => at),
    ['/WEB-INF/filters/idle.js:1:1'],
  );
});

t.test('a filter that is broken stops the start', async (t) => {
  for (const source of [
    'export default {',
    'export default class {}',
    `export default { urlPatterns: ['a/*'], filter() {} }`,
  ])
    await t.rejects(serveApp(t, { 'index.xhtml': page(''), 'WEB-INF/filters/gate.js': source }), {
      code: 'bad-module',
    });
});

t.test('the test client meets the filters when it is asked to', async (t) => {
  const { root } = await serveApp(t, FILES);
  const views = await loadViews({ root, ignoreWebXmlSecurity: false });
  t.teardown(() => views.close());
  t.equal((await views.client().open('/members/room.xhtml')).viewId, '/index.xhtml');
});
