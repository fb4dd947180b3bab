import type { BeanDefinition } from '../../beans/definitions.js';
import type { PropertyType } from '../../beans/property-types.js';
import { coerceForWrite } from '../../beans/property-types.js';
import { Refusal } from '../../convert/index.js';
import { constant, type Expression, toBoolean, toText } from '../../el/index.js';
import { PostbackError, type SourceLocation, toPostbackError } from '../../errors/error.js';
import { Rejection } from '../../request/messages.js';
import { Model } from '../../request/model.js';
import { attempt, isPromise, type MaybePromise } from '../../values/maybe-promise.js';
import { Suspension } from '../../values/suspension.js';
import type { Component, Loop } from './component.js';
import type { Cursor } from './request-types.js';

/** Where something was written, for errors. */
export interface Origin {
  readonly location: SourceLocation;
  readonly text?: string | undefined;
  readonly trail?: Trail | null | undefined;
}

/** The template, include and composite tags that led to a file, innermost first. */
export interface Trail {
  readonly location: SourceLocation;
  /** The file that the tag led to. */
  readonly file: string;
  /** How many loops and `rendered` attributes stand round the tag. */
  readonly guards: number;
  readonly outer: Trail | null;
}

/** An expression linked to one place in a view. */
export interface Value extends Expression<Cursor> {
  readonly origin?: Origin | undefined;
  /** A hash of its text and of all that its aliases stand for. */
  readonly signature?: number | undefined;
  /** Set when it is a bare name that only the request can resolve. */
  readonly name?: string | undefined;
  readonly beans?: readonly BeanDefinition[] | undefined;
  /** Set when it is a component's client id, most of which is constant and none of which needs escaping. */
  readonly clientIdOf?: Component | undefined;
  /** What a composite declares it to be. An input converts to this when no property says otherwise. */
  readonly type?: PropertyType | undefined;
}

/** The place where an expression is used. */
export interface Site {
  readonly component: Component;
  readonly loop: Loop | null;
  /** For what a page hands to a composite: the loops inside it, which count only for names that are otherwise unknown. */
  readonly innerLoop?: Loop | null;
}

/** An attribute as written, with the names that were in force there, not yet linked. */
export interface Attribute {
  readonly origin: Origin;
  /** Defined when it holds no expression. */
  readonly literal: string | undefined;
  link(site: Site): Value;
}

/** Whether both are the same tag, reached through the same tags. */
export function isSamePlace(one: Origin, other: Origin): boolean {
  const same = (a: SourceLocation, b: SourceLocation): boolean =>
    a.file === b.file && a.line === b.line && a.column === b.column;
  let [a, b] = [one.trail, other.trail];
  while (a && b && same(a.location, b.location)) [a, b] = [a.outer, b.outer];
  return !a && !b && same(one.location, other.location);
}

export const NULL: Value = Object.freeze(constant<Cursor>(null));
export const fixed = (value: unknown): Value => constant<Cursor>(value);
/** An error in it is reported at the place of `source`, if that is given. */
export const computed = (get: (cursor: Cursor) => unknown, source?: Value): Value =>
  source ? { get, origin: source.origin } : { get };

/** A copy with other members. V8 gives each object that is spread and then added to a hidden class of its own. */
export function withMembers(value: Value, changes: Partial<Value>): Value {
  const { get, constant, set, reference, invoke, member, name, origin, signature, beans, type } = value;
  const clientIdOf = changes.get ? undefined : value.clientIdOf;
  return Object.assign(
    { get, constant, set, reference, invoke, member, name, origin, signature, beans, clientIdOf, type },
    changes,
  );
}

/** A pure function of a value. It is worked out now when the value is constant. */
export function derive(source: Value, compute: (value: unknown) => unknown): Value {
  if (source.constant) return fixed(compute(source.constant.value));
  const { get } = source;
  return { get: (cursor) => compute(get(cursor)), origin: source.origin };
}

/** A pure function of several values. */
export function combine(sources: readonly Value[], compute: (...values: unknown[]) => unknown): Value {
  if (sources.every((source) => source.constant)) return fixed(compute(...sources.map((s) => s.constant?.value)));
  const origin = sources.find((source) => !source.constant)?.origin;
  return { get: (cursor) => compute(...sources.map((source) => source.get(cursor))), origin };
}

export const isAbsent = (value: Value): boolean => value.constant?.value === null;
export const asBoolean = (value: Value): Value => derive(value, toBoolean);
export const asText = (value: Value): Value => derive(value, toText);

/** Notes on an error where it arose. What is thrown only to steer the lifecycle passes unchanged. */
export function located(thrown: unknown, origin: Origin | undefined): unknown {
  if (thrown instanceof Suspension || thrown instanceof Rejection || thrown instanceof Refusal) return thrown;
  const error = toPostbackError(thrown);
  if (!error.location && origin) {
    error.location = origin.location;
    error.expression = origin.text;
    const chain: SourceLocation[] = [];
    for (let trail = origin.trail; trail; trail = trail.outer) chain.push(trail.location);
    error.chain = chain;
  }
  return error;
}

export function evaluate(value: Value, cursor: Cursor): unknown {
  try {
    return value.get(cursor);
  } catch (thrown) {
    throw located(thrown, value.origin);
  }
}

/** Writes a value that comes from a page, giving it the property's type. Gives the promise of an async setter. */
export function assign(target: Value, cursor: Cursor, value: unknown): MaybePromise<void> {
  try {
    if (!target.set) throw new PostbackError('not-writable', `${target.origin?.text} cannot be written to.`);
    const reference = target.reference?.(cursor);
    const done = target.set(cursor, reference ? coerceForWrite(reference, value, cursor.exchange.awaited) : value);
    return isPromise(done) ? whenWritten(done, target) : undefined;
  } catch (thrown) {
    throw located(thrown, target.origin);
  }
}

async function whenWritten(done: Promise<unknown>, { origin }: Value): Promise<void> {
  await Promise.resolve(done).catch((thrown) => Promise.reject(located(thrown, origin)));
}

export function invoke(method: Expression<Cursor>, cursor: Cursor, args: readonly unknown[]): unknown {
  if (method.invoke) return method.invoke(cursor, args);
  const result = method.get(cursor);
  return typeof result === 'function' ? result(...args) : result;
}

function act(method: Value, cursor: Cursor, args: readonly unknown[]): unknown {
  const { model } = cursor.exchange.request;
  return model instanceof Model ? model.acting(() => invoke(method, cursor, args)) : invoke(method, cursor, args);
}

/** Calls an action, listener or validator. It runs once, however often its expression has to wait. */
export function call(method: Value, cursor: Cursor, args: readonly unknown[]): MaybePromise<unknown> {
  return attempt(
    () => cursor.exchange.awaited.perform(() => act(method, cursor, args)),
    (thrown) => {
      throw located(thrown, method.origin);
    },
  );
}
