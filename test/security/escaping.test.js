// Whatever a visitor types must arrive as that text, and must leave the structure of the page as it is.
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import t from 'tap';

import { composite, page, serveApp } from '../support/application.js';
import { textsAt } from '../support/xml.js';
import { form } from './support.js';

const X = '#{param.x}';
const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
const content = (reply, id) => textOf(reply.element(id));
const attribute = (name) => (reply, id) => reply.attribute(id, name);
const query = (reply, id) => new URL(reply.attribute(id, 'href'), 'http://localhost').searchParams.get('q');

/** What the code hands to `take`, which it must call once. */
function taken(code) {
  const calls = [];
  new Function('take', code)((value) => calls.push(value));
  return calls.length === 1 ? calls[0] : calls;
}
const script = (reply, id) => taken(content(reply, id));
const handler = (reply, id) => taken(reply.attribute(id, 'onclick'));
const scriptUrl = (reply, id) => taken(decodeURIComponent(reply.attribute(id, 'href').replace(/[\t\n\r]/g, '')));

/** The one string of the rule, by the tokenizer of CSS. */
function cssString(reply, id) {
  const [, , inside] = /^p\{content:(["'])((?:\\[\da-f]+ |(?!\1)[^\\\n\r\f])*)\1\}$/.exec(content(reply, id)) ?? [];
  return inside?.replace(/\\([\da-f]+) /g, (_, hex) => String.fromCodePoint(Number.parseInt(hex, 16)));
}

/** Markup in which ID stands for the id, and how to read the text back. Without a reader, only the structure counts. */
const CONTEXTS = {
  text: [`<p id="ID">${X}</p>`, content],
  outputText: [`<h:outputText id="ID" value="${X}"/>`, content],
  outputFormat: [`<h:outputFormat id="ID" value="{0}"><f:param value="${X}"/></h:outputFormat>`, content],
  label: [`<h:outputLabel id="ID" value="${X}"/>`, content],
  plainAttribute: [`<p id="ID" title="${X}"/>`, attribute('title')],
  singleQuoted: [`<p id="ID" title='${X}'/>`, attribute('title')],
  tagAttribute: [`<h:panelGroup id="ID" styleClass="${X}"/>`, attribute('class')],
  inputValue: [`<h:inputText id="ID" value="${X}"/>`, attribute('value')],
  passThrough: [`<h:inputText id="ID" pt:data-x="${X}"/>`, attribute('data-x')],
  passThroughTag: [
    `<h:inputText id="ID"><f:passThroughAttribute name="data-x" value="${X}"/></h:inputText>`,
    attribute('data-x'),
  ],
  passThroughMap: [
    `<h:inputText id="ID"><f:passThroughAttributes value="#{{'data-x': param.x}}"/></h:inputText>`,
    attribute('data-x'),
  ],
  passThroughElement: [`<div faces:id="ID" data-x="${X}"/>`, attribute('data-x')],
  plainHandler: [`<p id="ID" onclick="take('${X}')"/>`, handler],
  capitalHandler: [`<p id="ID" onClick='take("${X}")'/>`, handler],
  tagHandler: [`<h:commandButton id="ID" onclick="take('${X}')"/>`, handler],
  passThroughHandler: [`<h:inputText id="ID" pt:onclick="take('${X}')"/>`, handler],
  passThroughTagHandler: [
    `<h:inputText id="ID"><f:passThroughAttribute name="onclick" value="take('${X}')"/></h:inputText>`,
    handler,
  ],
  compositeHandler: [`<my:clickable name="ID" onclick="take('${X}')"/>`, handler],
  scriptUrl: [`<a id="ID" href="javascript:take('${X}')">a</a>`, scriptUrl],
  singleString: [`<script id="ID">take('${X}')</script>`, script],
  doubleString: [`<script id="ID">/'/.test(1 / 2); take("${X}")</script>`, script],
  templateString: [`<script id="ID">take(\`${X}\`)</script>`, script],
  scriptInCdata: [`<script id="ID">//<![CDATA[\ntake('${X}')\n//]]></script>`, script],
  tagInScript: [`<script id="ID">take('<h:outputText value="${X}"/>')</script>`, script],
  afterComments: [`<script id="ID">// ${X}\n/* ${X} */ take('${X}')</script>`, script],
  svgScript: [`<svg xmlns="http://www.w3.org/2000/svg"><script id="ID">take('${X}')</script></svg>`, script],
  svgStyle: [`<svg><style id="ID">p{content:'${X}'}</style></svg>`, cssString],
  styleString: [`<style id="ID">p{content:"${X}"}</style>`, cssString],
  textarea: [`<textarea id="ID">\n${X}</textarea>`, content],
  inputTextarea: [`<h:inputTextarea id="ID" value="${X}"/>`, content],
  title: [`<title id="ID">${X}</title>`, content],
  outputLink: [`<h:outputLink id="ID" value="/a"><f:param name="q" value="${X}"/></h:outputLink>`, query],
  link: [`<h:link id="ID" outcome="index"><f:param name="q" value="${X}"/></h:link>`, query],
  submitData: [
    `<h:commandLink id="ID"><f:param name="q" value="${X}"/></h:commandLink>`,
    (reply, id) => JSON.parse(reply.attribute(id, 'data-faces-submit')).q,
  ],
  ajaxData: [`<h:commandButton id="ID"><f:param name="q" value="${X}"/><f:ajax onevent="${X}"/></h:commandButton>`],
  scriptCode: [`<script id="ID">${X}${X}</script>`],
  styleCode: [`<style id="ID">${X}${X}</style>`],
  outputScript: [`<h:outputScript>${X}</h:outputScript>`],
  outputStylesheet: [`<h:outputStylesheet>${X}</h:outputStylesheet>`],
  comment: [`<!--${X}--><!-- ${X}${X} --><!-- <a ${X}> <i></i> -->`],
  commentInTextarea: [`<textarea><!-- ${X} --></textarea>`],
  styleInNoscript: [`<noscript><style>p{content:'${X}'}</style></noscript>`],
  cdata: [`<![CDATA[ ${X} ]]>`],
};

const PIECES = [
  ...['<', '>', '&', '"', "'", '`', '\\', '/', '*', '-', '!', '$', '{', '}', '%', '#', '=', '+', ';', ' ', '\n', '\t'],
  ...['</script>', '</SCRIPT ', '<script>', '</style>', '</textarea>', '</title>', '</noscript>', 'script', '<b>'],
  ...[
    '<!--',
    '-->',
    '--!>',
    '--',
    ']]>',
    '<![CDATA[',
    '*/',
    '${',
    '#{1+1}',
    '&lt;',
    '&#39;',
    '%27',
    '$&',
    '\u2028',
    'é😀',
  ],
];
const texts = fc
  .array(fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 5 }, fc.string({ maxLength: 3 })), { maxLength: 6 })
  .map((pieces) => pieces.join(''))
  .filter((text) => text !== '');
const SEEDED = { seed: 20_261_220, endOnFailure: true, examples: PIECES.map((piece) => [piece]) };

const body = Object.entries(CONTEXTS)
  .map(([id, [markup]]) => `${markup.replace('ID', id)}<hr/>`)
  .join('');
const app = await serveApp(t, {
  'index.xhtml': page(`<h:form id="f" prependId="false"><h:commandButton id="go"/>${body}</h:form>`),
  'echo.xhtml': page(form(`<h:commandButton id="go"/><h:outputText id="out" value="${X}"/>`)),
  'resources/my/clickable.xhtml': composite('', '<p id="#{cc.attrs.name}" onclick="#{cc.attrs.onclick}"/>'),
});
const ann = app.visitor();
const show = (text) => ann.open(`/index.xhtml?${new URLSearchParams({ x: text })}`);
const structureOf = ({ elements }) =>
  elements.map(({ tagName, attrs }) => `${tagName} ${attrs.map(({ name }) => name)}`);

t.test('text stays text in every context', async (t) => {
  t.strictSame(app.application.compiled.errors, []);
  const structure = structureOf(await show('plain'));
  const staysText = async (text) => {
    const reply = await show(text);
    const changed = structureOf(reply).findIndex((element, index) => element !== structure[index]);
    if (changed >= 0 || reply.elements.length !== structure.length)
      throw new Error(`The structure changed at ${structure[changed]}`);
    for (const [id, [, read]] of Object.entries(CONTEXTS)) {
      if (read && read(reply, id) !== text) throw new Error(`${id} gave ${JSON.stringify(read(reply, id))}`);
    }
  };
  await t.resolves(fc.assert(fc.asyncProperty(texts, staysText), { ...SEEDED, numRuns: 200 }));
});

t.test('an Ajax response is well-formed XML, whatever it carries', async (t) => {
  const opened = await ann.open('/echo.xhtml');
  const anyText = fc
    .tuple(texts, fc.constantFrom('', '\0', '\x1b', '\uffff', ']]'), texts)
    .map((parts) => parts.join(''));
  const isCarried = async (x) => {
    const reply = await opened.ajax('f:go', { render: 'f:out', fields: { x } });
    const [markup] = textsAt(reply.body, '//update[@id="f:out"]');
    return textOf(parseFragment(markup)) === x.replaceAll('\0', '\ufffd');
  };
  await t.resolves(fc.assert(fc.asyncProperty(anyText, isCarried), { ...SEEDED, numRuns: 100 }));
});
