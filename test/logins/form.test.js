import t from 'tap';
import { serveApi } from '../api/support.js';
import { bean, button, form, shiftedClock, shown } from '../security/support.js';
import { page, serveApp } from '../support/application.js';
import { inBothModes } from '../support/modes.js';
import { constraint, formLogin, IDENTITY, LOGIN_PAGES, logIn, outcome, PASSWORD, WHO, webXml } from './support.js';

const GUARDED = [constraint('/office/*', 'clerk'), constraint('/vault/*', 'boss')];
const FILES = {
  ...IDENTITY,
  ...LOGIN_PAGES,
  ...webXml(formLogin(), ...GUARDED),
  'WEB-INF/beans/basket.js': bean('session', 'count = 0; add() { this.count++; }'),
  'WEB-INF/beans/door.js': bean(
    'request',
    `enter() { this.#context.login({ name: this.#context.params.name, roles: ['clerk'] }); }`,
  ),
  'index.xhtml': page(
    WHO +
      shown('count', 'basket.count') +
      shown('fields', 'facesContext.user.keySet()') +
      form(
        `${button('add', 'basket.add')}${button('enter', 'door.enter')}<h:commandButton id="office" action="/office/desk"/>`,
      ),
  ),
  'office/desk.xhtml': page(
    WHO +
      form(
        `${button('add', 'basket.add')}${button('leave', 'request.logout()')}<h:commandButton id="vault" action="/vault/safe"/>`,
      ),
  ),
  'office/list.csv': 'a,1',
  'office/icon.png': 'icon',
  'vault/safe.xhtml': page('gold'),
};

async function loggedIn(app, name = 'clerk') {
  const visitor = app.visitor();
  await logIn(visitor, name);
  return visitor;
}

inBothModes(t, 'a FORM login', async (t, settings) => {
  const app = await serveApi(t, FILES, settings);

  await t.test('leads back to the page that was asked for, in a session with a new id', async (t) => {
    const ada = app.visitor();
    await (await ada.open()).submit('f:add');
    const planted = Object.assign(app.visitor(), { cookies: new Map(ada.cookies) });
    t.equal(outcome(await ada.open('/office/desk?tray=2&q=%C3%BC')), '/login.xhtml');
    await ada.open('/office/icon.png', { headers: { accept: 'image/*' } });
    t.equal(outcome(await logIn(ada, 'clerk', { password: 'wrong' })), '/refused.xhtml');
    t.equal(outcome(await logIn(ada, 'clerk', { action: '/office/j_security_check' })), '/office/desk?tray=2&q=%C3%BC');
    const front = await ada.open();
    t.strictSame(
      ['who', 'count', 'fields'].map((id) => front.text(id)),
      ['clerk true FORM 7', '1', '[name, roles, desk]'],
    );
    t.equal((await ada.open('/office/list.csv')).body, 'a,1');
    t.equal(outcome(await ada.open('/vault/safe')), 403);
    t.equal(outcome(await planted.open('/office/list.csv')), '/login.xhtml', 'cookies from before are worthless');
    t.equal(outcome(await logIn(ada, 'boss')), '/');
    t.equal((await ada.open()).text('count'), '0', "another user does not get the first one's session");
  });

  await t.test('guards the page that a postback navigates to', async (t) => {
    const ada = app.visitor();
    t.equal(outcome(await (await ada.open()).submit('f:office')), '/login.xhtml');
    t.equal(outcome(await logIn(ada, 'clerk')), '/office/desk.xhtml');
    const desk = await ada.open('/office/desk');
    t.strictSame([outcome(await desk.submit('f:vault')), outcome(await desk.ajax('f:vault'))], [403, 403]);
  });

  await t.test('sends the pages of an ended login to the login page', async (t) => {
    const ada = await loggedIn(app);
    const [first, second] = [await ada.open('/office/desk'), await ada.open('/office/desk?tray=3')];
    t.equal(outcome(await first.submit('f:leave')), '/login.xhtml');
    t.equal(outcome(await second.submit('f:add')), '/login.xhtml');
    const ajax = await second.ajax('f:add', { fields: { 'faces.query': 'tray=3' } });
    t.strictSame([ajax.status, outcome(ajax)], [200, '/login.xhtml']);
    t.equal(outcome(await logIn(ada, 'clerk')), '/office/desk?tray=3');
    t.equal(outcome(await second.submit('f:add')), 400, 'and the old page does not work for the new login');
    t.equal((await ada.open()).text('count'), '0');
  });

  await t.test('can be made by a bean', async (t) => {
    const ada = app.visitor();
    t.equal((await (await ada.open()).submit('f:enter', { name: 'ada' })).text('who'), 'ada true FORM');
    t.equal(outcome(await ada.open('/office/desk')), 200);
    t.equal(outcome(await (await ada.open()).submit('f:enter', { name: '' })), 500);
  });

  await t.test('holds through the JSON API and the relay', async (t) => {
    const asked = await app.render('/office/desk.xhtml');
    t.strictSame([asked.redirect, asked.html], ['/login.xhtml', undefined]);
    const login = (password) => app.call('login', { name: 'clerk', password, session: asked.session });
    t.match(await login('wrong'), { valid: false, redirect: '/refused.xhtml' });
    const { valid, redirect, session } = await login(PASSWORD);
    const desk = await app.render(redirect, { session });
    t.strictSame([valid, desk.view], [true, '/office/desk.xhtml']);
    t.equal((await app.post(desk, 'f:vault')).code, 'forbidden');

    const relay = (url, more) => app.call('relay', { url, model: {}, ...more });
    t.equal((await relay('/office/desk')).status, 302);
    const body = String(new URLSearchParams({ j_username: 'clerk', j_password: PASSWORD }));
    const { headers } = await relay('/j_security_check', { body });
    const cookie = headers.flatMap(([name, value]) => (name === 'set-cookie' ? value.split(';')[0] : [])).join('; ');
    t.match((await relay('/office/desk', { headers: { cookie } })).body, 'clerk true');
  });

  t.equal(outcome(await logIn(app.visitor(), 'broken')), 500);
  t.notMatch(JSON.stringify(app.logs), 'sésame');
});

t.test('a login that has timed out asks again', async (t) => {
  const shift = shiftedClock(t);
  const desk = await (await loggedIn(await serveApp(t, FILES))).open('/office/desk');
  shift(31 * 60_000);
  t.equal(outcome(await desk.ajax('f:add')), '/login.xhtml');
});

t.test('the login form takes no post from another site, and leads to no other', async (t) => {
  const app = await serveApp(t, FILES, { basePath: '/shop' });
  const post = async (headers, visitor = app.visitor()) =>
    outcome(await logIn(visitor, 'clerk', { action: '/shop/j_security_check', headers }));
  for (const headers of [{ origin: 'https://other.example' }, { 'sec-fetch-site': 'same-site' }, { origin: 'null' }])
    t.equal(await post(headers), 403, JSON.stringify(headers));
  const { visitor } = await app.visitor().open('/shop/login.xhtml');
  t.equal(await post({ origin: 'null' }, visitor), '/shop/', 'a page with no-referrer has its cookie to show');
  for (const address of [
    'https://other.example/shop/',
    '//other.example',
    '/shop//a',
    '/shop/../a',
    '/shop/\\a',
    '/a',
    '/shop/?\r\n',
  ])
    t.equal(await post({ cookie: `postback.return=${encodeURIComponent(address)}` }), '/shop/', address);
  const byGet = await app.visitor().open(`/shop/j_security_check?j_username=clerk&j_password=${PASSWORD}`);
  t.strictSame([outcome(byGet), byGet.visitor.cookies.size], ['/shop/login.xhtml', 0]);
});

t.test('the login page may be a Faces form, plain HTML or private, and needs no login itself', async (t) => {
  const everything = constraint('/*', 'clerk');
  const faces = await serveApp(t, {
    ...FILES,
    ...webXml(formLogin('/faces/login.xhtml'), everything),
    'login.xhtml': page(form(button('go', 'request.login(param.name, param.password)'))),
  });
  const ada = faces.visitor();
  const shownForm = await ada.open(outcome(await ada.open('/office/list.csv')));
  t.equal(outcome(await shownForm.submit('f:go', { name: 'clerk', password: 'wrong' })), 403);
  t.equal(outcome(await shownForm.submit('f:go', { name: 'clerk', password: PASSWORD })), '/office/list.csv');

  const others = { 'in.html': 'Log in', 'WEB-INF/in.xhtml': page('Log in'), 'WEB-INF/no.html': 'Try again' };
  for (const pages of [
    ['/in.html', '/refused.jsf?again'],
    ['/WEB-INF/in.xhtml', '/WEB-INF/no.html'],
  ]) {
    const bob = (await serveApp(t, { ...FILES, ...others, ...webXml(formLogin(...pages), everything) })).visitor();
    t.equal((await bob.open(outcome(await bob.open('/office/desk')))).text(), 'Log in');
    t.equal((await bob.open(outcome(await logIn(bob, 'clerk', { password: '' })))).text(), 'Try again');
    t.equal(outcome(await logIn(bob, 'clerk')), '/office/desk');
  }
});
