import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';
import { choices, form, lastError } from './support.js';

const view = (content) => page(`${form(content)}<p id="model">#{m.shown}</p>`);
const ITEMS = '<f:selectItem itemValue="a"/><f:selectItem itemValue="b"/>';

const app = await serveApp(t, {
  'WEB-INF/beans/m.js': `class Team { constructor(id, name) { this.id = id; this.name = name; } }
  export default class {
    static types = { price: 'double', ids: 'integer[]', word: 'string' };
    one = null; many = []; set = new Set(['a']); price = 2.5; ids = []; word = 'a'; age = 1; reads = 0;
    get teams() { return [new Team(1, 'Red'), new Team(2, 'Blue')]; }
    get favourite() { return new Team(2, 'Blue'); }
    get nameless() { return [{ name: 'x' }]; }
    get items() {
      return [{ value: null, label: 'Choose', noSelectionOption: true }, { value: 7, label: 'Seven' },
        { label: 'Closed', disabled: true, selectItems: [{ value: 8, label: 'Eight' }] }];
    }
    get thousand() { return Array.from({ length: 1000 }, (_, id) => ({ id })); }
    count(item) { this.reads++; return item; }
    get shown() {
      const { one, many, price, ids, word } = this;
      return JSON.stringify({ one, many, price, ids, word, set: this.set instanceof Set && [...this.set], team: one instanceof Team });
    }
  }`,
  'WEB-INF/converters/slow.js': `export default {
    getAsObject: async (faces, component, text) => (text === 'gone' ? null : text.toUpperCase()),
    getAsString: (faces, component, value) => value?.toLowerCase() ?? '',
  }`,
  'resources/my/menu.xhtml': composite(
    '<cc:attribute name="value"/>',
    '<h:selectOneMenu id="menu" value="#{cc.attrs.value}"><f:selectItem itemValue="own"/><cc:insertChildren/></h:selectOneMenu>',
  ),
  'resources/my/letters.xhtml': composite('', ITEMS),
  'objects.xhtml': view(`
    <h:selectOneMenu id="one" label="Team" value="#{m.one}"><f:selectItems value="#{m.teams}" var="team" itemLabel="#{team.name}" pt:title="Team #{team.name}"/></h:selectOneMenu>
    <h:selectManyCheckbox id="many" value="#{m.many}"><f:selectItems value="#{m.teams}"/></h:selectManyCheckbox>
    <h:selectManyListbox id="ids" value="#{m.ids}"><f:selectItems value="#{m.teams}"/></h:selectManyListbox>
    <h:selectOneRadio id="shown" value="#{m.favourite}" readonly="true"><f:selectItems value="#{m.teams}"/></h:selectOneRadio>
    <h:inputText id="age" label="Age" value="#{m.age}"/>`),
  'nameless.xhtml': view('<h:selectOneMenu><f:selectItems value="#{m.nameless}"/></h:selectOneMenu>'),
  'sources.xhtml': view(`<my:menu id="c" value="#{m.one}"><my:letters/>
    <c:forEach items="#{['c', 'd']}" var="x"><f:selectItem itemValue="#{x}"/></c:forEach>
    <ui:fragment rendered="#{m.age == 1}"><f:selectItem itemValue="e"/></ui:fragment>
    <ui:fragment rendered="#{m.age == 2}"><f:selectItem itemValue="hidden"/></ui:fragment>
    <ui:repeat value="#{['f', 'g']}" var="x"><f:selectItem itemValue="#{x}"/></ui:repeat></my:menu>`),
  'items.xhtml': view(
    '<h:selectOneMenu id="one" label="Number" value="#{m.one}" required="true"><f:selectItems value="#{m.items}"/></h:selectOneMenu>',
  ),
  'types.xhtml': view(`
    <h:selectOneMenu id="price" value="#{m.price}"><f:selectItem itemValue="1.00"/><f:selectItem itemValue="2.50"/></h:selectOneMenu>
    <h:selectManyMenu id="set" label="Set" value="#{m.set}" required="true">${ITEMS}</h:selectManyMenu>
    <h:selectManyListbox id="many" value="#{m.many}" converter="slow">${ITEMS}</h:selectManyListbox>
    <h:selectOneMenu id="one" label="One" value="#{m.one}" converter="slow">${ITEMS}</h:selectOneMenu>`),
  'group.xhtml': view(`<div id="buttons"><ui:repeat id="r" value="#{['a', 'b', 'c']}" var="x">
    <h:selectOneRadio id="b" group="g" label="Letter" value="#{m.word}" required="true"><f:selectItem itemValue="#{x}"/></h:selectOneRadio>
    </ui:repeat></div><h:inputText id="age" label="Age" value="#{m.age}"/>`),
  'short-group.xhtml': view(
    '<h:selectOneRadio group="g"><f:selectItem itemValue="a"/></h:selectOneRadio><h:selectOneRadio group="g"/>',
  ),
  'layout.xhtml': view(`<h:selectManyCheckbox id="boxes" layout="list" styleClass="list" title="Tip" required="true">
    <f:selectItemGroup itemLabel="&lt;G&gt;">${ITEMS}</f:selectItemGroup><f:selectItem itemValue="&quot;"/><f:ajax render="out"/>
    </h:selectManyCheckbox><h:outputText id="out" value="#{m.age}"/>`),
  'large.xhtml': page(
    `${form('<h:selectManyListbox id="many" value="#{m.many}"><f:selectItems value="#{m.thousand}" var="x" itemValue="#{m.count(x)}"/></h:selectManyListbox>')}<p id="reads">#{m.reads} #{m.many.size()}</p>`,
  ),
});
const open = (name) => app.visitor().open(`/${name}.xhtml`);
const model = (reply) => JSON.parse(reply.text('model'));

t.test('objects with an id need no converter', async (t) => {
  const shown = await open('objects');
  t.strictSame([choices(shown, 'f:one'), shown.text('f:one'), choices(shown, 'f:shown')], ['1 2', 'Red Blue', '1 2*']);
  t.match(shown.body, '<option value="2" title="Team Blue">');
  const chosen = { 'f:one': '2', 'f:many': ['1', '2', '1'], 'f:ids': '2' };
  const saved = await shown.submit('f:save', chosen);
  t.has(model(saved), { one: { name: 'Blue' }, team: true });
  t.strictSame([model(saved).many.map(({ id }) => id), model(saved).ids], [[1, 2], [2]]);

  const held = await shown.submit('f:save', { ...chosen, 'f:age': 'x' });
  t.strictSame([choices(held, 'f:one'), choices(held, 'f:many'), model(held).one], ['1 2*', '1* 2*', null]);
  const again = await held.ajax('f:age', { render: 'f:one' });
  t.match(again.updates['f:one'], 'value="2" selected', 'a choice that cannot be stored is still shown');
  t.equal(
    (await shown.submit('f:save', { 'f:one': '3' })).text('f:problems'),
    'Team must be one of the options offered.',
  );
});

t.test('mistakes are explained', async (t) => {
  t.equal((await open('nameless')).status, 500);
  t.match(JSON.stringify(lastError(app)), /object without an id/);
  t.equal((await open('short-group')).status, 500);
  t.match(JSON.stringify(app.logs), /Button 2 of the radio group/);
});

t.test('items come through composites, loops and fragments', async (t) => {
  const shown = await open('sources');
  t.equal(choices(shown, 'f:c:menu'), 'own a b c d e f g');
  t.equal(model(await shown.submit('f:save', { 'f:c:menu': 'g' })).one, 'g');
  t.match((await shown.submit('f:save', { 'f:c:menu': 'hidden' })).text('f:problems'), 'one of the options');
});

t.test('a bean can give whole items and groups', async (t) => {
  const shown = await open('items');
  t.equal(choices(shown, 'f:one'), '* 7 8');
  t.match(shown.body, '<optgroup label="Closed" disabled="disabled">');
  t.equal(model(await shown.submit('f:save', { 'f:one': '7' })).one, 7);
  for (const value of ['', '8', null])
    t.equal((await shown.submit('f:save', { 'f:one': value })).text('f:problems'), 'Number is required.');
});

t.test('numbers, sets and slow converters', async (t) => {
  const shown = await open('types');
  t.equal(choices(shown, 'f:price'), '1.00 2.50*');
  const saved = await shown.submit('f:save', { 'f:price': '1.00', 'f:set': 'b', 'f:many': ['b', 'a'], 'f:one': 'b' });
  t.has(model(saved), { price: 1, set: ['b'], many: ['B', 'A'], one: 'B' });
  t.strictSame([choices(saved, 'f:price'), choices(saved, 'f:one')], ['1.00* 2.50', 'a b*']);
  const refused = await shown.submit('f:save', { 'f:set': null, 'f:one': 'gone' });
  t.equal(refused.text('f:problems'), 'Set is required.One must be one of the options offered.');
});

t.test('a radio group over the rows of a loop', async (t) => {
  const shown = await open('group');
  t.equal(choices(shown, 'buttons'), 'f:r:0:b:a* f:r:1:b:b f:r:2:b:c');
  t.equal(model(await shown.submit('f:save', { 'f:g': 'f:r:2:b:c' })).word, 'c');
  const held = await shown.submit('f:save', { 'f:g': 'f:r:1:b:b', 'f:age': 'x' });
  t.equal(choices(held, 'buttons'), 'f:r:0:b:a f:r:1:b:b* f:r:2:b:c');
  t.equal((await shown.submit('f:save', { 'f:g': null })).text('f:problems'), 'Letter is required.');
  for (const value of ['f:r:1:b:c', 'f:r:9:b:c', 'c']) {
    const refused = await shown.submit('f:save', { 'f:g': value });
    t.equal(refused.text('f:problems'), 'Letter must be one of the options offered.', value);
  }
});

t.test('each button has the attributes and the behaviour, and the list the class', async (t) => {
  const shown = await open('layout');
  t.strictSame([shown.element('f:boxes').tagName, shown.attribute('f:boxes', 'class')], ['ul', 'list']);
  t.equal(shown.text('f:boxes'), '<G> a b "');
  const last = (name) => shown.attribute('f:boxes:3', name);
  t.strictSame(['value', 'title', 'class', 'aria-required'].map(last), ['"', 'Tip', undefined, 'true']);
  t.has(JSON.parse(last('data-faces-ajax')), [{ on: 'change', source: 'f:boxes', render: 'f:out' }]);
});

t.test('choosing every option evaluates each only a few times', async (t) => {
  const all = Array.from({ length: 1000 }, (_, id) => String(id));
  const [reads, chosen] = (await (await open('large')).submit('f:save', { 'f:many': all })).text('reads').split(' ');
  t.equal(chosen, '1000');
  t.ok(reads <= 3000);
});
