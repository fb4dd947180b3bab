import iconv from 'iconv-lite';
import t from 'tap';
import { Locale } from '../../dist/values/locale.js';
import { NAMESPACES, page, serveApp } from '../support/application.js';

/** Java's name, iconv's, the name in the response, and a text. */
const CODE_PAGES = [
  ['MS949', 'cp949', 'euc-kr', '똠양꿍 €'],
  ['EUC_KR', 'cp949', 'euc-kr', '안녕'],
  ['x-windows-950', 'big5', 'big5', '歡迎'],
  ['MS936', 'gbk', 'gbk', '欢迎'],
  ['GB18030', 'gb18030', 'gb18030', '欢迎'],
  ['SJIS', 'shift_jis', 'sjis', 'ようこそ表'],
  ['EUC_JP', 'euc-jp', 'euc-jp', 'ようこそ'],
  ['MS874', 'windows-874', 'windows-874', 'สวัสดี'],
  ['KOI8_R', 'koi8-r', 'koi8_r', 'Привет'],
  ['Cp866', 'cp866', 'cp866', 'Привет'],
  ['Cp855', 'cp855', 'ibm855', 'Привет'],
  ['ISO8859_5', 'iso-8859-5', 'iso8859-5', 'Привет'],
];
const GUESSED = [
  ['ru', 'windows-1251', 'Добро пожаловать'],
  ['uk', 'koi8-u', 'Ласкаво просимо'],
  ['ja', 'euc-jp', 'ようこそ'],
  ['zh_TW', 'big5', '歡迎光臨'],
  ['pl', 'iso-8859-2', 'Miłość są'],
];
const locales = [...GUESSED.map(([locale]) => locale), 'de', 'iw', 'no', 'sr-Latn', 'zh-Hans'];
const bundle = (name) =>
  `<resource-bundle><base-name>shop.${name}</base-name><var>${name.toLowerCase()}</var></resource-bundle>`;
const app = await serveApp(t, {
  ...Object.fromEntries(
    CODE_PAGES.flatMap(([java, table, , text]) => [
      [
        `in-${java}.xhtml`,
        iconv.encode(
          `<?xml version="1.0" encoding="${java}"?><f:view xmlns:f="jakarta.faces.core" contentType="text/xml"><p>${text}</p></f:view>`,
          table,
        ),
      ],
      [`out-${java}.xhtml`, page(`<f:view encoding="${java}">${text} ${table === 'gb18030' ? '' : '😀'}</f:view>`)],
    ]),
  ),
  ...Object.fromEntries(
    GUESSED.map(([locale, table, text]) => [
      `WEB-INF/classes/shop/texts_${locale}.properties`,
      iconv.encode(`hello=${text}`, table),
    ]),
  ),
  'WEB-INF/classes/shop/texts.properties': 'hello=Hello',
  'WEB-INF/classes/shop/texts_de.properties': Buffer.from('hello=Grüße', 'latin1'),
  'WEB-INF/classes/shop/texts_iw.properties': 'hello=שלום',
  'WEB-INF/classes/shop/texts_sr_Latn.properties': 'hello=Zdravo',
  'WEB-INF/classes/shop/texts_zh_CN.properties': 'hello=欢迎',
  'WEB-INF/bundles/Wrapped.js':
    "export default (locale, read) => new Map([...read('shop.texts'), ['tag', locale.tag]]);",
  'WEB-INF/bundles/Wrapped_de.js': "export default { tag: 'deutsch' };",
  'WEB-INF/faces-config.xml': `<faces-config><application>${bundle('texts')}${bundle('Wrapped')}<locale-config>
    ${locales.map((locale) => `<supported-locale>${locale}</supported-locale>`).join('')}</locale-config></application></faces-config>`,
  'index.xhtml': page(
    '<p id="out">#{texts.hello}</p><p id="locale">#{view.locale}</p><p id="own">#{wrapped.hello} #{wrapped.tag}</p>',
  ),
  'like.xhtml': page('<f:view locale="#{like.locale}">#{view.locale}</f:view>'),
  'WEB-INF/beans/like.js': "export default class { locale = { language: 'de', country: 'CH' }; }",
  'kept.xhtml': page(
    `<c:if test="#{param.set}"><c:set var="kept" value="#{view.locale}" scope="session"/></c:if>#{kept.tag}`,
  ),
  'dates.xhtml': `<html ${NAMESPACES}><f:metadata><f:viewParam name="day">
    <f:convertDateTime type="localDate" locale="#{param.in}" pattern="d MMMM yyyy"/></f:viewParam></f:metadata>#{day}</html>`,
});
const asking = (language, path, visitor = app.visitor()) =>
  visitor.open(path, { headers: { 'accept-language': language } });

t.test("pages are read and written in code pages, under Java's names", async (t) => {
  for (const [java, table, label, text] of CODE_PAGES) {
    const { body } = await app.visitor().open(`/in-${java}.xhtml`);
    t.match(body, `encoding="UTF-8"?>\n<p>${text}</p>`, java);
    const response = await fetch(`${app.url}/out-${java}.xhtml`);
    t.equal(response.headers.get('content-type'), `text/html; charset=${label}`);
    const sent = iconv.decode(Buffer.from(await response.arrayBuffer()), table);
    t.match(sent, table === 'gb18030' ? text : `${text} &#x1f600;`);
  }
});

t.test('a bundle that is not UTF-8 is read in the code page of its language, with a warning', async (t) => {
  for (const [locale, , text] of GUESSED) t.equal((await asking(locale.replace('_', '-'))).text('out'), text);
  t.equal((await asking('de')).text('out'), 'Grüße');
  const warned = app.application.compiled.warnings.filter(({ code }) => code === 'bad-encoding');
  t.strictSame(
    warned.map(({ location }) => /texts_(\w+)/.exec(location.file)[1]).sort(),
    GUESSED.map(([locale]) => locale).sort(),
  );
});

t.test("locales keep their script, and know Java's old codes", async (t) => {
  for (const [asked, locale, text] of [
    ['he-IL', 'he', 'שלום'],
    ['nb-NO', 'no', 'Hello'],
    ['sr-Latn-RS', 'sr__#Latn', 'Zdravo'],
    ['sr-Cyrl', 'en', 'Hello'],
    ['zh-CN', 'zh__#Hans', '欢迎'],
    ['zh-Hant-TW', 'zh_TW', '歡迎光臨'],
  ]) {
    const reply = await asking(asked);
    t.strictSame([reply.text('locale'), reply.text('out')], [locale, text], asked);
  }
  for (const text of ['sr__#Latn', 'zh_TW_#Hant', 'de_CH_1996', 'sr_RS_old_#Latn'])
    t.equal(String(Locale.parse(text)), text);
  t.equal((await asking('he', '/like.xhtml')).text(), 'de_CH');
  const { visitor } = await asking('sr-Latn', '/kept.xhtml?set=true');
  t.equal((await asking('de', '/kept.xhtml', visitor)).text(), 'sr-Latn');
});

t.test('a module stands in for a ResourceBundle class', async (t) => {
  t.equal((await asking('he')).text('own'), 'שלום he');
  t.equal((await asking('de')).text('own'), 'Grüße deutsch');
});

t.test('the name of a month may be typed without its accents, or cut to three letters', async (t) => {
  const read = async (locale, name) =>
    (await app.visitor().open(`/dates.xhtml?in=${locale}&day=9+${name}+2024`)).text();
  const found = [
    await read('el', 'ΜΑΡΤΙΟΥ'),
    await read('fr', 'AOUT'),
    await read('es', 'sep'),
    await read('fr', 'jui'),
  ];
  t.strictSame(found, ['2024-03-09', '2024-08-09', '2024-09-09', '']);
});
