import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';

const BOARD = `export default class {
  constructor(context) { this.context = context; }
  move() {
    const { what, to, index } = this.context.params;
    const view = this.context.viewRoot;
    const child = what === 'new'
      ? view.createComponent('jakarta.faces.html', 'outputText', { id: 'made', value: 'M' })
      : view.findComponent(what);
    if (!to) return child.remove();
    view.findComponent(to).add(child, index ? { index: Number(index) } : {});
  }
}`;
const app = await serveApp(t, {
  'index.xhtml': page(`<h:form id="f"><h:commandButton id="go" action="#{board.move}"/><h:commandButton id="stay"/>
    <h:panelGroup id="early"/>
    <h:panelGroup id="home"><h:outputText id="a" value="A"/><h:outputText id="b" value="B"/><h:inputText id="in"/></h:panelGroup>
    <h:panelGroup id="boxed"><my:box id="one" text="1"/><my:box id="two" text="2"/></h:panelGroup>
    <f:subview id="sub"><h:panelGroup id="late"/></f:subview></h:form>`),
  'resources/my/box.xhtml': composite('', '<h:outputText id="text" value="#{cc.attrs.text}"/>'),
  'WEB-INF/beans/board.js': BOARD,
});
const lanes = (reply) => ['early', 'home', 'sub:late'].map((id) => reply.text(`f:${id}`)).join('|');

async function after(...moves) {
  let reply = await app.visitor().open();
  for (const [what, to, index] of moves) reply = await reply.submit('f:go', { what, to, index });
  return reply.status === 200 ? lanes(await reply.submit('f:stay')) : app.logs.findLast(({ code }) => code).code;
}

t.test('a component moves to any parent, and stays there', async (t) => {
  t.equal(await after(['f:a', 'f:early']), 'A|B|');
  t.equal(await after(['f:a', 'f:sub:late']), '|B|A');
  t.equal(await after(['f:a', 'f:sub:late'], ['f:sub:a', 'f:home', '0']), '|AB|');
  t.equal(await after(['f:a', 'f:home', '1']), '|BA|');
  t.equal(await after(['f:a', 'f:early'], ['f:a']), '|B|', 'it can be removed from there');
  t.equal(await after(['f:a', 'f:early'], ['f:home', 'f:sub:late']), 'A||B', 'and outlasts its parent');
  t.equal(await after(['new', 'f:home'], ['f:made', 'f:early']), 'M|AB|');
  t.equal(await after(['f:two', 'f:early'], ['f:one:text', 'f:sub:late']), '2|AB|1');
});

t.test('what was typed goes with it', async (t) => {
  const reply = await (await app.visitor().open()).submit('f:go', { what: 'f:in', to: 'f:sub:late', 'f:in': 'typed' });
  t.equal(reply.attribute('f:sub:in', 'value'), 'typed');
});

t.test('a move that cannot be made is refused', async (t) => {
  t.equal(await after(['f:sub', 'f:sub:late']), 'bad-edit');
  t.equal(await after(['f:two:text', 'f:early']), 'bad-edit');
});
