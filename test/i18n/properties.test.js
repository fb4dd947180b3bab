import fc from 'fast-check';
import t from 'tap';
import { parseProperties } from '../../dist/i18n/index.js';

const parse = (text) => Object.fromEntries(parseProperties(text, '/texts.properties'));

const SYNTAX = {
  'three separators': ['a=1\nb:2\nc 3', { a: '1', b: '2', c: '3' }],
  'space round the separator': [' \ta \t= \f1 ', { a: '1 ' }],
  'only the first separator counts': ['a==1\nb = :2\nc d=3', { a: '=1', b: ':2', c: 'd=3' }],
  'empty keys and values': ['a\nb=\n=c', { a: '', b: '', '': 'c' }],
  comments: ['# a=1\n  ! b=2\nc=3 # kept', { c: '3 # kept' }],
  'a comment does not continue': ['# a\\\nb=1', { b: '1' }],
  'every line ending': ['a=1\r\nb=2\rc=3\n', { a: '1', b: '2', c: '3' }],
  'continued lines': ['a=one \\\r\n   two\\\n  # three', { a: 'one two# three' }],
  'a continued key': ['a\\\n  b=1', { ab: '1' }],
  'a blank line ends a continuation': ['a=1\\\n\nb=2', { a: '1', b: '2' }],
  'an escaped backslash does not continue': ['a=1\\\\\nb=2\\\\\\\n3', { a: '1\\', b: '2\\3' }],
  'a backslash at the very end': ['a=1\\', { a: '1' }],
  'escapes in keys': ['a\\ b\\=c\\:d=1\n\\#e=2', { 'a b=c:d': '1', '#e': '2' }],
  'escapes in values': ['a=\\ \\t\\n\\r\\f\\b\\"\\\\u1', { a: ' \t\n\r\fb"\\u1' }],
  'unicode escapes': ['\\u00e9=\\uD83D\\ude00\\u00\\\n e9', { é: '😀é' }],
  'other spaces are text': ['a\u00a0b=\u2028c', { 'a\u00a0b': '\u2028c' }],
  'the last entry wins': ['a=1\na=2', { a: '2' }],
};

for (const [name, [text, expected]] of Object.entries(SYNTAX)) t.strictSame(parse(text), expected, name);

t.throws(
  () => parse('a=1\nfolder=in \\\n   C:\\users'),
  {
    code: 'bad-bundle',
    message: /"\\users" is no escape/,
    location: { file: '/texts.properties', line: 3, column: 6 },
  },
  'a bad escape is located, also on a continued line',
);

t.test('any entry survives being written as Java writes it', async (t) => {
  const hex = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const write = (text) => text.replace(/[\\ =:#!]/g, '\\$&').replace(/[^ -~]/g, hex);
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
  const survives = (key, value) => parseProperties(`${write(key)} = ${write(value)}`, '/x').get(key) === value;
  t.doesNotThrow(() => fc.assert(fc.property(text, text, survives), { seed: 1, numRuns: 1000 }));
});
