import { andThen } from '../values/maybe-promise.js';
import { linkAssignment, linkMethod, linkProperty } from './link-access.js';
import { linkCall, linkFunction, linkLambda, linkParameter } from './link-lambdas.js';
import { linkBinary, linkConditional, linkLogical, linkUnary } from './link-operators.js';
import { constant, fold, type Linked, type Linker, linkAll } from './linked.js';
import { literalText, type Syntax, type Template } from './syntax.js';
import { toText } from './values/coerce.js';
import { setOf } from './values/collections.js';
import type { Expression, Scope } from './values/expression.js';

/** A single expression keeps its type; text with expressions in it gives a string. */
export function link<C>(template: Template, scope: Scope<C>): Expression<C> {
  const literal = literalText(template);
  if (literal !== undefined) return constant(literal);
  const { parts } = template;
  if (parts.length === 1) return linkSyntax(parts[0] as Syntax, scope);

  // There is one text before each expression and one after the last, empty if need be.
  const texts = [''];
  const expressions: Expression<C>[] = [];
  for (const part of parts) {
    if (typeof part === 'string') texts[expressions.length] = part;
    else texts[expressions.push(linkSyntax(part, scope))] = '';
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

export function linkSyntax<C>(syntax: Syntax, scope: Scope<C>): Expression<C> {
  const linker: Linker<C> = { scope, lambdas: [], link: linkNode };
  return linker.link(syntax);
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
    case 'sequence': {
      const first = this.link(syntax.left).get;
      const second = this.link(syntax.right).get;
      return { get: (context, frame) => andThen(first(context, frame), () => second(context, frame)) };
    }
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
