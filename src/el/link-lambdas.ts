import { PostbackError } from '../errors/error.js';
import { type Frame, type Linked, type Linker, linkAll } from './linked.js';
import type { Syntax, SyntaxOf } from './syntax.js';
import type { ElFunction } from './values/expression.js';
import { badOperand, describe, markAsLambda, refusePromise } from './values/kinds.js';

export function linkLambda<C>({ parameters, body }: SyntaxOf<'lambda'>, linker: Linker<C>): Linked<C> {
  const getBody = { ...linker, lambdas: [parameters, ...linker.lambdas] }.link(body).get;
  return {
    get: (context, outer) =>
      markAsLambda((...args) => {
        if (args.length < parameters.length) {
          badOperand(`The lambda of (${parameters.join(', ')}) was called with ${args.length} argument(s).`);
        }
        return getBody(context, { args, outer });
      }),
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
  if (declared) return applying(declared, args, linker);
  throw new PostbackError(
    'unknown-function',
    `There is no function ${prefix}:${name}. Check its spelling, and that the page declares xmlns:${prefix}.`,
  );
}

export function linkCall<C>({ callee, args }: SyntaxOf<'call'>, linker: Linker<C>): Linked<C> {
  const name = callee.kind === 'variable' ? callee.name : undefined;
  const declared = name !== undefined && !linkParameter(name, linker) && linker.scope.function('', name);
  if (declared) return applying(declared, args, linker);

  const getCallee = linker.link(callee).get;
  const getArgs = linkAll(args, linker);
  return {
    get: (context, frame) => {
      const lambda = getCallee(context, frame);
      if (typeof lambda === 'function') return lambda(...getArgs(context, frame)) ?? null;
      refusePromise(lambda);
      const subject = name ? `"${name}"` : 'this';
      throw new PostbackError('unknown-function', `Cannot call ${subject}: it is ${describe(lambda)}, not a lambda.`);
    },
  };
}

function applying<C>(declared: ElFunction, args: readonly Syntax[], linker: Linker<C>): Linked<C> {
  const name = declared.implicitArgument;
  const getArgs = linkAll(name ? [{ kind: 'variable', name } as Syntax, ...args] : args, linker);
  return { get: (context, frame) => declared(...getArgs(context, frame)) ?? null };
}
