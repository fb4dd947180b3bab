import t from 'tap';
import { page, spawnApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { writeFiles } from '../support/folder.js';

const index = (word) =>
  page(`<h:form id="f"><h:inputText id="name" required="true"/><h:commandButton id="post" action="#{tally.add}"/>
    <h:commandButton id="ajax" action="#{tally.add}"><f:ajax execute="@form" render="@all"/></h:commandButton>
    <h:commandButton id="fail" action="#{tally.nothing}"><f:ajax/></h:commandButton></h:form>
    <p id="word">${word} #{tally.n}</p><ui:debug hotkey="k"/>`);

t.test('development mode in a browser, under a content security policy', async (t) => {
  const files = {
    'index.xhtml': index('one'),
    'WEB-INF/beans/tally.ts': "export default class { static scope = 'session'; n = 0; add() { this.n++; } }",
  };
  const app = await spawnApp(t, files, { args: ['--dev'], env: { POSTBACK_CSP: 'true', POSTBACK_BASE_PATH: '/shop' } });
  const context = await (await startBrowser(t)).newContext();
  const tab = await context.newPage();
  const violations = [];
  tab.on('console', (message) => message.text().includes('Content Security Policy') && violations.push(message.text()));
  const sees = async (selector, text) => {
    await tab.locator(selector, { hasText: text }).waitFor();
    t.pass(`${selector} shows ${text}`);
  };
  await tab.goto(`${app.url}/shop/`);

  await tab.click('[id="f:ajax"]');
  await sees('#postback-notes', 'The field f:name failed');
  await tab.fill('[id="f:name"]', 'Ada');
  await tab.click('[id="f:ajax"]');
  await tab.locator('#postback-notes').waitFor({ state: 'detached' });
  await tab.locator('#postback-debug', { hasText: 'n: 1' }).waitFor({ state: 'attached' });
  await tab.keyboard.press('Control+Shift+K');
  await sees('#postback-debug', 'tally = { n: 1 }');
  await tab.click('#postback-debug [data-close]');

  await tab.click('[id="f:fail"]');
  await sees('#postback-error', '#{tally.nothing}');
  await tab.keyboard.press('Escape');

  await tab.click('[id="f:post"]');
  await sees('#word', 'one 2');
  writeFiles(app.root, { 'index.xhtml': index('two') });
  await sees('#word', 'two 2');
  writeFiles(app.root, { 'index.xhtml': index('<h:outputTxt/>') });
  await sees('h1', 'Did you mean h:outputText?');
  writeFiles(app.root, { 'index.xhtml': index('three') });
  await sees('#word', 'three 2');

  // A browser has six connections to a host, so an open stream in each tab would keep the last of these from loading.
  for (let count = 0; count < 7; count++) await (await context.newPage()).goto(`${app.url}/shop/`);
  t.strictSame(violations, []);
  t.equal(await app.stop('SIGTERM'), 0, 'open tabs do not hold up the end');
});
