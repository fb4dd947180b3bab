import { andThen } from '../values/maybe-promise.js';
import { linkAssignment, linkMethod, linkProperty } from './link-access.js';
import { linkCall, linkFunction, linkLambda, linkParameter } from './link-lambdas.js';
import { linkBinary, linkConditional, linkLogical, linkUnary } from './link-operators.js';
import { Procedure } from './link-waiting.js';
import { constant, fold, type Linked, type Linker, linkAll, type Waiting } from './linked.js';
import { literalText, type Syntax, type SyntaxOf, type Template } from './syntax.js';
import { toText } from './values/coerce.js';
import { setOf } from './values/collections.js';
import type { Expression, Scope } from './values/expression.js';
import { Awaited } from './waiting/awaited.js';

/** For an expression that belongs to no request. */
function waitingAlone<C>(): Waiting<C> {
  const awaited = new Awaited();
  return { awaitedBy: () => awaited, rowsOf: () => [] };
}

/** A single expression keeps its type; text with expressions in it gives a string. */
export function link<C>(template: Template, scope: Scope<C>, waiting: Waiting<C> = waitingAlone()): Expression<C> {
  const literal = literalText(template);
  if (literal !== undefined) return constant(literal);
  const { parts } = template;
  if (parts.length === 1) return linkSyntax(parts[0] as Syntax, scope, waiting);

  // There is one text before each expression and one after the last, empty if need be.
  const texts = [''];
  const expressions: Expression<C>[] = [];
  for (const part of parts) {
    if (typeof part === 'string') texts[expressions.length] = part;
    else texts[expressions.push(linkSyntax(part, scope, waiting))] = '';
  }
  const joined = (...values: unknown[]): string => texts.map((text, index) => text + toText(values[index])).join('');
  return {
    get: interleave(
      texts,
      expressions.map(({ get }) => get),
    ),
    constant: fold(expressions, joined),
  };
}

function interleave<C>(texts: readonly string[], getters: readonly Expression<C>['get'][]): Expression<C>['get'] {
  const [start = '', middle = '', end = ''] = texts;
  const [first, second, third] = getters;
  if (first && !second) return (context) => start + toText(first(context)) + middle;
  if (first && second && !third)
    return (context) => start + toText(first(context)) + middle + toText(second(context)) + end;
  return (context) => {
    let result = start;
    let index = 0;
    for (const get of getters) result += toText(get(context)) + texts[++index];
    return result;
  };
}

export function linkSyntax<C>(syntax: Syntax, scope: Scope<C>, waiting: Waiting<C> = waitingAlone()): Expression<C> {
  const linker: Linker<C> = { scope, waiting, lambdas: [], link: linkNode };
  return linker.link(syntax);
}

/** The second part starts when the first has finished. In an action, it sees what the first has changed. */
function linkSequence<C>({ left, right }: SyntaxOf<'sequence'>, linker: Linker<C>): Linked<C> {
  const [first, second] = [linker.link(left).get, linker.link(right).get];
  const both = new Procedure<C>(linker.waiting, (context, frame, awaited) => {
    const hasEffects = awaited.journal?.hasEffects ?? false;
    return andThen(
      awaited.perform(() => first(context, frame), hasEffects),
      () => {
        if (hasEffects) awaited.forget();
        return awaited.perform(() => second(context, frame), hasEffects);
      },
    );
  });
  return { get: (context, frame) => both.evaluate(context, frame) };
}

function linkNode<C>(this: Linker<C>, syntax: Syntax): Linked<C> {
  switch (syntax.kind) {
    case 'literal':
      return constant(syntax.value);
    case 'variable':
      return linkParameter(syntax.name, this) ?? this.scope.variable(syntax.name);
    case 'property':
      return linkProperty(syntax, this);
    case 'method':
      return linkMethod(syntax, this);
    case 'function':
      return linkFunction(syntax, this);
    case 'call':
      return linkCall(syntax, this);
    case 'unary':
      return linkUnary(syntax, this);
    case 'binary':
      return linkBinary(syntax, this);
    case 'logical':
      return linkLogical(syntax, this);
    case 'conditional':
      return linkConditional(syntax, this);
    case 'assignment':
      return linkAssignment(syntax, this);
    case 'lambda':
      return linkLambda(syntax, this);
    case 'sequence':
      return linkSequence(syntax, this);
    case 'list':
      return { get: linkAll(syntax.items, this) };
    case 'set': {
      const getItems = linkAll(syntax.items, this);
      return { get: (context, frame) => setOf(getItems(context, frame)) };
    }
    case 'map': {
      const entries = syntax.entries.map((entry) => linkAll(entry, this));
      return { get: (context, frame) => new Map(entries.map((get) => get(context, frame) as [unknown, unknown])) };
    }
  }
}
