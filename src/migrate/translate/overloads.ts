/** Chooses among methods of one name, as the Java compiler does. */
import type { JavaType } from '../java/model.js';
import { arrayOf, erased, is, isAssignable, type Signature, sameErasure, typeText } from '../java/types.js';
import { type Code, refuse } from './code.js';

/** An argument that can be translated only once its parameter is known, as a lambda. */
export interface Deferred {
  /** The number of a lambda's parameters, where it is written. */
  readonly arity?: number | undefined;
  translate(target: JavaType): Code;
}

export type Argument = Code | Deferred;

export const isDeferred = (argument: Argument): argument is Deferred => 'translate' in argument;

export interface Choice<T> {
  readonly chosen: T;
  /** One for each argument. */
  readonly parameters: readonly JavaType[];
  /** The last arguments are the items of a variable parameter. */
  readonly isSpread: boolean;
}

/** Java tries without boxing, then with it, and only then spreads variable arguments. */
const PHASES = [
  { mayBox: false, isSpread: false },
  { mayBox: true, isSpread: false },
  { mayBox: true, isSpread: true },
];

/** `isComplete` says that Java had no other candidates, so a single one that takes as many arguments must be it. */
export function choose<T extends Signature>(
  candidates: readonly T[],
  args: readonly Argument[],
  isComplete: boolean,
): Choice<T> | undefined {
  const counted = candidates.filter(({ parameters, isVarargs }) =>
    isVarargs ? args.length >= parameters.length - 1 : args.length === parameters.length,
  );
  const [only] = counted;
  if (isComplete && only && counted.length === 1 && !only.isVarargs) return choice(only, args.length, false);
  const isExact = (arg: Argument | undefined, type: JavaType): boolean =>
    !!arg && !isDeferred(arg) && sameErasure(arg.type, type);
  const exact = counted.find(
    ({ parameters }) =>
      parameters.length === args.length && parameters.every((type, index) => isExact(args[index], type)),
  );
  if (exact) return choice(exact, args.length, false);
  for (const { mayBox, isSpread } of PHASES) {
    const tried = counted
      .filter(({ isVarargs, parameters }) => (isSpread ? isVarargs : parameters.length === args.length))
      .map((candidate) => choice(candidate, args.length, isSpread));
    const answers = (each: Choice<T>) =>
      args.map((arg, index) => fits(arg, each.parameters[index] as JavaType, mayBox));
    const possible = tried.filter((each) => !answers(each).includes(false));
    const best = possible.filter((one) => possible.every((other) => isAsSpecific(one, other)));
    const found = best[0] ?? (possible.length === 1 ? possible[0] : undefined);
    if (found && (!answers(found).includes(undefined) || (isComplete && possible.length === 1))) return found;
    if (possible.length > 0) refuse(`it is not certain which overload takes (${args.map(describe).join(', ')})`);
  }
  return undefined;
}

const describe = (argument: Argument): string => (isDeferred(argument) ? 'a function' : typeText(argument.type));

function choice<T extends Signature>(chosen: T, count: number, isSpread: boolean): Choice<T> {
  const { parameters } = chosen;
  const item = (parameters.at(-1) ?? arrayOf(chosen.returns)).args[0] as JavaType;
  const typeAt = (_: unknown, index: number): JavaType =>
    isSpread && index >= parameters.length - 1 ? item : (parameters[index] as JavaType);
  return { chosen, isSpread, parameters: Array.from({ length: count }, typeAt) };
}

function fits(argument: Argument, parameter: JavaType, mayBox: boolean): boolean | undefined {
  if (isDeferred(argument)) {
    const [method] = parameter.library?.isFunction ? parameter.library.members : [];
    if (!method) return parameter.kind === 'foreign' || parameter.own?.kind === 'interface' ? undefined : false;
    return (
      argument.arity === undefined || argument.arity === (method.parameters ? method.parameters.split(',').length : 0)
    );
  }
  return is(parameter, 'Text') || isAssignable(argument.type, parameter, mayBox);
}

function isAsSpecific<T>(one: Choice<T>, other: Choice<T>): boolean {
  return one.parameters.every((type, index) => {
    const wider = other.parameters[index] as JavaType;
    return is(wider, 'Text') || (!is(type, 'Text') && isAssignable(erased(type), wider, false));
  });
}
