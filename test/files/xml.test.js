import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import t from 'tap';
import { loadXmlParser } from '../../dist/files/libxml.js';
import { parseXml } from '../../dist/files/xml.js';
import { makeFolder } from '../support/folder.js';

// xml-wasm.test.js runs this file again.
await loadXmlParser(new URL(import.meta.url).searchParams.get('parser') ?? 'auto');

const parse = (text) => parseXml(Buffer.from(text), '/a.xhtml');
const place = ({ location }) => `${location.line}:${location.column}`;
const brief = (nodes) => nodes.map((node) => `${place(node)} ${node.kind ?? '@'} ${node.name ?? node.text}`);

t.test('every node has its exact place, whatever the line ends', async (t) => {
  const lines = [
    '',
    '<?xml version="1.0"?>',
    '<!DOCTYPE html>',
    '<!--top--><a b="&nbsp;>" c=\'1',
    "2'",
    '  d = "">&copy;&amp;<e/>x<![CDATA[&y;]]><![CDATA[]]>',
    '<?go on?></a>',
  ];
  for (const end of ['\n', '\r\n', '\r']) {
    const { root, children, declaration, doctype } = parse(lines.join(end));
    t.equal(declaration, '<?xml version="1.0"?>');
    t.strictSame(doctype, { name: 'html', publicId: null, systemId: null });
    t.strictSame(brief(children), ['4:5 comment top', '4:11 element a']);
    t.strictSame(brief(root.attributes), ['4:14 @ b', '4:26 @ c', '6:3 @ d']);
    t.strictSame(
      root.attributes.map(({ value }) => value),
      ['\u00a0>', '1 2', ''],
    );
    t.strictSame(brief(root.children), [
      '6:10 text ©&',
      '6:21 element e',
      '6:25 text x',
      '6:35 cdata &y;',
      '6:50 cdata ',
      '6:53 text \n',
      '7:3 instruction go on',
    ]);
  }
});

t.test('namespaces', async (t) => {
  const { root } = parse(
    '<h:a xmlns="not a uri" x="1" xmlns:h="urn:h?a&amp;b" h:y="2" xml:lang="de"><b/><c xmlns=""/></h:a>',
  );
  const names = (nodes) => nodes.map(({ name, local, namespace }) => [name, local, namespace]);
  t.strictSame(
    [...root.declarations],
    [
      ['', 'not a uri'],
      ['h', 'urn:h?a&b'],
    ],
  );
  t.strictSame(names([root, ...root.children]), [
    ['h:a', 'a', 'urn:h?a&b'],
    ['b', 'b', 'not a uri'],
    ['c', 'c', ''],
  ]);
  t.strictSame(names(root.attributes), [
    ['x', 'x', ''],
    ['h:y', 'y', 'urn:h?a&b'],
    ['xml:lang', 'lang', 'http://www.w3.org/XML/1998/namespace'],
  ]);
  t.strictSame([...root.children[1].declarations], [['', '']]);
});

t.test('HTML entities work under any doctype', async (t) => {
  const xhtml = '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN"\n "xhtml1-strict.dtd">';
  for (const doctype of ['', '<!doctype html>', xhtml, '<!DOCTYPE html SYSTEM "about:legacy-compat">']) {
    const { root } = parse(`${doctype}<a b="&euro;&amp;nbsp;&#38;&#10;">&LT;&Afr;<!--&nbsp;--></a>`);
    t.strictSame([root.attributes[0].value, ...root.children.map(({ text }) => text)], ['€&nbsp;&\n', '<𝔄', '&nbsp;']);
  }
  t.strictSame(parse(`${xhtml}<a/>`).doctype, {
    name: 'html',
    publicId: '-//W3C//DTD XHTML 1.0 Strict//EN',
    systemId: 'xhtml1-strict.dtd',
  });
});

t.test("the doctype's own entities", async (t) => {
  const { root } = parse(`<!DOCTYPE a [ <!-- it's <!ENTITY co "no"> --> <!ENTITY co '"Acme"&#160;&copy;'>
    <!ENTITY less "&#38;#60;"> <!ENTITY sign "<b c='d'>&co;\n</b>"> ]>\n<a t="&co;&less;">&sign;<i/></a>`);
  t.equal(root.attributes[0].value, '"Acme"\u00a0©<');
  t.strictSame(brief(root.children), ['4:19 element b', '4:25 element i']);
  t.equal(root.children[0].children[0].text, '"Acme"\u00a0©\n');
});

t.test('no other file is read, and entities cannot grow without bound', async (t) => {
  const folder = makeFolder(t, { 'a.dtd': '<!ENTITY x "loaded">', 'a.txt': 'loaded' });
  const [dtd, text] = ['a.dtd', 'a.txt'].map((name) => pathToFileURL(join(folder, name)));
  t.throws(() => parse(`<!DOCTYPE a SYSTEM "${dtd}"><a>&x;</a>`), /not a known entity/);
  t.throws(() => parse(`<!DOCTYPE a [<!ENTITY % p SYSTEM "${dtd}"> %p;]><a>&x;</a>`), /not a known entity/);
  t.throws(() => parse(`<!DOCTYPE a [<!ENTITY x SYSTEM "${text}">]><a>&x;</a>`), /external entity/);
  t.throws(() => parse('<!DOCTYPE a [<!ENTITY x "&y;"><!ENTITY y "&x;">]><a>&x;</a>'), /refers to itself/);
  const levels = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
  t.throws(() => parse(`<!DOCTYPE a [<!ENTITY e0 "text">${levels.join('')}]><a>&e9;</a>`), /expand to over/);
});

t.test('the first fault is told, at its place', async (t) => {
  const faults = [
    ['<a>\n R&D <b></a>', '2:3', /written &amp;/],
    ['<a href="?x=1&y=2"/>', '1:14', /written &amp;\.$/],
    ['<a b="#{x && y}"/>', '1:11', /"and"/],
    ['<a>&nbsp x</a>', '1:4', /semicolon/],
    ['<a>&nbsp;&nbps;</a>', '1:10', /&nbps; is not a known entity/],
    ['<a b="#{x < y}"/>', '1:11', /written &lt;.* lt /],
    ['<script>if (a < b) {}</script>', '1:15', /CDATA/],
    ['<script>for (;i<n;i++) {}</script>', '1:16', /CDATA/],
    ['<a>\n<br>\n</a>', '2:1', /<br \/>/],
    ['<a>\n<p>\n<i/></a>', '2:1', /<p> is not closed before <\/a> on line 3/],
    ['<a>\n<p></P></a>', '2:4', /<\/P> does not match <p>/],
    ['<a>\n<p>', '2:1', /end of the file/],
    ['<a/></a>', '1:5', /closes nothing/],
    ['<a>\n <h:form/>\n&</a>', '2:2', /xmlns:h="jakarta\.faces\.html"/],
    ['<a><b xmlns:x="u"/><c x:d=""/></a>', '1:23', /prefix x of x:d/],
    ['<a checked/>', '1:4', /checked="checked"/],
    ['<a b=1/>', '1:6', /straight quotes/],
    ['<a b="1" b="2"/>', '1:10', /twice/],
    ['<a b="#{x["y"]}"/>', '1:12', /value of b ends/],
    ['<a b="1>\n<c d="2"/></a>', '1:6', /closing quote/],
    ['<a b="1"\n<c/></a>', '1:1', /lacks its >/],
    ['<a\u00a0b="1"/>', '1:3', /U\+00A0/],
    ['<a>\x0c</a>', '1:4', /U\+000C/],
    ['<a>]]></a>', '1:4', /ends no CDATA/],
    ['<a><!-- x -- y --></a>', '1:11', /cannot hold --/],
    ['<a><!-- x\n</a>', '1:4', /never closed/],
    ['<a/>\n<b/>', '2:1', /second root/],
    ['\n\nx<a/>', '3:1', /text before/],
    ['<!-- x -->\n<?xml version="1.0"?><a/>', '2:1', /must come first/],
    ['<?xml encoding="UTF-8"?><a/>', '1:1', /must look like/],
    ['<!DOCTYPE html PUBLIC><a/>', '1:1', /doctype must look like/],
    ['<!-- x -->\n', '1:1', /no root element/],
  ];
  for (const [text, at, message] of faults) {
    const [line, column] = at.split(':').map(Number);
    t.throws(
      () => parse(text),
      { code: 'bad-xml', message, location: { file: '/a.xhtml', line, column } },
      JSON.stringify(text),
    );
  }
  t.throws(() => parse('<a>\n&#0;\n&</a>'), { message: /not well-formed/, location: { line: 2 } });
  t.throws(() => parse('<a>'.repeat(300) + '</a>'.repeat(300)), /nested more than 256/);
});

t.test('any text comes back as it was escaped', async (t) => {
  const escaped = (text) => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
  const survives = fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (text) => {
    const { root } = parse(`<a b="${escaped(text)}">${escaped(text)}</a>`);
    return root.attributes[0].value === text && root.children[0].text === text;
  });
  t.doesNotThrow(() => fc.assert(survives, { seed: 1, numRuns: 300 }));
});

t.test('any mix of pieces gives the right text or a located error', async (t) => {
  const texts = {
    x: 'x',
    ' ': ' ',
    '\n': '\n',
    '&amp;': '&',
    '&eacute;': 'é',
    '&none;': '',
    '<b/>': '',
    '<!--c-->': '',
    '<?p?>': '',
    '<![CDATA[]]>': '',
    '<![CDATA[d]]>': '',
  };
  const wrong = [
    '<',
    '&',
    '"',
    '<b',
    ' c="',
    '>',
    '</b>',
    '<x:y/>',
    '<!--',
    ']]>',
    '&#1;',
    '<a:/>',
    '<b xmlns:x=""/>',
    '</a>',
  ];
  const piece = fc.oneof({ arbitrary: fc.constantFrom(...Object.keys(texts)), weight: 9 }, fc.constantFrom(...wrong));
  const holds = fc.property(fc.array(piece), (pieces) => {
    const isSound = pieces.every((written) => written in texts);
    try {
      const { root } = parse(`<!DOCTYPE a [<!ENTITY none "">]><a>${pieces.join('')}</a>`);
      const text = root.children.map((node) => (node.kind === 'text' ? node.text : '')).join('');
      return !isSound || text === pieces.map((written) => texts[written]).join('');
    } catch (error) {
      return !isSound && error.code === 'bad-xml' && error.location.column >= 1;
    }
  });
  t.doesNotThrow(() => fc.assert(holds, { seed: 1, numRuns: 2000 }));
});
