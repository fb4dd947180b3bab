import { once } from 'node:events';
import { createServer } from 'node:net';
import { pino } from 'pino';
import t from 'tap';
import { progressOn } from '../../dist/cli/progress.js';
import { startApplication } from '../../dist/serve/start.js';
import { postback } from '../check/support.js';
import { composite, fragment, page, SECRET, serveApp } from '../support/application.js';
import { makeFolder, writeFiles } from '../support/folder.js';

t.test('a start that will be refused compiles no view', async (t) => {
  const start = async (files, settings, env) => {
    const heard = [];
    const root = makeFolder(t, { 'index.xhtml': page(''), ...files });
    const options = {
      root,
      settings,
      env,
      log: pino({ level: 'silent' }),
      progress: (...counts) => heard.push(counts),
    };
    const outcome = await startApplication(options).then(
      () => 'started',
      ({ code }) => code,
    );
    return [outcome, heard];
  };
  const env = { POSTBACK_SECRET: SECRET };
  const filter =
    '<filter><filter-name>a</filter-name><filter-class>a.Guard</filter-class></filter><filter-mapping><filter-name>a</filter-name><url-pattern>/*</url-pattern></filter-mapping>';
  t.strictSame(await start({}, {}, env), ['started', [[1, 1]]]);
  t.strictSame(await start({}, {}, { NODE_ENV: 'production' }), ['bad-setting', []]);
  t.strictSame(await start({ 'WEB-INF/web.xml': `<web-app>${filter}</web-app>` }, {}, env), ['bad-config', []]);
  t.strictSame(await start({ 'WEB-INF/beans/b.js': 'broken (' }, { strict: true }, env), ['bad-module', []]);
  t.strictSame(await start({}, { redisUrl: 'redis://127.0.0.1:1/first' }, env), ['bad-setting', []]);

  const taken = createServer().listen(0, '127.0.0.1');
  t.teardown(() => taken.close());
  await once(taken, 'listening');
  const root = makeFolder(t, { 'index.xhtml': page('') });
  const { status, stdout, stderr } = await postback(['serve', root, '--port', String(taken.address().port)], { env });
  t.strictSame([status, /it is in use/.test(stderr), /Compiled/.test(stdout)], [1, true, false]);
});

t.test('progress shows on a terminal once the work is slow, and then goes away', async (t) => {
  t.equal(progressOn({ isTTY: false }, 'Checked'), undefined);
  const written = [];
  let time = 0;
  const progress = progressOn({ isTTY: true, write: (text) => written.push(text) }, 'Checked', () => time);
  for (const [index, at] of [500, 1000, 1050, 1200, 1300].entries()) {
    time = at;
    progress(index + 1, 5);
  }
  t.strictSame(written, ['\r\x1b[KChecked 2 of 5 views', '\r\x1b[KChecked 4 of 5 views', '\r\x1b[K']);
});

t.test('in development, a save compiles only what depends on it', async (t) => {
  const client = (content) =>
    fragment(`<ui:define name="main">${content}</ui:define>`, 'template="/WEB-INF/layout.xhtml"');
  const layout = (word) => page(`<p id="all">${word} <ui:insert name="main"/></p>`);
  const app = await serveApp(
    t,
    {
      'WEB-INF/layout.xhtml': layout('layout'),
      'WEB-INF/chosen.xhtml': fragment('chosen'),
      'resources/my/word.xhtml': composite('', 'word'),
      'a.xhtml': client('a'),
      'b.xhtml': client('<my:word/>'),
      'c.xhtml': client('<ui:include src="/WEB-INF/#{param.part}.xhtml"/>'),
    },
    { dev: true },
  );
  const pages = [...app.application.pages.all()];
  const textOf = async (id) => {
    const reply = await app.visitor().open(`${id}?part=chosen`);
    return reply.status === 200 ? reply.text('all') : reply.status;
  };
  const save = async (files) => {
    const before = pages.map(({ uses }) => uses);
    writeFiles(app.root, files);
    const texts = [];
    for (const { id } of pages) texts.push(await textOf(id));
    return [
      pages
        .filter(({ uses }, at) => uses !== before[at])
        .map(({ id }) => id[1])
        .join(''),
      texts.join(),
    ];
  };
  await textOf('/c.xhtml');
  t.strictSame(await save({ 'a.xhtml': client('A') }), ['a', 'layout A,layout word,layout chosen']);
  t.strictSame(await save({ 'resources/my/word.xhtml': composite('', 'W') }), ['b', 'layout A,layout W,layout chosen']);
  t.strictSame(await save({ 'WEB-INF/chosen.xhtml': fragment('C') }), ['c', 'layout A,layout W,layout C']);
  t.strictSame(await save({ 'WEB-INF/chosen.xhtml': '<broken' }), ['c', 'layout A,layout W,500']);
  t.strictSame(await save({ 'WEB-INF/chosen.xhtml': fragment('D') }), ['', 'layout A,layout W,layout D']);
  t.strictSame(await save({ 'WEB-INF/layout.xhtml': '<broken' }), ['abc', '500,500,500']);
  t.strictSame(await save({ 'WEB-INF/layout.xhtml': layout('L') }), ['abc', 'L A,L W,L D']);
});
