/** Making values, and reading them. */

import * as el from '../el/index.js';
import { compare } from '../el/values/compare.js';
import { PostbackError } from '../errors/error.js';
import * as suspension from '../values/suspension.js';
import type { FacesContext } from '../view/public/context.js';
import * as values from '../view/tree/value.js';
import { published } from './published.js';
import type { Cursor, Value } from './types.js';

/** The coercions of the expression language. They take undefined for null. */
export const toText = (value: unknown): string => el.toText(value ?? null);
export const toBoolean = (value: unknown): boolean => el.toBoolean(value ?? null);
export const toList = (value: unknown): readonly unknown[] => el.toList(value ?? null);

/** `base[key]`, as an expression reads it. */
export const readProperty = (base: unknown, key: unknown): unknown => el.readProperty(base, key);

/** The same value, equal by its `equals` method, or dates or lists with equal contents. Nothing is coerced. */
export const areEqual = (a: unknown, b: unknown): boolean => el.areEqual(a, b);

/** The order of the operator `<`, as a number. NaN when just one is null. It throws for objects that have no order. */
export const compareValues = (a: unknown, b: unknown): number => compare(a ?? null, b ?? null);

/** An error to throw for a mistake in a page. Postback adds the place. */
export const badAttribute = (message: string): Error => new PostbackError('bad-attribute', message);

export const fixed: <T>(value: T) => Value<T> = published(values.fixed);

/** Evaluated for each request. An error in it is reported at the place of `source`, if that is given. */
export const computed: <T>(get: (cursor: Cursor) => T, source?: Value) => Value<T> = published(values.computed);

/** A pure function of a value. It runs only once when the value is constant. */
export const derive: <T>(source: Value, compute: (value: unknown) => T) => Value<T> = published(values.derive);

/** A pure function of several values. It runs only once when they are all constant. */
export const combine: <T>(sources: readonly Value[], compute: (...values: unknown[]) => T) => Value<T> = published(
  values.combine,
);

/** As `value.get`, but an error names the place where the page wrote the expression. */
export const evaluate: <T>(value: Value<T>, cursor: Cursor) => T = published(values.evaluate);

/**
 * `items.map(compute)` for a function that evaluates expressions. Where each of those waits for a promise, the step
 * then starts again once, and not once for each item. `compute` may be called more than once for an item.
 */
export const mapItems: <T, R>(items: readonly T[], compute: (item: T, index: number) => R) => R[] = suspension.mapItems;

/** Writes to the property that an expression names, and gives the value that property's type. */
export const assign: (target: Value, cursor: Cursor, value: unknown) => void = published(values.assign);

/** For a library's `functions`: one that gets the context, before the arguments that the page wrote. */
export function withContext<Arguments extends unknown[]>(
  body: (context: FacesContext, ...args: Arguments) => unknown,
): (...args: never[]) => unknown {
  return Object.assign(body.bind(undefined), { implicitArgument: 'facesContext' });
}

/** As `assign`, for an attribute that may just as well be literal or read-only. False when it cannot be written to. */
export function assignIfWritable(target: Value, cursor: Cursor, value: unknown): boolean {
  if (target.constant) return false;
  try {
    assign(target, cursor, value);
    return true;
  } catch (thrown) {
    if (thrown instanceof PostbackError && thrown.code === 'not-writable') return false;
    throw thrown;
  }
}
