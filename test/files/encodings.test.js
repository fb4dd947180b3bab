import t from 'tap';
import { loadXmlParser } from '../../dist/files/libxml.js';
import { decodeText } from '../../dist/files/text.js';
import { parseXml } from '../../dist/files/xml.js';

await loadXmlParser();

const utf16le = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
const UNICODE = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-8 with two marks': (text) => Buffer.from(`\ufeff\ufeff${text}`),
  'UTF-16LE': utf16le,
  'UTF-16LE with a mark': (text) => utf16le(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16le(text).swap16(),
  'UTF-16BE with a mark': (text) => utf16le(`\ufeff${text}`).swap16(),
};
const TEXT = 'Größe 5 €';
const declared = (encoding, text = TEXT) => `<?xml version="1.0" encoding="${encoding}"?>\n<a>${text}</a>`;
const read = (bytes) => parseXml(bytes, '/a.xml').root.children.at(-1).text;

t.test('text files', async (t) => {
  for (const [name, encode] of Object.entries({ ...UNICODE, windows1252 }))
    t.equal(decodeText(encode(TEXT), '/a'), TEXT, name);
  t.equal(decodeText(Buffer.alloc(0), '/a'), '');
  t.throws(() => decodeText(utf16le('\ufeffa\nb').subarray(0, -1), '/a'), {
    code: 'bad-encoding',
    location: { line: 2 },
  });
  t.throws(() => decodeText(Buffer.from('fffe000061000000', 'hex'), '/a'), /UTF-32/);
  t.throws(() => decodeText(Buffer.from('efbbbf61e9', 'hex'), '/a'), { message: /0xE9/, location: { column: 2 } });
});

t.test('XML in Unicode is read whatever a stale declaration says', async (t) => {
  for (const [name, encode] of Object.entries(UNICODE)) {
    for (const label of ['UTF-8', 'UTF-16', 'ISO-8859-1'])
      t.equal(read(encode(declared(label))), TEXT, `${name} as ${label}`);
  }
});

t.test('XML in a code page that is named', async (t) => {
  for (const label of ['windows-1252', 'ISO-8859-1', 'Cp1252', 'ISO8859_1']) {
    t.equal(read(windows1252(`\r\n${declared(label)}`)), TEXT, label);
  }
  t.equal(read(windows1252(declared('ISO-8859-15', '\xa4'))), '€');
  t.equal(read(windows1252(declared('windows-1251', '\xc4\xe0'))), 'Да');
  t.equal(read(windows1252(`<html><meta charset="ISO-8859-1"/>${TEXT}</html>`)), TEXT);
});

t.test('an encoding that cannot be told is an error that names the cause', async (t) => {
  const fails = (text, message, line, column) =>
    t.throws(() => read(windows1252(text)), { code: 'bad-encoding', message, location: { line, column } });
  fails(declared('UTF-8'), /declares UTF-8, but byte 0xF6 .*"ö"/, 2, 6);
  fails('<a>\xc3\xa9\xef!</a>', /declares no encoding, but byte 0xEF/, 1, 5);
  fails(declared('klingon'), /"klingon" is not known/, 1, 31);
  fails(declared('Shift_JIS', '\x81'), /declares Shift_JIS/, 2, 4);
});
