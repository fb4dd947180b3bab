/** The methods that a call may mean, and the types of a call once one is chosen. */

import { isStatic, type JavaMethod, type JavaType } from '../java/model.js';
import {
  type Bindings,
  bindingsOf,
  erased,
  functionOf,
  infer,
  is,
  isAssignable,
  OBJECT,
  type Signature,
  sameErasure,
  signatureOf,
  substituted,
  typeText,
  withSupertypes,
} from '../java/types.js';
import type { LibraryMember } from '../library/entry.js';
import { type Code, refuse } from './code.js';
import { converted } from './conversions.js';
import { type Argument, type Choice, isDeferred } from './overloads.js';
import type { Scope } from './scope.js';

export interface Call {
  /** The class whose members are looked at. */
  readonly type: JavaType;
  /** Absent when the call names a class. */
  readonly receiver: Code | undefined;
  readonly name: string;
  readonly args: readonly Argument[];
  readonly expected?: JavaType | undefined;
  readonly isEffect?: boolean | undefined;
}

/** Its own signature has the receiver's type arguments filled in. */
export interface Candidate extends Signature {
  readonly declared: Signature;
  readonly declaring: JavaType;
  readonly method?: JavaMethod;
  readonly member?: LibraryMember;
  /** What is known of the variables before the arguments are. */
  readonly bindings: Bindings;
}

export function hasMethod(scope: Scope, call: Call): boolean {
  const { own } = call.type;
  return candidatesFor(scope, call).length > 0 || (own?.kind === 'enum' && /^(values|valueOf)$/.test(call.name));
}

export function candidatesFor(scope: Scope, { type, name, receiver }: Call): Candidate[] {
  const found: Candidate[] = [];
  for (const each of withSupertypes(type)) {
    const known = bindingsOf(each);
    const add = (declared: Signature, source: Pick<Candidate, 'method' | 'member'>, isOfClass: boolean): void => {
      // Only a constructor's class has its arguments given.
      const bindings = isOfClass && !(name === 'new' && each.args.length > 0) ? new Map() : new Map(known);
      for (const variable of source.method?.typeParameters ?? []) bindings.delete(variable.name);
      const parameters = declared.parameters.map((parameter) => substituted(parameter, bindings));
      const isHidden = found.some((other) =>
        source.method && other.method
          ? scope.plan.names.family(other.method).includes(source.method) ||
            (isOfClass && agree(other.parameters, parameters))
          : agree(other.parameters, parameters),
      );
      if (!isHidden && (isOfClass || receiver))
        found.push({ ...declared, ...source, bindings, declared, declaring: each, parameters });
    };
    for (const method of each.own?.methods ?? [])
      if (method.name === name) add(ownSignature(method), { method }, isStatic(method));
    for (const member of each.library?.members ?? []) {
      const isInherited = each.library !== type.library && member.isStatic;
      if (member.name === name && member.parameters !== undefined && !isInherited)
        add(signatureOf(member), { member }, member.isStatic);
    }
  }
  return found;
}

const agree = (one: readonly JavaType[], other: readonly JavaType[]): boolean =>
  one.length === other.length && one.every((type, index) => sameErasure(type, other[index] as JavaType));

export const ownSignature = ({ parameters, isVarargs, returns }: JavaMethod): Signature => ({
  parameters: parameters.map(({ type }) => type),
  isVarargs,
  returns,
});

/** Translates and converts the arguments, and works out the type variables on the way. */
export function bind(
  scope: Scope,
  { chosen, isSpread }: Choice<Candidate>,
  { args, expected }: Pick<Call, 'args' | 'expected'>,
): { codes: Code[]; bindings: Bindings; result: JavaType } {
  const { parameters, returns } = chosen.declared;
  const bindings = new Map(chosen.bindings);
  const declaredAt = (index: number): JavaType =>
    (isSpread && index >= parameters.length - 1 ? parameters.at(-1)?.args[0] : parameters[index]) as JavaType;
  const filled = (type: JavaType): JavaType => substituted(type, bindings, erased);
  if (expected && returns.kind !== 'variable') inferFromTarget(returns, expected, bindings);
  const isFree = (type: JavaType): boolean => type.kind === 'variable' && !bindings.has(type.name);
  const open = args.map((_, index) => isFree(declaredAt(index)));
  for (const [index, arg] of args.entries()) if (!isDeferred(arg)) infer(declaredAt(index), arg.type, bindings);
  for (const [index, arg] of args.entries()) {
    // Arguments of different types for one variable have only Object in common, as far as is worked out here.
    if (open[index] && !isDeferred(arg) && !isAssignable(arg.type, filled(declaredAt(index)), true))
      bindings.set(declaredAt(index).name, OBJECT);
  }
  const codes = args.map((arg, index) => {
    if (!isDeferred(arg)) return converted(scope, arg, filled(declaredAt(index)));
    if (!functionOf(declaredAt(index))) refuse(`it gives a function as a ${typeText(declaredAt(index))}`);
    const code = arg.translate(substituted(declaredAt(index), bindings, () => UNKNOWN));
    infer(declaredAt(index), code.type, bindings);
    return code;
  });
  if (expected && isFree(returns) && !is(expected, 'Text')) infer(returns, expected, bindings);
  return { codes, bindings, result: filled(returns) };
}

/** Stands for a variable that a lambda's result decides. */
export const UNKNOWN: JavaType = { kind: 'variable', name: '?', args: [] };

function inferFromTarget(returns: JavaType, expected: JavaType, bindings: Bindings): void {
  const seen = withSupertypes(returns).find((type) => sameErasure(type, expected));
  for (const [index, arg] of seen?.args.entries() ?? []) {
    const wanted = expected.args[index];
    if (wanted && wanted !== UNKNOWN && arg.kind === 'variable' && !is(wanted, 'Object')) infer(arg, wanted, bindings);
  }
}
