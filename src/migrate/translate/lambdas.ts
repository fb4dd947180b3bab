/** Lambdas, method references and anonymous classes that stand for one function. */
import type { JavaType } from '../java/model.js';
import type { Syntax } from '../java/syntax.js';
import {
  type Bindings,
  erased,
  functionOf,
  infer,
  is,
  OBJECT,
  type Signature,
  substituted,
  typeText,
} from '../java/types.js';
import { create, invoke } from './calls.js';
import { hasMethod, UNKNOWN } from './candidates.js';
import { braced, type Code, Level, primary, refuse, unbraced } from './code.js';
import { converted } from './conversions.js';
import { isType, qualifier } from './names.js';
import { isRepeatable, type Scope } from './scope.js';

const isOpen = (type: JavaType): boolean => type === UNKNOWN || type.args.some(isOpen);
const known = (type: JavaType): JavaType => substituted(type, new Map([[UNKNOWN.name, OBJECT]]));

export const parametersOf = (lambda: Syntax): readonly Syntax[] => {
  const written = lambda.part('parameters');
  return written.kind === 'identifier' ? [written] : written.children;
};

export function lambda(scope: Scope, syntax: Syntax, target: JavaType | undefined): Code {
  const body = syntax.part('body');
  const declared = parametersOf(syntax).map((parameter) => {
    const type = parameter.optional('type');
    return {
      name: (parameter.optional('name') ?? parameter).text,
      type: type && type.text !== 'var' ? scope.typeOf(type) : undefined,
    };
  });
  return arrow(scope, target, declared, (_, returns) => {
    if (body.kind === 'block') return scope.statements(body.children);
    return is(returns, 'void') ? scope.effect(body) : scope.expression(body, returns === UNKNOWN ? undefined : returns);
  });
}

export function anonymousClass(scope: Scope, syntax: Syntax, type: JavaType): Code {
  const [method, ...others] = (syntax.ofKind('class_body') as Syntax).children;
  const usesItself = method?.descendants().some(({ kind }) => kind === 'this');
  if (!functionOf(type) || method?.kind !== 'method_declaration' || others.length > 0 || usesItself)
    refuse(`it has an anonymous ${type.name}`);
  return lambda(scope, method, type);
}

export function methodReference(scope: Scope, syntax: Syntax, target: JavaType | undefined): Code {
  const { first } = syntax;
  const name = /::\s*(?:<.*>)?\s*(\S+)$/s.exec(syntax.text)?.[1] as string;
  const base = /type/.test(first.kind) ? scope.typeOf(first) : qualifier(scope, first);
  if (!isType(base) && !isRepeatable(first)) refuse('it refers to a method of a result');
  const { parameters } = signatureFor(target);
  const isOfClass =
    isType(base) && (name === 'new' || hasMethod(scope, { type: base, receiver: undefined, name, args: [] }));
  const declared = parameters.map((type, index) => ({
    name: scope.freshName(parameters.length === 1 ? 'item' : index === 0 ? 'one' : 'other'),
    type:
      index === 0 && isType(base) && !isOfClass && (type === UNKNOWN || is(erased(type), 'Object')) ? base : undefined,
  }));
  return arrow(scope, target, declared, (args, returns) => {
    const isEffect = is(returns, 'void');
    if (!isType(base)) return invoke(scope, { type: base.type, receiver: base, name, args, isEffect });
    if (name === 'new') return create(scope, base, args);
    if (isOfClass) return invoke(scope, { type: base, receiver: undefined, name, args, isEffect });
    const [receiver = refuse(`it calls ${base.name}.${name}`), ...rest] = args;
    return invoke(scope, { type: receiver.type, receiver, name, args: rest, isEffect });
  });
}

function signatureFor(target: JavaType | undefined): Signature {
  return (target && functionOf(target)) ?? refuse(`it gives a function as a ${target ? typeText(target) : 'value'}`);
}

/** `body` gives a result, or the lines of a block. */
function arrow(
  scope: Scope,
  target: JavaType | undefined,
  declared: readonly { name: string; type: JavaType | undefined }[],
  body: (args: Code[], returns: JavaType) => Code | string[],
): Code {
  const { parameters, returns } = signatureFor(target);
  const outer = { facts: scope.facts, result: scope.result };
  scope.facts = new Map();
  scope.result = { type: isOpen(returns) ? OBJECT : returns, isLambda: true };
  try {
    return scope.nested(() => {
      const args = declared.map(({ name, type }, index) => {
        const actual = type ?? known(parameters[index] ?? OBJECT);
        return primary(scope.declare(name, actual, false), actual);
      });
      const head = `(${args.map(({ text, type }) => `${text}: ${scope.written(type, false)}`).join(', ')}) =>`;
      const result = body(args, returns);
      const found = Array.isArray(result) ? scope.result.found : result.type;
      const returned = (code: Code): Code =>
        is(returns, 'void') ? code : scope.asserted(converted(scope, code, scope.result.type));
      const text = Array.isArray(result) ? braced(head, result).join('\n') : `${head} ${unbraced(returned(result))}`;
      return { text, level: Level.loose, type: withFound(target as JavaType, args, found) };
    });
  } finally {
    Object.assign(scope, outer);
  }
}

/** The target, with what the function showed in the place of what was unknown. */
function withFound(target: JavaType, args: readonly Code[], result: JavaType | undefined): JavaType {
  const variables = [...(target.library?.variables ?? '')].map(
    (name): JavaType => ({ kind: 'variable', name, args: [] }),
  );
  const general = functionOf({ ...target, args: variables }) as Signature;
  const bindings: Bindings = new Map();
  for (const [index, { type }] of args.entries()) infer(general.parameters[index] as JavaType, type, bindings);
  if (result && !is(result, 'void')) infer(general.returns, result, bindings);
  const filled = variables.map(({ name }, index) => {
    const given = target.args[index] ?? OBJECT;
    return isOpen(given) ? (bindings.get(name) ?? known(given)) : given;
  });
  return { ...target, args: filled };
}
