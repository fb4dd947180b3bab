import t from 'tap';
import { composite, page, serveApp } from '../support/application.js';

/** Each getter and method notes that it was asked. With `?now` it answers at once, and otherwise with a promise. */
const DB = `
const pause = async (turns) => { while (turns-- > 0) await new Promise(setImmediate); };
export class Row {
  #db;
  constructor(db, id) { this.#db = db; this.id = id; }
  note = '';
  get name() { return this.#db.give('name ' + this.id, 'n' + this.id, (this.id * 7) % 5); }
}
export default class Db {
  #context;
  #open = 0;
  most = 0;
  ticks = 0;
  total = null;
  text = '';
  choice = null;
  constructor(context) { this.#context = context; }
  init() { globalThis.asked = []; globalThis.db = this; }
  give(what, value, turns = 1) {
    globalThis.asked.push(what);
    if ('now' in this.#context.params) return value;
    this.most = Math.max(this.most, ++this.#open);
    return pause(turns).then(() => { this.#open--; return value; });
  }
  get rows() { return this.give('rows', this.fresh(3)); }
  get yes() { return this.give('yes', true); }
  get no() { return this.give('no', false); }
  get self() { return this.give('self', this); }
  get criteria() { return { made: 'anew' }; }
  get thenable() { return { then: (resolve) => resolve('thenable') }; }
  get broken() { return Promise.reject(new Error('no database')); }
  async getLoaded() { await this.give('loaded'); this.total = 7; return 'loaded'; }
  get amount() { return this.give('amount', 5); }
  set amount(value) { globalThis.asked.push('set ' + typeof value); }
  getSlow() { return ''; }
  async setSlow(value) { await pause(2); if (value === 'bad') this.#context.reject('No.'); globalThis.asked.push('slow set'); }
  many(count) { return this.give('many', this.fresh(count)); }
  fresh(count) { return Array.from({ length: count }, (_, id) => new Row(this, id)); }
  echo(value, turns = 1) { return this.give('echo ' + value, value, turns); }
  find(criteria) { return this.give('find', criteria === null ? 'none' : 'found'); }
  tick(value = true) { this.ticks++; return value; }
  next() { return ++this.ticks; }
  did(what) { globalThis.asked.push('did ' + what); return this; }
  act(what) { return this.give('act ' + what, null); }
  warn(summary) { this.#context.addMessage(null, { summary }); }
  refuse() { this.did('validate'); this.#context.reject('Refused.'); }
  async read({ component }) { this.did('start'); this.did(await component.getAttribute('title')); }
}`;

const FILES = {
  'WEB-INF/beans/db.js': DB,
  'WEB-INF/functions/text.js':
    'export const upper = async (text) => (globalThis.asked.push("upper"), text.toUpperCase());',
  'WEB-INF/converters/row.js': `export default {
    getAsString: (context, component, row) => row && context.bean('db').give('format ' + row.id, 'r' + row.id),
    getAsObject: (context, component, text) => context.bean('db').did('parse').fresh(9)[text.slice(1)],
  };`,
  'WEB-INF/components/shout.js': `export default (tools) => ({
    render(component, out) {
      const content = out.fragment((part) => part.nodes(component.children));
      out.dynamic((cursor) => content(cursor).replaceAll('n', 'N') + content(cursor).length);
    },
  });`,
  'WEB-INF/own.taglib.xml': `<facelet-taglib><namespace>urn:own</namespace>
    <tag><tag-name>shout</tag-name><component><component-type>shout</component-type></component></tag></facelet-taglib>`,
  'resources/a.js': '',
  'resources/my/card.xhtml': composite('<cc:attribute name="row"/>', '[#{cc.attrs.row.name}]'),
};

const out = (content) => `<p id="out">${content}</p>`;
const form = (content, button = '') => `<h:form id="f">${content}<h:commandButton id="go" ${button}/></h:form>`;
const repeat = (value, content) => `<ui:repeat value="#{${value}}" var="row">${content}</ui:repeat>`;
const count = (what) => globalThis.asked.filter((entry) => entry.startsWith(what)).length;
const done = () => globalThis.asked.filter((entry) => /^(did|act) /.test(entry));

async function serve(t, bodies, settings) {
  const pages = Object.entries(bodies).map(([name, body]) => [`${name}.xhtml`, page(body)]);
  const app = await serveApp(t, { ...FILES, ...Object.fromEntries(pages) }, settings);
  return (name, query = '') => app.visitor().open(`/${name}.xhtml${query}`);
}

t.test('a page is the same whether or not its values are promises', async (t) => {
  const bodies = {
    chain: '#{db.self.self.rows[1].name} #{db.rows.size() + db.echo(2)} #{db.no ? 1 : db.echo(3)} #{empty db.rows}',
    attributes:
      '<a title="#{db.echo(1)}-#{db.echo(2)}"/><h:outputText value="x" rendered="#{db.yes}" style="#{db.echo(4)}"/>',
    order: `#{db.next()} #{db.echo(1, 3)} #{db.next()} ${repeat('db.rows', '#{row.name}')} #{db.next()}`,
    nested: repeat('db.many(20)', `#{row.name}(${repeat('db.fresh(20)', '#{row.name},')})`),
    forms: repeat('db.many(20)', '#{row.name}<h:form>#{db.echo(row.id, 20 - row.id)}</h:form>'),
    resources: repeat('db.rows', '#{db.echo(row.id, 5 - row.id)}<h:outputScript name="a.js"/>'),
    messages: `#{db.warn('once')}${repeat('db.rows', '#{db.echo(row.id, 5 - row.id)}<h:messages redisplay="false" showDetail="#{db.yes}"/>')}`,
    grid: `#{db.warn('once')}<h:panelGrid><h:outputScript name="a.js"/><h:messages redisplay="false"/><h:form/>
      <h:outputText value="#{db.echo(1)}"/><h:form rendered="#{db.yes}"/></h:panelGrid>`,
    table:
      '<h:dataTable value="#{db.rows}" var="row" rowKey="#{row.name}"><h:column rendered="#{db.yes}"><my:card row="#{row}"/></h:column></h:dataTable>',
    select: `<h:selectOneMenu value="#{db.rows[1]}" converter="row">
      <f:selectItems value="#{db.fresh(4)}" var="row" itemLabel="#{row.name}" pt:title="#{db.echo(row.id)}"/></h:selectOneMenu>`,
    built: `<c:set var="n" value="#{n + 1}" scope="request"/><c:forEach items="#{db.many(30)}" var="row">
      <c:choose><c:when test="#{row.name lt 'n2'}">a</c:when><c:otherwise>#{row.name}</c:otherwise></c:choose></c:forEach> #{n}`,
    streams: `#{db.fresh(9).stream().filter(r -> r.name ne 'n1').map(r -> db.echo(r.id)).toList()}
      #{db.rows.stream().sorted((a, b) -> b.name.compareTo(a.name)).reduce('', (all, r) -> all += r.name)}`,
    own: `<o:shout xmlns:o="urn:own">${repeat('db.fresh(20)', '#{row.name}<h:outputScript name="a.js"/>')}</o:shout>`,
    link: '<h:link outcome="#{db.echo(\'chain\')}" value="x"><f:param name="a" value="#{db.echo(1)}"/></h:link>',
  };
  const open = await serve(t, bodies);
  const plain = ({ body }) =>
    body.replace(/(ViewState[^>]*value=")[^"]*|<input[^>]*faces\.query[^>]*>|nonce="[^"]*"/g, '$1');
  for (const name of Object.keys(bodies)) {
    const expected = await open(name, '?now');
    t.equal(expected.status, 200, name);
    t.equal(plain(await open(name)), plain(expected), name);
  }
});

t.test('a result is remembered by object, member and arguments', async (t) => {
  const open = await serve(t, {
    same: out(`#{db.rows.size()} #{db.getRows()[0].name} #{db.rows[0].name} #{db.echo(1)} #{db.echo(2)} #{db.echo(1)}
      <i xmlns:x="postback.functions/text">#{x:upper('a')} #{x:upper('a')}</i> #{db.thenable}`),
    fresh: out('#{db.find(db.criteria)} #{db.find([1])} #{db.find(x -> x)} #{db.fresh(1)[0].name}'),
    effect: out('#{db.loaded} #{db.total}'),
    early: out("#{db.many(500).stream().filter(r -> r.name eq 'n2').findFirst().get().id}"),
  });
  t.equal((await open('same')).text('out'), '3 n0 n0 1 2 1 A A thenable');
  t.strictSame(globalThis.asked, ['rows', 'name 0', 'echo 1', 'echo 2', 'upper']);
  t.equal((await open('fresh')).text('out'), 'found found found n0');
  t.strictSame(globalThis.asked, ['find', 'find', 'find', 'name 0'], 'objects that are made anew are not asked twice');
  t.equal((await open('effect')).text('out'), 'loaded 7', 'what follows a getter sees what it has done');
  t.equal((await open('early')).text('out'), '2');
  t.ok(count('name') < 8, 'a stream that stops early asks for few');
});

t.test('the cost is linear', async (t) => {
  const ROWS = 300;
  const waiting = 'db.tick() and not empty row.name';
  const bodies = {
    rows: form(repeat(`db.many(${ROWS})`, `<h:inputText value="#{row.note}" rendered="#{${waiting}}"/>`)),
    items: form(
      `<h:selectOneMenu><f:selectItems value="#{db.many(${ROWS})}" var="row" itemLabel="#{${waiting}}"/></h:selectOneMenu>`,
    ),
    keys: form(
      `<ui:repeat value="#{db.many(${ROWS})}" var="row" rowKey="#{db.tick(row).name}"><h:inputText/></ui:repeat>`,
    ),
    built: form(`<c:forEach items="#{db.many(${ROWS})}" var="row"><c:if test="#{${waiting}}">x</c:if></c:forEach>`),
    sorted: form(`<p:dataTable xmlns:p="primefaces" value="#{db.many(${ROWS})}" var="row" paginator="true" rows="5">
      <p:column sortBy="#{db.tick(row).name}" sortOrder="desc">#{row.id}</p:column></p:dataTable>`),
    stream: form(`#{db.many(${ROWS}).stream().filter(row -> ${waiting}).count()}`),
    own: form(`<o:shout xmlns:o="urn:own">${repeat(`db.many(${ROWS})`, `#{${waiting}}`)}</o:shout>`),
  };
  const open = await serve(t, bodies);
  for (const name of Object.keys(bodies)) {
    const shown = await open(name);
    t.equal(count('name'), ROWS, `${name}: each row is asked once`);
    t.ok(globalThis.db.ticks <= 5 * ROWS, `${name}: ${globalThis.db.ticks} evaluations`);
    t.ok(globalThis.db.most <= 16, `${name}: ${globalThis.db.most} at a time`);
    t.equal((await shown.submit('f:go')).status, 200);
    t.ok(count('name') <= 2 * ROWS && globalThis.db.ticks <= 10 * ROWS, `${name}: and so is a postback`);
  }
});

t.test('rows wait side by side, up to a bound over all loops', async (t) => {
  const open = await serve(t, { index: repeat('db.fresh(40)', repeat('db.fresh(40)', '#{row.name}')) });
  await open('index');
  t.equal(globalThis.db.most, 16);
});

t.test('a rejection is an error at its expression', async (t) => {
  const open = await serve(
    t,
    {
      row: repeat('db.many(40)', '#{row.name}\n#{row.id eq 5 ? db.broken.size : 1}'),
      caught: out('<c:catch var="e"><c:if test="#{db.broken}"/></c:catch>#{e.message}'),
    },
    { dev: true },
  );
  const failed = await open('row');
  t.equal(failed.status, 500);
  t.match(failed.body, /no database/);
  t.match(failed.body, /row\.xhtml:3/);
  t.equal((await open('caught')).text('out'), 'no database');
});

t.test('a step that can never finish is stopped', async (t) => {
  const items = '<f:selectItems value="#{[[db.next()], [1]]}" var="list" itemValue="x" itemLabel="#{db.find(list)}"/>';
  const open = await serve(t, { index: `<h:selectOneMenu>${items}</h:selectOneMenu>` }, { dev: true });
  t.match((await open('index')).body, /One step has had to wait 2000 times/);
});

t.test('each call of an action is made once, in order', async (t) => {
  const actions = {
    "db.self.did('a').act(db.echo('b'))": ['did a', 'act b'],
    "db.did('a').did(db.yes).act('b')": ['did a', 'did true', 'act b'],
    "db.act('a'); db.act('a'); db.did(db.yes); null": ['act a', 'act a', 'did true'],
    "db.yes ? db.act('a') : null": ['act a'],
    '[1, 1, 2].forEach(n -> db.did(n).act(db.echo(n)))': ['did 1', 'act 1', 'did 1', 'act 1', 'did 2', 'act 2'],
    '[1, 2, 3, 4].stream().anyMatch(n -> db.act(n) eq null and n eq 2); null': ['act 1', 'act 2'],
  };
  const bodies = Object.keys(actions).map((action, index) => [`a${index}`, form('', `action="#{${action}}"`)]);
  const open = await serve(t, Object.fromEntries(bodies));
  for (const [index, [action, expected]] of Object.entries(actions).entries()) {
    t.equal((await (await open(`a${index}`)).submit('f:go')).status, 200);
    t.strictSame(done(), expected, action);
  }
});

t.test('listeners run once, and what they may have changed is asked for again', async (t) => {
  const open = await serve(t, {
    handle: form('', 'title="#{db.echo(\'title\')}" actionListener="#{db.read}"'),
    again: form('', 'actionListener="#{db.did(db.yes)}" action="#{db.act(db.yes)}" rendered="#{db.yes}"'),
    rows: repeat(
      'db.rows',
      '#{db.echo(row.id, 5 - row.id)}<h:outputText><f:event type="preRenderComponent" listener="#{db.act(row.id)}"/></h:outputText>',
    ),
  });
  await (await open('handle')).submit('f:go');
  t.strictSame(done(), ['did start', 'did title']);
  await (await open('again')).submit('f:go');
  t.strictSame(globalThis.asked, ['yes', 'yes', 'did true', 'yes', 'act true', 'yes']);
  await open('rows');
  t.strictSame(done(), ['act 0', 'act 1', 'act 2']);
});

t.test('an action can edit a view whose build-time tags wait', async (t) => {
  const open = await serve(t, {
    index: form(
      '<c:if test="#{db.yes}"><i id="kept">kept</i></c:if><h:outputText id="x" value="x"/>',
      'action="#{facesContext.findComponent(\'f:x\').remove()}"',
    ),
  });
  const edited = await (await open('index')).submit('f:go');
  t.strictSame([edited.status, edited.text('kept'), edited.text('f:x')], [200, 'kept', undefined]);
});

t.test('inputs wait in every phase, and no converter or validator runs twice', async (t) => {
  const open = await serve(t, {
    refused: form(`<h:messages id="m"/><h:inputText id="a" value="#{db.self.text}" validator="#{db.refuse}"
      label="#{db.echo('A')}" required="#{db.yes}" disabled="#{db.no}"><f:validateLength minimum="#{db.echo(3)}"/></h:inputText>`),
    select:
      form(`<h:selectOneMenu id="a" value="#{db.self.choice}" converter="row" valueChangeListener="#{db.did('change')}">
      <f:selectItems value="#{db.rows}"/></h:selectOneMenu>${out('#{db.choice.id}')}`),
    typed: form('<h:inputText id="a" value="#{db.amount}"/>'),
    setter: form('<h:messages id="m"/><h:inputText id="a" value="#{db.slow}"/>', 'action="#{db.act(1)}"'),
    ajax: form(repeat('db.rows', '<h:outputText id="n" value="#{row.name}"/>').replace(' ', ' id="r" ')),
  });
  const refused = await (await open('refused')).submit('f:go', { 'f:a': 'x' });
  t.equal(refused.text('f:m'), 'Refused.A must have at least 3 characters.');
  t.strictSame(done(), ['did validate']);

  t.equal((await (await open('select')).submit('f:go', { 'f:a': 'r2' })).text('out'), '2');
  t.strictSame(done(), ['did parse', 'did change']);

  await (await open('typed')).submit('f:go', { 'f:a': '6' });
  t.strictSame(globalThis.asked, ['amount', 'set number', 'amount'], 'the awaited value gives the type');

  await (await open('setter')).submit('f:go', { 'f:a': 'good' });
  t.strictSame(globalThis.asked, ['slow set', 'act 1']);
  t.equal((await (await open('setter')).submit('f:go', { 'f:a': 'bad' })).text('f:m'), 'No.');

  const { updates } = await (await open('ajax')).ajax('f:go', { render: 'f:r:2:n f:r:1:n' });
  t.match([updates['f:r:1:n'], updates['f:r:2:n']], [/>n1</, />n2</]);
});
