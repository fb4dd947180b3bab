import t from 'tap';
import { NAMESPACES, page, serveApp } from '../support/application.js';
import { startBrowser } from '../support/browser.js';
import { exampleApp } from '../support/example-app.js';
import { problemsIn } from '../support/problems.js';

const MODES = ['html5', 'xhtml', 'xml', 'jspx'];
const [DECLARATION, DOCTYPE] = [
  '<?xml version="1.0"?>',
  '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd">',
];
const CONTENT = "<?pi a?><!--c--><![CDATA[<i>]]>&lt;b&gt;#{'&lt;'}";
const processing = (mode) =>
  `<facelets-processing><file-extension>.as-${mode}</file-extension><process-as>${mode}</process-as></facelets-processing>`;
const TEXT = 'é € Ж 😀';

const app = await serveApp(t, {
  ...exampleApp('reference/xml-views.md'),
  ...Object.fromEntries(MODES.map((mode) => [`page.as-${mode}`, `${DECLARATION}${DOCTYPE}<p>${CONTENT}</p>`])),
  'WEB-INF/faces-config.xml': `<faces-config><faces-config-extension>${MODES.map(processing).join('')}</faces-config-extension></faces-config>`,
  'WEB-INF/beans/note.js': `export default class { text = '${TEXT}'; }`,
  'form.view.xml': `<faces-view ${NAMESPACES}><h:form id="f"><h:inputText id="in" value="#{note.text}"/>
    <h:commandButton id="go"/></h:form><p id="out">#{note.text}</p></faces-view>`,
  'image.view.xml': `<faces-view xmlns="http://www.w3.org/2000/svg" xmlns:x="urn:x" xmlns:f="jakarta.faces.core">
    <f:view contentType="image/svg+xml"><svg><x:a/></svg></f:view></faces-view>`,
  'cdata.xhtml': `<?xml version="1.0" encoding="UTF-8"?><a xmlns:f="jakarta.faces.core"><f:view contentType="text/xml; charset=US-ASCII"/><![CDATA[é]]></a>`,
  'text.xhtml': `<f:view xmlns:f="jakarta.faces.core" contentType="#{param.type}" encoding="#{param.as}">#{note.text}</f:view>`,
  'latin.xhtml': page(
    `<f:view encoding="ISO-8859-1"/><script>window.text = '#{note.text}';</script>
    <h:form prependId="false" acceptcharset="ISO-8859-1"><h:inputText id="in" value="#{note.text}"/><h:commandButton id="go"/>
    <h:commandButton id="ajax"><f:ajax execute="in" render="out"/></h:commandButton></h:form><h:outputText id="out" value="#{note.text}"/>`,
    "<style>body::after { content: '€a' }</style>",
  ),
  'wrong.xhtml': page('<f:view encoding="klingon"/>'),
});

async function get(path) {
  const response = await fetch(app.url + path);
  return [
    response.headers.get('content-type'),
    Buffer.from(await response.arrayBuffer())
      .toString('latin1')
      .trim(),
  ];
}

t.test('each mode reads a file as the table says', async (t) => {
  const kept = '<p><?pi a?><!--c--><![CDATA[<i>]]>&lt;b&gt;&lt;</p>';
  const expected = {
    html5: `${DECLARATION}\n<!DOCTYPE html>\n${kept}`,
    xhtml: `${DECLARATION}\n${DOCTYPE}\n${kept}`,
    xml: '<p>&lt;i&gt;&lt;b&gt;&lt;</p>',
    jspx: '<p><i><b>&lt;</p>',
  };
  for (const mode of MODES) t.equal((await get(`/page.as-${mode}`))[1], expected[mode]);
});

t.test('faces-view is not written, and its namespaces are', async (t) => {
  const [type, feed] = await get('/feed');
  t.equal(type, 'application/rss+xml; charset=iso-8859-1');
  t.match(feed, /^<rss version="2.0">.*<title>Café<\/title>.*<title>5 &#x20ac;<\/title>.*<\/rss>$/s);
  t.equal(
    (await get('/image.view.xml'))[1],
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="urn:x"><x:a></x:a></svg>',
  );
  t.equal((await (await app.visitor().open('/form')).submit('f:go', { 'f:in': 'sent' })).text('out'), 'sent');
});

t.test('pages are really encoded', async (t) => {
  const expected = {
    'ISO-8859-15': '\xe9 \xa4 &#x416; &#x1f600;',
    'windows-1252': '\xe9 \x80 &#x416; &#x1f600;',
    'windows-1251': '&#xe9; \x88 \xc6 &#x1f600;',
    'US-ASCII': '&#xe9; &#x20ac; &#x416; &#x1f600;',
    'UTF-16LE': Buffer.from(`\ufeff${TEXT}`, 'utf16le').toString('latin1'),
    'UTF-8': Buffer.from(TEXT).toString('latin1'),
  };
  for (const [name, bytes] of Object.entries(expected))
    t.strictSame(await get(`/text?as=${name}`), [`text/html; charset=${name.toLowerCase()}`, bytes]);
  t.equal((await get('/text?as=latin1&type=text/plain'))[1], '\xe9 ? ? ?');
  t.match((await get('/cdata'))[1], /encoding="us-ascii"\?>\n<a><!\[CDATA\[\]\]>&#xe9;<!\[CDATA\[\]\]><\/a>/);
});

t.test('what cannot be written is an error', async (t) => {
  t.match(
    app.logs.find(({ level }) => level === 50),
    { at: '/wrong.xhtml:2', msg: /cannot be written in "klingon"/ },
  );
  for (const query of ['as=nonsense', 'type=a%0Ab']) {
    t.equal((await app.visitor().open(`/text?${query}`)).status, 500);
    t.match(problemsIn(app.logs).at(-1), { code: 'bad-attribute', at: '/text.xhtml:1' });
  }
});

t.test('a browser reads and posts every character of a Latin-1 page', async (t) => {
  const tab = await (await startBrowser(t)).newPage();
  await tab.goto(`${app.url}/latin`);
  t.strictSame(
    await tab.evaluate(() => [document.characterSet, window.text, getComputedStyle(document.body, '::after').content]),
    ['windows-1252', TEXT, '"€a"'],
  );
  for (const button of ['go', 'ajax']) {
    await tab.fill('#in', `${button} ${TEXT}`);
    await tab.click(`#${button}`);
    t.equal(await tab.textContent(`#out:has-text("${button}")`), `${button} ${TEXT}`);
  }
});
