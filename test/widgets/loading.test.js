// What a page with widgets loads, and what `check` knows of them.
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { widgetLibraries } from '../../dist/widgets/index.js';
import { page, serveApp } from '../support/application.js';
import { widgetPage } from './support.js';

const resourcesOf = ({ body }) =>
  [...body.matchAll(/(?:src|href)="([^"]*faces\.resource[^"]*)"/g)].map(([, url]) => url.replaceAll('&amp;', '&'));
const namesOf = (shown) => resourcesOf(shown).map((url) => /resource\/(.*?)(\.xhtml)?\?/.exec(url)[1]);
const open = async (t, files, settings) => (await serveApp(t, files, settings)).visitor().open();

t.test('a table, a dialog, a form and a growl take at most 45 KB', async (t) => {
  const shown = await open(t, {
    'index.xhtml': widgetPage(`<h:form><p:growl/>
      <p:dataTable value="#{[1, 2]}" var="n" paginator="true" rows="1"><p:column sortBy="#{n}">#{n}</p:column></p:dataTable>
      <p:dialog header="Edit"><p:outputLabel for="name" value="Name"/><p:inputText id="name"/><p:message for="name"/>
        <p:selectOneMenu><f:selectItem itemValue="a"/></p:selectOneMenu><p:datePicker/><p:commandButton value="Save"/>
      </p:dialog></h:form>`),
  });
  t.notMatch(shown.body, 'data-faces-unsupported');
  let size = 0;
  for (const url of resourcesOf(shown)) size += gzipSync((await shown.visitor.open(url)).body).length;
  t.ok(size > 20_000 && size <= 45_000, `${size} bytes in ${namesOf(shown)}`);
});

t.test('a page loads only the families that it uses', async (t) => {
  const shown = await open(t, { 'index.xhtml': widgetPage('<p:menu/>', '<style></style>') });
  t.strictSame(namesOf(shown).sort(), ['core.css', 'core.js', 'faces.js', 'menus.css', 'menus.js']);
});

t.test('an application without widgets does not offer their files', async (t) => {
  const shown = await open(t, { 'index.xhtml': page('Hello') });
  t.equal((await shown.visitor.open('/jakarta.faces.resource/core.js.xhtml?ln=primefaces')).status, 404);
});

t.test('jQuery comes when the application uses it without loading it', async (t) => {
  const hasJquery = async (head, settings) =>
    namesOf(await open(t, { 'index.xhtml': widgetPage('<p:menu/>', head) }, settings)).includes('jquery/jquery.js');
  const use = '<script>$(() => {})</script>';
  t.equal(await hasJquery(use), true);
  t.equal(await hasJquery(`<script src="/jquery-3.1.0.min.js"></script>${use}`), false);
  const named = await open(t, {
    'index.xhtml': widgetPage(
      '<p:menu/>',
      `${use}<h:outputScript library="primefaces" name="jquery/jquery.js" target="head"/>`,
    ),
  });
  t.equal(namesOf(named).filter((name) => name.includes('jquery')).length, 1, 'a page may name it too');
  t.ok(named.body.indexOf('jquery.js') < named.body.indexOf(use), 'it is still first');
  t.equal(await hasJquery(use, { jquery: 'never' }), false);
  t.equal(await hasJquery('', { jquery: 'always' }), true);
});

t.test('a tag that is not built shows its children, unless the application brings it', async (t) => {
  const shown = await open(t, {
    'index.xhtml': widgetPage('<p:gmap id="map">inside</p:gmap><p:terminal/><p:tag value="x"/>'),
    'WEB-INF/libraries/more.js': `const say = (text) => ({ kind: 'component', attributes: {}, anyAttribute: true, render: (_, out) => out.markup(text) });
      export default { namespaces: ['primefaces'], tags: { terminal: say(' own terminal'), tag: say(' own tag') } };`,
  });
  t.match(shown.body, 'data-faces-unsupported="p:gmap"');
  t.equal(shown.text(), 'inside own terminal own tag');
});

t.test('the p: functions find components', async (t) => {
  const shown = await open(t, {
    'index.xhtml': widgetPage(`<h:form id="f"><p:panel id="box" widgetVar="panel"/></h:form>
      <p id="found">#{p:component('box')} #{p:widgetVar('box')} #{p:resolveClientId('@widgetVar(panel)', view)}</p>`),
  });
  t.equal(shown.text('found'), "f:box PF('panel') f:box");
});

t.test('a widget whose package is missing says what to install', async (t) => {
  const [{ tags }] = widgetLibraries({ files: new Set(), hasPackage: (name) => name === 'quill' });
  globalThis.tagsWithoutPackages = { chart: tags.chart, textEditor: tags.textEditor };
  t.teardown(() => delete globalThis.tagsWithoutPackages);
  const shown = await open(t, {
    'index.xhtml': widgetPage('<p:chart id="chart"/><h:form><p:textEditor id="text"><p:ajax/></p:textEditor></h:form>'),
    'WEB-INF/libraries/bare.js': "export default { namespaces: ['primefaces'], tags: globalThis.tagsWithoutPackages };",
  });
  t.equal(shown.text('chart'), 'p:chart needs a package. Run: npm install chart.js@4');
  t.match(shown.text(), /p:textEditor needs a package. Run: npm install sanitize-html@2$/);
});
