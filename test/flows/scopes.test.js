import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { facesConfig, follow, noticeOf, paramOf, press, servePair, step } from './support.js';

const counter = (scope, more = '') => `export default class {
  static scope = '${scope}'; count = 0; #context;
  constructor(context) { this.#context = context; }
  add() { this.count++; }
  ${more}
}`;

inBothModes(t, 'the client window', async (t, settings) => {
  const newVisitor = await servePair(
    t,
    {
      'index.xhtml': step(
        'index',
        `<p id="count">#{tab.count}</p><p id="id">#{externalContext.clientWindow.id}</p>
         <h:link id="same" outcome="index"/><h:link id="fresh" outcome="index" disableClientWindow="true"/>`,
        { add: '#{tab.add}', redirect: 'index?faces-redirect=true', away: "#{facesContext.redirect('/a.txt')}" },
      ),
      'WEB-INF/beans/tab.js': counter('clientWindow'),
    },
    settings,
  );
  const visitor = newVisitor();
  const one = await press(await press(await visitor.open(), 'add'), 'add');
  const other = await press(await visitor.open(), 'add');
  t.equal(one.attribute('j_id1:jakarta.faces.ClientWindow:0', 'value'), one.text('id'));
  t.equal((await follow(one, 'same')).text('count'), '2');
  t.equal((await press(other, 'redirect')).text('count'), '1');
  t.equal((await follow(one, 'fresh')).text('count'), '0');
  t.equal((await one.submit('f:away')).headers.get('location'), '/a.txt', 'only views get the id');
  t.equal(
    (await newVisitor().open(one.attribute('f:same', 'href'))).text('count'),
    '0',
    'the id opens nothing elsewhere',
  );
  t.match((await visitor.open('/index.xhtml?jfwid=%22%3E')).text('id'), /^[\w-]{12}$/, 'a bad id is replaced');
});

const ENDED = /has ended or expired/;
const conversations = {
  'index.xhtml': step(
    'index',
    `<p id="count">#{draft.count}</p><p id="id">#{conversation.id}</p><p id="transient">#{conversation.transient}</p>
     <h:link id="same" outcome="index"/><h:link id="leave" outcome="index"><f:param name="nocid" value="true"/></h:link>
     <h:commandButton id="ajax" action="#{conversation.begin()}"><f:ajax/></h:commandButton>`,
    {
      add: '#{draft.add}',
      begin: '#{conversation.begin()}',
      named: "#{conversation.begin('mine')}",
      brief: '#{draft.brief}',
      end: '#{draft.finish}',
      redirect: 'index?faces-redirect=true',
    },
  ),
  'late.xhtml': page(
    '<h:form id="f"><h:commandButton id="add" action="#{late.add}"/></h:form><p id="n">#{late.count}</p>',
  ),
  'WEB-INF/beans/draft.js': counter(
    'conversation',
    `brief() { this.#context.conversation.begin(); this.#context.conversation.timeout = 20; }
     finish() { this.#context.redirect('/index.xhtml'); this.#context.conversation.end(); }
     preDestroy() { (globalThis.destroyedDrafts ??= []).push(this.count); }`,
  ),
  'WEB-INF/beans/late.js': counter(
    'conversation',
    'init() { this.conversation = this.#context.conversation; this.conversation.begin(); this.count = 10; }',
  ),
};

inBothModes(t, 'conversations', async (t, settings) => {
  const visitor = (await servePair(t, conversations, settings))();
  const brief = await press(await press(await visitor.open(), 'add'), 'add');
  t.strictSame([brief.text('count'), brief.text('transient')], ['1', 'true'], 'a transient one lasts for a request');

  const one = await press(await press(await press(brief, 'begin'), 'add'), 'add');
  const other = await press(await press(brief, 'named'), 'add');
  t.equal(paramOf(other.attribute('f:same', 'href'), 'cid'), 'mine');
  t.equal((await follow(one, 'same')).text('count'), '2');
  t.equal((await press(other, 'redirect')).text('count'), '1');
  t.equal((await follow(one, 'leave')).text('transient'), 'true');
  t.equal((await press(one, 'begin')).status, 500, 'it cannot begin twice');

  globalThis.destroyedDrafts = [];
  const ended = await press(one, 'end');
  t.strictSame([ended.text('count'), noticeOf(ended), globalThis.destroyedDrafts], ['0', undefined, [2, 0]]);
  const back = await press(one, 'add');
  t.match([back.status, back.text('count'), noticeOf(back)], [409, '0', ENDED], 'the action does not run');
  t.equal((await press(back, 'add')).text('count'), '1');
  t.match(noticeOf(await follow(one, 'same')), ENDED);

  const timed = await press(await visitor.open(), 'brief');
  await sleep(60);
  t.match(noticeOf(await follow(timed, 'same')), ENDED);

  const byAjax = await visitor.open();
  await byAjax.ajax('f:ajax');
  t.equal((await press(await press(byAjax, 'add'), 'add')).text('count'), '2', 'a form that was not updated is in it');
  const late = await press(await press(await visitor.open('/late.xhtml'), 'add'), 'add');
  t.equal(late.text('n'), '12', 'and so is one that was written before it began');
});

t.test('an error page for NonexistentConversationException is used', async (t) => {
  const { visitor } = await serveApp(t, {
    ...conversations,
    'gone.xhtml': step('gone'),
    'WEB-INF/web.xml': `<web-app><error-page><location>/gone.xhtml</location>
      <exception-type>jakarta.enterprise.context.NonexistentConversationException</exception-type></error-page></web-app>`,
  });
  t.equal((await visitor().open('/index.xhtml?cid=1')).text('at'), 'gone');
});

t.test('an application that uses none of this carries no ids, and keeps the name conversation', async (t) => {
  const app = await serveApp(t, {
    'index.xhtml': step(
      'index',
      '<c:set scope="request" var="conversation" value="own"/><p id="c">#{conversation}</p>',
    ),
  });
  const reply = await app.visitor().open('/index.xhtml?jfwid=a&cid=1');
  t.equal(app.application.services.carry, null);
  t.strictSame([reply.attribute('f', 'action'), reply.text('c')], ['/index.xhtml', 'own']);
});

inBothModes(t, 'protected views', async (t, settings) => {
  const newVisitor = await servePair(
    t,
    {
      'WEB-INF/faces-config.xml': facesConfig(
        '<protected-views><url-pattern>/delete.xhtml</url-pattern><url-pattern>/close/*</url-pattern></protected-views>',
      ),
      'index.xhtml': step(
        'index',
        '<h:link id="link" outcome="delete"/><h:link id="open" outcome="index"/><h:link id="flow" outcome="close"/>',
        { forward: 'delete', redirect: 'delete?faces-redirect=true', raw: "#{facesContext.redirect('/delete.xhtml')}" },
      ),
      'delete.xhtml': step('delete', '', { stay: '' }),
      'close/close-flow.xml': '',
      'close/close.xhtml': step('close'),
    },
    settings,
  );
  const index = await newVisitor().open();
  const address = index.attribute('f:link', 'href');
  t.equal(paramOf(index.attribute('f:open', 'href'), 'jakarta.faces.Token'), null);
  t.equal((await press(await follow(index, 'link'), 'stay')).text('at'), 'delete');
  for (const id of ['forward', 'redirect']) t.equal((await press(index, id)).text('at'), 'delete', id);
  t.equal((await follow(index, 'flow')).text('at'), 'close');

  for (const path of ['/delete.xhtml', '/delete', '/delete?jakarta.faces.Token=é', '/close/close', '/?jffi=close'])
    t.equal((await index.visitor.open(path)).status, 403, path);
  t.equal((await index.visitor.open('/delete.xhtml', { method: 'POST', body: new URLSearchParams() })).status, 403);
  t.equal((await press(index, 'raw')).status, 403, 'an address that code gives gains no token');
  t.equal((await newVisitor().open(address)).status, 403, "another browser's token");
  for (const headers of [{ referer: 'https://other.example/' }, { 'sec-fetch-site': 'cross-site' }])
    t.equal((await index.visitor.open(address, { headers })).status, 403);
});
