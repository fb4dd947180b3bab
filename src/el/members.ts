import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { heldAsText } from './java/held-as-text.js';
import { javaMethodsOf } from './java/methods.js';
import type { ElFunction } from './values/expression.js';
import { declaredMethod, describe, isForbiddenName, refusePromise } from './values/kinds.js';

const ACCESSOR = /^(get|is|set)(\p{Lu}.*)$/u;

/** The methods that can serve as a property. Building names is slow, so linking does it once. */
export interface Accessors {
  readonly get: string;
  readonly is: string;
  readonly set: string;
}

export function accessorsFor(property: string): Accessors {
  // The empty name must not find the methods `get` and `set`.
  const suffix = property.charAt(0).toUpperCase() + property.slice(1) || ' ';
  return { get: `get${suffix}`, is: `is${suffix}`, set: `set${suffix}` };
}

/** The JavaBeans reading of a method's name: `getFoo` gets `foo`, and `getURL` gets `URL`. */
export function accessorOf(method: string): { writes: boolean; property: string } | undefined {
  const [, verb, rest] = ACCESSOR.exec(method) ?? [];
  if (!rest) return undefined;
  const property = /^.\p{Lu}/u.test(rest) ? rest : rest.charAt(0).toLowerCase() + rest.slice(1);
  return { writes: verb === 'set', property };
}

/** Calls the application's method of this name, or else Java's. Undefined when there is neither. */
export function tryMethod(base: unknown, name: string, args: readonly unknown[]): unknown {
  const declared = declaredMethod(base, name);
  if (declared) {
    if (name === 'then' || name === 'catch' || name === 'finally') refusePromise(base);
    return Reflect.apply(declared, base, args) ?? null;
  }
  const method = (javaMethodsOf(base).get(name) ?? heldAsText(base)?.get(name)) as ElFunction | undefined;
  if (!method) return undefined;
  if (args.length < method.length - 1) {
    throw new PostbackError('unknown-method', `${name}() of ${describe(base)} needs ${method.length - 1} argument(s).`);
  }
  return method(base, ...args) ?? null;
}

/** The objects on which the members of `base` are declared, nearest first. */
function holdersOf(base: unknown): object[] {
  const holders: object[] = [];
  if (typeof base !== 'object') return holders;
  for (let holder = base; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    holders.push(holder);
  }
  return holders;
}

/** Whether `name` is a field or an accessor, found out without running a getter. */
export function hasProperty(base: unknown, name: string): boolean {
  if (isForbiddenName(name)) return false;
  for (const holder of holdersOf(base)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, name);
    if (descriptor) return typeof descriptor.value !== 'function';
  }
  return false;
}

function membersOf(base: unknown): { properties: string[]; methods: string[] } {
  const declared = Array.isArray(base) ? [] : holdersOf(base).flatMap((holder) => Object.getOwnPropertyNames(holder));
  const properties = declared.filter((name) => hasProperty(base, name));
  const methods = declared.filter((name) => !hasProperty(base, name) && declaredMethod(base, name));
  return { properties, methods: [...methods, ...javaMethodsOf(base).keys()] };
}

export function unknownProperty(base: unknown, name: string): never {
  refusePromise(base);
  const { properties, methods } = membersOf(base);
  const derived = methods.flatMap((method) => accessorOf(method)?.property ?? []);
  const suggestion = methods.includes(name) ? `${name}()` : nearSpelling(name, [...properties, ...derived]);
  throw new PostbackError('unknown-property', `There is no property "${name}" on ${describe(base)}.`, { suggestion });
}

export function unknownMethod(base: unknown, name: string): never {
  refusePromise(base);
  const { properties, methods } = membersOf(base);
  const suggestion = properties.includes(name) ? `the property ${name}` : nearSpelling(name, methods);
  throw new PostbackError('unknown-method', `There is no method "${name}" on ${describe(base)}.`, { suggestion });
}
