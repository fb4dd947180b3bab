// What f:ajax tells the browser, and what the server makes of a request.
import t from 'tap';
import { composite, fragment, page, serveApp } from '../support/application.js';

const BEAN = `export default class {
  static scope = 'view';
  rows = ['a', 'b'];
  text = 'model';
  on = false;
  heard = '';
  turnOn() { this.on = true; }
  hear({ component }) { this.heard += component.id; }
}`;
const form = (content) => page(`<h:form id="f">${content}</h:form>`);
const button = (id, ajax, more = '') => `<h:commandButton id="${id}" ${more}><f:ajax ${ajax}/></h:commandButton>`;
const table = (content, more = '') =>
  `<h:dataTable id="t" value="#{b.rows}" var="r">${more}<h:column>${content}</h:column></h:dataTable>`;
const script = (name, more = '') => `<h:outputScript name="${name}.js" ${more}/>`;

const app = await serveApp(t, {
  'WEB-INF/beans/b.js': BEAN,
  ...Object.fromEntries(['head', 'body', 'form', 'shown', 'included', 'old'].map((n) => [`resources/${n}.js`, ''])),
  'resources/true.css': '',
  'resources/false.css': '',
  'resources/my/pair.xhtml': composite(
    '<cc:clientBehavior name="change" default="true" targets="one two" event="change"/>',
    '<h:inputText id="one"/><h:inputText id="two"/><h:inputText id="three"/>',
  ),
  'WEB-INF/true.xhtml': fragment(script('included', 'target="head"')),
  'WEB-INF/false.xhtml': fragment(''),
  'search.xhtml': page(`<h:outputText id="twin"/><h:form id="f"><f:ajax event="reset" render="twin"/>
    <h:outputText id="twin"/><h:outputText id="outer"/>
    ${table(
      `<h:outputText id="cell" value="#{r}"/>${button('inRow', 'render="cell t twin outer @parent:@parent"')}`,
      `<f:facet name="header">${button('inFacet', 'render="@next @form:@id(cell)"')}</f:facet>
       <f:facet name="footer"><h:outputText id="foot"/></f:facet>`,
    )}
    <my:pair id="p"><f:ajax render="@this outer"/></my:pair></h:form>`),
  'wrapping.xhtml': form(`<f:ajax render="outer"><h:inputText id="a"/><h:outputText id="outer"/><p faces:id="p"/>
    <f:ajax render="@form"><h:inputText id="b"/><h:inputText id="c"><f:ajax disabled="true"/></h:inputText></f:ajax>
    </f:ajax>`),
  'computed.xhtml': form(`${button('go', `render="#{b.on ? '' : '@next named'}"`)}<h:outputText value="#{b.text}"/>
    <h:panelGroup id="named">x</h:panelGroup>`),
  'hidden.xhtml': form(`<h:panelGroup id="box" rendered="#{b.on}"><h:inputText id="inner" value="#{b.text}"/>
    </h:panelGroup><h:inputText id="fixed" readonly="true"><f:ajax event="click" listener="#{b.hear}"/></h:inputText>
    <h:outputLabel id="label"><f:ajax event="click" listener="#{b.hear}"/></h:outputLabel>
    <h:outputText id="out" value="#{b.text}/#{b.heard}"/>${button('go', '')}`),
  'reset.xhtml': form(`<h:panelGrid id="grid"><f:facet name="header"><h:inputText id="top" value="#{b.text}"/></f:facet>
    </h:panelGrid><h:inputText id="other" value="#{b.text}"/><h:inputText id="must" required="true"/>
    ${table('<h:inputText id="in" value="#{b.text}"/>')}${button('go', '')}`),
  'resources.xhtml': form(`${script('old', 'target="form"')}<h:outputStylesheet name="#{b.on}.css"/>
    <h:panelGroup id="box">${script('old')}${script('shown', 'target="head" rendered="#{b.on}"')}
    <c:if test="#{b.on}">${['head', 'body', 'form'].map((to) => script(to, `target="${to}"`)).join('')}</c:if>
    <ui:include src="/WEB-INF/#{b.on}.xhtml"/></h:panelGroup>${button('go', '', 'action="#{b.turnOn}"')}`),
  'script.xhtml': form('<h:commandScript id="s" name="app.go"><b>inside</b></h:commandScript>'),
  'events.xhtml': form('<h:inputText id="a"><f:ajax event="input"/><f:ajax event="sl-change"/></h:inputText>'),
  'bad/name.xhtml': form('<h:commandScript name="go()"/>'),
  'bad/action.xhtml': form('<h:inputText><f:ajax event="action"/></h:inputText>'),
  'bad/spelling.xhtml': form('<h:inputText><f:ajax event="keyupp"/></h:inputText>'),
});

const open = (name) => app.visitor().open(`/${name}.xhtml`);
const behaviors = (reply, id) => JSON.parse(reply.attribute(id, 'data-faces-ajax') ?? '[]');
const updated = (reply) => Object.keys(reply.updates).filter((id) => !id.includes('.faces.'));

t.test('ids and keywords resolve from rows, facets, naming containers and composites', async (t) => {
  const view = await open('search');
  t.equal(behaviors(view, 'f')[0].render, 'f:twin', 'a form looks inside itself');
  t.equal(behaviors(view, 'f:t:1:inRow')[0].render, 'f:t:1:cell f:t twin f:outer f:t');
  t.has(behaviors(view, 'f:p:two')[0], { execute: 'f:p:one f:p:two', render: 'f:p:one f:p:two f:outer' });
  const { render } = behaviors(view, 'f:t:inFacet')[0];
  t.strictSame(updated(await view.ajax('f:t:inFacet', { render })), ['f:t:0:cell', 'f:t:1:cell']);
  const byHand = await view.ajax('f:t:0:inRow', { render: 'f:t:foot\t:f:t:1:cell f:t:2:cell @previous nothing' });
  t.strictSame(updated(byHand).sort(), ['f:t:0:cell', 'f:t:1:cell', 'f:t:foot']);
  t.strictSame(updated(await view.ajax('f:p:one', { render: 'f:t:0:cell f:t f:t' })), ['f:t'], 'nothing comes twice');
});

t.test('a request cannot make the search long', async (t) => {
  const view = await open('search');
  for (const render of ['@nonsense', '@root:@id(twin):'.repeat(20)])
    t.equal((await view.ajax('f:p:one', { render })).status, 400);
});

t.test('a wrapping tag gives each component its default event, and the closest tag decides', async (t) => {
  const view = await open('wrapping');
  const found = ['a', 'p', 'b', 'c', 'outer'].map((id) => behaviors(view, `f:${id}`).map((b) => `${b.on} ${b.render}`));
  t.strictSame(found, [['change f:outer'], ['click f:outer'], ['change f'], [], []]);
});

t.test('what a computed list names can be found in the page, even without an element', async (t) => {
  const view = await open('computed');
  const { render } = behaviors(view, 'f:go')[0];
  const [bare, named] = updated(await view.ajax('f:go', { render }));
  t.match(view.body, `<!--faces:${bare}-->model<!--faces:/${bare}-->`);
  t.equal(view.text(named), 'x');
});

t.test('what is not rendered is neither executed nor updated, and a read-only input has no listener', async (t) => {
  const view = await open('hidden');
  for (const source of ['f:fixed', 'f:label']) await view.ajax(source, { event: 'click' });
  const options = { execute: 'f:inner', render: 'f:box f:inner f:out', fields: { 'f:inner': 'forged' } };
  const reply = await view.ajax('f:go', options);
  t.strictSame(updated(reply), ['f:out']);
  t.match(reply.updates['f:out'], '>model/label<');
});

t.test('resetValues reaches the facets and rows of what is rendered, and nothing else', async (t) => {
  const view = await open('reset');
  const typed = Object.fromEntries(['top', 'other', 't:0:in', 't:1:in'].map((id) => [`f:${id}`, 'typed']));
  const fields = { ...typed, 'jakarta.faces.partial.resetValues': 'true' };
  const reply = await view.ajax('f:go', { execute: '@form', render: 'f:grid f:t', fields });
  t.match(reply.body, 'validationFailed="true" invalid="f:must"');
  t.equal(reply.body.match(/value="model"/g).length, 3);
  t.match((await view.ajax('f:go', { render: 'f:other' })).updates['f:other'], 'value="typed"');
});

t.test('resources that first appear come before the updates, and those that the page has stay out', async (t) => {
  const files = (markup) => [...markup.matchAll(/faces\.resource\/(\w+)/g)].map(([, name]) => name).sort();
  for (const render of ['f', '']) {
    const view = await open('resources');
    const { updates } = await view.ajax('f:go', { render });
    t.equal(Object.keys(updates)[0], 'jakarta.faces.Resource');
    t.strictSame(files(updates['jakarta.faces.Resource']), ['body', 'form', 'head', 'included', 'shown', 'true']);
    t.strictSame(files((await view.ajax('f:go', { render: 'f' })).updates.f), []);
  }
});

t.test('the older parameter names are understood, and answered in kind', async (t) => {
  const view = await open('reset');
  const old = { source: 'f:go', 'partial.ajax': 'true', 'partial.execute': 'f:other', 'partial.render': 'f:top' };
  const fields = Object.entries({ ...old, ViewState: view.viewState }).map(([name, to]) => [`javax.faces.${name}`, to]);
  const body = new URLSearchParams([...fields, ['f', 'f'], ['f:other', 'old']]);
  const { updates } = await view.visitor.request('/reset.xhtml', { method: 'POST', body });
  t.strictSame(Object.keys(updates), ['f:top', 'j_id1:javax.faces.ViewState:0']);
  t.match(updates['f:top'], 'value="old"');
});

t.test('events and function names are checked', async (t) => {
  t.equal((await open('script')).text('f:s'), 'inside');
  t.strictSame(
    behaviors(await open('events'), 'f:a').map(({ on }) => on),
    ['input', 'sl-change'],
  );
  const logged = JSON.stringify(app.logs);
  for (const text of ['must be a JavaScript name', 'has no event action', 'has no event keyupp']) t.match(logged, text);
});
