import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { facesConfig, form } from './support.js';

const LOCALES = ['de', 'fr', 'es', 'it'].map((locale) => `<supported-locale>${locale}</supported-locale>`).join('');
const FILES = {
  'WEB-INF/faces-config.xml': facesConfig(`<application><locale-config>${LOCALES}</locale-config></application>`),
  'WEB-INF/beans/m.js': `export default class {
    static types = { age: 'integer' };
    age = 1;
    #faces;
    constructor(faces) { this.#faces = faces; }
    say(clientId, severity, summary) { this.#faces.addMessage(clientId || null, { severity, summary, detail: summary + '!' }); }
    three() { this.say('', 'success', 'A'); this.say('f:x', 'warn', 'B'); this.say('', 'info', 'C'); }
  }`,
  'index.xhtml': page(
    form(`<h:outputLabel for="email" value="Email: *"/><h:inputText id="email" required="true"/><h:message id="why" for="email"/>
      <h:inputText id="age" label="Age" value="#{m.age}"/><h:message for="age"/>`),
  ),
  'shown.xhtml': page(`<h:form id="f"><h:inputText id="x"/><h:commandButton id="go" action="#{m.three}"/>
    <h:messages id="all" successClass="good" successStyle="color: green"/>
    <h:messages id="tips" for="x" globalOnly="true" tooltip="true" showDetail="true"/>
    <h:messages id="rest" redisplay="false"/>
    <p id="line">(<h:message id="titled" for="x" title="Own" tooltip="true" showSummary="true" showDetail="false"/>)</p></h:form>`),
  'guarded.xhtml': page(`<f:metadata><f:viewAction action="#{m.say('', 'info', 'Sign in'); 'index'}"/></f:metadata>`),
};
const app = await serveApp(t, FILES);

t.test('default wording in four languages, with the text of the label', async (t) => {
  for (const [language, expected] of Object.entries({
    en: 'Email is required.',
    'de-AT, en;q=0.5': 'Email ist erforderlich.',
    fr: 'Email est obligatoire.',
    es: 'El campo Email es obligatorio.',
    it: 'Email is required.',
  })) {
    const headers = { 'accept-language': language };
    const shown = await app.visitor().open('/', { headers });
    t.equal((await shown.submit('f:save', {}, { headers })).text('f:why'), expected);
  }
});

t.test('a bundle overrides them in either spelling', async (t) => {
  const own = await serveApp(t, {
    ...FILES,
    'WEB-INF/faces-config.xml': facesConfig('<application><message-bundle>own</message-bundle></application>'),
    'WEB-INF/classes/own.properties': `javax.faces.component.UIInput.REQUIRED=Fill in {0}.
      jakarta.faces.converter.IntegerConverter.INTEGER={2}: not {0}.
      javax.faces.converter.IntegerConverter.INTEGER=The older spelling gives way.`,
  });
  const refused = await (await own.visitor().open()).submit('f:save', { 'f:age': 'x' });
  t.equal(refused.text('f:problems'), 'Fill in Email.Age: not x.');
});

t.test('aria attributes', async (t) => {
  const aria = (reply, id) => ['required', 'invalid', 'describedby'].map((name) => reply.attribute(id, `aria-${name}`));
  const shown = await app.visitor().open();
  t.strictSame(aria(shown, 'f:email'), ['true', undefined, undefined]);
  const refused = await shown.submit('f:save', { 'f:age': 'x' });
  t.strictSame(aria(refused, 'f:email'), ['true', 'true', 'f:why']);
  t.strictSame(aria(refused, 'f:age'), [undefined, 'true', undefined], 'its message has no element');
  t.strictSame(aria(await refused.submit('f:save', { 'f:email': 'a' }), 'f:email'), ['true', undefined, undefined]);
});

t.test('severities, order and tooltips', async (t) => {
  const said = await (await app.visitor().open('/shown.xhtml')).submit('f:go');
  t.match(said.body, '<li class="good" style="color: green">A</li><li>C</li><li>B</li>');
  t.match(said.body, '<ul id="f:tips"><li><span title="B!">B B!</span></li></ul>');
  t.match(said.body, '<ul id="f:rest"></ul>');
  t.strictSame([said.text('line'), said.attribute('f:titled', 'title')], ['( B )', 'Own']);
});

t.test("a view action's redirect keeps its messages", async (t) => {
  const visitor = app.visitor();
  const redirected = await visitor.open('/guarded.xhtml');
  t.equal((await visitor.open(redirected.headers.get('location'))).text('f:problems'), 'Sign in');
});
