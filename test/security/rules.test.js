// One test for each rule in docs/reference/security.md. Escaping has a file of its own.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { deflateRawSync } from 'node:zlib';
import t from 'tap';
import { composite, fragment, NAMESPACES, page, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { bean, button, COUNTERS, form, inBothModes, journalOf, shown } from './support.js';

const outside = makeFolder(t, { 'private.xhtml': fragment('PRIVATE'), 'private.txt': 'PRIVATE' });
const fetched = [];
const bystander = createServer((request, response) => response.end(`${fetched.push(request.url)} PRIVATE`));
await once(bystander.listen(0, '127.0.0.1'), 'listening');
t.teardown(() => bystander.close());
const elsewhere = `http://127.0.0.1:${bystander.address().port}`;

const COUNT = page('<c:forEach begin="1" end="#{param.end}">.</c:forEach>');

const app = await serveApp(t, {
  ...COUNTERS,
  'echo.xhtml': page(
    `<h:messages id="messages"/><my:echo id="c" value="#{tab.text}"/>${shown('stored', 'tab.text')}
    <ui:include src="/part.xhtml"><ui:param name="part" value="#{tab.text}"/></ui:include>
    <h:outputFormat value="#{tab.text}"/><h:link outcome="index" fragment="#{tab.text}"/>
    ${form(`<h:inputText id="text" value="#{tab.text}"/><h:inputText id="number" value="#{tab.count}" label="#{tab.text}"/>
      <h:commandButton id="go"/>${button('navigate', 'tab.text.trim()')}`)}`,
  ),
  'part.xhtml': fragment(shown('part', 'part')),
  'resources/my/echo.xhtml': composite('<cc:attribute name="value"/>', shown('composite', 'cc.attrs.value')),
  'WEB-INF/beans/store.js': bean('view', 'record = {}; parse(json) { this.record = JSON.parse(json); }'),
  'reach.xhtml': page(
    shown('found', `store.record[param.name] == null`) +
      form(
        button('parse', 'store.parse(param.json)') + button('write', `(store.record[param.name] = {'polluted': 1})`),
      ),
  ),
  'bean-member.xhtml': page('#{store[param.name]}'),
  'include.xhtml': page('<ui:include src="#{param.path}"/>'),
  'template.xhtml': fragment('', 'template="#{param.path}"'),
  'WEB-INF/private.txt': 'PRIVATE',
  'forms.xhtml': page(
    `<form id="theirs" action="${elsewhere}" method="post"/><h:outputText value="#{param.raw}" escape="false"/>${form('')}`,
  ),
  'count.xhtml': COUNT,
  'repeat.xhtml': page('<ui:repeat begin="1" end="#{param.end}">.</ui:repeat>'),
  'rows.xhtml': page(form(`<ui:repeat id="r" value="#{[1]}">${button('add', 'tab.add')}</ui:repeat>`)),
  'dtd.xhtml': `<!DOCTYPE html SYSTEM "${elsewhere}/a.dtd"><html ${NAMESPACES}><body>Fine</body></html>`,
  'entity.xhtml': `<!DOCTYPE html [<!ENTITY a SYSTEM "file://${outside}/private.txt"><!ENTITY b SYSTEM "${elsewhere}/b">]>
    <html ${NAMESPACES}><body>&a; &b;</body></html>`,
});
const ann = app.visitor();
const open = (view, query) => ann.open(`/${view}.xhtml?${new URLSearchParams(query)}`);

t.test('expressions come only from application files', async (t) => {
  for (const typed of [`#{journal.note('ran')}`, `$\{journal.note('ran')}`]) {
    const stored = await (await open('echo', { a: typed })).submit('f:go', { 'f:text': typed });
    const again = await stored.submit('f:go', { 'f:text': null, 'f:number': typed });
    t.strictSame(
      ['stored', 'part', 'composite'].map((id) => again.text(id)),
      [typed, typed, typed],
    );
    t.match(again.text('messages'), typed);
    await again.ajax('f:go', { execute: typed, render: typed, event: typed });
    await stored.submit('f:navigate');
    await open('include', { path: typed });
  }
  t.equal(await journalOf(app), '');
});

t.test('what Object and Function pass on is out of reach', async (t) => {
  for (const name of ['constructor', '__proto__', 'prototype', 'hasOwnProperty', '__defineGetter__']) {
    const opened = await open('reach', { name });
    t.equal(opened.text('found'), 'true', name);
    t.equal((await open('bean-member', { name })).status, 500);
    await opened.submit('f:write', { name });
    const parsed = await opened.submit('f:parse', { json: `{"${name}": {"polluted": 1}}`, name: 'polluted' });
    t.equal((await parsed.submit('f:parse', { json: '{}', name: 'polluted' })).text('found'), 'true');
    t.equal(
      (await parsed.ajax('f:write', { execute: '@none', render: '@all', fields: { name: 'polluted' } })).body.includes(
        '>true<',
      ),
      true,
    );
  }
  t.equal({}.polluted, undefined);
});

t.test('no request text becomes a file or a URL to load', async (t) => {
  const up = `${'../'.repeat(9)}${outside.slice(1)}`;
  for (const path of [
    join(outside, 'private.xhtml'),
    `${up}/private.xhtml`,
    `file://${outside}/private.xhtml`,
    `${elsewhere}/a.xhtml`,
  ]) {
    for (const view of ['include', 'template']) t.equal((await open(view, { path })).status, 500, `${view} ${path}`);
  }
  const resource = '/jakarta.faces.resource';
  for (const path of [
    `/${up}/private.txt`,
    `/${encodeURIComponent(up)}%2fprivate.txt`,
    '/WEB-INF/private.txt',
    '/web-inf/private.txt',
    '/a/../WEB-INF/private.txt',
    '/resources/my/echo.xhtml',
    `${resource}/echo.xhtml?ln=my`,
    `${resource}/../WEB-INF/private.txt`,
    `${resource}/private.txt?ln=../WEB-INF`,
    `${resource}/private.txt?ln=${outside}`,
    `${resource}/private.txt?loc=../WEB-INF`,
    `${resource}/private.txt?con=../WEB-INF`,
  ]) {
    // fetch would resolve the dots itself.
    const [response] = await once(get({ host: '127.0.0.1', port: new URL(app.url).port, path }), 'response');
    t.strictSame([response.statusCode, (await text(response)).includes('PRIVATE')], [404, false], path);
  }
  t.strictSame(fetched, []);
});

inBothModes(t, 'state is authenticated before it is inflated or parsed', async (t, settings) => {
  const own = await serveApp(t, COUNTERS, settings);
  const opened = await own.visitor().open();
  const { codec } = own.application.services;
  const decoded = t.capture(codec, 'decode', codec.decode);
  const field = opened.viewState;
  const bomb = deflateRawSync(Buffer.alloc(20_000_000)).toString('base64url');
  const forged = [field.slice(0, 24) + bomb, field.slice(0, 2) + randomBytes(60).toString('base64url')];
  for (let at = 0; at < field.length - 1; at += 3)
    forged.push(field.slice(0, at) + (field[at] === 'a' ? 'b' : 'a') + field.slice(at + 1));
  const cookie = [...opened.visitor.cookies]
    .filter(([name]) => name.includes('browser'))
    .map((pair) => pair.join('='))
    .join('; ');
  const answers = new Set();
  for (const viewState of forged) {
    const { status, body } = await opened.submit(
      'f:add',
      { 'jakarta.faces.ViewState': viewState },
      { headers: { cookie } },
    );
    answers.add(`${status} ${body}`);
  }
  t.match([...answers], [/^400 /]);
  t.strictSame([answers.size, decoded().length], [1, 0]);
  await opened.submit('f:add');
  t.ok(decoded().length > 0, 'a genuine field is decoded');
});

t.test('the view state is written only into our own forms', async (t) => {
  const raw = `<form action="${elsewhere}"><input name="jakarta.faces.ViewState" id="copy"/>~com.sun.faces.saveStateFieldMarker~</form>`;
  const { body, elements } = await open('forms', { raw });
  const fields = elements.flatMap(({ attrs, parentNode }) =>
    attrs.some(({ value }) => value === 'jakarta.faces.ViewState') && attrs.some(({ name }) => name === 'value')
      ? [[parentNode.attrs.find(({ name }) => name === 'id').value, attrs.find(({ name }) => name === 'value').value]]
      : [],
  );
  t.strictSame(
    fields.map(([owner]) => owner),
    ['f'],
  );
  t.equal(body.split(fields[0][1]).length, 2);
  t.notMatch(body, app.application.services.stateMarker, 'and the marker that it replaces stays secret');
});

t.test('numbers from a client have a bound', async (t) => {
  for (const view of ['count', 'repeat']) {
    t.equal((await open(view, { end: 3 })).text(), '...');
    t.equal((await open(view, { end: 2e9 })).status, 500);
  }
  const rows = await open('rows');
  for (const index of ['1', '-1', '2000000000', '9'.repeat(400), '1e9']) {
    const id = `f:r:${index}:add`;
    const reply = await rows.ajax('f:r:0:add', { execute: id, render: id, fields: { 'jakarta.faces.source': id } });
    t.strictSame([reply.status, Object.keys(reply.updates).length], [200, 1], `row ${index.slice(0, 12)}`);
  }
  t.equal(await journalOf(app), '');
});

t.test('builds that requests cause are dropped when there are too many', async (t) => {
  const small = await serveApp(t, { 'count.xhtml': COUNT }, { maxBuildBytes: '1MB' });
  const { pages } = small.application;
  const viewFor = t.capture(pages.get('/count.xhtml'), 'viewFor', pages.get('/count.xhtml').viewFor);
  for (const end of [2, 2, 9000, 9001, 9002, 9003, 9004, 9005, 9006, 2])
    await small.visitor().open(`/count.xhtml?end=${end}`);
  const views = viewFor().map(({ returned }) => returned);
  t.ok(views[0] === views[1], 'a build is shared');
  t.ok(views[0] !== views.at(-1), 'until the bound is reached');
});

t.test('the XML parser sees only application files, and loads nothing', async (t) => {
  t.equal((await open('dtd')).text(), 'Fine');
  t.notMatch((await open('entity')).body, 'PRIVATE');
  const body = `<!DOCTYPE a SYSTEM "${elsewhere}/c.dtd"><a/>`;
  for (const type of ['text/xml', 'application/xml'])
    t.equal(
      (await ann.request('/index.xhtml', { method: 'POST', body, headers: { 'content-type': type } })).status,
      400,
    );
  t.strictSame(fetched, []);
});
