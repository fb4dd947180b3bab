// Runs the examples of docs/guides/logins.md.
import { readFileSync } from 'node:fs';
import t from 'tap';
import { bean, button, form } from '../security/support.js';
import { page, serveApp } from '../support/application.js';
import { logIn, outcome, PASSWORD } from './support.js';

const guide = readFileSync(new URL('../../docs/guides/logins.md', import.meta.url), 'utf8');
const [webXml, identity, login, desk, loginBean, filter] = [...guide.matchAll(/```\w+\n(.*?)```/gs)].map(
  ([, code]) => code,
);
const FILES = {
  'WEB-INF/web.xml': webXml,
  'WEB-INF/identity.ts': identity,
  'WEB-INF/accounts.ts': `const ada = { roles: ['clerk'], fullName: 'Ada L.', hasPassword: (given) => given === '${PASSWORD}' };
    export const accounts = { find: async (name) => (name === 'ada' ? ada : null) };`,
  'WEB-INF/beans/login.ts': loginBean,
  'WEB-INF/beans/account.js': bean('session', 'hasAcceptedTerms = false;'),
  'WEB-INF/filters/TermsFilter.ts': filter,
  'login.xhtml': login,
  'office/desk.xhtml': desk,
  'office/reports.xhtml': page(''),
  'shop/index.xhtml': page(''),
};

t.test('the plain form, and the filter', async (t) => {
  const ada = (await serveApp(t, FILES)).visitor();
  t.notMatch((await ada.open(outcome(await ada.open('/office/desk.xhtml')))).text(), 'wrong');
  t.match((await ada.open(outcome(await logIn(ada, 'bob')))).text(), 'wrong');
  const shown = await ada.open(outcome(await logIn(ada, 'ada')));
  t.equal(shown.text(), 'Hello, Ada L..');
  t.equal(outcome(await shown.submit('f:leave')), '/login.xhtml');
  t.equal(outcome(await ada.open('/shop/')), '/terms.xhtml');
});

t.test('the Faces form', async (t) => {
  const fields =
    '<h:inputText id="name" value="#{login.name}"/><h:inputSecret id="password" value="#{login.password}"/>';
  const files = { ...FILES, 'login.xhtml': page(form(`<h:messages/>${fields}${button('go', 'login.enter')}`)) };
  const ada = (await serveApp(t, files)).visitor();
  const refused = await (await ada.open(outcome(await ada.open('/office/desk')))).submit('f:go', { 'f:name': 'ada' });
  t.match(refused.text(), 'wrong');
  t.equal(outcome(await refused.submit('f:go', { 'f:password': PASSWORD })), '/office/desk');
});
