// What a tag can do during a request.
import t from 'tap';
import { serveApp } from '../support/application.js';
import { formPage, inBothModes, LOG, libraryOf, updatedText } from './support.js';

const LIBRARY = libraryOf(`
  counter: component({
    process: (c) => ({ decode({ cursor, clientId }) {
      const asked = cursor.context.params[clientId];
      if (asked) lib.keepState(c, cursor, asked === 'reset' ? undefined : { count: (lib.keptState(c, cursor)?.count ?? 0) + 1 });
    } }),
    render: (c, out) => out.text(lib.computed((cursor) => lib.keptState(c, cursor)?.count ?? '-')),
  }),
  slow: component({
    render: (c, out) => out.text(lib.computed((cursor) => lib.remember(c, cursor, 'v', async () => lib.evaluate(c.attribute('value'), cursor)))),
  }),
  query: component({
    process: (c) => ({ decode({ cursor }) { lib.remember(c, cursor, 'q', () => lib.callMethodAttribute(c, 'load', cursor)); } }),
    render(c, out) {
      const found = lib.computed((cursor) => lib.remember(c, cursor, 'q', async () => lib.callMethodAttribute(c, 'load', cursor)));
      out.text(found).markup('=').text(found);
    },
  }),
  bell: component({
    events: { ring: 'click' },
    process: () => ({ decode(participant) {
      const detail = participant.cursor.context.params[participant.clientId];
      if (detail) lib.queueEvent(participant, 'onRing', { detail });
    } }),
    eventDetails: async (event, { cursor }) => ({ detail: event + ' ' + cursor.item }),
    render: (c, out) => lib.element(out, c, 'b', {}),
  }),
  tabs: component({
    visits: (child, cursor) => child.id === cursor.context.params.open,
    render: (c, out) => out.nodes(c.children),
  }),
  list: component({
    iterates: true, namingContainer: true,
    attributes: lib.perRow('label'),
    variables: { numberVar: ({ index }) => index + 1 },
    rows: (c) => (cursor) => {
      const items = lib.toList(c.phaseAttribute('value').get(cursor));
      const offset = Number(c.phaseAttribute('first').get(cursor) ?? 0);
      return { items, offset, begin: offset, end: offset + items.length, step: 1, keyOf: (item) => item };
    },
    visits: (child, { item }) => item !== 'locked',
    parts: {
      count: (c, out) => out.text(lib.derive(c.attribute('value'), (items) => items.length)),
      row: (c, out) => out.nodes(c.children),
    },
    decodeAjax({ component, cursor }) {
      const { part, row, item, position } = cursor.context.params;
      if (item) cursor.context.addCallbackParam('label', component.attribute('label').get(lib.cursorAtItem(component, cursor, item)));
      const at = row ? lib.cursorAtRow(component, cursor, Number(row)) : cursor;
      for (const time of [1, 2]) if (part && at) lib.sendPart(component, at, part, position && { id: 'mark', position });
    },
    render: (c, out) => lib.element(out, c, 'div', {}, () => lib.eachRow(out, c, (row) => row.nodes(c.children), (none) => none.markup('none'))),
  }),`);

const FILES = {
  ...LOG,
  ...LIBRARY,
  'WEB-INF/beans/db.js': `export default class {
    queries = 0; name = '';
    async init() { await new Promise(setImmediate); }
    async load() { await new Promise(setImmediate); return ++this.queries; }
    async fail() { throw new Error('The database is away.'); }
    words(text) { return text ? text.split(',') : []; }
  }`,
  'kept.xhtml': formPage(`<p id="counts"><ui:repeat id="rows" value="#{db.words(param.rows)}" var="row" rowKey="#{row}">
    #{row}<x:counter id="c"/></ui:repeat></p>`),
  'query.xhtml': formPage(
    '<p id="found"><x:query load="#{db.load}"/></p><h:inputText id="name" value="#{db.name}" required="true"/>',
  ),
  'slow.xhtml': formPage('<p id="found"><x:slow value="#{db.load() + 1}"/></p>'),
  'failing.xhtml': formPage('<x:query load="#{db.fail}"/>'),
  'events.xhtml': formPage(`<h:inputText id="needed" required="true" requiredMessage="Needed"/>
    <x:bell id="late" onRing="#{log.heard}"/><x:bell id="early" onRing="#{log.heard}" immediate="true"/><x:bell id="mute"/>
    <ui:repeat id="rows" value="#{['a', 'b']}"><x:bell id="bell"><f:ajax event="ring" listener="#{log.heard}"/></x:bell></ui:repeat>`),
  'tabs.xhtml': formPage(`<x:tabs><h:inputText id="a" required="true" requiredMessage="A"/>
    <h:inputText id="b" required="true" requiredMessage="B"/></x:tabs>`),
  'list.xhtml':
    formPage(`<x:list id="list" value="#{db.words(param.rows)}" first="#{param.first}" var="word" numberVar="number"
    label="(#{word})" disabled="#{param.off}">#{number}.#{word}<h:commandButton id="pick" action="#{log.note(number, word)}"/></x:list>`),
};

await inBothModes(t, FILES, async (t, app) => {
  const open = (path) => app.visitor().open(path);

  t.test('kept state lasts as long as the view, and follows its row', async (t) => {
    const first = await open('/kept.xhtml?rows=a,b');
    const once = await first.submit('f:go', { rows: 'a,b', 'f:rows:0:c': 'add' });
    const moved = await once.submit('f:go', { rows: 'b,a', 'f:rows:0:c': 'add' });
    const reset = await moved.submit('f:go', { rows: 'b,a', 'f:rows:1:c': 'reset' });
    t.strictSame(
      [first, once, moved, reset].map((shown) => shown.text('counts')),
      ['a- b-', 'a1 b-', 'b- a2', 'b- a-'],
    );
    t.equal((await once.submit('f:go', { rows: 'a,b' })).text('counts'), 'a1 b-', 'an earlier page has its own');
  });

  t.test('what is remembered is computed again only when the model has changed', async (t) => {
    const shown = await open('/query.xhtml');
    t.equal(shown.text('found'), '1=1', 'although the bean had to be waited for inside the computation');
    t.equal((await shown.submit('f:go')).text('found'), '1=1');
    t.equal((await shown.submit('f:go', { 'f:name': 'Ann' })).text('found'), '2=2');
    t.equal((await open('/slow.xhtml')).text('found'), '2', 'an expression may wait inside it');
    t.equal((await open('/failing.xhtml')).status, 500);
    t.match(JSON.stringify(app.logs.filter(({ level }) => level >= 50)), 'The database is away.');
  });

  t.test('a queued event reaches its method with its details', async (t) => {
    const shown = await open('/events.xhtml');
    const log = async (fields) => (await shown.submit('f:go', fields)).text('log');
    t.equal(await log({ 'f:needed': 'x', 'f:late': 'ding', 'f:mute': 'ding' }), '[INVOKE_APPLICATION f:late ding]');
    t.equal(await log({ 'f:late': 'ding' }), '[]', 'not after a failed validation');
    t.equal(await log({ 'f:early': 'dong' }), '[APPLY_REQUEST_VALUES f:early dong]');
    const rung = await shown.ajax('f:rows:1:bell', { event: 'ring', render: 'log' });
    t.equal(updatedText(rung, 'log'), '[INVOKE_APPLICATION f:rows:1:bell ring b]');
  });

  t.test('a child that is not visited takes no part, even when a request names it', async (t) => {
    const shown = await open('/tabs.xhtml');
    t.equal((await shown.submit('f:go', { open: 'b' })).text('messages'), 'B');
    const named = (id) => shown.ajax('f:go', { execute: id, render: 'messages', fields: { open: 'b' } });
    t.equal(updatedText(await named('f:b'), 'messages'), 'B');
    t.equal(updatedText(await named('f:a'), 'messages'), '');
    const list = await open('/list.xhtml?rows=locked,free');
    const fields = { rows: 'locked,free' };
    t.equal((await list.submit('f:list:0:pick', fields)).text('log'), '[]');
    t.equal(updatedText(await list.ajax('f:list:0:pick', { fields, render: 'log' }), 'log'), '[]');
    t.equal((await list.submit('f:list:1:pick', fields)).text('log'), '[2 free]');
  });

  t.test('a window of rows has the indexes of the whole list, and keys that follow its records', async (t) => {
    const shown = await open('/list.xhtml?rows=a,b&first=1000000');
    t.equal(shown.text('f:list'), '1000001.a1000002.b');
    const pick = (rows, first) => shown.submit('f:list:1000001:pick', { rows, first });
    t.equal((await pick('b,a', '1000000')).text('log'), '[1000002 b]');
    t.equal((await pick('b,a', '0')).text('log'), '[1000002 b]', 'the window has moved');
    const gone = await pick('a,c', '1000000');
    t.equal(gone.text('log'), '[]');
    t.not(gone.text('messages'), '');
    t.equal((await open('/list.xhtml')).text('f:list'), 'none');
    t.equal((await open('/list.xhtml?rows=a,a')).status, 500, 'two rows have one key');
  });

  t.test('a part is sent by itself, once', async (t) => {
    const shown = await open('/list.xhtml?rows=a,b&first=10');
    const ask = (fields, render) => shown.ajax('f:list', { render, fields: { rows: 'a,b', first: '10', ...fields } });
    const updated = ({ body }) =>
      Array.from(body.matchAll(/<(?:update|after) id="((?:f:|mark)[^"]*)"/g), ([, id]) => id);
    const count = await ask({ part: 'count' });
    t.strictSame([updated(count), count.updates['f:list_count']], [['f:list_count'], '2']);
    t.equal(updatedText(await ask({ part: 'row', row: '11' }), 'f:list_row'), '12.b');
    t.match(
      (await ask({ part: 'row', row: '10', position: 'after' })).body,
      '<insert><after id="mark"><![CDATA[11.a<input id="f:list:10:pick"',
    );
    for (const row of ['9', '12', '10.5', 'x'])
      t.strictSame(updated(await ask({ part: 'row', row })), [], `no row ${row}`);
    t.strictSame(updated(await ask({ part: 'count' }, 'f:list')), ['f:list'], 'not beside the whole component');
    t.strictSame(updated(await ask({ part: 'count', off: 'true' })), [], 'not from a disabled one');
    t.match((await ask({ part: 'toString' })).body, '<error>');
    t.match((await ask({ item: 'z' })).body, '{"label":"(z)"}', 'an attribute is evaluated for any item');
  });
});

t.test('a bean adds to the response', async (t) => {
  const app = await serveApp(t, {
    ...LOG,
    'WEB-INF/beans/add.js': `export default class {
      #context;
      constructor(context) { this.#context = context; }
      all() {
        this.#context.executeScript('say("]]></script>")');
        this.#context.addCallbackParam('__proto__', new Map([['big', 7n]]));
        this.#context.addCallbackParam('none', undefined);
        this.#context.partialResponse.delete('a"b');
      }
      leave() { this.all(); return 'index?faces-redirect=true'; }
      circle() { const self = []; self.push(self); this.#context.addCallbackParam('self', self); }
      name() { this.#context.partialResponse.setAttributes('a', { 'x="1" y': '' }); }
    }`,
    'index.xhtml': formPage('<h:commandButton id="add" action="#{add[param.method]()}"/>'),
  });
  const shown = await app.visitor().open();
  const ajax = async (method) => (await shown.ajax('f:add', { fields: { method } })).body;
  t.match(
    await ajax('all'),
    /<delete id="a&quot;b"\/><eval>.*say.*<\/eval>.*\{"__proto__":\{"big":"7"\},"none":null\}/,
  );
  t.notMatch(await ajax('leave'), 'say', 'a redirect drops it');
  const whole = await shown.submit('f:add', { method: 'all' });
  t.match(whole.body, /<script[^>]*>[^<]*say\("]]>\\u003C\/script>"\)/);
  t.notMatch((await whole.submit('f:go')).body, 'say', 'it runs once');
  for (const [method, message] of Object.entries({ circle: 'self cannot be written as JSON', name: 'attribute' })) {
    t.match(await ajax(method), '<error>');
    t.match(JSON.stringify(app.logs.findLast(({ level, code }) => level >= 40 && code)), message);
  }
});
