// A request can do only what the page offered: commands, menus, tabs and wizards.
import t from 'tap';
import { serveApp } from '../support/application.js';
import { LOG_BEAN, widgetPage } from './support.js';

const form = (content) => widgetPage(`<h:form id="f">${content}<h:outputText id="log" value="#{log.text}"/></h:form>`);
const app = await serveApp(t, {
  'WEB-INF/beans/log.js': LOG_BEAN,
  'WEB-INF/beans/site.js': `export default class Site {
    static scope = 'request';
    #context;
    constructor(context) { this.#context = context; }
    chosen({ menuItem }) { this.#context.bean('log').add(menuItem.label); }
    get menu() {
      const item = (label, more) => ({ label, command: '#{site.chosen}', update: 'log', ...more });
      return { elements: [
        item('<b>Open</b>'),
        item('Off', { disabled: true }),
        item('Unseen', { rendered: false }),
        { label: 'Group', elements: [{ separator: true }, item('Inner'), { label: 'Leave', command: () => 'other', ajax: false }] },
        { label: 'Locked', disabled: true, elements: [item('Behind')] },
        { label: 'Link', outcome: 'other', params: { q: 'a b' } },
      ] };
    }
  }`,
  'other.xhtml': widgetPage('Other page'),
  'commands.xhtml': form(`
    <p:commandButton id="open" action="#{log.add('open')}"/>
    <p:commandButton id="off" disabled="true" action="#{log.add('off')}"/>
    <p:commandLink id="link" disabled="true" action="#{log.add('link')}"/>
    <p:panel rendered="false"><p:remoteCommand id="remote" name="go" action="#{log.add('remote')}"/></p:panel>
    <p:menu>
      <p:menuitem id="item" value="Item" disabled="true" action="#{log.add('item')}"/>
      <p:submenu disabled="true"><p:menuitem id="inner" value="Inner" action="#{log.add('inner')}"/></p:submenu>
    </p:menu>
    <p:splitButton disabled="true"><p:menuitem id="split" value="Split" action="#{log.add('split')}"/></p:splitButton>
    <p:steps activeIndex="1" readonly="false">
      <p:menuitem id="back" value="Back" action="#{log.add('back')}"/><p:menuitem value="Here"/>
      <p:menuitem id="ahead" value="Ahead" action="#{log.add('ahead')}"/>
    </p:steps>`),
  'model.xhtml': form('<p:tieredMenu id="menu" model="#{site.menu}"/>'),
  'loop.xhtml': form(`<p:menu id="menu"><ui:repeat id="r" value="#{['a', 'b']}" var="x">
    <p:menuitem id="item" value="#{x}" action="#{log.add(x)}"/></ui:repeat></p:menu>`),
  'tabs.xhtml': form(`<p:tabView id="tabs" activeIndex="#{viewScope.tab}" dynamic="true">
      <p:tab title="One"/><p:tab title="Two"/><p:tab title="Off" disabled="true">secret</p:tab>
    </p:tabView><h:commandButton id="send"/><p id="tab">#{viewScope.tab}</p>`),
});

const logAfter = async (shown, source, fields) => {
  const reply = await shown.ajax(source, { execute: `${source} f`, render: 'f:log', fields });
  return reply.updates['f:log'].replace(/<[^>]*>/g, '');
};

t.test('a command that is disabled, unrendered or out of reach does nothing', async (t) => {
  const shown = await app.visitor().open('/commands.xhtml');
  for (const id of ['off', 'link', 'remote', 'item', 'inner', 'split', 'ahead'])
    t.equal(
      await logAfter(shown, 'f:open', { 'jakarta.faces.source': `f:${id}`, 'jakarta.faces.partial.execute': 'f' }),
      '',
      id,
    );
  t.equal(await logAfter(shown, 'f:back'), 'back');
  t.equal(await logAfter(shown, 'f:open'), 'back | open');
});

t.test('a model is written as text, and only its offered items run', async (t) => {
  const shown = await app.visitor().open('/model.xhtml');
  t.equal(shown.text('f:menu'), '<b>Open</b>OffGroupInnerLeaveLockedLink');
  t.match(shown.body, /href="\/other\.xhtml\?q=a(\+|%20)b"/);
  for (const path of ['1', '2', '4_0', '9', '0_0', '3_7', 'length', '__proto__'])
    t.equal(await logAfter(shown, 'f:menu', { 'f:menu_menuid': path }), '', path);
  t.equal(await logAfter(shown, 'f:menu', { 'f:menu_menuid': '3_1' }), 'Inner');
  t.equal((await shown.submit('f:menu', { 'f:menu_menuid': '3_2' })).text(), 'Other page');
});

t.test('items may stand in a loop', async (t) => {
  const shown = await app.visitor().open('/loop.xhtml');
  t.equal(await logAfter(shown, 'f:r:1:item'), 'b');
});

t.test('a disabled or missing tab cannot be opened', async (t) => {
  const shown = await app.visitor().open('/tabs.xhtml');
  for (const index of ['2', '7', '-1', 'x']) {
    const reply = await shown.submit('f:send', { 'f:tabs_activeIndex': index });
    t.equal(reply.text('tab'), '', index);
    t.notMatch(reply.body, 'secret');
  }
  t.equal((await shown.submit('f:send', { 'f:tabs_activeIndex': '1' })).text('tab'), '1');
});
