import fc from 'fast-check';
import { parseFragment } from 'parse5';
import t from 'tap';
import { changesXml, errorXml, redirectXml } from '../../dist/lifecycle/ajax/partial-response.js';
import { page, serveApp } from '../support/application.js';
import { textsAt } from '../support/xml.js';

const AWKWARD = [
  ']]>',
  ']]',
  ']',
  '>',
  '<![CDATA[',
  '</update>',
  '<',
  '&',
  '"',
  "'",
  '\\',
  '\r',
  '\n',
  '\t',
  'a',
  '😀',
];
const FORBIDDEN = ['\x01', '\x08', '\x0b', '\x0c', '\x1f', '\x7f', '\x85', '\ufffe', '\uffff', '\ud800', '\udfff'];
const textOf = (...more) =>
  fc.string({
    unit: fc.oneof(fc.constantFrom(...AWKWARD, ...FORBIDDEN, ...more), fc.string({ unit: 'binary', maxLength: 1 })),
  });

t.test('any text in any part of a response gives well-formed XML', async (t) => {
  const property = fc.property(textOf('\0', '<script>', '<style>'), (text) => {
    const error = { name: text, message: text };
    const pageChanges = [
      { kind: 'before', id: text, markup: text },
      { kind: 'delete', id: text },
      { kind: 'attributes', id: text, attributes: { [text]: text } },
    ];
    const callbackJson = JSON.stringify({ text });
    const changes = changesXml({
      updates: [[text, text]],
      pageChanges,
      scripts: [text],
      callbackJson,
      invalid: [text],
      error,
    });
    const roots = [redirectXml(text), errorXml(error)].flatMap((xml) => textsAt(xml, '/partial-response'));
    return roots.length === 2 && textsAt(changes, '//changes/*').length === 7;
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 5, numRuns: 500 }));
});

const ECHO = {
  // JSON carries lone surrogates, which a form cannot.
  'WEB-INF/beans/b.js': `export default class {
    constructor(context) { this.text = JSON.parse(context.params.text); }
    get plain() { return this.text.replaceAll('<', ''); }
  }`,
  'index.xhtml': page(`<h:form id="f"><h:commandButton id="go"/><h:panelGroup id="box" layout="block" title="#{b.text}">
    <p>#{b.text}</p><h:inputText value="#{b.text}"/><h:inputTextarea value="#{b.text}"/>
    <p><h:outputText value="#{b.plain}" escape="false"/></p><script>'#{b.text}'</script></h:panelGroup></h:form>`),
};

/** What a browser makes of a node. A script counts by the string that it gives. */
function meaning({ nodeName, value, attrs, childNodes = [] }) {
  if (nodeName === 'script') return new Function(`return ${childNodes[0].value}`)();
  return [nodeName, value, attrs, childNodes.map(meaning)];
}

// NUL is left out: HTML drops it in some places and replaces it in others, and an update always replaces it.
t.test('any text arrives in an update as it does in a whole page', async (t) => {
  const visitor = (await serveApp(t, ECHO)).visitor();
  const withoutNul = textOf().filter((text) => !text.includes('\0'));
  const property = fc.asyncProperty(withoutNul, async (given) => {
    const text = JSON.stringify(given);
    const view = await visitor.open(`/index.xhtml?${new URLSearchParams({ text })}`);
    const reply = await view.ajax('f:go', { render: 'f:box', fields: { text } });
    const [updated] = parseFragment(textsAt(reply.body, '//update[@id="f:box"]')[0]).childNodes;
    return JSON.stringify(meaning(updated)) === JSON.stringify(meaning(view.element('f:box')));
  });
  await t.resolves(fc.assert(property, { seed: 5, numRuns: 100, examples: [[[...AWKWARD, ...FORBIDDEN].join('')]] }));
});
