// Commands, overlays, menus, files and packaged widgets of which there is no recording.
import t from 'tap';
import { serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { LOG_BEAN, openPage, widgetPage } from './support.js';

const form = (content) => widgetPage(`<h:form id="f">${content}<h:outputText id="log" value="#{log.text}"/></h:form>`);
const app = await serveApp(t, {
  'WEB-INF/beans/log.js': LOG_BEAN,
  'WEB-INF/beans/data.js': `export default class Data {
    static scope = 'view';
    #context;
    text = '<p>Hello</p>';
    events = [{ id: 1, title: 'Delivery', startDate: '2026-03-18T09:30' }];
    constructor(context) { this.#context = context; }
    fail() { throw new Error('on purpose'); }
    take({ file }) { this.#context.bean('log').add(file.name); }
    tell({ object, itemIndex }) { this.#context.bean('log').add(itemIndex ?? object.title + ' ' + object.startDate); }
    get chart() { return { data: { Only: 1 } }; }
    get menu() { return [{ label: 'From model', command: () => this.#context.bean('log').add('model'), update: 'log' }]; }
  }`,
  'triggers.xhtml': form(`
    <p:hotkey bind="ctrl+k" action="#{log.add('key')}" update="log"/>
    <p:ajaxStatus oncomplete="document.title = 'complete'"><f:facet name="complete">Done</f:facet></p:ajaxStatus>
    <p:commandButton id="fail" value="Fail" action="#{data.fail}"/>
    <p:ajaxExceptionHandler onexception="PF('side').show()"/>
    <p:sidebar widgetVar="side">It failed</p:sidebar>
    <p:fragment id="part"><p:commandButton id="inner" value="Inner" action="#{log.add('inner')}"/><b>#{log.text}</b></p:fragment>`),
  'idle.xhtml': form(
    '<p:idleMonitor timeout="200"><p:ajax event="idle" listener="#{log.add(\'idle\')}" update="log"/></p:idleMonitor>',
  ),
  'menus.xhtml': form(`<p:menubar id="bar">
      <p:submenu label="File"><p:menuitem value="Off" disabled="true"/><p:menuitem value="New"/>
        <p:submenu label="Export"><p:menuitem value="CSV" action="#{log.add('csv')}" update="log"/></p:submenu></p:submenu>
      <p:submenu label="Help"><p:menuitem value="About"/></p:submenu>
    </p:menubar>
    <p:commandButton id="open" type="button" value="Open"/><p:menu overlay="true" trigger="open" model="#{data.menu}"/>
    <p:panelMenu id="folds"><p:submenu label="Stock"><p:menuitem value="Count" url="#count"/></p:submenu></p:panelMenu>`),
  'files.xhtml': form(`<p:fileUpload id="up" multiple="true" auto="true" listener="#{data.take}" update="@form"/>
    <h:outputText id="paper" value="Printed"/><p:commandButton id="print" type="button" value="Print"><p:printer target="paper"/></p:commandButton>`),
  'packages.xhtml':
    form(`<p:pieChart id="pie" model="#{data.chart}"><p:ajax event="itemSelect" listener="#{data.tell}" update="log"/></p:pieChart>
    <p:textEditor id="text" value="#{data.text}"/><p:commandButton id="save" value="Save" action="#{log.add(data.text)}" update="@form"/>
    <p:schedule value="#{data.events}" initialDate="2026-03-01"><p:ajax event="eventMove" listener="#{data.tell}" update="log"/></p:schedule>`),
});
const browser = await startBrowser(t);

async function open(t, name) {
  const tab = await openPage(t, browser, `${app.url}/${name}.xhtml`);
  const shows = (locator) => t.resolves(locator.waitFor(), String(locator));
  return { ...tab, shows, logs: (text) => shows(tab.byId('f:log').getByText(text, { exact: true })) };
}

t.test('hotkey, ajaxStatus, fragment, ajaxExceptionHandler, sidebar and idleMonitor', async (t) => {
  const { page, byId, shows, logs } = await open(t, 'triggers');
  await page.keyboard.press('Control+k');
  await logs('key');
  await shows(page.getByText('Done'));
  t.equal(await page.title(), 'complete');
  await byId('f:inner').click();
  await shows(page.locator('b').getByText('key | inner'));
  t.equal(await byId('f:log').textContent(), 'key', 'only the fragment is updated');
  await byId('f:fail').click();
  await shows(page.getByText('It failed'));
  await page.goto(`${app.url}/idle.xhtml`);
  await logs('idle');
});

t.test('menus by keyboard, by a trigger and across pages', async (t) => {
  const { page, byId, shows, logs } = await open(t, 'menus');
  const after = async (key) => {
    await page.keyboard.press(key);
    return page.evaluate(() => document.activeElement.textContent);
  };
  const walk = {
    Tab: 'File',
    ArrowDown: 'New',
    e: 'Export',
    ArrowRight: 'CSV',
    ArrowLeft: 'Export',
    Escape: 'File',
    End: 'Help',
  };
  for (const [key, item] of Object.entries(walk)) t.equal(await after(key), item, key);
  for (const key of ['Home', 'Enter', 'ArrowUp', 'Enter', 'Enter']) await after(key);
  await logs('csv');
  t.equal(await page.locator(':popover-open').count(), 0);
  await byId('f:open').click();
  await page.getByText('From model').click();
  await logs('csv | model');
  await page.getByText('Stock').click();
  await page.waitForFunction(() => sessionStorage.length > 0);
  await page.reload();
  await shows(page.getByText('Count'));
});

t.test('dropped files go one by one, though the first answer replaces the widget; a target prints alone', async (t) => {
  const { page, byId, logs } = await open(t, 'files');
  await byId('f:up').evaluate((zone) => {
    const dataTransfer = new DataTransfer();
    for (const name of ['a.txt', 'b.txt']) dataTransfer.items.add(new File(['x'], name));
    zone.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
  });
  await logs('a.txt | b.txt');
  await page.evaluate(() => void Object.assign(window, { print() {} }));
  await byId('f:print').click();
  await page.emulateMedia({ media: 'print' });
  t.equal((await page.locator('body').innerText()).trim(), 'Printed');
});

t.test('a chart, the editor and the schedule', async (t) => {
  const { page, byId, logs } = await open(t, 'packages');
  await byId('f:pie').locator('canvas').click();
  await logs('0');
  await page.getByText('Delivery').hover();
  await page.mouse.down();
  const day = await page.locator('[data-date="2026-03-19"]').boundingBox();
  await page.mouse.move(day.x + 30, day.y + 30, { steps: 4 });
  await page.mouse.up();
  await logs('0 | Delivery 2026-03-19T09:30');
  await page.locator('.ql-editor').click();
  await page.keyboard.type(' there');
  await byId('f:save').click();
  await logs('0 | Delivery 2026-03-19T09:30 | <p>Hello there</p>');
});
