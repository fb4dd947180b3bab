import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Fastify from 'fastify';
import t from 'tap';
import postback from '../../dist/index.js';
import { composite, fragment, NAMESPACES, page, serveApp, spawnApp } from '../support/application.js';
import { makeFolder, writeFiles } from '../support/folder.js';
import { startRedis } from '../support/redis.js';
import { Visitor } from '../support/visitor.js';

const DEV = { dev: true };
const counter = (scope, step) =>
  `export default class { static scope = '${scope}'; n = 0; add() { this.n += ${step}; } }`;

t.test('a save is served by the next request, and open pages and sessions go on', async (t) => {
  const index = (word) =>
    page(`<f:loadBundle basename="texts" var="msg"/><h:form id="f"><h:commandButton id="go" action="#{visits.add}" actionListener="#{all.add}"/></h:form>
      <p id="n">#{visits.n} #{all.n}</p><p id="words">${word} <my:word/> #{msg.a} #{initParam.p} #{typed.word} #{plain.word} #{common.word}</p>`);
  const words = (word) => ({
    'app/index.xhtml': index(word),
    'app/resources/my/word.xhtml': composite('', word),
    'app/WEB-INF/classes/texts.properties': `a=${word}`,
    'app/WEB-INF/web.xml': `<web-app><context-param><param-name>p</param-name><param-value>${word}</param-value></context-param></web-app>`,
  });
  const imported = (word) => ({
    'app/WEB-INF/lib/typed.ts': `export const word: string = '${word}';`,
    'outside.js': `export const word = await '${word}';`,
    'app/WEB-INF/lib/common.cjs': `exports.word = '${word}';`,
  });
  const folder = makeFolder(t, {
    ...words('a'),
    ...imported('a'),
    'package.json': '{ "type": "module" }',
    'app/WEB-INF/beans/visits.js': counter('session', 1),
    'app/WEB-INF/beans/all.ts': counter('application', 1),
    'app/WEB-INF/beans/typed.ts': "import { word } from '../lib/typed.js'; export default class { word = word; }",
    'app/WEB-INF/beans/plain.js': "import { word } from '../../../outside.js'; export default class { word = word; }",
    'app/WEB-INF/beans/common.cjs': "module.exports = class { word = require('../lib/common.cjs').word; }",
  });
  const app = await spawnApp(t, join(folder, 'app'), { args: ['--dev'], env: { POSTBACK_SECRET: '' } });
  const visitor = app.visitor();
  const open = await (await visitor.open()).submit('f:go');
  t.equal(open.text('words'), 'a a a a a a a');

  writeFiles(folder, words('b'));
  const second = await open.submit('f:go');
  t.equal(second.text('words'), 'b b b b a a a');
  t.equal(second.text('n'), '2 2', 'application beans last until a module changes');

  for (const word of ['c', 'd']) {
    writeFiles(folder, imported(word));
    t.equal((await visitor.open()).text('words'), `b b b b ${word} ${word} ${word}`);
  }
  writeFiles(folder, { 'app/WEB-INF/beans/visits.js': counter('session', 10) });
  t.equal((await open.submit('f:go')).text('n'), '12 1');

  const mended = { ...words('b'), 'app/WEB-INF/beans/visits.js': counter('session', 10) };
  for (const file of ['index.xhtml', 'WEB-INF/web.xml', 'WEB-INF/beans/visits.js']) {
    writeFiles(folder, { [`app/${file}`]: '<broken (' });
    const failed = await visitor.open();
    t.equal(failed.status, 500);
    t.match(failed.text(), `${file}:1:`);
    writeFiles(folder, mended);
    t.match((await visitor.open()).text('n'), /^12 /, `the session outlives a broken ${file}`);
  }

  writeFiles(folder, { 'app/new.xhtml': page('new') });
  t.equal((await visitor.open('/new')).status, 200);
  rmSync(join(folder, 'app/new.xhtml'));
  t.match(await visitor.open('/new'), { status: 404, body: 'reload.js' });
  t.equal(await app.stop('SIGTERM'), 0);
});

t.test('in a plugin with Redis, hooks restart with their modules, and a save can add a channel', async (t) => {
  const calls = [];
  process.on('hook', (call) => calls.push(call));
  const hook = (name) =>
    `export default { start: () => process.emit('hook', 'start ${name}'), stop: () => process.emit('hook', 'stop ${name}') };`;
  const root = makeFolder(t, {
    'index.xhtml': page(''),
    'WEB-INF/hooks/pool.js': hook('a'),
    'WEB-INF/beans/visits.js': counter('session', 1),
  });
  const server = Fastify();
  await server.register(postback, { root, prefix: '/shop', dev: true, redisUrl: (await startRedis(t)).url });
  const visitor = new Visitor(await server.listen({ host: '127.0.0.1', port: 0 }));
  const form = '<h:form id="f"><h:commandButton id="go" action="#{visits.add}"/></h:form>';
  writeFiles(root, { 'index.xhtml': page(`${form}<f:websocket channel="news" onmessage="show"/><ui:debug/>`) });
  await (await visitor.open('/shop/')).submit('f:go');
  t.match((await visitor.open('/shop/')).text('postback-debug'), 'visits = { n: 1 }');
  t.strictSame(calls, ['start a']);
  writeFiles(root, { 'WEB-INF/hooks/pool.js': hook('b') });
  await visitor.open('/shop/');
  await server.close();
  t.strictSame(calls, ['start a', 'stop a', 'start b', 'stop b']);
});

const FILES = {
  'error.xhtml': fragment('<ui:define name="a">\n<my:price/></ui:define>', 'template="/WEB-INF/layout.xhtml"'),
  'WEB-INF/layout.xhtml': `<html ${NAMESPACES}><body><ui:insert name="a"/></body></html>`,
  'resources/my/price.xhtml': composite('', '\n<b>#{form.prize}</b>\n'),
  'index.xhtml': page(`<h:form id="f">
    <h:inputText id="age" value="#{form.age}" required="true" label="Age"/>
    <h:selectBooleanCheckbox id="shown" value="#{form.shown}"/>
    <h:commandButton id="go" action="#{form.save}"/><h:commandButton id="fail" action="#{form.fail}"/>
    <h:panelGroup id="box" rendered="#{form.shown}"><h:commandButton id="inner" action="#{form.save}"/></h:panelGroup>
    <h:commandButton id="off" disabled="#{not form.shown}" action="#{form.save}"/>
    <h:dataTable id="t" value="#{[1, 2]}" var="n"><h:column>
      <h:commandButton id="row" rendered="#{n == 1 or form.shown}" action="#{form.save}"/>
    </h:column></h:dataTable>
    <h:commandButton id="say" action="#{form.say}"/><h:commandButton id="leave" action="#{form.leave}"/>
    </h:form><ui:debug rendered="#{param.debug != 'no'}"/>#{big.text.length()}`),
  'WEB-INF/beans/form.ts': `export default class {
    age = 1; shown = false; price = 0; #context;
    constructor(context) { this.#context = context; }
    save() {}
    fail() { throw new Error('the <disk> is full'); }
    say() { this.#context.addMessage(null, { summary: 'Saved <b>' }); }
    leave() { this.say(); this.#context.flash.keepMessages = true; return 'index?faces-redirect=true'; }
  }`,
  'WEB-INF/beans/big.ts': "export default class { static scope = 'view'; text = 'x'.repeat(1000); }",
  'WEB-INF/web.xml': `<web-app><context-param><param-name>jakarta.faces.PROJECT_STAGE</param-name>
    <param-value>Development</param-value></context-param></web-app>`,
};

t.test('in development', async (t) => {
  const app = await serveApp(t, FILES, DEV);
  const visitor = app.visitor();
  const shown = await (await visitor.open()).submit('f:go', { 'f:shown': 'on' });
  const logged = (code) => app.logs.filter((line) => line.code === code).at(-1)?.msg;

  t.test('an error shows its source, chain, expression and phase', async (t) => {
    const text = (await visitor.open('/error.xhtml')).text();
    const parts = [
      'Did you mean price?',
      'Expression#{form.prize}',
      'PhaseRENDER_RESPONSE',
      '2 | <b>#{form.prize}</b>',
    ];
    for (const part of parts) t.match(text, part);
    t.match(text, /resources\/my\/price.xhtml:2:4.*innermost first.*error.xhtml:2:1.*error.xhtml:1:1/);
    const failed = await shown.submit('f:fail');
    t.match(failed.text(), /the <disk> is full.*INVOKE_APPLICATION.*Thrown in.*beans\/form.ts:5:5/);
    t.match(failed.body, 'data-again="/index.xhtml"', 'a refresh does not post again');
    t.match(
      (await shown.ajax('f:fail')).body,
      /<error-name>application-error.*<extension id="postback-dev">.*INVOKE_APPLICATION/s,
    );
  });

  t.test('a click that ran no action is explained', async (t) => {
    const reasons = [
      ['f:go', { 'f:age': '' }, /The field f:age failed: Age is required/],
      [
        'f:inner',
        {},
        /inside <h:panelGroup id="box" rendered="#\{form.shown\}"> at index.xhtml:6:5, which was not rendered/,
      ],
      ['f:off', {}, /It was disabled .*disabled="#\{not form.shown\}"/],
      ['f:t:1:row', {}, /It was not rendered .*id="row"/],
    ];
    for (const [source, fields, reason] of reasons) {
      t.match((await shown.submit(source, fields)).text('postback-notes'), reason);
      t.match(logged('no-action'), reason);
    }
    t.match(
      (await shown.submit('f:go', { 'f:go': null, 'f:t:7:row': 'x' })).text('postback-notes'),
      'Its row is not among',
    );
    t.match((await shown.ajax('f:go', { execute: '@none' })).body, /No action ran.*@none/);
    for (const source of ['f:go', 'f:t:0:row']) t.equal((await shown.submit(source)).text('postback-notes'), undefined);
  });

  t.test('messages that no tag showed are listed', async (t) => {
    t.match((await shown.submit('f:say')).text('postback-notes'), /no tag showed.*Saved <b>/);
    t.equal(logged('unshown-message'), 'No tag showed the message: Saved <b>');
    app.logs.length = 0;
    await shown.submit('f:leave');
    t.equal(logged('unshown-message'), undefined, 'not while the flash keeps them');
  });

  t.test('ui:debug', async (t) => {
    t.match(
      shown.text('postback-debug'),
      /View state10\d\d bytesbig10\d\d bytes.*requestScopeform = \{ age: 1.*h:inputText #f:age value=/,
    );
    t.equal((await visitor.open('/index.xhtml?debug=no')).text('postback-debug'), undefined);
  });
});

t.test('without --dev none of it is reachable or loaded, whatever the project stage', async (t) => {
  // The command is a bundle, whose parts are known by the files that they were made of.
  const hooks = `export async function load(url, context, next) {
    const loaded = await next(url, context);
    if (String(loaded.source).includes('// src/dev/')) throw new Error('development code');
    return loaded;
  }`;
  const root = makeFolder(t, {
    ...FILES,
    '.hooks.mjs': hooks,
    '.guard.mjs': "import { register } from 'node:module'; register('./.hooks.mjs', import.meta.url);",
  });
  const env = { NODE_OPTIONS: `--import=${join(root, '.guard.mjs')}` };
  await t.rejects(spawnApp(t, root, { env, args: ['--dev'] }), /development code/, 'the guard works');
  const visitor = (await spawnApp(t, root, { env })).visitor();
  const shown = await visitor.open();
  const replies = [
    shown,
    await shown.submit('f:go', { 'f:age': '' }),
    await shown.ajax('f:fail'),
    await visitor.open('/error.xhtml'),
  ];
  for (const { body } of replies) t.notMatch(body, /postback[-.]de|prize|disk/);
  for (const name of ['reload.js', 'style.css', 'version'])
    t.equal((await visitor.open(`/postback.dev/${name}`)).status, 404);
  writeFiles(root, { 'index.xhtml': page('changed') });
  t.notMatch((await visitor.open()).text(), 'changed');
});

t.test('a save during the first compile is not missed', async (t) => {
  const word = (text) => `export default class { word = '${text}'; }`;
  const saves = {
    changed: [`writeFileSync(new URL('a.js', import.meta.url), ${JSON.stringify(word('new'))})`, '/', 'new'],
    added: [`writeFileSync(new URL('../../new.xhtml', import.meta.url), '<p>new</p>')`, '/new', 'new'],
    removed: [`rmSync(new URL('a.js', import.meta.url))`, '/', ''],
  };
  for (const [name, [save, path, expected]] of Object.entries(saves)) {
    const files = {
      'index.xhtml': page('#{a.word}'),
      'WEB-INF/beans/a.js': word('old'),
      // Modules load in the order of their names, so this one stands in for a person who saves just then.
      'WEB-INF/beans/z.js': `import { rmSync, writeFileSync } from 'node:fs';
        await new Promise((resolve) => setTimeout(resolve, 50));
        if (!globalThis.${name}) { globalThis.${name} = true; ${save}; }`,
    };
    t.equal((await (await serveApp(t, files, DEV)).visitor().open(path)).text(), expected, name);
  }
});
