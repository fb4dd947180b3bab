import t from 'tap';
import { composite, page } from '../support/application.js';
import { fieldOf, inBothModes, problemOf, serveApi, textOf } from './support.js';

const items = (...values) =>
  values.map((v) => `<f:selectItem itemValue="${v}" itemLabel="${v.toUpperCase()}"/>`).join('');

const FILES = {
  'WEB-INF/faces-config.xml': `<faces-config><application><locale-config>
    <default-locale>en</default-locale><supported-locale>de</supported-locale></locale-config></application></faces-config>`,
  'WEB-INF/beans/tally.js': `export default class { static scope = 'application'; runs = 0; open = true; }`,
  'WEB-INF/beans/cart.js': `export default class { static scope = 'session'; count = 0; }`,
  'WEB-INF/beans/form.js': `export default class {
    static scope = 'view';
    name = ''; age = 30; news = true; size = null; tags = ['b']; pin = 'stored-pin'; note = 'n'; price = 0; side = 'l';
    rows = [{ text: 'one' }, { text: 'two' }]; said = ''; id = '';
    #context;
    constructor(context) { this.#context = context; }
    save(tally) {
      tally.runs++;
      const { name, age, news, size, tags, pin, price, side } = this;
      this.said = [name, age, news, size, tags.join('+'), pin, price, side, this.rows[1].text].join('|');
    }
    pick() { this.said = 'picked ' + this.#context.params.row + ' ' + (this.#context.params.q ?? ''); }
    heard() { this.said = 'heard ' + this.note; }
    remember() { this.#context.setCookie('taste', 'mint'); this.#context.flash.put('word', 'flashed'); return 'next?faces-redirect=true&x=1'; }
    forget() { this.#context.setCookie('taste', '', { maxAge: 0 }); }
    file() { this.#context.download({ content: 'a,b', name: 'list.csv', type: 'text/csv' }); }
    fail() { throw new Error('the database password is wrong'); }
  }`,
  'WEB-INF/beans/once.js': `export default class { word = ''; }`,
  'WEB-INF/hidden.xhtml': page('hidden'),
  'resources/my/field.xhtml': composite(
    '<cc:attribute name="value"/>',
    '<h:outputLabel for="in">Your <b>note</b>:</h:outputLabel><h:inputTextarea id="in" value="#{cc.attrs.value}"><f:ajax listener="#{form.heard}"/></h:inputTextarea>',
  ),
  'index.xhtml': page(`<f:metadata><f:viewParam name="id" value="#{form.id}"/></f:metadata>
    <h:form id="f">
      <h:inputText id="name" label="Name" value="#{form.name}" required="true"/>
      <h:inputText id="age" label="Age" value="#{form.age}"><f:validateLongRange minimum="18"/></h:inputText>
      <h:inputText id="price" value="#{form.price}"><f:convertNumber/></h:inputText>
      <h:selectBooleanCheckbox id="news" value="#{form.news}"/>
      <h:selectOneMenu id="size" value="#{form.size}">${items('s', 'm')}</h:selectOneMenu>
      <h:selectManyCheckbox id="tags" value="#{form.tags}">${items('a', 'b')}</h:selectManyCheckbox>
      <h:selectOneRadio id="l" group="side" value="#{form.side}">${items('l', 'r')}</h:selectOneRadio><h:selectOneRadio id="r" group="side"/>
      <h:inputSecret id="pin" value="#{form.pin}" redisplay="true"/>
      <h:inputText id="fixed" value="x" disabled="true"/><h:inputText id="absent" rendered="false"/>
      <my:field id="note" value="#{form.note}"/>
      <h:dataTable id="t" value="#{form.rows}" var="row"><h:column>
        <h:inputText id="text" value="#{row.text}"/>
        <h:commandLink id="pick" action="#{form.pick}">Pick #{row.text}<f:param name="row" value="#{row.text}"/></h:commandLink>
      </h:column></h:dataTable>
      <h:commandButton id="save" value="Save" action="#{form.save(tally)}"/>
      <h:commandButton id="off" value="Off" action="#{form.save(tally)}" disabled="true"/>
    </h:form>
    <h:form id="g">
      <h:inputText id="word" value="#{once.word}"/><h:inputText id="open" rendered="#{tally.open}"/>
      <h:commandButton id="stay"/><h:commandButton id="add" action="#{cart.setCount(cart.count + 1)}"/>
      <h:commandButton id="close" action="#{tally.setOpen(false)}"/>
      <h:commandButton id="next" action="next"/><h:commandButton id="away" action="#{form.remember}"/>
      <h:commandButton id="forget" action="#{form.forget}"/>
      <h:commandButton id="file" action="#{form.file}"/><h:commandButton id="fail" action="#{form.fail}"/>
    </h:form>
    <h:outputText id="said" value="#{form.said}"/><h:outputText id="id" value="#{form.id}"/>
    <h:outputText id="runs" value="#{tally.runs}"/><h:outputText id="word" value="#{once.word}"/>`),
  'next.xhtml': page('<h:outputText id="all" value="#{cart.count} #{cookie.taste.value} #{flash.word} #{param.x}"/>'),
};

inBothModes(t, async (t, settings) => {
  const { render, post, call, logs } = await serveApi(t, FILES, settings);
  const first = await render('/index.xhtml', { params: { id: 7 } });
  const said = ({ html }) => textOf(html, 'said');

  await t.test('render describes the forms as they are shown', async (t) => {
    t.equal(textOf(first.html, 'id'), '7');
    t.equal(first.http.headers.get('set-cookie'), null);
    const [form] = first.forms;
    t.strictSame(
      form.fields.map(({ clientId, kind, value }) => [clientId, kind, value]),
      [
        ['f:name', 'text', ''],
        ['f:age', 'text', '30'],
        ['f:price', 'text', '0'],
        ['f:news', 'checkbox', true],
        ['f:size', 'selectOne', 's'],
        ['f:tags', 'selectMany', ['b']],
        ['f:side', 'selectOne', 'f:l:l'],
        ['f:pin', 'password', null],
        ['f:fixed', 'text', 'x'],
        ['f:note:in', 'textarea', 'n'],
        ['f:t:0:text', 'text', 'one'],
        ['f:t:1:text', 'text', 'two'],
      ],
    );
    t.has(fieldOf(first, 'f:name'), { label: 'Name', required: true, disabled: false });
    t.has(fieldOf(first, 'f:note:in'), { label: 'Your note', required: false, events: ['valueChange'] });
    t.equal(fieldOf(first, 'f:fixed').disabled, true);
    t.strictSame(fieldOf(first, 'f:side').options, [
      { value: 'f:l:l', label: 'L', disabled: false },
      { value: 'f:r:r', label: 'R', disabled: false },
    ]);
    t.strictSame(
      form.commands.map(({ clientId, kind, label, disabled }) => [clientId, kind, label, disabled]),
      [
        ['f:t:0:pick', 'link', 'Pick one', false],
        ['f:t:1:pick', 'link', 'Pick two', false],
        ['f:save', 'button', 'Save', false],
        ['f:off', 'button', 'Off', true],
      ],
    );
    const { view, viewState, forms } = await render('next');
    t.strictSame([view, viewState, forms], ['/next.xhtml', null, []]);
  });

  await t.test('fields that are left out keep what was shown', async (t) => {
    const refused = await post(first, 'f:save', { 'f:age': 'many' });
    t.equal(refused.http.status, 200);
    t.equal(refused.valid, false);
    t.has(refused.messages, [
      { clientId: 'f:name', severity: 'error' },
      { clientId: 'f:age', severity: 'error' },
    ]);
    const stillWrong = await post(refused, 'f:save', { 'f:name': 'Ada' });
    t.strictSame(
      stillWrong.messages.map(({ clientId }) => clientId),
      ['f:age'],
    );
    const saved = await post(stillWrong, 'f:save', { 'f:age': 36 });
    t.has(saved, { valid: true, view: '/index.xhtml' });
    t.equal(said(saved), 'Ada|36|true|s|b|stored-pin|0|l|two');
    const typed = await post(first, 'g:stay', { 'g:word': 'kept' });
    t.equal(textOf((await post(typed, 'g')).html, 'word'), 'kept', 'also where no bean remembers it');
  });

  await t.test('fields take JSON values', async (t) => {
    const fields = { 'f:name': true, 'f:age': null, 'f:news': false, 'f:size': 'm', 'f:tags': ['a', 'b'] };
    const more = { 'f:side': 'f:r:r', 'f:pin': 'new', 'f:t:1:text': 2 };
    t.equal(said(await post(first, 'f:save', { ...fields, ...more })), 'true||false|m|a+b|new|0|r|2');
    t.has(await post(first, 'f:save', { 'f:name': 'A', 'f:size': 'xl' }), { messages: [{ clientId: 'f:size' }] });
    const german = await render('/index.xhtml', { locale: 'de_DE' });
    for (const price of [1234.5, 0.12345, '2,5']) {
      const saved = await post(german, 'f:save', { 'f:name': 'A', 'f:price': price });
      t.equal(said(saved).split('|')[6], String(price).replace(',', '.'));
    }
  });

  await t.test('a command sends its parameters', async (t) => {
    t.equal(said(await post(first, 'f:t:1:pick', { 'f:name': 'A' }, { params: { q: 'more' } })), 'picked two more');
  });

  await t.test('what the page does not offer is a 400 that names it, and nothing runs', async (t) => {
    const runs = async () => textOf((await render('/index.xhtml')).html, 'runs');
    const before = await runs();
    for (const [source, fields, code, detail, more] of [
      ['f:save', { 'f:nmae': 'A' }, 'unknown-field', '"f:nmae". Did you mean f:name?'],
      ['f:save', { age: 20 }, 'unknown-field', 'Did you mean f:age?'],
      ['f:save', { 'f:absent': 'A' }, 'unknown-field', 'f:absent'],
      ['f:save', { 'f:t:2:text': 'A' }, 'unknown-field', 'f:t:2:text'],
      ['f:save', { 'g:word': 'A' }, 'unknown-field', 'is in the form "g"'],
      ['f:save', { 'f:fixed': 'y' }, 'locked-control', 'f:fixed'],
      ['f:save', { 'f:age': [1] }, 'bad-field', 'f:age'],
      ['f:save', { 'f:news': 'perhaps' }, 'bad-field', 'f:news'],
      ['f:save', { 'f:age': {} }, 'bad-request', 'f:age'],
      ['f:svae', {}, 'unknown-source', '"f:svae". Did you mean f:save?'],
      ['f:off', {}, 'locked-control', 'f:off'],
      ['f:save', {}, 'unknown-field', 'f:nothing', { execute: ['f:nothing'] }],
      ['f:save', {}, 'unknown-source', 'blur', { event: 'blur' }],
      ['f:save', {}, 'bad-request', 'f:off', { params: { 'f:off': 'Off' } }],
      ['f:save', {}, 'bad-request', '"feilds". Did you mean fields?', { feilds: {} }],
    ]) {
      const problem = await post(first, source, { 'f:name': 'A', ...fields }, more);
      t.match(problem, { status: 400, code, detail }, detail);
    }
    t.equal(await runs(), before);
  });

  await t.test('execute and render run the Ajax lifecycle', async (t) => {
    const heard = await post(first, 'f:note:in', { 'f:note:in': 'hi', 'f:age': 'x' }, { render: ['said'] });
    t.strictSame(heard.updates, { said: '<span id="said">heard hi</span>' });
    t.strictSame([heard.valid, heard.html], [true, undefined]);
    t.equal(fieldOf(heard, 'f:age').value, 'x', 'what was typed outside the update stays');
    const part = await post(heard, 'f:save', { 'f:age': 20 }, { execute: 'f:age', render: '@form said' });
    t.strictSame(Object.keys(part.updates), ['f', 'said']);
    t.match(part.updates.said, '>|20|true');
    t.equal((await post(part, 'f:save', {}, { render: 'said' })).valid, false, 'the form is executed by default');
    t.equal(said(await post(first, 'f:note:in', { 'f:note:in': 'all' })), 'heard all');
    t.match(await post(first, 'g:next', {}, { render: 'said' }), { view: '/next.xhtml', html: '<html' });
  });

  await t.test('the session stands in for all cookies, through navigation and redirects', async (t) => {
    const counted = await post(await post(await render('/'), 'g:add'), 'g:add');
    const away = await post(counted, 'g:away');
    t.strictSame([away.redirect, away.viewState, away.html], ['/next.xhtml?x=1', null, undefined]);
    const next = await render(away.redirect, { session: away.session });
    t.equal(textOf(next.html, 'all'), '2 mint flashed 1');
    const forgot = await post({ ...counted, session: next.session }, 'g:forget');
    const forwarded = await post(forgot, 'g:next');
    t.equal(forwarded.view, '/next.xhtml');
    t.equal(textOf(forwarded.html, 'all').trim(), '2');
    t.strictSame((await post(first, 'g:file')).download, { name: 'list.csv', type: 'text/csv', content: btoa('a,b') });
  });

  await t.test('handles are checked, and work on any instance', async (t) => {
    const flipped = (text, at) => text.slice(0, at) + (text.at(at) === 'A' ? 'B' : 'A') + text.slice(at + 1);
    const { viewState, session } = first;
    for (const [changed, code] of [
      [{ session: flipped(session, 40) }, 'session-invalid'],
      [{ session: viewState }, 'session-invalid'],
      [{ session: (await render('/')).session }, 'state-invalid'],
      [{ viewState: flipped(viewState, 10) }, 'state-invalid'],
      [{ viewState: flipped(viewState, viewState.length - 30) }, 'state-invalid'],
      [{ viewState: viewState.split('~')[0] }, 'state-invalid'],
    ])
      t.strictSame(problemOf(await post({ ...first, ...changed }, 'g:stay')), [400, code]);
    const other = await serveApi(t, FILES, settings);
    t.equal(textOf((await other.post(first, 'g:stay')).html, 'id'), '7');
  });

  await t.test('it can do no more than a browser', async (t) => {
    for (const view of [
      '/WEB-INF/hidden.xhtml',
      '/resources/my/field.xhtml',
      '/a/../WEB-INF/hidden.xhtml',
      '/indx.xhtml',
    ]) {
      const problem = await render(view);
      t.strictSame(problemOf(problem), [404, 'not-found']);
      t.notMatch(problem.detail, 'Did you mean');
    }
    const body = { viewState: first.viewState, session: first.session, source: 'g:stay' };
    t.strictSame(problemOf(await call('postback', body, { origin: 'https://elsewhere.example' })), [403, 'cross-site']);
    t.equal(
      (await call('render', { viewState: first.viewState, session: first.session, outcome: 'next' })).status,
      400,
    );
    const ajax = await render('/', { params: { 'jakarta.faces.partial.ajax': true } });
    t.equal(ajax.code, 'bad-request');
  });

  await t.test('the details of a failure stay in the log', async (t) => {
    const problem = await post(first, 'g:fail', { 'g:word': 'private-word' });
    t.strictSame(problemOf(problem), [500, 'application-error']);
    t.notMatch(JSON.stringify(problem), /database|xhtml/);
    t.match(
      logs.find(({ msg }) => /database password/.test(msg)),
      { view: '/index.xhtml', reqId: problem.requestId },
    );
    t.equal((await call('postback', '{"fields": private-word}')).code, 'bad-request');
    t.notMatch(JSON.stringify(logs), 'private-word');
  });

  await t.test('a field that has stopped being rendered is refused', async (t) => {
    await post(first, 'g:close');
    t.match(await post(first, 'g:stay', { 'g:open': 'x' }), { code: 'locked-control', detail: 'no longer rendered' });
  });

  await t.test('a view that a deploy has changed has expired', async (t) => {
    const changed = { ...FILES, 'index.xhtml': FILES['index.xhtml'].replace('#{once.word}', '#{form.name}') };
    const deployed = await serveApi(t, changed, settings);
    t.strictSame(problemOf(await deployed.post(await render('/'), 'g:stay')), [409, 'view-expired']);
  });

  if (settings.state === 'redis') {
    const fresh = await render('/');
    const once = () => post(fresh, 'g:stay', {}, { params: { 'faces.submission': 'a1' } });
    t.equal((await once()).valid, true);
    t.strictSame(problemOf(await once()), [409, 'repeated-submission']);
  }
});
