import t from 'tap';
import { page, spawnApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { exampleApp } from '../support/example-app.js';
import { eventually, startRedis } from '../support/redis.js';

const toggle = (name, render = '') =>
  `<h:commandButton id="${name}" action="#{flags.toggle('${name}')}"><f:ajax render="count ${render}"/></h:commandButton>`;

const files = {
  ...exampleApp('guides/push.md'),
  'announce.xhtml': page("#{announcer.announce('Closing soon')}"),
  'resources/events.js': `window.events ??= [];
    window.on = Object.fromEntries(['open', 'message', 'error', 'close'].map((name) =>
      [name, (...args) => events.push([name, ...args.filter((arg) => !(arg instanceof Event))].join(' '))]));`,
  'flags.xhtml': page(`<h:outputScript name="events.js"/>
    <h:form prependId="false">
      ${toggle('connected')}${toggle('rendered')}${toggle('nothing', '@all')}
      <h:outputText id="count" value="#{flags.count}"/>
    </h:form>
    <f:websocket id="ws" channel="flags" scope="view" connected="#{flags.connected}" rendered="#{flags.rendered}"
      onopen="on.open" onmessage="on.message" onerror="on.error" onclose="on.close"/>`),
  'late.xhtml': page(`<h:outputScript name="events.js"/>
    <h:form prependId="false">${toggle('connected', '@form')}<h:outputText id="count" value="#{flags.count}"/>
      <c:if test="#{not flags.connected}"><f:websocket channel="late" onopen="on.open"/></c:if>
    </h:form>`),
  'WEB-INF/beans/flags.js': `export default class {
    static scope = 'view'; connected = true; rendered = true; count = 0; #context;
    constructor(context) { this.#context = context; }
    toggle(name) {
      this.count++;
      if (name === 'nothing') this.#context.push('flags').send(this.count);
      else this[name] = !this[name];
    }
  }`,
};

const env = { REDIS_URL: (await startRedis(t)).url, POSTBACK_CSP: 'true' };
const [one, two, browser] = await Promise.all([
  spawnApp(t, files, { env }),
  spawnApp(t, files, { env }),
  startBrowser(t),
]);

async function open(t, url) {
  const tab = await browser.newPage();
  t.teardown(() => tab.close());
  await tab.goto(url);
  return tab;
}

async function eventsSince(tab, last) {
  await tab.waitForFunction((wanted) => window.events.includes(wanted), last);
  return tab.evaluate(() => window.events.splice(0));
}

t.test('a message sent on one instance reaches a browser on the other', async (t) => {
  const [ann, bob] = [await open(t, `${one.url}/chat`), await open(t, `${two.url}/chat`)];
  for (const tab of [ann, bob]) await tab.waitForSelector('.online');
  await ann.fill('[id="chat:text"]', 'Hello <b>');
  await ann.click('[id="chat:say"]');
  for (const tab of [ann, bob]) t.equal(await tab.textContent('li'), 'Hello <b>');
  await one.visitor().open('/announce');
  t.equal(await bob.textContent('li + li'), 'Closing soon');
});

t.test('a timer sends after its request, and f:ajax answers', async (t) => {
  const tab = await open(t, `${one.url}/report`);
  await tab.waitForSelector('.online');
  await tab.click('[id="report:start"]');
  t.ok(await tab.waitForSelector('text=Done'));
});

t.test('a tag that an Ajax update brings loads the script', async (t) => {
  const tab = await open(t, `${one.url}/late`);
  t.equal(await tab.evaluate(() => faces.push), undefined);
  await tab.click('#connected');
  t.strictSame(await eventsSince(tab, 'open late'), ['open late']);
});

t.test('the socket follows the page and its scripts, and outlives updates and a restart', async (t) => {
  const tab = await open(t, `${two.url}/flags`);
  let count = 0;
  const click = async (id) => {
    await tab.click(`#${id}`);
    await tab.waitForSelector(`#count:text-is("${++count}")`);
  };
  const expect = async (...events) => t.strictSame(await eventsSince(tab, events.at(-1)), events);
  await expect('open flags');
  await click('nothing');
  await click('nothing');
  await expect('message 1 flags', 'message 2 flags');
  for (const flag of ['connected', 'rendered']) {
    await click(flag);
    await expect('close 1000 flags');
    await click(flag);
    await expect('open flags');
  }
  await tab.evaluate(() => faces.push.close('ws'));
  await click('nothing');
  await expect('close 1000 flags');
  await tab.evaluate(() => faces.push.open('ws'));
  await expect('open flags');
  await t.rejects(
    tab.evaluate(() => faces.push.open('other')),
    /no f:websocket "other"/,
  );

  await two.stop('SIGTERM');
  await spawnApp(t, files, { env, port: two.port });
  await eventually(async () => {
    await click('nothing');
    return tab.evaluate(() => window.events.some((event) => event.startsWith('message')));
  });
  await click('nothing');
  const events = await eventsSince(tab, `message ${count} flags`);
  t.equal(events[0], 'error 1001 flags');
  t.notMatch(events.join(), /open|close/);
});
