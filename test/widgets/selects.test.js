import t from 'tap';
import { clientOf, fieldOf, textOf } from '../api/support.js';
import { serveForms } from './fields-support.js';

const ITEMS = '<f:selectItem itemValue="a" itemLabel="&lt;A&gt;"/><f:selectItem itemValue="b" itemDisabled="true"/>';
const ONE = ['selectOneMenu', 'selectOneRadio', 'selectOneButton', 'selectOneListbox'];
const MANY = ['selectManyCheckbox', 'selectManyMenu', 'selectManyButton', 'selectCheckboxMenu'];
const select = (tag, property, more = '') => [
  `<p:${tag} id="x" label="X" value="#{b.${property}}" ${more}>${ITEMS}</p:${tag}>`,
  `b.${property}`,
];
const PEOPLE = 'completeMethod="#{b.find}" var="one" itemLabel="#{one.name}"';

const { open, save, url } = await serveForms(t, {
  ...Object.fromEntries([
    ...ONE.map((tag) => [tag, select(tag, 'text')]),
    ...MANY.map((tag) => [tag, select(tag, 'list')]),
  ]),
  placed: [
    `<p:selectManyCheckbox id="x" value="#{b.list}" layout="custom">${ITEMS}</p:selectManyCheckbox>
       <ui:repeat id="r" value="#{[0, 1]}" var="n"><p:checkbox id="box" for="x" itemIndex="#{n}"/></ui:repeat>`,
    'b.list',
  ],
  editable: select('selectOneMenu', 'text', 'editable="true"'),
  placeholder: select('selectOneMenu', 'text', 'placeholder="Choose" required="true"'),
  boxes: [
    '<p:toggleSwitch id="x" value="#{b.flag}"/><p:toggleSwitch id="on" value="#{true}" disabled="true"/>',
    'b.flag',
  ],
  triState: [
    '<p:triStateCheckbox id="x" label="X" value="#{b.flag}"/><p:triStateCheckbox id="y" value="#{b.state}"/>',
    '[b.flag, b.state]',
  ],
  rating: ['<p:rating id="x" label="X" value="#{b.loose}" stars="3"/>', 'b.loose'],
  chips: ['<p:chips id="x" label="X" value="#{b.numbers}" max="2" unique="true"/>', 'b.numbers'],
  objects: [
    `<p:autoComplete id="x" label="X" value="#{b.loose}" ${PEOPLE} itemValue="#{one}" converter="person" groupBy="#{one.team}"
         minQueryLength="2" maxResults="1" required="true" emptyMessage="Nobody"/>
       <p:autoComplete id="off" completeMethod="#{b.names}" disabled="true"/>`,
    'b.loose',
  ],
  several: [
    `<p:autoComplete id="x" label="X" value="#{b.list}" ${PEOPLE} converter="person" multiple="true" selectLimit="2"/>`,
    'b.list.stream().map(one -> one.id).toList()',
  ],
  keys: [`<p:autoComplete id="x" value="#{b.count}" ${PEOPLE} itemValue="#{one.id}"/>`, 'b.count'],
});

for (const tag of [...ONE, ...MANY]) {
  t.test(`p:${tag} takes only what it offered, and its labels stay text`, async (t) => {
    const isMany = MANY.includes(tag);
    t.strictSame(await save(tag, { x: 'a' }), isMany ? ['a'] : 'a');
    t.strictSame(await save(tag, { x: 'b' }), isMany ? [] : null);
    t.match(await save(tag, { x: 'c' }), /^X .* options offered/);
    t.match((await open(tag)).text('x'), '<A>');
  });
}

t.test('an editable menu takes other text, and shows the label of an option', async (t) => {
  t.equal(await save('editable', { x: 'c' }), 'c');
  const page = await (await open('editable')).submit('save', { x: 'a' });
  t.strictSame([page.attribute('x_input', 'value'), page.attribute('x_hinput', 'value')], ['<A>', 'a']);
});

t.test('boxes that stand elsewhere belong to their select', async (t) => {
  const page = await (await open('placed')).submit('save', { x: 'a' });
  const box = (row) =>
    ['name', 'value', 'checked', 'disabled'].map((name) => page.attribute(`r:${row}:box_input`, name));
  t.strictSame(
    [box(0), box(1)],
    [
      ['x', 'a', 'checked', undefined],
      ['x', 'b', undefined, 'disabled'],
    ],
  );
});

t.test('a placeholder is no choice', async (t) => {
  t.equal(await save('placeholder'), 'X is required.');
});

t.test('toggles give booleans', async (t) => {
  t.strictSame([await save('boxes', { x: 'on' }), await save('boxes')], [true, false]);
  t.equal((await open('boxes')).attribute('on_input', 'checked'), 'checked', 'a disabled switch shows its value');
  t.strictSame(await save('triState'), [null, '0']);
  t.strictSame(await save('triState', { x: '2', y: '1' }), [false, '1']);
  t.match(await save('triState', { x: '3' }), /options offered/);
});

t.test('a rating is a number of its stars', async (t) => {
  t.strictSame([await save('rating', { x: '3' }), await save('rating')], [3, null]);
  t.equal(await save('rating', { x: '4' }), 'X must be between 1 and 3.');
});

t.test('chips are converted one by one, and counted', async (t) => {
  t.strictSame(await save('chips', { x: ['1', '2', '1'] }), [1, 2]);
  t.equal(await save('chips', { x: ['1', '2', '3'] }), 'X may have at most 2 entries.');
  const refused = await (await open('chips')).submit('save', { x: ['1', '<i>'] });
  t.equal(refused.text('x'), '1<i>');
});

t.test('a request for suggestions calls the method once, and neither validates nor saves', async (t) => {
  const page = await open('objects');
  const ask = async (id, query) =>
    (await page.ajax(id, { event: '', render: 'messages out events', fields: { x: '3', [`${id}_query`]: query } }))
      .updates;
  const { x_suggestions: list, out, events } = await ask('x', 'An');
  t.match(list, /aria-label="Red".*data-item-value="1".*Ann &lt;b&gt;.*>\.\.\.</);
  t.notMatch(list, /Anton|<b>/);
  t.match(out, />null</);
  t.notMatch(events, /find.*find/);
  t.match((await ask('x', 'Zo')).x_suggestions, /Nobody/);
  t.equal((await ask('x', 'A')).x_suggestions, undefined, 'too short');
  t.equal((await ask('off', 'An')).off_suggestions, undefined, 'disabled');
});

t.test('suggestions become objects, lists of them, or keys', async (t) => {
  t.strictSame(await save('objects', { x: '3' }), { id: 3, name: 'Bea', team: 'Blue' });
  t.strictSame(await save('several', { x: ['3', '1'] }), [3, 1]);
  t.match(await save('several', { x: ['3', '9'] }), /options offered/);
  t.equal(await save('several', { x: ['1', '2', '3'] }), 'X may have at most 2 entries.');
  const page = await (await open('keys')).submit('save', { x: '3', x_label: 'Bea' });
  t.strictSame([page.text('out'), page.attribute('x_input', 'value')], ['3', 'Bea']);
});

t.test('the JSON API shows a list as a list, and sends it back whole', async (t) => {
  const api = clientOf(url);
  const page = await api.post(await api.render('/chips.xhtml'), 'save', { x: ['1', '2'] });
  t.strictSame(fieldOf(page, 'x').value, ['1', '2']);
  t.equal(textOf((await api.post(page, 'save')).html, 'out'), '[1,2]');
});

t.test('the JSON API shows what a browser would send for a menu', async (t) => {
  const api = clientOf(url);
  t.equal(fieldOf(await api.render('/selectOneMenu.xhtml'), 'x').value, 'a');
  t.equal(fieldOf(await api.render('/placeholder.xhtml'), 'x').value, null);
  t.equal(fieldOf(await api.post(await api.render('/editable.xhtml'), 'save', { x: 'c' }), 'x').value, 'c');
});

t.test('an earlier refusal is not repeated while suggestions are asked for', async (t) => {
  const refused = await (await open('objects')).submit('save');
  t.equal(refused.text('messages'), 'X is required.');
  const { updates } = await refused.ajax('x', { event: '', render: 'messages', fields: { x_query: 'An' } });
  t.notMatch(updates.messages, /required/);
});

t.test('what was entered is shown again after the view has expired', async (t) => {
  const changed = [
    `<p:autoComplete id="x" ${PEOPLE} converter="person" multiple="true"/><p:inputText id="y"/>`,
    'b.list',
  ];
  const deployed = await serveForms(t, { several: changed });
  const page = await (await open('several')).submit('save', { x: ['3', '1'], x_label: ['Bea', 'Ann'] }, deployed);
  t.equal(page.status, 409);
  t.strictSame([page.text('x'), page.text('out')], ['BeaAnn', '[]']);
});
