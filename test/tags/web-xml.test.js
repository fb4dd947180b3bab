import { join } from 'node:path';
import t from 'tap';
import { NAMESPACES, page, serveApp, spawnApp } from '../support/application.js';
import { makeFolder } from '../support/folder.js';
import { freePort } from '../support/ports.js';
import { contextParams, facesConfig, form, webXml } from './support.js';

const servlet = (...patterns) =>
  `<servlet><servlet-name>F</servlet-name><servlet-class>javax.faces.webapp.FacesServlet</servlet-class></servlet>
   <servlet-mapping><servlet-name>F</servlet-name>${patterns.map((url) => `<url-pattern>${url}</url-pattern>`).join('')}</servlet-mapping>`;
const errorPage = (condition, location) => `<error-page>${condition}<location>${location}</location></error-page>`;

const BEAN = `export class StockError extends Error {}
export default class {
  static scope = 'session';
  text = 'x'; visits = 0;
  get date() { return new Date(0); }
  get soldOut() { throw new StockError('sold out'); }
  get broken() { throw new TypeError('secret detail'); }
  get shown() { return JSON.stringify(this.text); }
  visit() { return ++this.visits; }
  check(faces) { faces.reject('checked'); }
}`;

t.test('welcome files, mappings, error pages and the session timeout', async (t) => {
  const app = await serveApp(t, {
    'WEB-INF/web.xml': webXml(`${servlet('*.jsf', '/faces/*')}
      <welcome-file-list><welcome-file>missing.jsf</welcome-file><welcome-file>home.jsf</welcome-file></welcome-file-list>
      <session-config><session-timeout>2</session-timeout></session-config>
      ${errorPage('<error-code>404</error-code>', '/WEB-INF/lost.xhtml')}
      ${errorPage('<exception-type>com.shop.StockError</exception-type>', '/stock.jsf')}
      ${errorPage('', '/sorry.html')}`),
    'WEB-INF/beans/m.js': BEAN,
    'WEB-INF/lost.xhtml': page(`Lost #{requestScope['javax.servlet.error.request_uri']}`),
    'home.xhtml': page(`<h:link id="link" outcome="shop/home"/>${form('')}`),
    'shop/home.xhtml': page('Visit #{m.visit()}'),
    'stock.xhtml': page('No stock'),
    'sorry.html': '<p>Sorry</p>',
    'sold-out.xhtml': page('#{m.soldOut}'),
    'broken.xhtml': page('#{m.broken}'),
  });
  const visitor = app.visitor();
  for (const [path, action, link] of [
    ['/', '/home.jsf', '/shop/home.jsf'],
    ['/home.jsf', '/home.jsf', '/shop/home.jsf'],
    ['/faces/home.xhtml', '/faces/home.xhtml', '/faces/shop/home.xhtml'],
  ]) {
    const shown = await visitor.open(path);
    t.strictSame([shown.attribute('f', 'action'), shown.attribute('link', 'href')], [action, link], path);
    t.equal((await shown.submit('f:save')).status, 200);
  }
  t.equal((await visitor.open('/shop')).headers.get('location'), '/shop/');

  for (const [path, status, text] of [
    ['/home.faces', 404, 'Lost /home.faces'],
    ['/faces/WEB-INF/lost.xhtml', 404, 'Lost /faces/WEB-INF/lost.xhtml'],
    ['/sold-out.jsf', 500, 'No stock'],
    ['/broken.jsf', 500, 'Sorry'],
  ]) {
    const failed = await visitor.open(path);
    t.strictSame([failed.status, failed.text()], [status, text], path);
  }

  const { now } = Date;
  t.teardown(() => Object.assign(Date, { now }));
  const visitAfter = async (minutes) => {
    Date.now = () => now() + minutes * 60_000;
    return (await visitor.open('/shop/')).text();
  };
  t.strictSame(
    [await visitAfter(0), await visitAfter(1.5), await visitAfter(3), await visitAfter(6)],
    ['Visit 1', 'Visit 2', 'Visit 3', 'Visit 1'],
  );
});

t.test('the standard context parameters', async (t) => {
  const content = `<!-- note --><h:form id="f"><h:inputText id="text" value="#{m.text}"/>
    <h:inputText id="checked" validator="#{m.check}" rendered="#{param.check}"/>
    <h:inputText id="needed" label="Needed" required="true" rendered="#{param.need}"/>
    <h:commandButton id="save"/><h:messages id="problems"/></h:form>
    <p id="stage">#{facesContext.application.projectStage} #{initParam.own}</p><p id="model">#{m.shown}</p>
    <p id="time"><h:outputText value="#{m.date}"><f:convertDateTime pattern="HH:mm"/></h:outputText></p>`;
  const files = {
    'WEB-INF/beans/m.js': BEAN,
    'index.xhtml': page(content),
    'old.jspx': page('#{1 + 1}'),
    'mapped/page.html': page('#{2 + 2}'),
  };
  const params = contextParams({
    'jakarta.faces.PROJECT_STAGE': 'SystemTest',
    'javax.faces.STATE_SAVING_METHOD': 'client',
    'javax.faces.INTERPRET_EMPTY_STRING_SUBMITTED_VALUES_AS_NULL': 'true',
    'jakarta.faces.VALIDATE_EMPTY_FIELDS': 'true',
    'javax.faces.ALWAYS_PERFORM_VALIDATION_WHEN_REQUIRED_IS_TRUE': 'true',
    'facelets.SKIP_COMMENTS': 'true',
    'jakarta.faces.SEPARATOR_CHAR': '-',
    'jakarta.faces.DATETIMECONVERTER_DEFAULT_TIMEZONE_IS_SYSTEM_TIMEZONE': 'true',
    'jakarta.faces.FACELETS_SUFFIX': '.jspx',
    'jakarta.faces.FACELETS_VIEW_MAPPINGS': '/mapped/*',
    own: 'mine',
  });
  const observe = async ({ visitor: newVisitor }, separator) => {
    const visitor = newVisitor();
    const id = (name) => `f${separator}${name}`;
    const shown = await visitor.open();
    const send = (fields) => shown.submit(id('save'), fields);
    return {
      stage: shown.text('stage'),
      comment: shown.body.includes('<!-- note -->'),
      time: shown.text('time'),
      empty: (await send({ [id('text')]: '' })).text('model'),
      checked: (await send({ check: 'true', [id('checked')]: '' })).text(id('problems')),
      needed: (await send({ need: 'true' })).text(id('problems')),
      suffix: (await visitor.open('/old.jspx')).text() === '2',
      mapped: (await visitor.open('/mapped/page.html')).text() === '4',
    };
  };
  const TZ = 'Asia/Tokyo';
  // With state on the client, the address of a Redis that is not there is never used.
  const env = { TZ, REDIS_URL: `redis://127.0.0.1:${await freePort()}` };
  const [usual, changed] = await Promise.all([
    spawnApp(t, files, { env: { TZ } }),
    spawnApp(t, { ...files, 'WEB-INF/web.xml': webXml(params) }, { env }),
  ]);
  t.strictSame(await observe(usual, ':'), {
    stage: 'Production',
    comment: true,
    time: '00:00',
    empty: '""',
    checked: '',
    needed: '',
    suffix: false,
    mapped: false,
  });
  t.strictSame(await observe(changed, '-'), {
    stage: 'SystemTest mine',
    comment: false,
    time: '09:00',
    empty: 'null',
    checked: 'checked',
    needed: 'Needed is required.',
    suffix: true,
    mapped: true,
  });
});

t.test('what is not honoured is reported once, at boot', async (t) => {
  const app = await serveApp(t, {
    'index.xhtml': page(''),
    'WEB-INF/web.xml': webXml(`${contextParams({ 'primefaces.THEME': 'saga' })}
      <listener><listener-class>com.shop.Start</listener-class></listener>`),
    'WEB-INF/faces-config.xml': facesConfig(
      '<factory><exception-handler-factory>a.B</exception-handler-factory></factory>',
    ),
  });
  await app.visitor().open();
  const reported = app.logs.filter(({ code }) => code === 'ignored-config').map(({ at, msg }) => `${at} ${msg}`);
  t.equal(reported.length, 3);
  for (const pattern of [/web\.xml:1.*primefaces\.THEME/, /web\.xml:2.*listener/, /faces-config\.xml:1.*factory/])
    t.match(reported.join('\n'), pattern);
});

t.test('a constraint or a filter that cannot be enforced stops the start until it is acknowledged', async (t) => {
  for (const guard of [
    '<security-constraint><web-resource-collection><url-pattern>/admin/*</url-pattern></web-resource-collection><auth-constraint><role-name>admin</role-name></auth-constraint></security-constraint>',
    '<filter><filter-name>login</filter-name><filter-class>a.Login</filter-class></filter>',
  ]) {
    const files = { 'index.xhtml': page('Open'), 'WEB-INF/web.xml': webXml(guard) };
    await t.rejects(serveApp(t, files), { message: /is not enforced.*POSTBACK_IGNORE_WEB_XML_SECURITY/ });
    const app = await serveApp(t, files, { ignoreWebXmlSecurity: true });
    t.equal((await app.visitor().open()).text(), 'Open');
    t.ok(app.logs.some(({ code }) => code === 'unenforced-security'));
  }
});

const latin1 = (text) => Buffer.from(text, 'latin1');
const ENCODINGS = {
  'UTF-8': ['UTF-8', (text) => text],
  'UTF-8 with a BOM': ['UTF-8', (text) => `\ufeff${text}`],
  'UTF-8 with CRLF and blank lines first': ['UTF-8', (text) => `\n \n${text}`.replaceAll('\n', '\r\n')],
  'UTF-16LE': ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  'UTF-16BE': ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  'ISO-8859-1': ['ISO-8859-1', (text) => latin1(text.replaceAll('€', text.startsWith('<') ? '&#8364;' : '\\u20ac'))],
  'windows-1252': ['windows-1252', (text) => latin1(text.replaceAll('€', '\x80'))],
};

t.test('views, bundles and configuration in any encoding, in folders with spaces and accents', async (t) => {
  for (const [name, [declared, encode]] of Object.entries(ENCODINGS)) {
    const xml = (text) => encode(`<?xml version="1.0" encoding="${declared}"?>\n${text}\n`);
    const files = {
      'WEB-INF/web.xml': xml(webXml(contextParams({ own: 'façade €' }))),
      'WEB-INF/faces-config.xml': xml(
        facesConfig(
          '<application><resource-bundle><base-name>texts</base-name><var>msg</var></resource-bundle></application>',
        ),
      ),
      'WEB-INF/classes/texts.properties': encode('greeting=Grüße \\\n  €\n'),
      'WEB-INF/beans/m.js': BEAN,
      'mes pages/été.xhtml': xml(
        `<html ${NAMESPACES}><h:body><p id="text">Zoë € #{msg.greeting} #{initParam.own} #{m.text}</p>${form('<h:inputText id="t" value="#{m.text}"/>')}</h:body></html>`,
      ),
    };
    const inFolder = Object.entries(files).map(([path, content]) => [`Büro #1 100%/${path}`, content]);
    const app = await serveApp(t, join(makeFolder(t, Object.fromEntries(inFolder)), 'Büro #1 100%'));
    const shown = await app.visitor().open('/mes%20pages/%C3%A9t%C3%A9.xhtml');
    t.equal((await shown.submit('f:save', { 'f:t': 'ñ' })).text('text'), 'Zoë € Grüße € façade € ñ', name);
  }
});

t.test('a view whose encoding cannot be known names the cause', async (t) => {
  const app = await serveApp(t, { 'index.xhtml': latin1(page('Zoë')) });
  t.equal((await app.visitor().open()).status, 500);
  t.match(
    app.logs.find(({ code }) => code === 'bad-encoding'),
    { at: /index\.xhtml:2/, msg: /UTF-8/ },
  );
});
