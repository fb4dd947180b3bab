import t from 'tap';
import { page, serveApp } from '../support/application.js';
import { bean, button, form, inBothModes, JOURNAL, journalOf } from './support.js';

const GO = form(button('go', `journal.note('go')`));
const FILES = {
  ...JOURNAL,
  'WEB-INF/beans/exit.js': bean(
    'request',
    'leave() { this.#context.redirect(this.#context.params.to, { external: true }); }',
  ),
  'index.xhtml': page(GO),
  'transient.xhtml': page(`<f:view transient="true">${GO}</f:view>`),
  'redirect.xhtml': page(
    form(
      button('own', 'facesContext.redirect(param.to)') +
        button('java', 'facesContext.externalContext.redirect(param.to)') +
        button('outcome', `param.to.concat('?faces-redirect=true')`) +
        button('external', 'exit.leave'),
    ),
  ),
};

inBothModes(t, 'cross-site posts', async (t, settings) => {
  const app = await serveApp(t, FILES, { ...settings, trustProxy: true, allowedOrigins: ['https://partner.example'] });
  for (const view of ['/index.xhtml', '/transient.xhtml']) {
    const opened = await app.visitor().open(view);
    for (const [status, headers] of [
      [403, { origin: 'https://other.example' }],
      [403, { origin: 'null', 'sec-fetch-site': 'cross-site' }],
      [400, { origin: 'null', cookie: '' }],
      [200, { origin: 'null' }],
      [403, { origin: 'http://127.0.0.1:1' }],
      [403, { origin: app.url, 'x-forwarded-proto': 'https' }],
      [403, { 'sec-fetch-site': 'cross-site' }],
      [403, { 'sec-fetch-site': 'same-site', origin: app.url }],
      [400, { cookie: '' }],
      [200, { origin: app.url }],
      [200, { 'sec-fetch-site': 'same-origin', origin: 'https://behind-a-proxy.example' }],
      [200, { 'sec-fetch-site': 'cross-site', origin: 'https://partner.example' }],
    ]) {
      const replies = [await opened.submit('f:go', {}, { headers }), await opened.ajax('f:go', { headers })];
      const found = [...replies.map((reply) => reply.status), await journalOf(app)];
      t.strictSame(found, [status, status, status === 200 ? 'go go' : ''], `${view} ${JSON.stringify(headers)}`);
    }
    const foreign = { 'jakarta.faces.ViewState': (await app.visitor().open(view)).viewState };
    t.equal((await opened.submit('f:go', foreign)).status, 400, "a field from someone else's browser");
    await opened.submit('f:go', { 'jakarta.faces.ViewState': null });
    const hidden = await opened.submit('f:go', { 'jakarta.faces.ViewState': null }, { headers: { origin: 'null' } });
    t.equal(hidden.status, 403, 'without the field, nothing vouches for a post that hides its origin');
    await opened.visitor.open(
      `${view}?${new URLSearchParams({ f: 'f', 'f:go': '', 'jakarta.faces.ViewState': opened.viewState })}`,
    );
    t.equal(await journalOf(app), '', 'neither a POST without the field nor a GET runs a command');
  }
  const secure = await app.visitor().open('/index.xhtml', { headers: { 'x-forwarded-proto': 'https' } });
  t.match(secure.headers.getSetCookie()[0], /^__Host-.*; HttpOnly; Secure; SameSite=Lax$/);
});

t.test('redirects stay on our origin', async (t) => {
  const app = await serveApp(t, FILES);
  const opened = await app.visitor().open('/redirect.xhtml');
  const locationAfter = async (command, to) => (await opened.submit(`f:${command}`, { to })).headers.get('location');
  const foreign = [
    'https://other.example/',
    '//other.example',
    '/\\other.example',
    'http:other.example',
    'javascript:1',
  ];
  for (const to of [...foreign, `${app.url}@other.example`]) {
    for (const command of ['own', 'java', 'outcome'])
      t.equal(await locationAfter(command, to), null, `${command} ${to}`);
  }
  for (const to of ['/index.xhtml?a=1', 'index.xhtml', `${app.url}/index.xhtml`])
    t.equal(await locationAfter('own', to), to);
  t.equal(await locationAfter('own', '/\t/other.example\r\nA: b'), '/%09/other.example%0D%0AA:%20b');
  t.equal(await locationAfter('external', foreign[0]), foreign[0]);
});

t.test('the Content-Security-Policy admits our scripts, by a nonce that is new each time', async (t) => {
  const files = { ...JOURNAL, 'index.xhtml': page(`${GO}<h:outputScript>go()</h:outputScript>`) };
  const ann = (await serveApp(t, files, { csp: true })).visitor();
  const nonces = new Set();
  for (const { headers, body } of [await ann.open(), await ann.open()]) {
    const policy = /^script-src 'self' 'nonce-(.{24})'; object-src 'none'; base-uri 'self'$/;
    const [, nonce] = policy.exec(headers.get('content-security-policy'));
    nonces.add(nonce);
    t.strictSame(
      body.match(/<script[^>]*>/g).map((tag) => tag.includes(`nonce="${nonce}"`)),
      [true, true],
    );
  }
  t.equal(nonces.size, 2);
});
