import { randomBytes } from 'node:crypto';
import t from 'tap';
import { serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { arrived, facesConfig, follow, noticeOf, paramOf, press, servePair, step } from './support.js';

const STARTED_AFRESH = /start here from the beginning/;
const LOG = '<p id="log">#{log.lines}</p>';

const files = {
  'index.xhtml': step(
    'index',
    `${LOG}<p id="left">#{flowScope.size()}</p><h:link id="link" outcome="order"><f:param name="from" value="link"/></h:link>`,
    { enter: 'order', redirect: 'order?faces-redirect=true', middle: '/order/review' },
  ),
  'stray.xhtml': step('stray', '#{basket.item}'),
  'done.xhtml': step('done', LOG),
  'order/order-flow.xml': facesConfig(`<flow-definition id="order">
    <initializer>#{log.add('begin')}</initializer><finalizer>#{log.add('end ' += basket.item)}</finalizer>
    <switch id="check">
      <case><if>#{empty basket.item}</if><from-outcome>order</from-outcome></case>
      <default-outcome>review</default-outcome>
    </switch>
    <method-call id="place"><method>#{basket.place}</method><default-outcome>finish</default-outcome>
      <parameter><class>java.lang.Integer</class><value>41</value></parameter></method-call>
    <flow-call id="pay"><flow-reference><flow-id>payment</flow-id></flow-reference>
      <outbound-parameter><name>what</name><value>#{basket.item}</value></outbound-parameter></flow-call>
    <flow-return id="finish"><from-outcome>/done</from-outcome></flow-return>
    <flow-return id="nowhere"><from-outcome>/missing</from-outcome></flow-return>
    <switch id="round"><default-outcome>round</default-outcome></switch>
    <navigation-rule><navigation-case><from-outcome>ruled</from-outcome><to-view-id>/order/order.xhtml</to-view-id>
      <redirect/></navigation-case></navigation-rule>
  </flow-definition>`),
  'order/order.xhtml': step('order', '<h:inputText id="item" value="#{basket.item}"/><p id="from">#{param.from}</p>', {
    next: 'check',
  }),
  'order/review.xhtml': step(
    'review',
    `<p id="item">#{basket.item}</p><p id="held">#{sheet.basket.item}</p><p id="what">#{flowScope.what}</p>
     <h:link id="byLink" outcome="place"/><h:link id="edit" outcome="order"/><h:link id="out" outcome="/index"/>`,
    {
      ...Object.fromEntries(['place', 'pay', 'nowhere', 'round', 'ruled'].map((node) => [node, node])),
      home: '/index',
      change: '#{sheet.change}',
      logout: '#{facesContext.invalidateSession()}',
      byCode: "#{facesContext.redirect('/order/order.xhtml')}",
      mail: '#{basket.mail}',
    },
  ),
  'WEB-INF/mail.xhtml': '<p>Your #{basket.item}</p>',
  'WEB-INF/flows/payment.js': `export default {
    start: 'choose',
    parameters: { what: '#{flowScope.what}' },
    nodes: { choose: { switch: [{ if: '#{true}', outcome: 'card' }] }, paid: { return: 'review' } },
  };`,
  'payment/card.xhtml': step('card', '<p id="what">#{flowScope.what}/#{basket.item}</p>', { paid: 'paid' }),
  'WEB-INF/beans/basket.js': `export default class {
    static scope = 'flow'; static flow = 'order'; item = ''; #context;
    constructor(context) { this.#context = context; }
    async place(number) { await null; this.#context.bean('log').add('placed ' + (number + 1)); }
    async mail() { this.item = await this.#context.renderToString('/WEB-INF/mail.xhtml'); }
    preDestroy() { (globalThis.destroyedBaskets ??= []).push(this.item); }
  }`,
  'WEB-INF/beans/sheet.js': `export default class {
    static scope = 'view';
    constructor(context) { this.basket = context.bean('basket'); }
    change() { this.basket.item += '!'; }
  }`,
  'WEB-INF/beans/log.js': `export default class { static scope = 'session'; lines = ''; add(line) { this.lines += line + ';'; } }`,
};

async function reviewOf(visitor, item) {
  return press(await press(await visitor.open(), 'enter'), 'next', { 'f:item': item });
}

inBothModes(t, 'a flow across two instances', async (t, settings) => {
  const newVisitor = await servePair(t, files, settings);

  await t.test('passes through every kind of node', async (t) => {
    const first = await press(await newVisitor().open(), 'enter');
    t.equal((await press(first, 'next')).text('at'), 'order', 'a case of the switch');
    const review = await press(first, 'next', { 'f:item': 'tea' });
    const card = await press(review, 'pay');
    t.strictSame([card.text('at'), card.text('what')], ['card', 'tea/tea']);
    const again = await press(card, 'paid');
    t.strictSame([again.text('item'), again.text('what')], ['tea', ''], 'each flow has its own flowScope');
    globalThis.destroyedBaskets = [];
    t.equal((await press(again, 'place')).text('log'), 'begin;placed 42;end tea;');
    t.strictSame(globalThis.destroyedBaskets, ['tea']);
  });

  await t.test('two tabs do not share it, even when they share a client window', async (t) => {
    const index = await newVisitor().open();
    const [one, other] = [await follow(index, 'link'), await follow(index, 'link')];
    t.equal(one.text('from'), 'link');
    const tea = await press(one, 'next', { 'f:item': 'tea' });
    const milk = await press(other, 'next', { 'f:item': 'milk' });
    await press(milk, 'place');
    t.equal((await follow(tea, 'edit')).attribute('f:item', 'value'), 'tea');
  });

  await t.test('the back button into a flow that has ended starts it afresh', async (t) => {
    const review = await reviewOf(newVisitor(), 'tea');
    await press(review, 'place');
    for (const reply of [await press(review, 'place'), await follow(review, 'byLink'), await follow(review, 'edit')]) {
      t.strictSame([reply.status, reply.text('at'), reply.attribute('f:item', 'value') ?? ''], [200, 'order', '']);
      t.match(noticeOf(reply), STARTED_AFRESH);
    }
    t.equal((await review.visitor.open()).text('log').match(/placed/g).length, 1);
  });

  await t.test('the back button between a flow and the one that it calls', async (t) => {
    const review = await reviewOf(newVisitor(), 'tea');
    const card = await press(review, 'pay');
    t.equal((await press(review, 'change')).text('item'), 'tea!', "the caller's page still works");
    await press(card, 'paid');
    const restarted = await press(card, 'paid');
    t.match(noticeOf(restarted), STARTED_AFRESH);
    t.equal((await press(restarted, 'paid')).text('item'), 'tea!', 'it returns to the same caller');
  });

  await t.test('a bookmark leads to the start', async (t) => {
    const stranger = (await reviewOf(newVisitor(), 'tea')).attribute('f', 'action');
    for (const path of ['/order/review.xhtml', '/order/review', stranger, '/order/review.xhtml?faces.flow=%00..']) {
      const reply = await newVisitor().open(path);
      t.match([reply.status, reply.text('at'), noticeOf(reply)], [200, 'order', STARTED_AFRESH], path);
      t.equal((await press(reply, 'next', { 'f:item': 'jam' })).text('item'), 'jam');
    }
    t.equal(noticeOf(await newVisitor().open('/order/order.xhtml')), undefined, 'the start needs no message');
    t.match(noticeOf(await press(await newVisitor().open(), 'middle')), STARTED_AFRESH);
  });

  await t.test('redirects keep the run', async (t) => {
    const first = await press(await newVisitor().open(), 'redirect');
    const review = await press(first, 'next', { 'f:item': 'tea' });
    for (const id of ['ruled', 'byCode']) t.equal((await press(review, id)).attribute('f:item', 'value'), 'tea', id);
    t.equal((await press(review, 'place')).text('log'), 'begin;placed 42;end tea;');
  });

  await t.test('a link runs its node when it is followed, and no other node', async (t) => {
    const review = await reviewOf(newVisitor(), 'tea');
    const altered = review.attribute('f:byLink', 'href').replace('.place', '.finish');
    t.equal((await arrived(review.visitor.open(altered))).text('at'), 'review');
    t.equal(paramOf(review.attribute('f:out', 'href'), 'faces.flow'), null);
    t.equal((await follow(review, 'byLink')).text('log'), 'begin;placed 42;end tea;');
  });

  await t.test('an outcome outside the flow ends it, and one that leads nowhere does not', async (t) => {
    const stayed = await press(await reviewOf(newVisitor(), 'tea'), 'nowhere');
    t.strictSame([stayed.text('at'), stayed.text('item')], ['review', 'tea']);
    t.equal((await press(stayed, 'round')).status, 500, 'nodes in a circle are a mistake');
    const home = await press(stayed, 'home');
    t.strictSame([home.text('log'), home.text('left')], ['begin;end tea;', '0']);
  });

  await t.test("a view's bean holds the flow's bean and no copy, and an e-mail sees it", async (t) => {
    const changed = await press(await press(await reviewOf(newVisitor(), 'tea'), 'change'), 'change');
    t.strictSame([changed.text('item'), changed.text('held')], ['tea!!', 'tea!!']);
    t.equal((await press(changed, 'mail')).text('item'), '<p>Your tea!!</p>');
  });

  await t.test('a logout ends it', async (t) => {
    const reply = await press(await reviewOf(newVisitor(), 'tea'), 'logout');
    t.match([reply.text('at'), noticeOf(reply)], ['order', STARTED_AFRESH]);
    t.equal(reply.attribute('f:item', 'value') ?? '', '');
  });

  await t.test('the oldest of too many runs makes room', async (t) => {
    const visitor = newVisitor();
    const runs = [];
    for (let count = 0; count < 17; count++) runs.push(await press(await visitor.open(), 'enter'));
    t.equal(noticeOf(await press(runs[1], 'next')), undefined);
    t.match(noticeOf(await press(runs[0], 'next')), STARTED_AFRESH);
  });
});

t.test('abandoned runs never fill the cookies', async (t) => {
  const visitor = (await serveApp(t, files)).visitor();
  for (let count = 0; count < 8; count++) {
    const item = randomBytes(1200).toString('base64url');
    t.equal((await reviewOf(visitor, item)).text('item'), item);
  }
});

t.test("a flow's bean on a page outside the flow is a mistake", async (t) => {
  const { visitor, logs } = await serveApp(t, files);
  t.equal((await visitor().open('/stray.xhtml')).status, 500);
  t.ok(logs.some(({ code }) => code === 'outside-flow'));
});

t.test('a page that was opened before its folder became a flow still works', async (t) => {
  const plain = { 'a/b.xhtml': step('b', '', { go: '/index' }), 'a/a.xhtml': step('a'), 'index.xhtml': step('index') };
  const open = await (await serveApp(t, plain)).visitor().open('/a/b.xhtml');
  const { url } = await serveApp(t, { ...plain, 'a/a-flow.xml': '' });
  t.equal((await open.submit('f:go', {}, { url })).text('at'), 'index');
});

t.test('flows by convention, from packages, and with one id in two documents', async (t) => {
  const packaged = (name) => ({
    [`node_modules/${name}/META-INF/faces-config.xml`]: facesConfig(`<name>${name}</name><flow-definition id="survey">
      <view id="survey"><vdl-document>/${name}/ask.xhtml</vdl-document></view></flow-definition>`),
    [`node_modules/${name}/META-INF/flows/${name}/ask.xhtml`]: step(name),
  });
  const naming = (id) => `<f:attribute name="to-flow-document-id" value="${id}"/>`;
  const { visitor } = await serveApp(t, {
    'package.json': JSON.stringify({ dependencies: { one: '1', two: '1' } }),
    ...packaged('one'),
    ...packaged('two'),
    'node_modules/one/META-INF/flows/tour/tour-flow.xml': '',
    'node_modules/one/META-INF/flows/tour/tour.xhtml': step(
      'tour',
      '<p id="id">#{facesContext.application.flowHandler.currentFlow.id}</p>',
      { leave: 'tour-return' },
    ),
    'tour-return.xhtml': step('returned'),
    'WEB-INF/faces-config.xml': facesConfig(`<navigation-rule><navigation-case><from-outcome>ruled</from-outcome>
      <to-view-id>survey</to-view-id><to-flow-document-id>two</to-flow-document-id></navigation-case></navigation-rule>`),
    'index.xhtml': step(
      'index',
      `<h:commandButton id="one" action="survey">${naming('one')}</h:commandButton>
       <h:link id="two" outcome="survey">${naming('two')}</h:link>`,
      { tour: 'tour', ruled: 'ruled' },
    ),
  });
  const index = await visitor().open();
  t.equal((await press(index, 'one')).text('at'), 'one');
  t.equal((await follow(index, 'two')).text('at'), 'two');
  t.equal((await press(index, 'ruled')).text('at'), 'two');
  const tour = await press(index, 'tour');
  t.equal(tour.text('id'), 'tour');
  t.equal((await press(tour, 'leave')).text('at'), 'returned');
});
