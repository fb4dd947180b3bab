import { PostbackError } from '../errors/error.js';
import { Access, type Operation } from './link-waiting.js';
import { type Evaluate, type Frame, type Linked, type Linker, linkAll } from './linked.js';
import type { Syntax, SyntaxOf } from './syntax.js';
import type { ElFunction } from './values/expression.js';
import { badOperand, describe, markAsLambda, refusePromise } from './values/kinds.js';

export function linkLambda<C>({ parameters, body }: SyntaxOf<'lambda'>, linker: Linker<C>): Linked<C> {
  const getBody = { ...linker, lambdas: [parameters, ...linker.lambdas] }.link(body).get;
  const { waiting } = linker;
  return {
    get: (context, outer) => {
      const lambda: ElFunction = (...args) => {
        if (args.length < parameters.length) {
          badOperand(`The lambda of (${parameters.join(', ')}) was called with ${args.length} argument(s).`);
        }
        return getBody(context, { args, outer });
      };
      const awaited = waiting.awaitedBy(context);
      const hasEffects = awaited.journal?.hasEffects ?? false;
      return markAsLambda(lambda, (...args) => awaited.perform(() => lambda(...args), hasEffects));
    },
  };
}

/** Undefined when no enclosing lambda has a parameter of this name. */
export function linkParameter<C>(name: string, { lambdas }: Linker<C>): Linked<C> | undefined {
  const depth = lambdas.findIndex((parameters) => parameters.includes(name));
  const index = lambdas[depth]?.indexOf(name);
  if (index === undefined) return undefined;
  return {
    get: (_, innermost) => {
      let frame: Frame | undefined = innermost;
      for (let level = 0; level < depth; level++) frame = frame?.outer;
      return frame?.args[index] ?? null;
    },
  };
}

export function linkFunction<C>({ prefix, name, args }: SyntaxOf<'function'>, linker: Linker<C>): Linked<C> {
  const declared = linker.scope.function(prefix, name);
  if (declared) return applying(declared, `${prefix}:${name}`, args, linker);
  throw new PostbackError(
    'unknown-function',
    `There is no function ${prefix}:${name}. Check its spelling, and that the page declares xmlns:${prefix}.`,
  );
}

export function linkCall<C>({ callee, args }: SyntaxOf<'call'>, linker: Linker<C>): Linked<C> {
  const name = callee.kind === 'variable' ? callee.name : undefined;
  const declared = name !== undefined && !linkParameter(name, linker) && linker.scope.function('', name);
  if (declared) return applying(declared, name as string, args, linker);

  const getCallee = linker.link(callee).get;
  const base = (context: C, frame?: Frame): unknown => {
    const lambda = getCallee(context, frame);
    if (typeof lambda === 'function') return lambda;
    refusePromise(lambda);
    const subject = name ? `"${name}"` : 'this';
    throw new PostbackError('unknown-function', `Cannot call ${subject}: it is ${describe(lambda)}, not a lambda.`);
  };
  return calling(base, name ?? '', args, linker);
}

function applying<C>(declared: ElFunction, name: string, args: readonly Syntax[], linker: Linker<C>): Linked<C> {
  const implicit = declared.implicitArgument;
  return calling(
    () => declared,
    name,
    implicit ? [{ kind: 'variable', name: implicit } as Syntax, ...args] : args,
    linker,
  );
}

const apply: Operation = (callee, _name, args) => (callee as ElFunction)(...args) ?? null;

function calling<C>(base: Evaluate<C>, name: string, args: readonly Syntax[], linker: Linker<C>): Linked<C> {
  const access = new Access(linker.waiting, { base, member: () => name, args: linkAll(args, linker) }, apply);
  return { get: (context, frame) => access.evaluate(context, frame) };
}
