import type { Syntax } from './syntax.js';
import type { Expression, Reference, Scope } from './values/expression.js';
import type { Awaited } from './waiting/awaited.js';

/** The arguments of one call of a lambda, and of the calls in which that lambda was made. */
export interface Frame {
  readonly args: readonly unknown[];
  readonly outer: Frame | undefined;
}

export type Evaluate<C> = (context: C, frame?: Frame) => unknown;

/**
 * An Expression whose functions also take the frame. Outside a lambda nothing reads the frame, so the two types serve
 * as each other and a Scope's expressions need no wrapper.
 */
export interface Linked<C> extends Expression<C> {
  readonly get: Evaluate<C>;
  readonly set?: ((context: C, value: unknown, frame?: Frame) => unknown) | undefined;
  readonly reference?: ((context: C, frame?: Frame) => Reference | null) | undefined;
}

/** Where expressions keep the promises that they meet. */
export interface Waiting<C> {
  awaitedBy(context: C): Awaited;
  /** What tells this context from the others of its request. */
  rowsOf(context: C): readonly unknown[];
}

export interface Linker<C> {
  readonly scope: Scope<C>;
  readonly waiting: Waiting<C>;
  /** The parameters of the enclosing lambdas, innermost first. */
  readonly lambdas: readonly (readonly string[])[];
  link(syntax: Syntax): Linked<C>;
}

export function constant<C>(value: unknown): Expression<C> {
  const known = value ?? null;
  return { get: () => known, constant: { value: known } };
}

const isPrimitive = (value: unknown): boolean =>
  value === null || (typeof value !== 'object' && typeof value !== 'function');

/** The result of a pure operation on constants. An object may change, and a failure belongs to the time of use. */
export function fold<C>(
  operands: readonly Linked<C>[],
  operation: (...values: unknown[]) => unknown,
): Expression<C>['constant'] {
  if (!operands.every((operand) => operand.constant && isPrimitive(operand.constant.value))) return undefined;
  try {
    const value = operation(...operands.map((operand) => operand.constant?.value ?? null));
    return isPrimitive(value) ? { value } : undefined;
  } catch {
    return undefined;
  }
}

/** Evaluates from left to right into a new array. */
export function linkAll<C>(items: readonly Syntax[], linker: Linker<C>): (context: C, frame?: Frame) => unknown[] {
  const getters = items.map((item) => linker.link(item).get);
  const [first] = getters;
  if (!first) return () => [];
  if (getters.length === 1) return (context, frame) => [first(context, frame)];
  return (context, frame) => getters.map((get) => get(context, frame));
}
