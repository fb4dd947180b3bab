/** What lasts from one phase, view or request to the next, and what must not. */
import t from 'tap';
import { fragment, page, serveApp } from '../support/application.js';

const form = (content) => `<h:form id="f">${content}<h:commandButton id="again"/></h:form>`;
const out = (text) => `<p id="out">${text}</p>`;
const parameter = (bean, more = '') => `<f:metadata><f:viewParam name="n" value="#{${bean}.n}" ${more}/></f:metadata>`;
const editor = (bean) =>
  form(`<h:inputText id="title" required="true"/><h:commandButton id="save" action="#{${bean}.save}"/>
    <h:commandButton id="cancel" immediate="true"/><h:commandButton id="jump" immediate="true" action="#{${bean}.jump}"/>`) +
  `<h:link id="self" includeViewParams="true"/>${out(`#{${bean}.saved}`)}`;
const record = (scope) => `export default class {
  static scope = '${scope}'; n = null; saved = '';
  save() { this.saved = 'saved ' + this.n; }
  jump() { this.n = '9'; }
}`;
const BODIES = {
  edit: parameter('brief') + editor('brief'),
  stale: parameter('kept', 'required="true"') + editor('kept'),
  flash: `<c:set target="#{flash}" property="foo" value="v"/>${form('')}${out('#{flash.foo}')}`,
  keep: `<c:set target="#{flash.keep}" property="a" value="1"/><c:set target="#{flash.now}" property="b" value="2"/>
    #{flash.keep('b')}<c:set target="#{flash.now}" property="c" value="3"/>`,
  read: out('#{flash.a}#{flash.b}#{flash.c}'),
  rows:
    form(`<ui:repeat id="r" value="#{['a', 'b']}" var="row" varStatus="s">
    <h:commandButton id="pick" value="#{rows.current}" action="#{rows.pick}"/></ui:repeat>`) +
    out('#{rows.picked}|#{rows.current}'),
  bound: form(`<h:inputText id="in" binding="#{field}"/><h:inputText id="held" binding="#{rows.input}"/>
    <h:commandButton id="on" action="after"/><h:commandButton id="same" action="rebound"/>`),
  items: `<h:selectOneMenu id="out"><f:selectItems value="#{['a']}" var="row" itemLabel="#{requestScope.row}!"/></h:selectOneMenu>`,
  after: out('#{field.value} #{rows.input.value}'),
  rebound: form('<h:inputText id="other" binding="#{field}"/>'),
  action: `<f:metadata><f:viewParam name="n" value="#{starter.n}"/><f:viewAction action="#{starter.init}"/></f:metadata>${out('#{starter.runs}')}`,
  event: `#{starter.n}<ui:include src="/WEB-INF/start.xhtml"/>${out('#{starter.runs}')}`,
  text: `#{starter.init()}${out('#{starter.runs}')}`,
  unnamed: out('#{starter.runs}'),
};
const app = await serveApp(t, {
  ...Object.fromEntries(Object.entries(BODIES).map(([name, body]) => [`${name}.xhtml`, page(body)])),
  'WEB-INF/start.xhtml': fragment('<f:event type="preRenderView" listener="#{starter.init()}"/>'),
  'WEB-INF/beans/brief.js': record('request'),
  'WEB-INF/beans/kept.js': record('session'),
  'WEB-INF/beans/starter.js': "export default class { n = '-'; runs = []; init() { this.runs.push(this.n); } }",
  'WEB-INF/beans/rows.js': `export default class {
    picked = ''; input = null;
    constructor(context) { this.scope = () => context.requestScope; }
    get current() { return this.scope().has('row') ? this.scope().get('row') + this.scope().get('s').index : 'none'; }
    pick() { this.picked = this.current; }
  }`,
});
const open = (name, query = '', visitor = app.visitor()) => visitor.open(`/${name}.xhtml${query}`);
const save = async (reply) => (await reply.submit('f:save', { 'f:title': 'x' })).text('out');

t.test('a view parameter outlasts a refused postback and an immediate one', async (t) => {
  const first = await open('edit', '?n=41');
  for (const button of ['f:save', 'f:cancel']) {
    const reply = await first.submit(button);
    t.equal(reply.attribute('self', 'href'), '/edit.xhtml?n=41');
    t.equal(await save(reply), 'saved 41', button);
  }
  t.equal(await save(await first.submit('f:jump')), 'saved 9', 'unless code has changed its property');
});

t.test('a missing view parameter is not filled from what an earlier visit left', async (t) => {
  const { visitor } = await open('stale', '?n=1');
  const second = await open('stale', '', visitor);
  t.equal(await save(second), '');
  t.equal(await save(await second.submit('f:cancel')), '');
});

t.test('what is written to the flash during rendering is for the next request', async (t) => {
  const first = await open('flash');
  t.strictSame([first.text('out'), (await first.submit('f:again')).text('out')], ['', 'v']);
  const { visitor } = await open('keep');
  t.equal((await open('read', '', visitor)).text('out'), '12');
  t.equal((await open('read', '', visitor)).text('out'), '');
});

t.test("a loop's variables are in the request scope while its row is current", async (t) => {
  const first = await open('rows');
  t.equal(first.attribute('f:r:1:pick', 'value'), 'b1');
  t.equal((await first.submit('f:r:0:pick')).text('out'), 'a0|none');
  t.equal((await open('items')).text('out'), 'a!');
});

t.test('a bound component keeps its value after navigation', async (t) => {
  const first = await open('bound');
  t.equal((await first.submit('f:on', { 'f:in': 'a', 'f:held': 'b' })).text('out'), 'a b');
  t.equal((await first.submit('f:same', { 'f:in': 'a' })).attribute('f:other', 'value'), 'a');
});

t.test('init runs once: where the page calls it, and otherwise as the bean starts', async (t) => {
  t.equal((await open('action', '?n=7')).text('out'), '[7]');
  t.equal((await open('event')).text('out'), '[-]');
  t.equal((await open('text')).text('out'), '[-]');
  t.equal((await open('unnamed')).text('out'), '[-]');
});
