import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import t from 'tap';
import { composite, fragment, page } from '../support/application.js';
import { freePort } from '../support/ports.js';
import { eventually } from '../support/redis.js';
import { Visitor } from '../support/visitor.js';
import { fieldOf, inBothModes, KEY, problemOf, serveApi, textOf } from './support.js';

const FILES = {
  'WEB-INF/faces-config.xml': `<faces-config><application><resource-bundle>
    <base-name>words</base-name><var>msg</var></resource-bundle></application></faces-config>`,
  'WEB-INF/classes/words.properties': 'a=b',
  'WEB-INF/beans/visit.js': `export default class { static scope = 'view'; clicks = 0; }`,
  'WEB-INF/beans/account.js': `export default class { static scope = 'session'; count = 0; }`,
  'WEB-INF/part.xhtml': fragment('<h:commandButton id="alias" action="#{it.archive}"/>'),
  'resources/my/button.xhtml': composite(
    '<cc:attribute name="go" method-signature="void go()"/><cc:attribute name="of"/>',
    '<h:commandButton id="go" action="#{cc.attrs.go}"/><h:commandButton id="of" action="#{cc.attrs.of.print(2)}"/>',
  ),
  'index.xhtml':
    page(`<f:metadata><f:viewParam name="page" value="#{cart.page}"/><f:viewAction action="#{cart.load}"/></f:metadata>
    <f:loadBundle basename="words" var="loaded"/>
    <h:form id="f"><h:messages id="messages"/>
      <h:inputText id="name" value="#{order.name}" required="true"/>
      <h:inputText id="count" value="#{order.count}" valueChangeListener="#{order.counted}"/>
      <h:selectBooleanCheckbox id="gift" value="#{order.gift}"/>
      <h:inputText id="due" value="#{order.due}"><f:convertDateTime type="localDate" pattern="dd.MM.yyyy"/></h:inputText>
      <h:inputText id="sum" value="#{order.sum}" converter="jakarta.faces.BigDecimal"/>
      <h:inputText id="top" value="#{top}"/>
      <h:commandButton id="save" action="#{order.save}" actionListener="#{order.pressed}"/>
      <h:commandButton id="either" action="#{cart.items.isEmpty() ? order.cancel() : cart.clear(cart.items.get(0).id)}"/>
      <h:commandButton id="bean" action="#{order.save}" actionListener="#{visit.setClicks(visit.clicks + 1)}">
        <f:setPropertyActionListener target="#{account.count}" value="#{account.count + 1}"/></h:commandButton>
      <h:commandButton id="loop"><f:setPropertyActionListener target="#{order.self}" value="#{order}"/></h:commandButton>
      <ui:include src="/WEB-INF/part.xhtml"><ui:param name="it" value="#{order}"/></ui:include>
      <my:button id="c" go="#{order.send}" of="#{order}"/>
      <ui:repeat id="r" value="#{cart.items}" var="item" rowKey="#{item.id}"><i>item #{item.id}</i>
        <h:commandButton id="remove" action="#{cart.remove(item)}"><f:ajax render="@form"/></h:commandButton>
        <h:commandButton id="own" action="#{item.drop}"/>
      </ui:repeat>
    </h:form>
    <h:outputText id="out" value="#{order.status} #{cart.items.size()} #{cart.page} #{visit.clicks} #{account.count}"/>
    <h:outputText id="odd" value="[#{order.polluted}#{order['__proto__']}#{order.constructor}#{header.authorization}]"/>`),
  'check.xhtml': page('<h:form id="f"><h:inputText id="a" value="#{order.name}" validator="#{order.check}"/></h:form>'),
  'done.xhtml': page('<h:messages/><h:outputText id="out" value="#{order.status}"/>'),
  'broken.xhtml': page('#{order.total()}'),
};

const MODEL = {
  order: { name: 'Ada', count: 1, gift: true, due: '2030-01-31', sum: '1.10', status: 'new' },
  cart: { page: 1, items: [{ id: 7 }, { id: 8 }] },
  top: 5,
};

inBothModes(t, async (t, settings) => {
  const { render, post, again, call } = await serveApi(t, FILES, settings);
  const start = () => render('/', { model: MODEL, params: { page: 2 } });
  const { model } = await start();
  const out = ({ html }) => textOf(html, 'out');

  await t.test('the model is the variables of the page, and inputs write to it', async (t) => {
    const first = await start();
    t.equal(out(first), 'new 2 2 0 0');
    t.strictSame(first.actions, [{ name: 'cart.load', arguments: [] }]);
    t.equal(fieldOf(first, 'f:due').value, '31.01.2030');
    const fields = { 'f:count': '3', 'f:gift': false, 'f:due': '01.02.2031', 'f:sum': '0.30', 'f:top': '6' };
    const saved = await post(first, 'f:save', fields, { model });
    t.strictSame(saved.model, {
      ...model,
      order: { name: 'Ada', count: 3, gift: false, due: '2031-02-01', sum: '0.30', status: 'new' },
      top: 6,
    });
    t.strictSame(saved.actions, [
      { name: 'order.counted', arguments: [{ clientId: 'f:count', oldValue: 1, newValue: 3 }] },
      { name: 'order.pressed', arguments: [{ clientId: 'f:save' }] },
      { name: 'order.save', arguments: [] },
    ]);
    const refused = await post(first, 'f:save', { 'f:count': 'x', 'f:name': 'Bob' }, { model });
    t.strictSame([refused.valid, refused.actions, refused.model], [false, [], model]);
  });

  await t.test('actions are recorded by their path in the model, and not run', async (t) => {
    const first = await start();
    for (const [source, name, ...args] of [
      ['f:r:1:remove', 'cart.remove', { id: 8 }],
      ['f:r:1:own', 'cart.items[1].drop'],
      ['f:alias', 'order.archive'],
      ['f:c:go', 'order.send'],
      ['f:c:of', 'order.print', 2],
      ['f:either', 'cart.clear', 7],
    ]) {
      const answer = await post(first, source, {}, { model });
      t.strictSame([answer.actions, answer.model], [[{ name, arguments: args }], model], name);
    }
    const checked = await post(await render('check', { model }), 'f', {}, { model });
    t.strictSame(checked.actions, [{ name: 'order.check', arguments: [null, { clientId: 'f:a' }, 'Ada'] }]);
    t.equal((await render('/broken.xhtml', { model })).status, 500, 'a call outside an action is a mistake');
    t.equal((await post(first, 'f:loop', {}, { model })).status, 500, 'and so is a model that contains itself');
  });

  await t.test('the model is not kept', async (t) => {
    const padding = Array.from({ length: 2000 }, (_, index) => Math.sin(index));
    const large = await render('/', { model: { ...model, order: { ...model.order, padding } }, params: { page: 2 } });
    t.ok(large.viewState.length < (await start()).viewState.length + 50);
    t.match(await post(large, 'f:save'), { status: 400, detail: 'rendered with a model' });
  });

  await t.test('rendering again keeps the view, and shows the changed model', async (t) => {
    const posted = await post(await start(), 'f:bean', { 'f:name': 'Bob' }, { model });
    const changed = {
      ...model,
      order: { ...posted.model.order, name: 'BOB', status: 'saved' },
      cart: { page: 3, items: [] },
    };
    const shown = await again(posted, changed, { messages: [{ summary: 'Saved' }] });
    t.equal(out(shown), 'saved 0 3 1 1');
    t.strictSame([shown.valid, shown.actions, fieldOf(shown, 'f:name').value], [true, [], 'BOB']);
    t.match(shown.html, 'Saved');
    t.equal(out(await post(shown, 'f:bean', {}, { model: changed })), 'saved 0 3 2 2');

    const taken = await again(posted, changed, {
      messages: [{ clientId: 'f:name', severity: 'error', summary: 'Taken' }],
    });
    t.equal(taken.valid, false);
    t.match(taken.html, /id="f:name"[^>]*aria-invalid="true"/);
  });

  await t.test('rendering again keeps messages, typed text and Ajax targets', async (t) => {
    const first = await start();
    const refused = await post(first, 'f:save', { 'f:count': 'x', 'f:gift': false }, { model });
    const shown = await again(refused, model);
    t.strictSame([shown.valid, shown.messages, shown.forms], [false, refused.messages, refused.forms]);

    const removed = await post(first, 'f:r:1:remove', {}, { model, render: '@form' });
    const updated = await again(removed, { ...model, cart: { page: 2, items: [{ id: 7 }] } });
    t.strictSame([Object.keys(updated.updates), updated.messages], [['f'], []]);
    t.strictSame(updated.updates.f.match(/item \d/g), ['item 7']);
    const gone = await post(first, 'f:r:1:own', {}, { model: updated.model });
    t.strictSame([gone.valid, gone.actions], [false, []], 'a row that has gone is reported, and nothing is recorded');
  });

  await t.test('an outcome navigates', async (t) => {
    const posted = await post(await start(), 'f:save', {}, { model });
    const done = await again(posted, model, { outcome: 'done' });
    t.strictSame([done.view, out(done)], ['/done.xhtml', 'new']);
    t.equal(
      out(await again(done, { order: { status: 'sent' } })),
      'sent',
      'a page without a form can be rendered again',
    );
    const away = await again(posted, model, { outcome: 'done?faces-redirect=true', messages: [{ summary: 'Saved' }] });
    t.match((await render(away.redirect, { session: away.session, model })).html, 'Saved');
    t.strictSame(problemOf(await again(posted, model, { outcome: 'nowhere' })), [400, 'bad-request']);
  });

  await t.test('a model cannot shadow, pollute or grow without bound', async (t) => {
    for (const name of ['visit', 'msg', 'loaded', 'param', 'sessionScope', 'cc', 'Math'])
      t.match(await render('/', { model: { ...model, [name]: {} } }), { code: 'model-shadows', detail: `"${name}"` });
    const odd = JSON.parse('{"order":{"__proto__":{"polluted":1},"constructor":"x"},"__proto__":{"cart":1}}');
    const shown = await render('/', { model: { ...odd, cart: {} } });
    t.strictSame([textOf(shown.html, 'odd'), shown.model], ['[]', { order: {}, cart: {} }]);
    const deep = `{"view":"/","model":{"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}}`;
    t.match(await call('render', deep, { authorization: `Bearer ${KEY}` }), { code: 'bad-model', detail: 'MAX_DEPTH' });
    t.match(await render('/', { model: { ids: [2 ** 60] } }), { code: 'bad-model', detail: 'model.ids[0]' });
  });

  await t.test('a relay passes cookies, and reports failures to both the browser and the back end', async (t) => {
    const cookiesOf = ({ headers }) => headers.filter(([name]) => name === 'set-cookie').map(([, value]) => value);
    const shown = await call('relay', { url: '/index.xhtml?page=4', model });
    const Cookie = cookiesOf(shown)
      .map((value) => value.split(';')[0])
      .join('; ');
    const field = /name="jakarta.faces.ViewState"[^>]* value="([^"]*)/.exec(shown.body)[1];
    const body = `f=f&f:bean=1&f:name=Bob&jakarta.faces.ViewState=${field}`;
    const request = { url: '/index.xhtml', body, model, headers: { Cookie, Host: 'shop.example' } };
    const posted = await call('relay', request);
    t.equal(posted.model.order.name, 'Bob');
    const second = await call('relay', { ...request, model: posted.model, viewState: posted.viewState });
    t.equal(textOf(second.body, 'out'), 'new 2 4 1 1', 'the second pass has the session that the first saved');
    t.has(cookiesOf(second), cookiesOf(posted));

    const foreign = { ...request.headers, Origin: 'https://elsewhere.example' };
    t.match(await call('relay', { ...request, headers: foreign }), { status: 403, error: 'cross-site', body: '<h1>' });
    t.match(await call('relay', { ...request, headers: {} }), { status: 400, error: 'state-invalid' });
    t.strictSame(problemOf(await call('relay', { url: '/WEB-INF/part.xhtml', model })), [404, 'not-found']);
  });

  await t.test('the back end in the manual works', async (t) => {
    const manual = readFileSync(new URL('../../docs/guides/json-api.md', import.meta.url), 'utf8');
    const block = (language) => new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 's').exec(manual)[1];
    const { url } = await serveApi(t, { 'index.xhtml': block('xml') }, settings);
    const PORT = await freePort();
    const env = { PATH: process.env.PATH, POSTBACK_URL: url, POSTBACK_KEY: KEY, PORT };
    const python = spawn('python3', ['-c', block('python')], { env, stdio: 'ignore' });
    t.teardown(() => python.kill());
    const visitor = new Visitor(`http://127.0.0.1:${PORT}`);
    const empty = await eventually(() => visitor.open('/').catch(() => null));
    t.match((await empty.submit('f:add')).text('f:messages'), 'Title');
    const one = await empty.submit('f:add', { 'f:title': 'Buy crème' });
    const two = await one.submit('f:add', { 'f:title': 'Walk' });
    t.equal(two.text('f'), '2 to do Buy crème Walk');
    const { updates, headers } = await two.ajax('f:items:0:done', { render: 'f' });
    t.match(headers.get('content-type'), 'text/xml');
    t.match(updates.f, /1 to do.*Walk/s);
    t.notMatch(updates.f, 'Buy');
    t.match((await two.ajax('f:items:0:done', { render: 'f' })).updates.f, '0 to do');
    const script = await visitor.open(/<script[^>]* src="([^"]*)/.exec(two.body)[1].replaceAll('&amp;', '&'));
    t.match(script.headers.get('content-type'), 'javascript');
  });
});
