// libxml2-wasm passes the tests of libxmljs2, and gives the same errors.
import fc from 'fast-check';
import t from 'tap';
import { loadXmlParser } from '../../dist/files/libxml.js';
import { parseXml } from '../../dist/files/xml.js';

const SOUND = `<?xml version="1.0"?>\n<a xmlns:h="u" xmlns:g="v" b="1">
<h:c h:d="2" g:d="3">t&amp;&#65;</h:c><?pi x?><!--c--><![CDATA[x]]>\n<e xml:lang="en" xmlns="w"/></a>\n`;
const DAMAGE = [
  ...'<>&":=/?-u \n\u0001\ufffe',
  ...['', '::', 'xml', '&#0;', '&#x110000;', '<??>', '<?a:b?>', ']]>'],
  ...[' xmlns:x=""', ' xmlns:xml="q"', ' xmlns:xmlns="q"', ' xmlns:z="a b"', ' xml:id="1 2"', ' xmlns:g="u"'],
];

function verdictOn(text) {
  try {
    return parseXml(Buffer.from(text), '/a.xhtml').root.name;
  } catch ({ code, message, location }) {
    return `${code} at line ${location.line}: ${message}`;
  }
}

const skip = await loadXmlParser('native').then(
  () => false,
  () => 'libxmljs2 is not compiled here',
);

await t.test('both parsers give one verdict on a damaged file', { skip }, async (t) => {
  const damage = fc.tuple(fc.nat(SOUND.length), fc.constantFrom(...DAMAGE), fc.nat(1));
  const texts = fc
    .sample(damage, { seed: 5, numRuns: 800 })
    .map(([at, text, lost]) => SOUND.slice(0, at) + text + SOUND.slice(at + lost));
  const native = texts.map(verdictOn);
  await loadXmlParser('wasm');
  const differences = texts.map((text, index) => [text, native[index], verdictOn(text)]);
  t.strictSame(
    differences.filter(([, one, other]) => one !== other),
    [],
  );
  t.ok(native.filter((verdict) => verdict.includes('not well-formed XML')).length > 25, 'libxml2 found many of them');
});

await t.test('an empty file is explained', async (t) => {
  await loadXmlParser('wasm');
  for (const text of ['', ' \n', '<?xml version="1.0"?>']) t.match(verdictOn(text), /^bad-xml .* is empty/);
});

await import('./xml.test.js?parser=wasm');
