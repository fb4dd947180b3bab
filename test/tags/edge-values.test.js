// Null and empty attributes, content in unusual places, and commands that are triggered in unusual ways.
import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { form } from './support.js';

const ITEM = '<f:selectItem itemValue="a"/>';
const navigate = (outcome) =>
  `#{facesContext.application.navigationHandler.handleNavigation(facesContext, null, ${outcome})}`;
const COUNTER = `export default class {
  static scope = 'view';
  count = 0;
  add() { this.count++; }
}`;

const app = await serveApp(t, {
  'WEB-INF/beans/counter.js': COUNTER,
  'null.xhtml': page(`<h:outputText id="text" title="#{null}" style="#{null}" lang="#{null}"/>
    <h:graphicImage id="image" value="a.png" alt="#{null}"/>
    <h:link id="none"/><h:link id="null" outcome="#{null}"/><h:link id="empty" outcome=""/>
    <h:dataTable id="table" value="#{[1]}" headerClass="all">
      <h:column headerClass="#{null}"><f:facet name="header">a</f:facet></h:column>
      <h:column><f:facet name="header">b</f:facet></h:column></h:dataTable>
    ${form(`<h:commandButton id="plain" alt="A"/><h:commandButton id="picture" alt="A" image="a.png"/>
      <h:selectOneMenu id="menu">${ITEM}<f:selectItem itemValue="b" itemLabel="#{null}"/></h:selectOneMenu>
      <h:selectOneRadio id="radio">${ITEM}</h:selectOneRadio>
      <h:selectManyCheckbox id="boxes">${ITEM}</h:selectManyCheckbox>`)}`),
  'children.xhtml': page(
    form(`<h:inputSecret>[secret]</h:inputSecret><h:inputHidden>[hidden]</h:inputHidden>
      <h:inputTextarea>[area]</h:inputTextarea><h:selectBooleanCheckbox>[box]</h:selectBooleanCheckbox>
      <h:graphicImage>[image]</h:graphicImage><h:outputFormat id="format">[format]</h:outputFormat>
      <h:selectOneMenu>[menu]<ui:repeat value="#{[1]}">[loop]${ITEM}</ui:repeat></h:selectOneMenu>
      <h:selectOneRadio>[radio]${ITEM}</h:selectOneRadio><h:messages id="list">[list]</h:messages>
      <textarea faces:id="own">[sample]</textarea>`),
  ),
  'fields.xhtml': page(
    form(`<h:selectOneMenu id="menu" label="Menu" validatorMessage="Mine">${ITEM}</h:selectOneMenu>
      <h:dataTable id="t" value="#{[1, 2]}"><h:column><h:inputText id="in" required="true" requiredMessage="Fill"/></h:column></h:dataTable>
      <h:outputLabel id="label" for="t:1:in"/><h:message id="message" for="t:1:in"/>`),
  ),
  'commands.xhtml': page(
    form(`<h:commandButton id="plain" type="button"/>
      <h:commandButton id="sends" type="button" action="#{counter.add}"><f:param name="a" value="1"/></h:commandButton>
      <h:commandButton id="both" action="#{counter.add}"><f:ajax event="click"/><f:ajax/></h:commandButton>
      <h:commandButton id="click" action="#{counter.add}"><f:ajax event="click"/><f:ajax disabled="true"/></h:commandButton>
      <h:commandButton id="leave" actionListener="${navigate("'null?faces-redirect=true'")}"/>
      <h:commandButton id="stay" actionListener="${navigate('null')}"/>
      <h:outputText id="count" value="#{counter.count}"/>`),
  ),
  'locale.xhtml': page('#{externalContext.requestLocale} #{request.locale.displayCountry} #{view.locale}'),
});
const open = (name, options) => app.visitor().open(`/${name}.xhtml`, options);

t.test('null is empty text in the attributes that may be empty', async (t) => {
  const reply = await open('null');
  t.strictSame(
    ['title', 'style', 'lang'].map((name) => reply.attribute('text', name)),
    ['', '', undefined],
  );
  t.equal(reply.attribute('image', 'alt'), '');
  t.match(reply.body, '<th scope="col">a</th><th class="all" scope="col">b</th>');
});

t.test('a link leads to its own view only if it has no outcome', async (t) => {
  const reply = await open('null');
  t.strictSame(
    ['none', 'null', 'empty'].map((id) => reply.element(id).tagName),
    ['a', 'span', 'span'],
  );
});

t.test('only a button with an image has an alt', async (t) => {
  const reply = await open('null');
  t.strictSame([reply.attribute('f:plain', 'alt'), reply.attribute('f:picture', 'alt')], [undefined, 'A']);
});

t.test('an item without itemLabel shows its value, except as a radio button', async (t) => {
  const reply = await open('null');
  t.strictSame(
    ['f:menu', 'f:radio', 'f:boxes'].map((id) => reply.text(id).trim()),
    ['a', '', 'a'],
  );
});

t.test('content that an element has no place for comes before it', async (t) => {
  const { body } = await open('children');
  t.strictSame(
    [...body.matchAll(/\[(\w+)\]<(\w+)/g)].map(([, name, element]) => `${name} ${element}`).join(', '),
    'secret input, hidden input, area textarea, box input, image img, format span, menu select, radio table, list div',
  );
  t.notMatch(body, /\[(loop|sample)\]/);
});

t.test('validatorMessage does not replace the message for a value that was never offered', async (t) => {
  const reply = await (await open('fields')).submit('f:save', { 'f:menu': 'z' });
  t.match(reply.text('f:problems'), 'Menu');
  t.notMatch(reply.text('f:problems'), 'Mine');
});

t.test('"for" may be a relative path into one row', async (t) => {
  const reply = await (await open('fields')).submit('f:save');
  t.equal(reply.attribute('f:label', 'for'), 'f:t:1:in');
  t.equal(reply.text('f:message'), 'Fill');
});

t.test('a plain button that submits because of its parameters names itself', async (t) => {
  const reply = await open('commands');
  t.equal(reply.attribute('f:plain', 'data-faces-submit'), undefined);
  t.strictSame(JSON.parse(reply.attribute('f:sends', 'data-faces-submit')), { a: '1', 'f:sends': 'f:sends' });
});

t.test('one click runs the action once, whichever events it is sent for', async (t) => {
  const view = await open('commands');
  const send = async (source, event) =>
    (await view.ajax(source, { event, render: 'f:count', fields: { [source]: '' } })).updates['f:count'];
  t.match(await send('f:both', 'click'), '>0<');
  t.match(await send('f:both', 'action'), '>1<');
  t.match(await send('f:click', 'click'), '>2<');
});

t.test('a page can call the navigation handler', async (t) => {
  const view = await open('commands');
  t.equal((await view.submit('f:leave')).headers.get('location'), '/null.xhtml');
  t.equal((await view.submit('f:stay')).text('f:count'), '0');
});

t.test("the request's locale is the browser's first choice, supported or not", async (t) => {
  const textFor = async (tags) => (await open('locale', { headers: { 'accept-language': tags } })).text();
  t.equal(await textFor('de;q=0.5, en-GB'), 'en_GB United Kingdom en');
  t.equal(await textFor('*'), 'en en');
});
