import { readFileSync } from 'node:fs';
import t from 'tap';
import { compileMessageFormat, defaultMessage, MESSAGE_KEYS } from '../../dist/convert/index.js';
import { context } from './support.js';

const format = (pattern, args, locale) => compileMessageFormat(pattern, context({ locale }))(args);
const MOMENT = new Date('2024-03-09T14:05:07Z');

t.test('arguments, quotes and formats', async (t) => {
  for (const [pattern, args, text, locale] of [
    ['{1} {0} {2}', ['a', null], 'null a {2}'],
    ["It''s '{0}' or '{'{0}'}'", ['x'], "It's {0} or {x}"],
    ["isn't {0}", ['x'], 'isnt {0}'],
    ['{0} {1}', ["it's {1}", ['a', 'b']], "it's {1} [a, b]"],
    ['{0} {1}', [1234.5678, '1234'], '1.234,568 1234', 'de'],
    ['{0, number, integer}', [1234.567], '1,235'],
    ['{0,number,percent} {0,number,currency} {0,number,#,##0.0}', [0.256], '26% $0.26 0.3'],
    ['{0}', [MOMENT], '3/9/24, 2:05 PM'],
    ['{0,date,long} {0,time} {0,date,yyyy}', [MOMENT], 'March 9, 2024 2:05:07 PM 2024'],
    ['{0,date}', ['2024-03-09'], 'Mar 9, 2024'],
    ['{0,date,yyyy}', [0], '1970'],
    ['{0,number} {0,date}', [true], 'true true'],
  ])
    t.equal(format(pattern, args, locale), text, pattern);
});

t.test('choices', async (t) => {
  const books = (count) => format("{0,choice,0#no '|' books|1#one book|1<{0,number,integer} books}", [count]);
  t.strictSame([-1, 0, 1, 1200].map(books), ['no | books', 'no | books', 'one book', '1,200 books']);
});

t.test('malformed patterns', async (t) => {
  for (const pattern of ['{0', '{name}', '{0,money}', '{0,choice,1#a|0#b}', '{0,choice,a}', '{0,number,0.0.0}']) {
    t.throws(() => compileMessageFormat(pattern, context()), { code: 'bad-pattern' }, pattern);
  }
});

t.test('every standard key has wording', async (t) => {
  const bundle = readFileSync(
    new URL('../conformance/app/WEB-INF/classes/standard.properties', import.meta.url),
    'utf8',
  );
  const keys = bundle.match(/(?<=^jakarta\.faces\.)[\w.]+(?<!_detail)(?==)/gm);
  t.ok(keys.length > 30);
  t.strictSame(
    keys.filter((key) => !MESSAGE_KEYS.includes(key)),
    [],
  );
  t.equal(defaultMessage('component.UIInput.REQUIRED', 'ja'), '{0} is required.');
  t.equal(defaultMessage('constructor', 'en'), undefined);
});

t.test('every language shows the same arguments', async (t) => {
  const shown = (key, language) =>
    format(defaultMessage(key, language), [700, 701, 702])
      .match(/70\d|[{}]/g)
      ?.sort();
  for (const language of ['de', 'fr', 'es']) {
    t.strictSame(
      MESSAGE_KEYS.map((key) => shown(key, language)),
      MESSAGE_KEYS.map((key) => shown(key, 'en')),
      language,
    );
  }
});
