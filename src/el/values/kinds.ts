import { PostbackError } from '../../errors/error.js';
import { Decimal } from '../../values/decimal.js';
import { isPromise } from '../../values/maybe-promise.js';
import { type ComputedProperties, type ElFunction, READ } from './expression.js';

export type Fields = Record<string, unknown>;
export type Numeric = number | bigint | Decimal;

const FORBIDDEN_NAMES: ReadonlySet<string> = new Set([
  'constructor',
  'prototype',
  '__proto__',
  '__defineGetter__',
  '__defineSetter__',
  '__lookupGetter__',
  '__lookupSetter__',
]);

/**
 * Names that lead to a prototype, and are absent even where an object has them as its own. The other names of Object
 * and Function (`valueOf`, `apply`, ...) are absent only where they are inherited, so a bean may declare them.
 */
export function isForbiddenName(name: unknown): boolean {
  return FORBIDDEN_NAMES.has(name as string);
}

/** An object literal or a dictionary, which expressions treat as a Map. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === Object.prototype || prototype === null) && !(READ in value);
}

export function isComputed(value: unknown): value is ComputedProperties {
  return typeof value === 'object' && value !== null && READ in value;
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

const BUILT_IN_METHODS: ReadonlySet<unknown> = new Set(
  [Object, Array, Map, Set, Date, Decimal].flatMap(({ prototype }) =>
    Object.values(Object.getOwnPropertyDescriptors(prototype)).map(({ value }) => value),
  ),
);

/** A method that the application wrote, as opposed to one that comes with JavaScript. */
export function declaredMethod(base: unknown, name: string): ElFunction | undefined {
  if (typeof base === 'function' ? !hasStatic(base, name) : typeof base !== 'object' || base === null) return undefined;
  const method = (base as Fields)[name];
  if (typeof method !== 'function' || BUILT_IN_METHODS.has(method) || isForbiddenName(name)) return undefined;
  return method as ElFunction;
}

/** Whether a class declares the static member: what every function has does not count. */
export function hasStatic(type: object, name: string): boolean {
  return Object.hasOwn(type, name) && !(name in Function.prototype) && !isForbiddenName(name);
}

export function className(value: object): string {
  const name = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] || value.constructor?.name || 'Object';
  // A bundler puts an underscore before the name of a class that mentions itself.
  return String(name).replace(/^_(?=[A-Z])/, '');
}

/** For error messages. It runs no code of the application's. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'string') return `the text "${value.length > 40 ? `${value.slice(0, 40)}...` : value}"`;
  if (typeof value === 'function') return 'a function';
  if (isNumeric(value)) return `the number ${value}`;
  if (typeof value !== 'object') return `the ${typeof value} ${String(value)}`;
  if (Array.isArray(value)) return 'a list';
  return isPlainObject(value) ? 'a plain object' : `an instance of ${className(value)}`;
}

export function refusePromise(value: unknown): void {
  if (!isPromise(value)) return;
  // Nobody will await it now, and its rejection must not stop the process.
  if (value instanceof Promise) value.catch(() => {});
  throw new PostbackError(
    'cannot-coerce',
    'A promise was used as a value. It is awaited where a getter or a method returns it, but not as an item of a list: use Promise.all.',
  );
}

export function cannotCoerce(value: unknown, wanted: string): never {
  refusePromise(value);
  throw new PostbackError('cannot-coerce', `Cannot use ${describe(value)} as ${wanted}.`);
}

export function badOperand(message: string): never {
  throw new PostbackError('bad-operand', message);
}

const LAMBDA = Symbol('lambda');

type Lambda = ElFunction & { [LAMBDA]?: ElFunction };

/**
 * Marks a function as a value, so that it can be read back from a field where a method cannot.
 * `perform` does the same as the lambda, but gives a promise where that would throw a Suspension.
 */
export function markAsLambda(lambda: Lambda, perform: ElFunction): ElFunction {
  lambda[LAMBDA] = perform;
  return lambda;
}

/** For a function that is called for its effects, and so must not be called again. */
export const performing = (lambda: Lambda): ElFunction => lambda[LAMBDA] ?? lambda;

export function isLambda(value: unknown): boolean {
  return typeof value === 'function' && LAMBDA in value;
}
