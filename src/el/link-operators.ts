import { type Evaluate, fold, type Linked, type Linker } from './linked.js';
import type { BinaryOperator, SyntaxOf, UnaryOperator } from './syntax.js';
import { add, divide, multiply, negate, remainder, subtract } from './values/arithmetic.js';
import { toBoolean, toText } from './values/coerce.js';
import { isEmpty } from './values/collections.js';
import { compare, looselyEqual } from './values/compare.js';

const UNARY: Readonly<Record<UnaryOperator, (operand: unknown) => unknown>> = {
  '-': negate,
  '!': (operand) => !toBoolean(operand),
  empty: isEmpty,
};

const BINARY: Readonly<Record<BinaryOperator, (a: unknown, b: unknown) => unknown>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': (a, b) => (a === null && b === null ? 0 : divide(a, b)),
  '%': (a, b) => (a === null && b === null ? 0 : remainder(a, b)),
  '+=': (a, b) => toText(a) + toText(b),
  '==': looselyEqual,
  '!=': (a, b) => !looselyEqual(a, b),
  '<': (a, b) => compare(a, b) < 0,
  '>': (a, b) => compare(a, b) > 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>=': (a, b) => compare(a, b) >= 0,
};

export function linkUnary<C>(syntax: SyntaxOf<'unary'>, linker: Linker<C>): Linked<C> {
  const operation = UNARY[syntax.operator];
  const operand = linker.link(syntax.operand);
  const { get } = operand;
  return { get: (context, frame) => operation(get(context, frame)), constant: fold([operand], operation) };
}

export function linkBinary<C>(syntax: SyntaxOf<'binary'>, linker: Linker<C>): Linked<C> {
  const operation = BINARY[syntax.operator];
  const left = linker.link(syntax.left);
  const right = linker.link(syntax.right);
  const constant = fold([left, right], operation);
  const getLeft = left.get;
  const getRight = right.get;
  if (syntax.right.kind !== 'literal') {
    return { get: (context, frame) => operation(getLeft(context, frame), getRight(context, frame)), constant };
  }
  const { value } = syntax.right;
  return { get: (context, frame) => operation(getLeft(context, frame), value), constant };
}

export function linkLogical<C>(syntax: SyntaxOf<'logical'>, linker: Linker<C>): Linked<C> {
  const left = linker.link(syntax.left);
  const right = linker.link(syntax.right);
  const getLeft = left.get;
  const getRight = right.get;
  const decisive = syntax.operator === '||';
  const get: Evaluate<C> = (context, frame) =>
    toBoolean(getLeft(context, frame)) === decisive ? decisive : toBoolean(getRight(context, frame));
  const known = fold([left], toBoolean);
  return { get, constant: known && (known.value === decisive ? known : fold([right], toBoolean)) };
}

export function linkConditional<C>(syntax: SyntaxOf<'conditional'>, linker: Linker<C>): Linked<C> {
  const test = linker.link(syntax.test);
  const whenTrue = linker.link(syntax.whenTrue);
  const whenFalse = linker.link(syntax.whenFalse);
  const getTest = test.get;
  const getTrue = whenTrue.get;
  const getFalse = whenFalse.get;
  const known = fold([test], toBoolean);
  return {
    get: (context, frame) => (toBoolean(getTest(context, frame)) ? getTrue(context, frame) : getFalse(context, frame)),
    constant: known && fold([known.value ? whenTrue : whenFalse], (value) => value),
  };
}
