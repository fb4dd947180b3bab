import { PostbackError } from '../errors/error.js';
import { isPromise, type MaybePromise } from '../values/maybe-promise.js';
import {
  type Accessors,
  accessorOf,
  accessorsFor,
  hasProperty,
  tryMethod,
  unknownMethod,
  unknownProperty,
} from './members.js';
import { toInteger, toText } from './values/coerce.js';
import { hasKey, isMapLike, putValue } from './values/collections.js';
import { CALL, type Intercepting, READ, WRITE } from './values/expression.js';
import {
  describe,
  type Fields,
  hasStatic,
  isComputed,
  isForbiddenName,
  isLambda,
  isNumeric,
  isPlainObject,
  refusePromise,
} from './values/kinds.js';

const NO_ARGUMENTS: readonly unknown[] = Object.freeze([]);

const isIndex = (key: unknown): boolean => isNumeric(key) || (typeof key === 'string' && /^[+-]?\d+$/.test(key));

/** `base[key]`. Null when either is null. */
export function readProperty(base: unknown, key: unknown): unknown {
  if (base === null || base === undefined || key === null || key === undefined) return null;
  if (typeof key === 'object') refusePromise(key);
  if (base instanceof Map) return isForbiddenName(key) ? null : (base.get(key) ?? null);
  if (Array.isArray(base) && isIndex(key)) return base[toInteger(key)] ?? null;
  const name = toText(key);
  if (!isForbiddenName(name)) return readNamed(base, name);
  return isPlainObject(base) ? null : unknownProperty(base, name);
}

/** `base.name`, for a name that is known to be neither forbidden nor an index. This is the hot path. */
export function readNamed(base: unknown, name: string, accessors?: Accessors): unknown {
  if (typeof base !== 'object') return base === undefined ? null : readOfNonObject(base, name);
  if (base === null) return null;
  if (base instanceof Map) return base.get(name) ?? null;
  const value = (base as Fields)[name];
  if (value !== undefined && typeof value !== 'function') return value;
  if (value === undefined ? name in base : isLambda(value) || hasProperty(base, name)) return value ?? null;
  return readIndirectly(base, name, accessors);
}

function readOfNonObject(base: unknown, name: string): unknown {
  const value = typeof base === 'function' && hasStatic(base, name) ? (base as unknown as Fields)[name] : undefined;
  return value === undefined || typeof value === 'function' ? readIndirectly(base, name) : value;
}

function readIndirectly(base: unknown, name: string, accessors?: Accessors): unknown {
  if (isPlainObject(base)) return null;
  const { get, is } = accessors ?? accessorsFor(name);
  let value = isComputed(base) && !(get in base || is in base) ? undefined : tryGetters(base, get, is);
  if (value === undefined) value = readComputed(base, name);
  return value === undefined ? unknownProperty(base, name) : value;
}

function tryGetters(base: unknown, get: string, is: string): unknown {
  const value = tryMethod(base, get, NO_ARGUMENTS);
  return value === undefined ? tryMethod(base, is, NO_ARGUMENTS) : value;
}

/** A `[READ]` that indexes an ordinary object would give what that inherits, so such a result counts as absent. */
function readComputed(base: unknown, name: string): unknown {
  const value = isComputed(base) ? base[READ](name) : undefined;
  return typeof value === 'function' && value === (Object.prototype as Fields)[name] ? undefined : value;
}

/** `base[key] = value`, with the value as it is. Gives the promise of an async setter. */
export function writeProperty(base: unknown, key: unknown, value: unknown): MaybePromise<unknown> {
  if (typeof base !== 'object' || base === null || key === null || key === undefined) {
    notWritable(base, key, base === null ? 'Create the object first.' : 'Only a named property of an object can be.');
  }
  if (typeof key === 'string' && writeField(base, key, value)) return;
  refusePromise(base);
  if (isMapLike(base)) putValue(base, key, value);
  else if (Array.isArray(base)) writeItem(base, key, value);
  else return writeNamed(base, toText(key), value);
}

/** The usual case, first: a field that the object already has. */
function writeField(base: object, name: string, value: unknown): boolean {
  if (base instanceof Map || Array.isArray(base) || isForbiddenName(name)) return false;
  const field = Object.getOwnPropertyDescriptor(base, name);
  if (!field?.writable || typeof field.value === 'function') return false;
  (base as Fields)[name] = value;
  return true;
}

function writeItem(list: unknown[], key: unknown, value: unknown): void {
  const index = isIndex(key) ? toInteger(key) : -1;
  if (index < 0 || index >= list.length) notWritable(list, key, `Use an index below its size, ${list.length}.`);
  if (!Reflect.set(list, index, value)) notWritable(list, key, 'It is frozen.');
}

function writeNamed(base: object, name: string, value: unknown): MaybePromise<unknown> {
  if (isForbiddenName(name)) unknownProperty(base, name);
  const exists = hasProperty(base, name) || (Object.hasOwn(base, name) && isLambda((base as Fields)[name]));
  if (exists && Reflect.set(base, name, value)) return;
  const { get, is, set } = accessorsFor(name);
  const result = tryMethod(base, set, [value]);
  if (result !== undefined) return isPromise(result) ? result : undefined;
  if (exists || get in base || is in base) notWritable(base, name, 'Give it a setter.');
  if (!isComputed(base)) unknownProperty(base, name);
  if (!base[WRITE]) notWritable(base, name, 'It is read-only.');
  base[WRITE](name, value);
}

function notWritable(base: unknown, key: unknown, advice: string): never {
  throw new PostbackError(
    'not-writable',
    `The property "${toText(key)}" of ${describe(base)} cannot be written. ${advice}`,
  );
}

/** `base.name(...args)`. A promise is returned as it is. */
export function callMethod(base: unknown, name: string, args: readonly unknown[]): unknown {
  if (base === null || base === undefined || isForbiddenName(name)) return unknownMethod(base, name);
  const intercepted = (base as Intercepting)[CALL]?.(base, name, args);
  if (intercepted !== undefined) return intercepted;
  const result = tryMethod(base, name, args);
  if (result !== undefined) return result;

  const accessor = accessorOf(name);
  if (accessor && args.length >= Number(accessor.writes) && canRead(base, accessor.property)) {
    if (!accessor.writes) return readProperty(base, accessor.property);
    writeProperty(base, accessor.property, args[0]);
    return null;
  }
  const stored = base instanceof Map ? base.get(name) : readComputed(base, name);
  return typeof stored === 'function' ? (stored(...args) ?? null) : unknownMethod(base, name);
}

function canRead(base: unknown, name: string): boolean {
  if (isForbiddenName(name)) return false;
  if (isMapLike(base)) return hasKey(base, name);
  return hasProperty(base, name) || readComputed(base, name) !== undefined;
}
