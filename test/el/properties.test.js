import fc from 'fast-check';
import t from 'tap';
import { ExpressionSyntaxError, link, literalText, parseTemplate } from '../../dist/el/index.js';
import { PostbackError } from '../../dist/errors/error.js';
import { contextOf, evaluate, linked, scopeWith } from './evaluate.js';

const holds = (t, ...property) =>
  t.doesNotThrow(() => fc.assert(fc.property(...property), { seed: 20_240_309, numRuns: 1500 }));

/** From the specification: loosest first, each sign with its word. */
const LEVELS = [
  { '||': 'or' },
  { '&&': 'and' },
  { '==': 'eq', '!=': 'ne' },
  { '<': 'lt', '>': 'gt', '<=': 'le', '>=': 'ge' },
  { '+=': '+=' },
  { '+': '+', '-': '-' },
  { '*': '*', '/': 'div', '%': 'mod' },
];
const WORDS = Object.assign({ '!': 'not', empty: 'empty' }, ...LEVELS);
const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const quote = (text) => `'${text.replace(/['\\]/g, '\\$&')}'`;
const awkwardText = fc.string({ unit: fc.constantFrom(...'#${}\\\'" a1\né') });

const { tree } = fc.letrec((tie) => {
  const child = tie('tree');
  return {
    tree: fc.oneof(
      { maxDepth: 5, depthSize: 'large' },
      node('literal', { value: fc.oneof(fc.nat(9), fc.boolean(), fc.constant(null), awkwardText) }),
      node('variable', { name: fc.constantFrom('a', 'order', 'nothing') }),
      node('unary', { operator: fc.constantFrom('-', '!', 'empty'), operand: child }),
      node('logical', { operator: fc.constantFrom('&&', '||'), left: child, right: child }),
      node('binary', { operator: fc.constantFrom(...LEVELS.slice(2).flatMap(Object.keys)), left: child, right: child }),
      node('conditional', { test: child, whenTrue: child, whenFalse: child }),
      node('property', { base: child, key: child }),
      node('lambda', { parameters: fc.constant(['a']), body: child }),
      node('list', { items: fc.array(child, { maxLength: 2 }) }),
    ),
  };
});

/** Writes a tree with no more parentheses than precedence needs. */
function print(syntax, words, loosest = -1) {
  const inner = (child, level) => print(child, words, level);
  const grouped = (level, text) => (level < loosest ? `(${text})` : text);
  const sign = words ? WORDS[syntax.operator] : syntax.operator;
  switch (syntax.kind) {
    case 'literal':
      return typeof syntax.value === 'string' ? quote(syntax.value) : String(syntax.value);
    case 'variable':
      return syntax.name;
    case 'list':
      return `[${syntax.items.map((item) => inner(item))}]`;
    case 'property':
      return `${inner(syntax.base, 8)}[${inner(syntax.key)}]`;
    case 'unary':
      return grouped(7, `${sign} ${inner(syntax.operand, 7)}`);
    case 'lambda':
      return grouped(-1, `a->${inner(syntax.body)}`);
    case 'conditional':
      return grouped(-1, `${inner(syntax.test, 0)} ? ${inner(syntax.whenTrue)} : ${inner(syntax.whenFalse)}`);
    default: {
      const level = LEVELS.findIndex((operators) => syntax.operator in operators);
      return grouped(level, `${inner(syntax.left, level)} ${sign} ${inner(syntax.right, level + 1)}`);
    }
  }
}

const withoutOffsets = (syntax) => JSON.stringify(syntax, (key, value) => (key === 'offset' ? undefined : value));

t.test('a printed tree parses back to itself', async (t) => {
  holds(t, tree, fc.boolean(), (syntax, words) => {
    return withoutOffsets(parseTemplate(`#{${print(syntax, words)}}`).parts) === withoutOffsets([syntax]);
  });
});

t.test('evaluation gives a value or a coded error, and agrees with the folded constant', async (t) => {
  holds(t, tree, (syntax) => {
    const { get, constant } = linked(print(syntax, false));
    try {
      const value = get(contextOf({ a: '2', order: { a: [1] } }));
      return value !== undefined && (!constant || Object.is(constant.value, value));
    } catch (error) {
      return error instanceof PostbackError && !constant;
    }
  });
});

t.test('any text parses, or is a syntax error with an offset inside it', async (t) => {
  const piece = fc.constantFrom(...'()[]{}.,:;?=+-!\'"\\ a1é\u0000', '->', '#{', 'fn:f(', 'and ', '1e');
  holds(t, fc.array(piece, { maxLength: 12 }), (pieces) => {
    const text = `#{${pieces.join('')}}`;
    try {
      return parseTemplate(text).parts.length > 0;
    } catch (error) {
      return error instanceof ExpressionSyntaxError && error.offset >= 2 && error.offset <= text.length;
    }
  });
});

t.test('quoted text, escaped text and data all stay text', async (t) => {
  const mixed = link(parseTemplate('<#{data}>'), scopeWith());
  holds(
    t,
    awkwardText,
    (text) => evaluate(quote(text)) === text && mixed.get(contextOf({ data: text })) === `<${text}>`,
  );
  holds(
    t,
    awkwardText.filter((text) => !/\\[#$]\{/.test(text)),
    (text) => {
      return literalText(parseTemplate(text.replace(/[#$]\{/g, '\\$&'))) === text;
    },
  );
});

t.test('arithmetic on longs is exact', async (t) => {
  const factor = fc.bigInt(-(2n ** 31n), 2n ** 31n);
  holds(
    t,
    factor,
    factor,
    fc.bigInt(-(2n ** 61n), 2n ** 61n),
    (a, b, c) => BigInt(evaluate(`${a} * ${b} + ${c}`)) === a * b + c,
  );
});
