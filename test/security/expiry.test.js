import t from 'tap';
import { page, serveApp } from '../support/application.js';
import {
  bean,
  button,
  COUNTERS,
  EXPIRED,
  form,
  HOURS,
  inBothModes,
  journalOf,
  shiftedClock,
  shown,
} from './support.js';

const FIELDS = `
  <h:inputText id="name" value="#{order.name}" required="true" valueChangeListener="#{journal.note('changed')}"/>
  <h:inputText id="amount" value="#{order.amount}"/>
  <h:inputTextarea id="notes" value="#{order.notes}"/>
  <h:inputText id="locked" value="fixed" readonly="true"/>
  <h:inputSecret id="pin" value="#{order.pin}" redisplay="true"/>
  <h:inputText id="code" value="#{order.pin}" pt:type="password"/>
  <h:inputFile id="file"/>
  <h:selectBooleanCheckbox id="gift" value="#{order.gift}"/>
  <h:selectBooleanCheckbox id="news" value="#{order.news}"/>
  <h:selectOneMenu id="size"><f:selectItems value="#{['S', 'M']}"/></h:selectOneMenu>
  <h:dataTable id="lines" value="#{order.lines}" var="line">
    <h:column><h:inputText id="count" value="#{line.count}"/></h:column>
  </h:dataTable>
  ${button('save', 'order.save')}`;

const FILES = {
  ...COUNTERS,
  'WEB-INF/beans/order.js': bean(
    'view',
    `id = ''; name = ''; amount = 0; notes = ''; pin = ''; gift = false; news = true; lines = [{ count: 1 }, { count: 1 }];
    save() { this.#context.bean('journal').note([this.id, this.name, this.gift, this.news, this.lines[1].count].join()); }`,
  ),
  'order.xhtml': page(
    `<f:metadata><f:viewParam name="id" value="#{order.id}"/></f:metadata>${shown('model', `order.id += '/' += order.name`)}
    ${form(FIELDS)}<h:form id="g"><h:selectBooleanCheckbox id="other" value="#{order.news}"/></h:form>`,
    `<script>const id = "#{order.id}";</script>`,
  ),
  'messages.xhtml': page(`<h:messages id="all"/>${form(button('add', 'tab.add'))}`),
};

const TYPED = {
  'f:name': 'Ann <b>',
  'f:amount': 'no number',
  'f:notes': 'one\ntwo',
  'f:locked': 'forced',
  'f:pin': 'hunter2',
  'f:code': 'hunter3',
  'f:file': 'hunter4.txt',
  'f:gift': 'on',
  'f:news': null,
  'f:size': 'M',
  'f:lines:1:count': '7',
};

function testRedisplay(t, reply) {
  const values = ['name', 'amount', 'locked', 'lines:0:count', 'lines:1:count'].map((id) =>
    reply.attribute(`f:${id}`, 'value'),
  );
  t.strictSame(values, ['Ann <b>', 'no number', 'fixed', '1', '7']);
  t.equal(reply.text('f:notes'), 'one two');
  t.strictSame(
    ['f:gift', 'f:news', 'g:other'].map((id) => reply.attribute(id, 'checked')),
    ['checked', undefined, 'checked'],
  );
  t.match(reply.body, /<option value="M" selected/);
  t.notMatch(reply.body, /hunter/, 'no secret and no file');
  t.equal(reply.text('model'), '42/', 'the view parameter is back, and the model is untouched');
  t.match(reply.text(), EXPIRED);
}

inBothModes(t, 'an expired view', async (t, settings) => {
  const setClock = shiftedClock(t);
  const app = await serveApp(t, FILES, { ...settings, allowedOrigins: ['https://partner.example'] });
  const ann = app.visitor();
  const bob = app.visitor();
  const order = await (await ann.open('/order.xhtml?id=42')).submit('f:save');
  const [withMessages, taglike] = [await ann.open('/messages.xhtml'), await ann.open('/order.xhtml?id=<body>')];
  const [bobsOrder, bobsLogin] = [await bob.open('/order.xhtml?id=42'), await bob.open()];
  await bobsLogin.submit('f:login', { 'f:text': 'bob' });
  await journalOf(app);
  setClock(9 * HOURS);

  const again = await order.submit('f:save', TYPED);
  t.equal(again.status, 409);
  testRedisplay(t, again);
  t.equal(await journalOf(app), '', 'no action and no listener ran');
  await again.submit('f:save', { 'f:amount': '3' });
  t.equal(await journalOf(app), 'changed 42,Ann <b>,true,false,7', 'sending it again works');

  const viaAjax = await order.ajax('f:save', { render: 'f:name', fields: TYPED });
  t.strictSame(Object.keys(viaAjax.updates), ['jakarta.faces.ViewRoot', 'j_id1:jakarta.faces.ViewState:0']);
  testRedisplay(t, new order.constructor(ann, viaAjax, viaAjax.updates['jakarta.faces.ViewRoot']));
  t.equal(await journalOf(app), '');
  order.latestState = undefined;

  const listed = await withMessages.submit('f:add');
  t.match(listed.text('all'), EXPIRED);
  t.notMatch(listed.body, 'faces-page-notice', 'h:messages says why, where there is one');
  t.match((await taglike.submit('f:save')).text(), EXPIRED, 'text that looks like a tag does not hide the notice');

  for (const [name, status, sent] of [
    ['from another site', 403, order.submit('f:save', TYPED, { headers: { 'sec-fetch-site': 'cross-site' } })],
    ['from an allowed origin', 409, order.submit('f:save', TYPED, { headers: { origin: 'https://partner.example' } })],
    ['across a change of user', 400, bobsOrder.submit('f:save', TYPED)],
  ]) {
    const reply = await sent;
    t.strictSame(
      [reply.status, reply.body.includes('Ann'), reply.body.includes('order.xhtml?id=42')],
      [status, false, true],
      name,
    );
  }
});

inBothModes(t, 'an error page instead', async (t, settings) => {
  const setClock = shiftedClock(t);
  const webXml = `<web-app><error-page><exception-type>jakarta.faces.application.ViewExpiredException</exception-type>
    <location>/sorry.xhtml</location></error-page></web-app>`;
  const bySetting = await serveApp(t, COUNTERS, { ...settings, expiredView: 'error' });
  const byWebXml = await serveApp(
    t,
    { ...COUNTERS, 'WEB-INF/web.xml': webXml, 'sorry.xhtml': page('Sorry') },
    settings,
  );
  const opened = [await bySetting.visitor().open(), await byWebXml.visitor().open()];
  setClock(9 * HOURS);
  const [plain, own] = await Promise.all(opened.map((reply) => reply.submit('f:add', { 'f:text': 'typed' })));
  t.strictSame([plain.status, own.status, own.text()], [409, 409, 'Sorry']);
  t.match(plain.text(), 'This page has expired. Open it again.');
  t.match((await opened[0].ajax('f:add')).body, '<error-name>view-expired</error-name>');
  t.equal((await journalOf(bySetting)) + (await journalOf(byWebXml)), '');
});

inBothModes(t, 'rotating the secret', async (t, settings) => {
  const [old, fresh] = ['old', 'new'].map((age) => `the ${age} secret, which is long enough for this`);
  const apps = [];
  for (const secrets of [[old], [fresh, old], [fresh]])
    apps.push(await serveApp(t, COUNTERS, { ...settings, secrets }));
  const first = await (await apps[0].visitor().open()).submit('f:add');
  t.equal((await first.submit('f:add', {}, { url: apps[2].url })).status, 400);
  const second = await first.submit('f:add', {}, { url: apps[1].url });
  t.equal((await second.submit('f:add', {}, { url: apps[2].url })).text('counts'), '3 3');
});
