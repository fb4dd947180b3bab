import t from 'tap';
import {
  childrenOf,
  ExpressionSyntaxError,
  functionsIn,
  link,
  literalText,
  parseTemplate,
} from '../../dist/el/index.js';
import { contextOf, evaluate, scopeWith } from './evaluate.js';

t.test('text around expressions is kept, and an escaped opening is text', async (t) => {
  const rendered = {
    '\\#{a} is #{a}': '#{a} is 1',
    '\\${a} is ${a}': '${a} is 1',
    '\\#{\\${': '#{${',
    'C:\\temp\\\\#{a}': 'C:\\temp\\\\1',
    "#{'#{'}a}": '#{a}',
    '#1 $5 {net} ##{a} $#{a}': '#1 $5 {net} #1 $1',
    '#{\'a } b\'}#{"{"}': 'a } b{',
    '#{a}#{null}#{a}-#{{a}}.': '11-[1].',
  };
  for (const [text, expected] of Object.entries(rendered)) {
    t.equal(link(parseTemplate(text), scopeWith()).get(contextOf({ a: 1 })), expected, text);
  }
});

t.test('a template tells tools what is in it', async (t) => {
  t.strictSame(parseTemplate('').parts, []);
  t.equal(literalText(parseTemplate('')), '');
  t.equal(literalText(parseTemplate('a \\#{b}')), 'a #{b}');
  t.equal(literalText(parseTemplate("#{'a'}")), undefined);
  t.strictSame(functionsIn(parseTemplate('#{f(x -> my:a({1: fn:b()}))} #{c ? d : e(1)}')), [
    { prefix: 'my', name: 'a' },
    { prefix: 'fn', name: 'b' },
  ]);
  t.match(childrenOf(parseTemplate('x #{a.b(c)}').parts[1]), [
    { kind: 'variable', name: 'a', offset: 4 },
    { kind: 'literal', value: 'b', offset: 6 },
    { kind: 'variable', name: 'c', offset: 8 },
  ]);
});

t.test('literals have the types of Java', async (t) => {
  t.strictSame(evaluate(String.raw`[1, 1., .5, 1e3, 2E-1, 010, 9007199254740993, 'a\'\"\\', true, null]`), [
    1,
    1,
    0.5,
    1000,
    0.2,
    10,
    9007199254740993n,
    `a'"\\`,
    true,
    null,
  ]);
  t.strictSame(evaluate('{}'), new Set());
  t.strictSame(
    evaluate("{1: 'a', größe: {2}}", { größe: 'k' }),
    new Map([
      [1, 'a'],
      ['k', new Set([2])],
    ]),
  );
});

t.test('a syntax error points at the mistake', async (t) => {
  const marked = [
    '#{a + ^}',
    'ab #{^}',
    '#{a^',
    "#{^'a}",
    '#{a ^b}',
    '#{a.^(b)}',
    '#{(a^}',
    '#{[1,^]}',
    '#{a ^& b}',
    "#{'a^\\n'}",
    '#{1 ^= 2}',
    '#{a ? b^}',
    '#{{1: 2, 3^}}',
    '#{{1, 2^: 3}}',
    '#{a ^instanceof b}',
    '#{a;^}',
    '#{^#{a}}',
  ];
  for (const text of marked) {
    const error = t.throws(() => parseTemplate(text.replace('^', '')), { code: 'bad-expression' }, text);
    t.ok(error instanceof ExpressionSyntaxError);
    t.equal(error.offset, text.indexOf('^'), text);
  }
});

t.test('depth has a bound, and what is within it works', async (t) => {
  for (const piece of ['(', '[', '-', 'a+', 'a.', 'a;', 'a->', 'a=', 'a?a:', 'f(']) {
    t.throws(
      () => parseTemplate(`#{${piece.repeat(20_000)}a}`),
      { code: 'bad-expression', message: /levels deep/ },
      piece,
    );
  }
  t.equal(evaluate(`${'1+'.repeat(400)}1`), 401);
  t.equal(evaluate(`${'('.repeat(400)}1${')'.repeat(400)}`), 1);
});
