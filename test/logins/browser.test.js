import t from 'tap';
import { bean, shown } from '../security/support.js';
import { page, serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { constraint, formLogin, IDENTITY, PASSWORD, webXml } from './support.js';

const FILES = {
  ...IDENTITY,
  ...webXml(formLogin('/login.xhtml', '/login.xhtml'), constraint('/*', 'clerk')),
  'WEB-INF/beans/tab.js': bean('view', 'count = 0; add() { this.count++; }'),
  'favicon.ico': 'icon',
  'login.xhtml': page(
    `<img src="favicon.ico" alt=""/><form method="post" action="j_security_check">
      <input name="j_username"/><input name="j_password" type="password"/><button>Log in</button></form>`,
    '<meta name="referrer" content="no-referrer"/>',
  ),
  'desk.xhtml': page(`<h:form id="f">${shown('count', 'tab.count')}
    <h:commandButton id="add" value="Add" action="#{tab.add}"><f:ajax render="@form"/></h:commandButton>
    <h:commandButton id="leave" value="Leave" action="#{request.logout()}"/></h:form>`),
};

t.test('a person logs in, logs out in another tab, and is asked to log in again by an Ajax request', async (t) => {
  const { url } = await serveApp(t, FILES);
  const context = await (await startBrowser(t)).newContext();
  const [first, second] = [await context.newPage(), await context.newPage()];
  const logIn = async () => {
    await first.fill('[name=j_username]', 'clerk');
    await first.fill('[name=j_password]', PASSWORD);
    await first.click('button');
    await first.waitForSelector('#count');
    t.equal(first.url(), `${url}/desk?tray=2`);
  };
  await first.goto(`${url}/desk?tray=2`);
  await logIn();
  await first.click('text=Add');
  await first.waitForSelector('#count:text("1")');
  await second.goto(`${url}/desk?tray=2`);
  await second.click('text=Leave');
  await second.waitForURL('**/login.xhtml');
  await first.click('text=Add');
  await first.waitForURL('**/login.xhtml');
  await logIn();
  t.equal(await first.textContent('#count'), '0');
});
