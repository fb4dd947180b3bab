import { page } from '../../support/application.js';
import { ajaxButton, BEAN, COUNT } from '../site.js';

const NOTICE = '.faces-notice[role=alert]';

const FILES = {
  ...BEAN,
  'index.xhtml': page(`<h:form id="f">${COUNT}<h:inputText id="text" value="#{b.text}"/>
    ${ajaxButton('go', '#{b.add}')}${ajaxButton('fail', '#{b.fail}', 'render="@form"')}${ajaxButton('hang', '#{b.hang}')}
    ${ajaxButton('own', '#{b.fail}', 'onerror="(data) => log.push(data.status, data.errorName)"')}</h:form>
    <h:form id="g"><h:inputText id="text"/></h:form>`),
};

export default async function failures(t, open) {
  const { tab, ...site } = await open(FILES, { requestTimeoutMs: 1000 });
  await tab.clock.install();
  await tab.goto('/');
  await site.at('f:text').fill('mine');
  const held = () => site.hold(() => site.press('f:go'));

  const FAILURES = {
    'a server error': [() => site.press('f:fail'), /^Something went wrong/],
    'an action that never ends': [() => site.press('f:hang'), /too long/],
    'a lost connection': [async () => (await held()).drop(), /request failed/],
    'a proxy’s error page': [async () => (await held()).answer(502, '<h1>Bad gateway</h1>'), /request failed/],
    'a proxy’s login page': [async () => (await held()).answer(200, '<h1>Sign in</h1>'), /request failed/],
    'no answer at all': [() => held().then(() => tab.clock.fastForward(6000)), /request failed/],
  };
  for (const [index, [name, [fail, text]]] of Object.entries(FAILURES).entries()) {
    await fail();
    t.match(await tab.textContent(NOTICE), text, `${name} shows the notice`);
    await site.ajax('f:go');
    const after = [site.at('f:text').inputValue(), site.at('f:count').textContent(), tab.locator(NOTICE).count()];
    t.strictSame(await Promise.all(after), ['mine', String(index + 1), 0], 'the text stays and the next request works');
  }

  await site.ajax('f:own');
  t.strictSame(await site.log(), ['serverError', 'application-error']);
  t.equal(await tab.locator(NOTICE).count(), 0, 'an author’s handler takes the place of the notice');

  await site.at('g:text').fill('also mine');
  // The application runs in this process, so for it a day passes.
  const { now } = Date;
  t.capture(Date, 'now', () => now() + 86_400_000);
  await site.press('f:go');
  t.match(await tab.textContent('.faces-page-notice[role=alert]'), /had expired/);
  t.equal(await site.at('g:text').inputValue(), 'also mine');
  await site.ajax('f:go');
  t.strictSame([await site.at('f:text').inputValue(), await site.at('f:count').textContent()], ['mine', '1']);
  t.equal(await tab.locator('[role=alert]').count(), 0, 'the notice of expiry goes when a request has worked');

  const silent = await open(FILES, { ajaxNotice: false });
  await silent.tab.goto('/');
  await silent.ajax('f:fail');
  t.equal(await silent.tab.locator(NOTICE).count(), 0, 'the notice can be turned off');
}
