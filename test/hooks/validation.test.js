import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';
import { exampleApp } from '../support/example-app.js';
import { problemsIn } from '../support/problems.js';

const ZOD = JSON.stringify(import.meta.resolve('zod'));
const withZod = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace("'zod'", ZOD)]));
const form = (body) =>
  page(`<h:form prependId="false"><h:messages id="messages"/>${body}<h:commandButton id="go"/></h:form>`);
const input = (id, value, inside = '') => `<h:inputText id="${id}" value="#{${value}}">${inside}</h:inputText>`;

const app = await serveApp(
  t,
  withZod({
    ...exampleApp('guides/validation.md'),
    'WEB-INF/classes/ValidationMessages.properties': 'street.missing=Enter a street.',
    'WEB-INF/model/row.js': `import { z } from 'zod';
      export class Row { static schema = z.object({ code: z.string().length(2, 'Two letters.') }); code = 'aa'; }`,
    'WEB-INF/beans/order.js': `import { z } from 'zod';
      const free = async (name) => name !== 'taken';
      export default class {
        static schema = z.strictObject({
          name: z.string().refine(free, 'Taken.'),
          mail: z.email('No address.').nullable(),
          address: z.object({ street: z.string().min(1, '{street.missing}') }).optional(),
          lines: z.array(z.object({ count: z.number().max(5, 'At most 5.') })),
          tags: z.array(z.string()).min(1, 'Pick one.'),
        }).refine(({ lines }) => lines[0].count + lines[1].count < 8, 'Too many in all.');
        static validationGroups = { None: null, Hidden: z.object({ secret: z.string('Needed.') }) };
        name = 'n'; mail = ''; address = { street: 's' }; lines = [{ count: 1 }, { count: 2 }]; tags = ['a']; free = '';
      }`,
    'WEB-INF/beans/plain.js': `import { Row } from '../model/row.js';
      export default class { static schema = { of: 'a database' }; text = ''; rows = [new Row(), new Row()]; }`,
    'WEB-INF/beans/opaque.js': `let runs = 0;
      const validate = (value) => {
        runs++;
        return { issues: ['a', 'b', 'c'].filter((key) => value[key] === 'bad').map((key) => ({ message: 'Bad ' + key, path: [{ key }] })) };
      };
      export default class {
        static schema = { '~standard': { version: 1, vendor: 'test', validate } };
        a = ''; b = ''; c = 'bad'; changes = 0;
        get runs() { return runs; }
        changed() { this.changes++; }
      }`,
    'resources/my/field.xhtml': composite('<cc:editableValueHolder name="in"/>', input('in', 'cc.attrs.value')),
    'order.xhtml': form(`<f:validateWholeBean value="#{order}"/>
      ${input('name', 'order.name')}${input('mail', 'order.mail')}${input('free', 'order.free')}
      <my:field id="street" value="#{order.address.street}"/>
      <ui:repeat id="r" value="#{order.lines}" var="line">${input('count', 'line.count')}</ui:repeat>
      <h:selectManyCheckbox id="tags" value="#{order.tags}"><f:selectItem itemValue="a"/></h:selectManyCheckbox>
      <p id="model">#{order.name} #{order.lines[0].count}</p>`),
    'rows.xhtml': form(`${input('text', 'plain.text', '<f:validateBean validationGroups="Any"/>')}
      <h:dataTable id="t" value="#{plain.rows}" var="row"><h:column><my:field id="c" value="#{row.code}"/></h:column></h:dataTable>`),
    'off.xhtml':
      form(`<my:field id="c" value="#{order.name}"><f:validateBean for="in" disabled="#{param.off}"/></my:field>
      <f:validateBean validationGroups="com.acme.None"><my:field id="d" value="#{order.mail}"/></f:validateBean>`),
    'opaque.xhtml': form(`<h:inputText id="a" value="#{opaque.a}" valueChangeListener="#{opaque.changed}"/>
      ${input('b', 'opaque.b')}<p id="model">#{opaque.runs} #{opaque.changes} [#{opaque.b}]</p>`),
    'hidden.xhtml': form('<f:validateWholeBean value="#{order}" validationGroups="Hidden" disabled="#{param.off}"/>'),
    'typo.xhtml': form(input('name', 'order.name', '<f:validateBean validationGroups="Hiden"/>')),
    'none.xhtml': form('<f:validateWholeBean value="#{plain}"/>'),
  }),
);

const post = async (path, fields, button = 'go') => (await app.visitor().open(path)).submit(button, fields);
const messagesOf = ({ elements }) =>
  elements.filter(({ tagName }) => tagName === 'li').map(({ childNodes }) => childNodes[0].value.trim());
const complaints = async (...args) => messagesOf(await post(...args));
const prefixed = (prefix, fields) =>
  Object.fromEntries(Object.entries(fields).map(([id, text]) => [prefix + id, text]));

t.test('the examples of the manual', async (t) => {
  const signUp = (fields) => complaints('/signup', prefixed('signup:', fields), 'signup:save');
  const good = { name: 'Ann', password: 'long enough', again: 'long enough' };
  t.strictSame(await signUp({ age: '17' }), ['Enter your name.', 'You must be 18.', 'Use 8 characters or more.']);
  t.strictSame(
    await signUp({ ...good, again: 'other' }),
    ['The passwords differ.'],
    'also while an optional number is empty',
  );
  t.strictSame(await signUp(good), []);
  const staff = (name) => complaints('/staff', prefixed('staff:', { name, age: '3' }), 'staff:save');
  t.strictSame(await staff('Ann'), ['Add (staff) to your name.']);
  t.strictSame(await staff('Ann (staff)'), []);
});

t.test('rules reach nested objects, rows, composites and selects, in page order', async (t) => {
  t.strictSame(await complaints('/order', {}), []);
  const wrong = { name: 'taken', mail: 'x', 'street:in': '', 'r:1:count': '6', tags: null };
  t.strictSame(await complaints('/order', wrong), [
    'Taken.',
    'No address.',
    'Enter a street.',
    'At most 5.',
    'Pick one.',
  ]);
  t.strictSame(await complaints('/rows', { 't:1:c:in': 'abc' }), ['Two letters.']);
  const ajax = await (await app.visitor().open('/order')).ajax('name', { render: 'messages', fields: wrong });
  t.strictSame(ajax.updates.messages.match(/<li/g).length, 1);
});

t.test('rules reach into collections, getters, c:forEach and the model of a bean that has no schema', async (t) => {
  const ids = ['address', 'map', 'entry', 'record', 'set:0:in', 'getter', 'turn'];
  const fields = (order) => `${input('address', `${order}.address.text`)}${input('map', `${order}.map.k.text`)}
    ${input('entry', `${order}.entries.k`)}${input('record', `${order}.record.k`)}${input('getter', `${order}.hidden.text`)}
    <ui:repeat id="set" value="#{${order}.set}" var="one">${input('in', 'one.text')}</ui:repeat>
    <c:forEach items="#{${order}.list}" var="one">${input('turn', 'one.text')}</c:forEach>
    ${input('price', `${order}.price`)}<f:validateWholeBean value="#{${order}}"/>`;
  const own = await serveApp(
    t,
    withZod({
      'WEB-INF/beans/desk.js': `import { z } from 'zod';
        const short = z.string().max(1, 'Too long.');
        const part = z.object({ text: short });
        const texts = (o) => [o.address, o.hidden, ...o.map.values(), ...o.set, ...o.list].map(({ text }) => text);
        export class Order {
          static types = { price: 'decimal' };
          static schema = z.object({
            address: part, hidden: part, list: z.array(part), map: z.map(z.string(), part), set: z.set(part),
            entries: z.map(z.string(), short), record: z.record(z.string(), short),
            price: z.coerce.number().positive('Too cheap.'),
          }).refine((o) => ![...texts(o), ...o.entries.values(), o.record.k].includes('!'), 'No shouting.');
          address = { text: '' }; list = [{ text: '' }]; map = new Map([['k', { text: '' }]]); set = new Set([{ text: '' }]);
          entries = new Map(); record = {}; price = 1;
          #hidden = { text: '' };
          get hidden() { return this.#hidden; }
        }
        export default class { order = new Order(); }`,
      'WEB-INF/beans/order.js': "import { Order } from './desk.js'; export default class extends Order {}",
      'bean.xhtml': form(fields('order')),
      'model.xhtml': form(fields('desk.order')),
    }),
  );
  for (const path of ['/bean', '/model']) {
    const shown = await own.visitor().open(path);
    const said = async (typed) => messagesOf(await shown.submit('go', typed));
    t.strictSame([await said({}), await said({ price: '-0.5' })], [[], ['Too cheap.']]);
    for (const id of ids) {
      const refused = await shown.submit('go', { [id]: 'long' });
      t.strictSame(
        [messagesOf(refused), refused.attribute(id, 'aria-invalid')],
        [['Too long.'], 'true'],
        `${path} ${id}`,
      );
      t.strictSame(await said({ [id]: '!' }), ['No shouting.'], 'the whole bean sees the new value');
    }
  }
});

t.test('the whole bean is checked on a copy', async (t) => {
  const reply = await post('/order', { name: 'new', 'r:0:count': '5', 'r:1:count': '5' });
  t.strictSame([messagesOf(reply), reply.text('model')], [['Too many in all.'], 'n 1']);
  t.equal(reply.attribute('r:0:count', 'value'), '5');
  t.equal((await post('/order', { name: 'new', 'r:0:count': '5' })).text('model'), 'new 5');
  t.strictSame(await complaints('/hidden', {}), ['secret: Needed.']);
  t.strictSame(await complaints('/hidden', { off: 'true' }), []);
});

t.test('f:validateBean reaches into composites', async (t) => {
  t.strictSame(await complaints('/off', { 'c:in': 'taken', 'd:in': 'x' }), ['Taken.']);
  t.strictSame(await complaints('/off', { 'c:in': 'taken', off: 'true' }), []);
});

t.test('a schema without parts runs once for all its inputs', async (t) => {
  const reply = await post('/opaque', { a: 'bad', b: 'fine' });
  t.strictSame([messagesOf(reply), reply.text('model'), reply.attribute('a', 'value')], [['Bad a'], '1 0 []', 'bad']);
  t.equal((await post('/opaque', { a: 'fine', b: 'fine' })).text('model'), '2 1 [fine]');
});

t.test('a missing schema or group is an error, never a pass', async (t) => {
  for (const [path, msg] of [
    ['/typo', /Did you mean Hidden/],
    ['/none', /needs a class whose static schema/],
  ]) {
    t.equal((await post(path, {})).status, 500);
    t.match(problemsIn(app.logs).at(-1), { msg, at: `${path}.xhtml:2` });
  }
});

t.test('the default can be switched off', async (t) => {
  const name = 'javax.faces.validator.DISABLE_DEFAULT_BEAN_VALIDATOR';
  const { visitor, logs } = await serveApp(t, {
    ...withZod(exampleApp('guides/validation.md')),
    'index.xhtml': form(input('name', 'signup.name') + input('age', 'signup.age', '<f:validateBean/>')),
    'WEB-INF/web.xml': `<web-app><context-param><param-name>${name}</param-name><param-value>true</param-value></context-param></web-app>`,
  });
  t.strictSame(messagesOf(await (await visitor().open()).submit('go', { age: '3' })), ['You must be 18.']);
  t.notOk(logs.some(({ level }) => level > 30));
});
