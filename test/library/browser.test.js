import t from 'tap';
import { serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { problemsIn } from '../support/problems.js';
import { eventually } from '../support/waiting.js';
import { formPage, guideFiles, LOG, libraryOf } from './support.js';

const FILES = {
  ...guideFiles(),
  ...LOG,
  ...libraryOf(`
    guard: lib.behaviorTag({ description: 'A test.', attributes: lib.own('script disabled'),
      behavior: (attribute) => ({ script: attribute('script'), disabled: attribute('disabled') }) }),
    later: lib.behaviorTag({ description: 'A test.', attributes: lib.own('word listener'),
      behavior: (attribute) => ({
        handler: 'later',
        data: lib.derive(attribute('word'), (word) => ({ word })),
        ajax: { render: lib.fixed(':log'), listener: attribute('listener') },
        decode: ({ cursor }) => cursor.context.bean('log').note('decoded', cursor.context.params.word),
      }) }),`),
  'WEB-INF/old.taglib.xml': `<facelet-taglib><namespace>urn:test</namespace>
    <tag><tag-name>say</tag-name><behavior><behavior-id>com.example.Say</behavior-id></behavior></tag></facelet-taglib>`,
  'WEB-INF/behaviors/say.js': `export default class {
    getScript(context, component) { return 'seen.push(' + JSON.stringify(this.word + ' ' + component.clientId) + ')'; }
    decode(context) { context.bean('log').note('said', this.word); }
  }`,
  'WEB-INF/beans/add.js': `export default class {
    #context;
    constructor(context) { this.#context = context; }
    all() {
      const { partialResponse } = this.#context;
      partialResponse.update('one', '<li id="one">1</li>');
      partialResponse.insertBefore('one', '<li>0</li>');
      partialResponse.insertAfter('one', '<li>2</li>');
      partialResponse.delete('old');
      partialResponse.setAttributes('list', { title: '"a"\\n<b>' });
      this.#context.addCallbackParam('saved', { id: 7, text: ']]>' });
      this.#context.executeScript('seen.push(document.getElementById("list").textContent + "</script>")');
    }
  }`,
  'resources/page.js': `window.seen = [];
    faces.behaviors.later = (element, event, params, send) => { window.resume = () => send({ params }); };
    window.heard = ({ status, args }) => status === 'success' && seen.push(args);`,
  'index.xhtml': formPage(`<h:outputScript name="page.js"/>
    <h:commandButton id="guarded" action="#{log.note('ran')}">
      <x:guard script="seen.push('off')" disabled="#{true}"/><x:guard script="seen.push(event.type); return seen.length > 1"/><f:ajax render=":log"/>
    </h:commandButton>
    <h:commandButton id="later"><x:later word="#{'&quot;soon&quot;'}" listener="#{log.note('heard')}"/></h:commandButton>
    <x:say word="#{'hello'}"><h:commandButton id="say"><f:ajax render=":log"/></h:commandButton></x:say>
    <h:commandButton id="ajax" action="#{add.all}"><f:ajax onevent="heard"/></h:commandButton>
    <h:commandButton id="whole" action="#{add.all}"/>
    <ul id="list"><li id="one">a</li><li id="old">b</li></ul>`),
};

const browser = await startBrowser(t);
const tab = await browser.newPage();
const faults = [];
tab.on('pageerror', ({ message }) => faults.push(message));
const click = (id) => tab.click(`[id="${id}"]`);
const seen = (count) =>
  eventually(() => tab.evaluate((count) => seen.length >= count && seen, count).catch(() => null));
const logged = () => eventually(async () => (await tab.textContent('#log')).slice(1, -1));

const app = await serveApp(t, FILES);
const strict = await serveApp(t, FILES, { csp: true });
t.beforeEach(() => tab.goto(app.url));

t.test('a script that returns false stops the behaviours after it, and the command', async (t) => {
  const posts = [];
  tab.on('request', (request) => request.method() === 'POST' && posts.push(request));
  await click('f:guarded');
  await click('f:guarded');
  t.strictSame([await logged(), await seen(2), posts.length], ['ran', ['click', 'click'], 1]);
});

t.test('a handler sends the request when it chooses, with parameters of its own', async (t) => {
  await tab.goto(strict.url);
  await click('f:later');
  t.equal(await tab.textContent('#log'), '[]');
  await tab.evaluate(() => resume());
  t.equal(await logged(), 'decoded "soon", heard');
});

t.test('a module in WEB-INF/behaviors stands in for a ClientBehavior', async (t) => {
  await click('f:say');
  t.strictSame([await logged(), await seen(1)], ['said hello', ['hello f:say']]);
});

t.test('changes, scripts and parameters reach the page, also under the policy', async (t) => {
  await tab.goto(strict.url);
  await click('f:ajax');
  t.strictSame(await seen(2), ['012</script>', { saved: { id: 7, text: ']]>' } }]);
  t.equal(await tab.getAttribute('#list', 'title'), '"a"\n<b>');
  await Promise.all([tab.waitForEvent('load'), click('f:whole')]);
  t.strictSame(await seen(1), ['ab</script>'], 'without Ajax only the script runs');
});

t.test("the guide's behaviour asks first, and its table turns", async (t) => {
  await tab.goto(`${strict.url}/orders.xhtml`);
  const names = async () => (await tab.textContent('table')).replace(/\s/g, '');
  const asked = [];
  tab.on('dialog', (dialog) => (asked.push(dialog.message()) === 1 ? dialog.dismiss() : dialog.accept()));
  await click('form:orders:0:cancel');
  await Promise.all([tab.waitForEvent('load'), click('form:orders:1:cancel')]);
  t.strictSame([asked, await names()], [['Cancel Tea?', 'Cancel Rice?'], 'TeaSalt']);
  await Promise.all([tab.waitForEvent('load'), tab.click('[value=Next]')]);
  t.equal(await names(), 'OilFigs');
  t.strictSame([...faults, ...problemsIn(app.logs)], []);
});
