// Loops set long markup aside in chunks, which nobody must be able to notice.
import Fastify from 'fastify';
import t from 'tap';
import { postback } from '../../dist/index.js';
import { page, SECRET, serveApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { textsAt } from '../support/xml.js';

const ROWS = 3000;
const FILLER = 'é😀 and some more text to make a row long';
const rows = (tag, write) => Array.from({ length: ROWS }, (_, index) => `<${tag}>${write(index)}</${tag}>`).join('');
const LIST = `<ui:repeat begin="0" end="${ROWS - 1}" var="i"><p>#{i} ${FILLER}</p></ui:repeat>`;
const LISTED = rows('p', (index) => `${index} ${FILLER}`);

const FILES = {
  'WEB-INF/beans/b.js': `export default class {
    items = Array.from({ length: ${ROWS} }, (_, index) => index);
    constructor(context) { this.context = context; }
    gone() { this.context.setStatus(410); }
    async mail() { this.length = (await this.context.renderToString('/list.xhtml')).length; }
    length = 0;
    odd = 'a]]>b\\u0001c';
  }`,
  'WEB-INF/components/count.js': `export default () => ({
    render(component, out) {
      const content = out.fragment((part) => part.nodes(component.children));
      out.dynamic((row) => '[' + content(row).length + ']');
    },
  });`,
  'WEB-INF/components/box.js': `export default () => ({
    render: (component, out) => void out.markup('<div>').nodes(component.children).markup('</div>'),
  });`,
  'WEB-INF/own.taglib.xml': `<facelet-taglib><namespace>urn:own</namespace>
    <tag><tag-name>count</tag-name><component><component-type>count</component-type></component></tag>
    <tag><tag-name>box</tag-name><component><component-type>box</component-type></component></tag></facelet-taglib>`,
  'list.xhtml': page(`<h:form id="f"><h:commandButton id="go"/><h:panelGroup id="box">${LIST}</h:panelGroup></h:form>`),
  'odd.xhtml': page(
    `<h:form id="f"><h:commandButton id="go"/><h:panelGroup id="box"><ui:repeat begin="0" end="${ROWS - 1}" var="i">
      <p>${FILLER}<h:outputText value="#{b.odd}" escape="false" rendered="#{i == 7}"/></p></ui:repeat></h:panelGroup></h:form>`,
  ),
  'nested.xhtml': page(`<ui:repeat begin="1" end="3">${LIST}</ui:repeat>`),
  'table.xhtml': page(`<h:dataTable value="#{b.items}" var="i"><h:column>#{i} ${FILLER}</h:column></h:dataTable>`),
  'forms.xhtml': page(
    '<ui:repeat id="r" begin="0" end="399"><h:form id="f"><h:commandButton id="go"/></h:form></ui:repeat>',
  ),
  'gone.xhtml': page(`<f:event type="preRenderView" listener="#{b.gone()}"/>${LIST}`),
  'mail.xhtml': page('<f:event type="preRenderView" listener="#{b.mail()}"/>[#{b.length}]'),
  'latin.xhtml': page(`<f:view encoding="ISO-8859-1">${LIST}</f:view>`),
  'boxed.xhtml': page(`<own:box xmlns:own="urn:own">${LIST}</own:box>`),
  'counted.xhtml': page(`<own:count xmlns:own="urn:own">${LIST}</own:count>`),
};

t.test('a long page arrives whole', async (t) => {
  const app = await serveApp(t, FILES);
  const open = (path) => app.visitor().open(path);
  const list = await open('/list.xhtml');
  t.ok(list.body.includes(LISTED), 'a loop');
  t.ok((await list.submit('f:go')).body.includes(LISTED), 'after a postback');
  t.ok((await list.ajax('f:go', { render: 'f:box' })).body.includes(LISTED), 'in an update');
  t.ok((await list.ajax('f:go', { render: '@all' })).body.includes(LISTED), 'in an update of everything');
  const odd = await (await open('/odd.xhtml')).ajax('f:go', { render: 'f:box' });
  t.ok(textsAt(odd.body, '//update[@id="f:box"]')[0].includes('a]]>b&#1;c'), 'with what XML must escape');
  t.ok((await open('/nested.xhtml')).body.includes(LISTED.repeat(3)), 'loops in a loop');
  const cells = (await open('/table.xhtml')).body.match(/<td>.*?<\/td>/g);
  t.ok(cells.join('') === rows('td', (index) => `${index} ${FILLER}`), 'a table');

  const forms = await open('/forms.xhtml');
  t.equal(forms.body.split(forms.viewState).length - 1, 400, 'each form has the view state');
  const gone = await open('/gone.xhtml');
  t.strictSame([gone.status, gone.body.includes(LISTED)], [410, true]);
  const latin = Buffer.from(await (await fetch(`${app.url}/latin.xhtml`)).arrayBuffer()).toString('latin1');
  t.equal(latin.match(/<p>\d+ é/g).length, ROWS, 'in another encoding');
});

t.test("updates, and loops inside the application's own tags, are written in pieces too", async (t) => {
  const app = await serveApp(t, FILES);
  const answers = t.capture(app.application, 'handle', app.application.handle);
  t.ok((await app.visitor().open('/boxed.xhtml')).body.includes(`<div>${LISTED}</div>`));
  await (await app.visitor().open('/list.xhtml')).ajax('f:go', { render: 'f:box' });
  const bodies = await Promise.all(answers().map(async ({ returned }) => (await returned).body));
  const isInPieces = (body) => Array.isArray(body) && body.every(({ length }) => length < 60_000);
  t.strictSame(bodies.map(isInPieces), [true, true, true]);
});

t.test('code that reads markup gets all of it', async (t) => {
  const visitor = (await serveApp(t, FILES)).visitor();
  t.match((await visitor.open('/counted.xhtml')).body, `[${LISTED.length}]`);
  t.ok(Number(/\[(\d+)]/.exec((await visitor.open('/mail.xhtml')).body)[1]) > LISTED.length);
});

t.test("so do an embedding server's hooks", async (t) => {
  const server = Fastify();
  t.teardown(() => server.close());
  const sent = [];
  server.addHook('onSend', async (_request, _reply, payload) => void sent.push(payload));
  await server.register(postback, { root: makeFolder(t, FILES), secrets: [SECRET] });
  t.ok((await server.inject('/list.xhtml')).body.includes(LISTED));
  t.strictSame(
    sent.map((payload) => payload.includes(LISTED)),
    [true],
  );
});

t.test('the plugin sends a long page in pieces, unless a hook has replaced it', async (t) => {
  const server = Fastify();
  t.teardown(() => server.close());
  await server.register(postback, { root: makeFolder(t, FILES), secrets: [SECRET] });
  server.addHook('onSend', async ({ query }, _reply, payload) => (query.cut ? payload.slice(0, 15) : payload));
  const { body, headers, rawPayload } = await server.inject('/list.xhtml');
  t.strictSame([body.includes(LISTED), headers['content-length']], [true, String(rawPayload.length)]);
  t.equal((await server.inject('/list.xhtml?cut=1')).body, '<!DOCTYPE html>');
});
