import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import t from 'tap';
import { loadViews } from '../../dist/index.js';
import { fieldOf, serveApi } from '../api/support.js';
import { composite, page, serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { makeFolder } from '../support/folder.js';
import { OWN_TYPES, typeErrors } from '../support/types.js';
import { errorsOf, NAMESPACE, pageWithTags, taglib } from './support.js';

const SOURCE = readFileSync(new URL('own-tags.ts', import.meta.url), 'utf8');
const NAMES = [...SOURCE.matchAll(/^export const (\w+)/gm)].map(([, name]) => name);

const ORDER = `export default class {
  static scope = 'view';
  static types = { size: 'integer', extras: 'integer[]' };
  name = ''; pin = ''; size = null; extras = []; gift = false; wide = false; log = [];
  teas = [{ id: 7, name: 'Assam & co' }, { id: 8, name: 'Sencha' }];
  lines = [{ id: 1, tea: this.teas[0], note: 'a' }, { id: 2, tea: this.teas[1], note: 'b' }];
  #context;
  constructor(context) { this.#context = context; }
  save() {
    this.log.push(JSON.stringify([this.name, this.size, this.extras, this.gift, this.lines.map((l) => l.tea.id + l.note)]));
    this.#context.addMessage(null, { summary: 'Saved <' + this.pin.length + '>' });
  }
  turn() { this.lines.reverse(); this.wide = true; }
}`;

/** Tags with the prefix T are the application's in one application, and the built-in ones in the other. */
const PAGE = page(`<h:outputStylesheet library="x" name="a.css"/><h:outputScript library="x" name="a.js" target="body"/>
  <T:form id="f" styleClass="wide"><h:outputScript library="x" name="b.js" target="form"/>
    <T:outputLabel id="nameLabel" for="name" value="Name"/><T:inputText id="name" value="#{order.name}" required="true"/>
    <T:message id="why" for="name"/><T:inputSecret id="pin" value="#{order.pin}"/>
    <T:selectBooleanCheckbox id="gift" label="Gift" value="#{order.gift}"/>
    <T:selectOneMenu id="size" label="Size" value="#{order.size}" required="true" hideNoSelectionOption="true">
      <f:selectItem itemLabel="Choose" noSelectionOption="true"/>
      <f:selectItem itemValue="1" itemLabel="&lt;b&gt;S&lt;/b&gt;" itemEscaped="false" pt:data-hint="&quot;s&quot; &amp;amp; #{order.name}"/>
      <f:selectItemGroup itemLabel="L &amp; XL"><f:selectItem itemValue="2"/><f:selectItem itemValue="3" itemDisabled="true"/></f:selectItemGroup>
      <f:ajax render="log all"/></T:selectOneMenu>
    <T:selectManyMenu id="extras" label="Extras" value="#{order.extras}"><f:selectItems value="#{[10, 20, 30]}"/></T:selectManyMenu>
    <T:dataTable id="lines" value="#{order.lines}" var="line" rowKey="#{line.id}">
      <T:column><f:facet name="header"><h:commandButton id="turn" value="Turn" action="#{order.turn}"/></f:facet>
        <T:selectOneMenu id="tea" value="#{line.tea}"><f:selectItems value="#{order.teas}" var="tea" itemLabel="#{tea.name}"/>
          <f:ajax render="@this c:to"/></T:selectOneMenu><T:message id="about" for="tea"/></T:column>
      <h:column rendered="#{order.wide}"><f:facet name="header">Note</f:facet><T:inputText id="note" value="#{line.note}"/></h:column>
      <h:column rendered="#{line != null}">Columns are chosen outside the rows</h:column>
      <my:column id="c"><T:link id="to" outcome="other" value="To" fragment="top" includeViewParams="true">
        <f:param name="tea" value="#{line.tea.name}"/><f:param name="no" value="1" disable="true"/></T:link></my:column>
    </T:dataTable>
    <T:link id="dead" outcome="other" disabled="true" value="Dead"/>
    <T:outputLink id="out" value="find"><f:param name="q" value="#{order.name} &amp;"/>Find</T:outputLink>
    <T:graphicImage id="logo" library="x" name="a.svg"/><T:graphicImage value="/a b.png"/>
    <h:commandButton id="save" value="Save" action="#{order.save}"/>
    <T:messages id="global" globalOnly="true"/><T:messages id="all"/><h:outputText id="log" value="#{order.log} #{order.size}"/>
  </T:form>
  <ui:repeat id="many" value="#{order.lines}" var="line"><T:form id="g"><T:inputText id="note" value="#{line.note}"/>
    <h:commandButton id="save" action="#{order.save}"/></T:form></ui:repeat>
  <T:form id="bare" prependId="false"><h:commandButton id="alone" action="#{order.save}"/></T:form>`)
  .replace('<html ', `<html xmlns:x="${NAMESPACE}" `)
  .replace(/h:(head|body)/g, 'T:$1');

const filesWith = (prefix) => ({
  'WEB-INF/beans/order.js': ORDER,
  'WEB-INF/x.taglib.xml': taglib(Object.fromEntries(NAMES.map((name) => [name, name]))),
  'WEB-INF/own-tags.ts': SOURCE,
  ...Object.fromEntries(
    NAMES.map((name) => [`WEB-INF/components/${name}.ts`, `export { ${name} as default } from '../own-tags.ts';`]),
  ),
  'resources/my/column.xhtml': composite('', '<h:column><cc:insertChildren/></h:column>'),
  'resources/x/a.css': 'a{}',
  'resources/x/a.js': ';',
  'resources/x/b.js': ';',
  'resources/x/a.svg': '<svg/>',
  'other.xhtml': page(''),
  'index.xhtml': PAGE.replaceAll('T:', `${prefix}:`),
});

const withoutState = (text) => text.replace(/(ViewState"[^>]* value="|ViewState:0"><!\[CDATA\[)[^"\]]*/g, '$1');

/** Runs `play` with the application's tags and with the built-in ones. What it returns must be the same. */
function compare(name, play) {
  t.test(name, async (t) => {
    const results = [];
    for (const prefix of ['x', 'h']) {
      const app = await serveApi(t, filesWith(prefix));
      t.strictSame([...errorsOf(app), ...app.application.compiled.warnings], []);
      results.push(await play(t, app, prefix));
    }
    t.strictSame(results[0], results[1], "the application's tags do just what the built-in ones do");
  });
}

const bodiesOf = (...replies) => replies.map(({ body }) => withoutState(body).split('<'));
const VALID = { 'f:name': 'Ann', 'f:size': '2' };

t.test("the tags pass the compiler with the package's types", async (t) => {
  const typeRoots = [fileURLToPath(new URL('../../node_modules/@types', import.meta.url))];
  const options = { strict: true, target: 'es2023', module: 'preserve', types: ['node'], skipLibCheck: true };
  const root = makeFolder(t, {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...options, typeRoots, paths: { postback: [OWN_TYPES] } } }),
    'own-tags.ts': SOURCE,
    'wrong.ts': `import type { ResponseWriter, Role } from 'postback';
      export const role: Role = 'selectone';
      export const read = (writer: ResponseWriter) => writer.options[0]?.labl;`,
  });
  t.match(typeErrors(join(root, 'tsconfig.json')).trim().split('\n'), { length: 2, 0: /selectone/, 1: /labl/ });
});

compare('full requests', async (t, app) => {
  const first = await app.visitor().open();
  t.equal(first.attribute('f:lines:0:c:to', 'href'), '/other.xhtml?tea=Assam+%26+co#top');
  t.match(first.attribute('f:logo', 'src'), /a\.svg.*ln=x/);

  const blank = await first.submit('f:save', { 'f:extras': ['10', '30'], 'f:gift': 'on', 'f:pin': '1234' });
  t.match(blank.text('f:all'), /^Name is required.*Size is required/);
  t.equal(blank.attribute('f:name', 'aria-describedby'), 'f:why');

  const never = { 'f:size': '4', 'f:extras': ['10', '40'], 'f:lines:1:tea': '9' };
  const refused = await blank.submit('f:save', { ...VALID, ...never });
  t.equal(refused.element('f:all').childNodes.length, 3, 'values that were never offered are refused');
  t.strictSame([refused.text('f:lines:0:about'), refused.text('f:lines:1:about') !== ''], ['', true]);
  const locked = await blank.submit('f:save', { ...VALID, 'f:size': '3' });
  t.match(locked.text('f:all'), /^Size is required/, 'a disabled option is no choice');

  const saved = await blank.submit('f:save', { ...VALID, 'f:pin': '12', 'f:lines:0:tea': '8', 'f:lines:0:note': 'x' });
  t.equal(saved.text('f:log'), '[["Ann",2,[10,30],true,["8a","8b"]]] 2', 'a hidden column takes nothing');
  t.equal(saved.text('f:global'), 'Saved <2>');

  const turned = await saved.submit('f:lines:turn');
  const cleared = await turned.submit('f:save', { 'f:lines:0:note': 'y', 'f:extras': null, 'f:gift': null });
  t.match(cleared.text('f:log'), '["Ann",2,[],false,["8y","8a"]]');
  const inLoop = await cleared.submit('many:1:g:save', { 'many:1:g:note': 'z', 'many:0:g:note': 'not sent' });
  t.match(inLoop.text('f:log'), '["8y","8z"]');
  const bare = await first.submit('alone');
  t.equal(bare.text('f:global'), 'Saved <0>');
  return bodiesOf(first, blank, refused, locked, saved, turned, cleared, inLoop, bare);
});

compare('Ajax requests', async (t, app) => {
  const first = await app.visitor().open();
  const change = (id, value, render) => first.ajax(id, { event: 'valueChange', render, fields: { [id]: value } });
  const refused = await change('f:size', '4', 'f:log f:all');
  t.match(refused.updates['f:all'], '<li>Size');
  const sized = await change('f:size', '1', 'f:log f:size');
  t.match(sized.updates['f:log'], '[] 1');
  t.notMatch(sized.updates['f:size'], 'Choose');
  const inRow = await change('f:lines:0:tea', '8', 'f:lines:0:tea f:lines:0:c:to');
  t.match(inRow.updates['f:lines:0:c:to'], 'tea=Sencha');
  const turned = await first.ajax('f:lines:turn', { render: 'f:lines many:0:g' });
  t.match(turned.updates, { 'f:lines': 'Note', 'many:0:g': 'jakarta.faces.ViewState' });
  return bodiesOf(refused, sized, inRow, turned);
});

compare('an expired view shows what was typed, but no password', async (t, app, prefix) => {
  const first = await app.visitor().open();
  // Another fingerprint, as after a deploy.
  const files = {
    'index.xhtml': readFileSync(join(app.root, 'index.xhtml'), 'utf8').replace('order.pin', 'order.log'),
  };
  const next = await serveApp(t, { ...filesWith(prefix), ...files });
  const typed = { ...VALID, 'f:extras': ['20'], 'f:gift': 'on', 'f:pin': 'hush', 'f:lines:0:tea': '8' };
  const again = await first.submit('f:save', typed, { url: next.url });
  t.strictSame([again.attribute('f:name', 'value'), again.attribute('f:gift', 'checked')], ['Ann', 'checked']);
  t.match(again.body, '<option value="20" selected');
  t.strictSame([again.text('f:log'), again.text('f:global') !== ''], ['[]', true]);
  t.notMatch(again.body, /hush|faces-page-notice/);
  return bodiesOf(again);
});

compare('the JSON API', async (t, { render, post }) => {
  const first = await render('/index.xhtml');
  t.strictSame(
    ['pin', 'gift', 'size', 'extras', 'lines:1:tea'].map((id) => fieldOf(first, `f:${id}`).kind),
    ['password', 'checkbox', 'selectOne', 'selectMany', 'selectOne'],
  );
  const refused = await post(first, 'f:save', { ...VALID, 'f:size': 4, 'f:pin': 'hush' });
  t.match(refused.messages, [{ clientId: 'f:size' }]);
  t.notMatch(JSON.stringify(refused), 'hush');
  const saved = await post(refused, 'f:save', { 'f:size': 1, 'f:extras': [20], 'f:gift': true, 'f:lines:1:tea': 7 });
  t.match(saved.html.replaceAll('&quot;', '"'), '["Ann",1,[20],true,["7a","7b"]]');
  // The API cannot know that an input is a line of text, or that a select shows its first option while none is chosen.
  const alike = (field) => ({ ...field, kind: field.kind.replace('custom', 'text'), value: field.value ?? '' });
  return [first, refused, saved].map(({ forms }) => forms.map((form) => ({ ...form, fields: form.fields.map(alike) })));
});

t.test('in a browser', async (t) => {
  const app = await serveApp(t, filesWith('x'));
  const tab = await (await startBrowser(t)).newPage();
  const at = (id) => tab.locator(`[id="${id}"]`);
  await tab.goto(`${app.url}/index.xhtml`);
  await at('f:lines:0:tea').selectOption('Sencha');
  await tab.waitForSelector('[id="f:lines:0:c:to"][href*=Sencha]');
  await at('f:size').selectOption('2');
  await at('f:log').getByText('[] 2').waitFor();
  await tab.getByLabel('Name').fill('Ann');
  await at('f:extras').selectOption(['10', '20']);
  await at('f:save').click();
  await at('f:global').getByText('Saved').waitFor();
  t.equal(await at('f:log').textContent(), '[["Ann",2,[10,20],false,["8a","8b"]]] 2');
});

t.test('classes and renderers', async (t) => {
  const files = {
    'WEB-INF/beans/order.js': ORDER,
    'WEB-INF/x.taglib.xml': taglib({
      chips: 'chips',
      cards: ['jakarta.faces.SelectOne', 'cards'],
      roman: 'roman',
      toggle: 'toggle',
      drop: 'drop',
      upper: 'upper',
    }),
    'WEB-INF/components/chips.js': `export default class {
      static role = 'selectMany';
      decode(context, { clientId }) { return context.params[clientId]?.split(',').filter(Boolean); }
      encode(context, { clientId }, writer) {
        const value = writer.options.filter(({ selected }) => selected).map(({ value }) => value).join();
        writer.root('input', { name: clientId, value, title: writer.messages[0]?.summary });
      }
    }`,
    'WEB-INF/renderers/cards.js': `export default {
      encode(context, component, writer) {
        writer.root('div', {}, () => writer.options.forEach(({ item, value, selected }) =>
          writer.element('input', { type: 'radio', name: component.clientId, value, checked: selected }).text(item.name)));
      },
    };`,
    'WEB-INF/components/roman.js': `export default class {
      static role = 'selectOne';
      getAsObject(context, component, text) { return text.length || null; }
      getAsString(context, component, number) { return 'I'.repeat(number); }
      encode(context, component, writer) { writer.root('p', {}, writer.options.map(({ value }) => value).join()); }
    }`,
    'WEB-INF/components/toggle.js': `export default class {
      static role = 'checkbox';
      decode(context, { clientId }) { return context.params[clientId] === 'up'; }
    }`,
    'WEB-INF/components/drop.js': `export default class {
      static role = 'file';
      encode(context, { clientId }, writer) { writer.root('input', { type: 'file', name: clientId }); }
    }`,
    'WEB-INF/components/upper.js': `export default (tools) => ({
      ...tools.standard('h:selectOneMenu'),
      process: (component) => tools.input(component, ({ row, clientId }) => row.context.params[clientId]?.toUpperCase()),
    });`,
    'WEB-INF/renderers/h.form.js': `export default {
      encode: (context, component, writer) => writer.root('form', { novalidate: true }, () => writer.children()),
    };`,
    'index.xhtml': pageWithTags(`<h:form id="f">
      <x:chips id="extras" label="Extras" value="#{order.extras}"><f:selectItems value="#{[10, 20]}"/></x:chips>
      <x:cards id="tea" label="Tea" value="#{order.lines[0].tea}"><f:selectItems value="#{order.teas}"/></x:cards>
      <x:roman id="size" value="#{order.size}"><f:selectItems value="#{[1, 2]}"/></x:roman>
      <x:toggle id="gift" value="#{order.gift}"/>
      <x:upper id="name" value="#{order.name}"><f:selectItems value="#{['A', 'B']}"/></x:upper>
      <h:commandButton id="save" value="Save" action="#{order.save}"/>
      <h:messages id="rest" redisplay="false"/><p id="log">#{order.log}</p></h:form>`),
    'upload.xhtml': pageWithTags(`<h:form id="f" enctype="multipart/form-data">
      <x:drop id="file" value="#{requestScope.file}"/><p id="log">#{requestScope.file.name}</p></h:form>`),
  };
  const app = await serveApp(t, files);
  t.strictSame([...errorsOf(app), ...app.application.compiled.warnings], []);
  const first = await app.visitor().open();
  t.strictSame([first.text('f:tea'), first.text('f:size')], ['Assam & coSencha', 'I,II']);
  t.equal(first.attribute('f', 'novalidate'), 'novalidate');

  const refused = await first.submit('f:save', { 'f:extras': '10,30', 'f:size': 'III', 'f:name': 'c', 'f:tea': '9' });
  t.match(refused.attribute('f:extras', 'title'), /^Extras/, 'a field has its own messages');
  t.equal(refused.element('f:rest').childNodes.length, 3, 'which then count as shown');
  const chosen = { 'f:extras': '20,10', 'f:size': 'II', 'f:name': 'b', 'f:tea': '8', 'f:gift': 'up' };
  t.equal((await refused.submit('f:save', chosen)).text('log'), '[["B",2,[20,10],true,["8a","8b"]]]');

  const upload = await app.visitor().open('/upload.xhtml');
  const body = new FormData();
  body.set('f', 'f');
  body.set('jakarta.faces.ViewState', upload.viewState);
  body.set('f:file', new Blob(['tea']), 'list.txt');
  t.equal((await upload.visitor.request('/upload.xhtml', { method: 'POST', body })).text('log'), 'list.txt');

  const views = await loadViews({ root: makeFolder(t, filesWith('x')) });
  t.teardown(() => views.close());
  const shown = await views.client().open('/index.xhtml');
  const saved = await shown.fill('Name', 'Ann').fill('Size', '2').fill('Gift', true).click('Save');
  t.match(saved.text, '["Ann",2,[],true,', 'the test client finds them by their labels');
});

t.test('a role that cannot work is explained at boot', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/x.taglib.xml': taglib({ plain: 'plain', file: 'file' }),
    'WEB-INF/components/plain.js': "export default (tools) => ({ role: 'input', render: (c) => tools.options(c) });",
    'WEB-INF/components/file.js': "export default class { static role = 'file'; decode() {} }",
    'WEB-INF/components/built.js':
      "export default (tools) => ({ ...tools.standard('h:inputText'), role: 'password' });",
    'resources/my/box.xhtml': composite('', ''),
    'resources/my/box.js': "export default class { static role = 'form'; }",
    'plain.xhtml': pageWithTags('<x:plain/>'),
    'file.xhtml': pageWithTags('<x:file/>'),
  });
  const errors = errorsOf(app).join('\n');
  t.match(errors, /plain\.xhtml:2:1 bad-module: x:plain has options only/);
  t.match(errors, /file\.xhtml:2:1 bad-module: x:file takes files/);
  t.match(errors, /built\.js:1:1 bad-module: .* cannot take the role "password"/);
  t.match(errors, /box\.js:1:1 bad-module: The role "form" needs an element/);
});
