import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';
import { errorsOf, inBothModes } from './support.js';

const typed = (type, content) =>
  composite('', content).replace('<cc:interface>', `<cc:interface componentType="${type}">`);

const FILES = {
  'WEB-INF/beans/list.js': `export default class {
    static scope = 'view';
    people = [{ id: 'a', born: '2001-02-03' }, { id: 'b', born: null }];
    due = '2020-01-31'; log = [];
    constructor(context) { this.context = context; }
    reverse() { this.people.reverse(); }
    changed(event) { this.log.push(event.oldValue + '>' + event.newValue); }
    reset() { this.context.findComponent('f:one').instance.count = 0; }
  }`,
  'WEB-INF/converters/dayMonthYear.js': `export default {
    getAsObject(context, component, { day, month, year }) {
      if (day + month + year === '') return null;
      const text = [year, month.padStart(2, '0'), day.padStart(2, '0')].join('-');
      if (new Date(text).toJSON()?.slice(0, 10) !== text) context.reject('No such date');
      return text;
    },
    getAsString: (context, component, value) => value,
  };`,
  'WEB-INF/validators/past.js': `export default { validate(context, component, value) { if (value > '2030') context.reject('Too late'); } };`,
  'resources/my/counter.xhtml': composite(
    '<cc:attribute name="step" type="int" default="1"/>',
    `<h:outputText id="count" value="#{cc.count} #{cc.doubled} #{cc.times(3)} #{cc.starts}"/><h:inputText id="value" value="#{cc.value}"/>
     <h:commandButton id="up" action="#{cc.up}"><f:ajax render="count"/></h:commandButton><h:commandButton id="add" action="#{cc.up(cc.value)}"/>`,
  ),
  'resources/my/counter.ts': `export default class Counter {
    static types = { value: 'integer' };
    count = 0; starts = 0; value: number | null = null;
    constructor(private context: unknown, private component: any) {}
    async init() { await null; this.starts++; }
    get doubled() { return this.count * 2; }
    times(factor: number) { return this.count * factor; }
    up(step = this.component.getAttribute('step')) { this.count += step; }
  }`,
  'resources/my/date.xhtml': composite(
    '<cc:attribute name="value"/><cc:attribute name="converter" default="dayMonthYear"/>',
    ['day', 'month', 'year'].map((part) => `<h:inputText id="${part}" value="#{cc.parts.${part}}"/>`).join(''),
  ),
  'resources/my/date.js': `export default class {
    static role = 'input';
    #component;
    constructor(context, component) { this.#component = component; }
    get parts() {
      const [year, month, day] = this.#component.value?.split('-') ?? [];
      return { day, month, year };
    }
    decode(context, component) {
      return Object.fromEntries(['day', 'month', 'year'].map((id) => [id, component.findComponent(id).submittedValue]));
    }
  }`,
  'resources/my/field.xhtml': composite(
    '<cc:attribute name="value"/><cc:editableValueHolder name="date"/>',
    '<my:date id="date" value="#{cc.attrs.value}"/>',
  ),
  'counters.xhtml': page(`<h:form id="f"><my:counter id="one" step="5"/><my:counter id="two"/>
    <ui:repeat id="rows" value="#{list.people}" var="person" rowKey="#{person.id}"><my:counter id="c"/></ui:repeat>
    <h:commandButton id="reverse" action="#{list.reverse}"/><h:commandButton id="reset" action="#{list.reset}"/></h:form>`),
  'date.xhtml': page(`<h:form id="f"><h:outputLabel for="due" value="Due"/><h:messages id="messages"/>
    <my:date id="due" value="#{list.due}" required="true" valueChangeListener="#{list.changed}"><f:validator validatorId="past"/></my:date>
    <h:commandButton id="save"/><h:outputText id="saved" value="#{list.due} #{list.log}"/></h:form>
    <h:form id="other"><h:commandButton id="go"/></h:form>`),
  'table.xhtml': page(`<h:form id="f"><h:dataTable id="t" value="#{list.people}" var="person"><h:column>
    <my:field id="born" value="#{person.born}"><f:validator for="date" validatorId="past"/></my:field><h:message id="why" for="born:date"/>
    <h:outputText id="saved" value="#{person.born}"/></h:column></h:dataTable><h:commandButton id="save"/></h:form>`),
};

const PARTS = ['day', 'month', 'year'];
const enter = (id, ...values) => Object.fromEntries(PARTS.map((part, index) => [`${id}:${part}`, values[index]]));
const shown = (reply, id) => PARTS.map((part) => reply.attribute(`${id}:${part}`, 'value'));

await inBothModes(t, FILES, async (t, app) => {
  await t.test('a backing object has properties and methods, and state for each instance and row', async (t) => {
    const counts = (reply) => ['one', 'two', 'rows:0:c', 'rows:1:c'].map((id) => reply.text(`f:${id}:count`));
    const first = await app.visitor().open('/counters.xhtml');
    let reply = await (await first.submit('f:one:up')).submit('f:rows:0:c:add', { 'f:rows:0:c:value': '2' });
    t.strictSame(counts(reply), ['5 10 15 1', '0 0 0 1', '2 4 6 1', '0 0 0 1']);
    reply = await reply.submit('f:reverse');
    t.strictSame(counts(reply).slice(2), ['0 0 0 1', '2 4 6 1'], 'it follows rowKey');
    t.match((await reply.ajax('f:rows:1:c:up', { render: 'f:rows:1:c:count' })).updates['f:rows:1:c:count'], '3 6 9 1');
    t.strictSame(counts(await reply.submit('f:reset')), ['0 0 0 1', '0 0 0 1', '0 0 0 1', '3 6 9 1']);
    t.equal(counts(await first.submit('f:two:up'))[0], '0 0 0 1', 'an earlier page has its own');
  });

  await t.test('three fields convert and validate as one', async (t) => {
    let reply = await app.visitor().open('/date.xhtml');
    t.strictSame(shown(reply, 'f:due'), ['31', '01', '2020']);
    t.equal((await reply.submit('other:go')).text('f:saved'), '2020-01-31 []');
    for (const [parts, message] of [
      [['31', '2', '"x'], /^No such date$/],
      [['', '', ''], /^Due is required/],
      [['1', '1', '2040'], /^Too late$/],
    ]) {
      reply = await reply.submit('f:save', enter('f:due', ...parts));
      t.match(reply.text('f:messages'), message);
      t.strictSame([shown(reply, 'f:due'), reply.text('f:saved')], [parts, '2020-01-31 []']);
    }
    reply = await reply.submit('f:save', enter('f:due', '5', '6', '2021'));
    t.strictSame(
      [shown(reply, 'f:due'), reply.text('f:saved')],
      [['05', '06', '2021'], '2021-06-05 [2020-01-31>2021-06-05]'],
    );
  });

  await t.test('they do so in each row of a table, and inside another composite', async (t) => {
    const [a, b] = ['f:t:0:born:date', 'f:t:1:born:date'];
    const column = (reply, id) => [0, 1].map((row) => reply.text(`f:t:${row}:${id}`));
    const first = await app.visitor().open('/table.xhtml');
    let reply = await first.submit('f:save', { ...enter(a, '4', '5', '2006'), ...enter(b, '30', '2', '1999') });
    t.strictSame(column(reply, 'why'), ['', 'No such date']);
    t.strictSame([...shown(reply, a), ...shown(reply, b)], ['4', '5', '2006', '30', '2', '1999']);
    t.strictSame(column(reply, 'saved'), ['2001-02-03', '']);
    reply = await reply.submit('f:save', enter(b, '1', '1', '2999'));
    t.strictSame(column(reply, 'why'), ['', 'Too late']);
    reply = await reply.submit('f:save', enter(b, '28', '2', '1999'));
    t.strictSame(column(reply, 'saved'), ['2006-05-04', '1999-02-28']);
  });

  await t.test('a backing script is never served', async (t) => {
    for (const path of ['/jakarta.faces.resource/date.js?ln=my', '/resources/my/counter.ts'])
      t.equal((await app.visitor().open(path)).status, 404);
  });
});

t.test('componentType', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/components/greeter.js': `export default class {
      static role = 'command';
      getGreeting() { return 'hello'; }
      decode(context) { return 'hit' in context.params; }
      encode(context, component, writer) { writer.element('b', {}, () => writer.usual()); }
    }`,
    'resources/my/greet.xhtml': typed(
      'com.example.Greeter',
      '#{cc.greeting} #{cc.childCount} #{cc.rendered}<my:inner/>',
    ),
    'resources/my/inner.xhtml': typed('javax.faces.NamingContainer', ' #{cc.parent.greeting}'),
    'resources/my/typo.xhtml': typed('greeter', '#{cc.greetin}'),
    'resources/my/lost.xhtml': typed('greter', ''),
    'index.xhtml': page(`<h:form id="f"><my:greet action="done"/><h:commandButton id="go"/></h:form>`),
    'done.xhtml': page('done'),
    'typo.xhtml': page('<my:typo/>'),
    'lost.xhtml': page('<my:lost/>'),
  });
  t.match(errorsOf(app), [/^\/resources\/my\/lost\.xhtml:1:\d+ unknown-component: .* Did you mean greeter\?/]);
  const first = await app.visitor().open();
  t.match(first.body, '<b>hello 0 true hello</b>');
  t.match((await first.submit('f:go')).text(), 'hello');
  t.equal((await first.submit('f:go', { hit: '' })).text(), 'done');
  t.equal((await app.visitor().open('/typo.xhtml')).status, 500);
  t.match(JSON.stringify(app.logs), 'Did you mean greeting?');
});

t.test('init() can read an attribute whose bean starts slowly', async (t) => {
  const script = (async) => `export default class {
    constructor(context, component) { this.component = component; }
    ${async} init() { this.copy = this.component.getAttribute('of'); }
  }`;
  const app = await serveApp(t, {
    'WEB-INF/beans/slow.js': "export default class { async init() { await null; this.text = 'ready'; } }",
    'resources/my/now.xhtml': composite('', '#{cc.copy}'),
    'resources/my/now.js': script(''),
    'resources/my/later.xhtml': composite('', '#{cc.copy}'),
    'resources/my/later.js': script('async'),
    'now.xhtml': page('<my:now of="#{slow.text}"/>'),
    'later.xhtml': page('<my:later of="#{slow.text}"/>'),
  });
  for (const view of ['now', 'later']) t.equal((await app.visitor().open(`/${view}.xhtml`)).text(), 'ready');
});
