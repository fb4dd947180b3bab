import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';

const DEPTH = 6;
const METHODS = `<cc:attribute name="action" targets="in"/><cc:attribute name="actionListener" targets="in"/>
  <cc:actionSource name="go" targets="in"/><cc:clientBehavior name="press" event="EVENT" targets="in" default="true"/>`;
const FIELD = `<cc:attribute name="value"/><cc:attribute name="validator" targets="in"/>
  <cc:attribute name="valueChangeListener" targets="in"/><cc:editableValueHolder name="field" targets="in"/>`;

/** Each level only wraps the next, and hands everything on. */
const levels = (name, declarations, innermost, wrap) =>
  Array.from({ length: DEPTH + 1 }, (_, level) => [
    `resources/my/${name}${level}.xhtml`,
    composite(
      declarations.replace('EVENT', level ? 'press' : 'action'),
      level ? wrap(`my:${name}${level - 1}`) : innermost,
    ),
  ]);

const { visitor, logs } = await serveApp(t, {
  'WEB-INF/beans/b.js': `
    class Item { static types = { count: 'integer' }; constructor(name) { this.name = name; this.count = 0; } }
    export { Item };
    export default class {
      static scope = 'view';
      items = [new Item('x'), new Item('y')];
      more = false;
      #calls = [];
      note(text) { this.#calls.push(text); }
      heard(event) { this.note('heard ' + event.component.id); }
      changed(event) { this.note(event.oldValue + '>' + event.newValue); }
      check(faces, component, value) { this.note('check ' + value); }
      twice(a, b) { return a + b + a + b; }
      get calls() { return this.#calls.join(', '); }
    }`,
  ...Object.fromEntries([
    ...levels('button', METHODS, '<h:commandButton id="in"/>', (tag) => `<${tag} id="in"/>`),
    ...levels(
      'field',
      FIELD,
      '<h:inputText id="in" value="#{cc.attrs.value}"/>',
      (tag) => `<${tag} id="in" value="#{cc.attrs.value}"/>`,
    ),
    ...levels(
      'box',
      '<cc:facet name="top"/>',
      '<ui:repeat id="r" value="#{[1, 2]}" var="n"><cc:renderFacet name="top"/><cc:insertChildren/></ui:repeat>',
      (tag) => `<${tag} id="in"><cc:insertFacet name="top"/><cc:insertChildren/></${tag}>`,
    ),
  ]),
  'resources/my/pair.xhtml': composite(
    `<cc:attribute name="save" method-signature="java.lang.String f()" targets="#{cc.attrs.which}" targetAttributeName="action"/>
     <cc:attribute name="which"/><cc:attribute name="join" method-signature="java.lang.String f(java.lang.String, java.lang.String)"/>`,
    `<h:commandButton id="a"/><h:commandButton id="b"/><h:commandButton id="c"/><i id="joined">#{cc.attrs.join('p', 'q')}</i>`,
  ),
  'resources/my/named.xhtml': composite(
    '<cc:attribute name="save" method-signature="void f()"/><cc:attribute name="drop" method-signature="void f()"/>',
    '<h:commandButton id="save"/><h:commandButton id="drop"/><h:commandButton id="other" action="#{cc.attrs.drop}"/>',
  ),
  'resources/my/bare.xhtml': composite('<cc:attribute name="text"/>', 'text #{cc.attrs.text}<b>and an element</b>'),
  'resources/my/tags.xhtml': composite(
    '<cc:attribute name="of"/>',
    '<div id="#{cc.clientId}"><h:inputText id="in"/><c:forEach items="#{cc.attrs.of}" var="tag"><h:outputText id="#{tag}" value="#{tag}"/></c:forEach></div>',
  ),
  'rows.xhtml': page(`<h:form id="f"><ui:repeat id="r" value="#{b.items}" var="item">
      <my:field${DEPTH} id="v" value="#{item.count}" validator="#{b.check}" valueChangeListener="#{b.changed}">
        <f:validateLongRange for="field" maximum="9"/></my:field${DEPTH}>
      <my:button${DEPTH} id="go" action="#{b.note('action ' += item.name)}" actionListener="#{b.heard}">
        <f:setPropertyActionListener for="go" target="#{item.name}" value="#{item.name += '!'}"/>
        <f:ajax listener="#{b.note('ajax ' += item.name)}" render=":out"/></my:button${DEPTH}>
    </ui:repeat><h:messages id="problems"/></h:form><h:panelGroup id="out">#{b.calls}; #{b.items[0].count + 1} #{b.items[1].count + 1}</h:panelGroup>`),
  'boxes.xhtml': page(`<h:form id="f"><ui:repeat id="o" value="#{b.items}" var="item"><my:box${DEPTH} id="box">
      <f:facet name="top"><h:outputText id="top" value="#{item.name}#{n}"/></f:facet>
      <h:commandButton id="go" action="#{b.note(item.name += n)}"/></my:box${DEPTH}></ui:repeat></h:form><p id="out">#{b.calls}</p>`),
  'methods.xhtml': page(`<h:form id="f"><my:pair id="p" which="a c" save="#{b.note('saved')}" join="#{b.twice}"/>
      <my:named id="n" save="#{b.note('saved')}" drop="#{b.note('dropped')}"/></h:form><p id="out">#{b.calls}</p>`),
  'target.xhtml':
    page(`<h:form id="f"><h:commandButton id="go" action="#{b.note('new')}"><f:ajax render="bare"/></h:commandButton>
      <my:bare id="bare" text="#{b.calls}"/></h:form>`),
  'order.xhtml':
    page(`<h:form id="f"><c:forEach items="#{b.items}" var="item"><my:tags id="#{item.name}" of="#{['s', 't']}"/></c:forEach>
      <h:commandButton id="go"/></h:form>`),
});
const inner = ':in'.repeat(DEPTH + 1);

t.test('nothing in these pages is reported', async (t) => {
  t.strictSame(
    logs.filter((line) => line.level > 30),
    [],
  );
});

t.test('values, methods and attached tags reach the innermost component once, in their own row', async (t) => {
  const first = await visitor().open('/rows.xhtml');
  const second = await first.submit(`f:r:1:go${inner}`, { [`f:r:1:v${inner}`]: '7' });
  t.equal(second.text('out'), 'check 0, check 7, 0>7, heard in, action y!; 1 8');
  const refused = await second.submit(`f:r:0:go${inner}`, { [`f:r:0:v${inner}`]: '10' });
  t.match(refused.text('f:problems'), /9/);
  t.equal(refused.text('out'), 'check 10, check 7; 1 8');
  const partial = await first.ajax(`f:r:0:go${inner}`, { render: 'out' });
  t.match(partial.updates.out, 'ajax x, heard in, action x!;');
  t.match(first.attribute(`f:r:0:go${inner}`, 'data-faces-ajax'), '"render":"out"');
});

t.test('children and facets pass through every level, and see the loops on both sides', async (t) => {
  const first = await visitor().open('/boxes.xhtml');
  const path = (outer, row) => `f:o:${outer}:box${':in'.repeat(DEPTH)}:r:${row}`;
  t.strictSame([first.text(`${path(0, 1)}:top`), first.text(`${path(1, 0)}:top`)], ['x2', 'y1']);
  t.equal((await first.submit(`${path(1, 1)}:go`)).text('out'), 'y2');
});

t.test('targets may be a list from an expression, and a method takes arguments', async (t) => {
  const first = await visitor().open('/methods.xhtml');
  const calls = async (id) => (await first.submit(id)).text('out');
  t.strictSame([await calls('f:p:a'), await calls('f:p:b'), await calls('f:p:c')], ['saved', '', 'saved']);
  t.equal(first.text('joined'), 'pqpq');
});

t.test('a method goes to the component with its name, unless the implementation places it', async (t) => {
  const first = await visitor().open('/methods.xhtml');
  const calls = async (id) => (await first.submit(id)).text('out');
  t.strictSame([await calls('f:n:save'), await calls('f:n:drop'), await calls('f:n:other')], ['saved', '', 'dropped']);
});

t.test('a composite without an element of its own is an Ajax target', async (t) => {
  const first = await visitor().open('/target.xhtml');
  t.match(first.body, '<!--faces:f:bare-->text <b>and an element</b><!--faces:/f:bare-->');
  const { updates } = await first.ajax('f:go', { render: 'f:bare' });
  t.equal(updates['f:bare'], '<!--faces:f:bare-->text new<b>and an element</b><!--faces:/f:bare-->');
});

t.test('what c:forEach builds in a composite keeps its place after a postback', async (t) => {
  const second = await (await visitor().open('/order.xhtml')).submit('f:go');
  t.strictSame(
    second.element('f:y').childNodes.map(({ attrs }) => attrs[0].value),
    ['f:y:in', 'f:y:s', 'f:y:t'],
  );
});
