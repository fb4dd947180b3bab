import { PostbackError } from '../../errors/error.js';
import { DataModel, rowsOf } from '../../values/data-model.js';
import { javaText, toBoolean, toText } from './coerce.js';
import { contains, javaEquals } from './compare.js';
import {
  declaredMethod,
  type Fields,
  isComputed,
  isForbiddenName,
  isIterable,
  isLambda,
  isPlainObject,
  refusePromise,
} from './kinds.js';

/** A Map is used only through its methods, which a subclass may override. */
export type MapLike = Map<unknown, unknown> | Fields;

export function isMapLike(value: unknown): value is MapLike {
  return value instanceof Map || isPlainObject(value);
}

export function keysOf(map: MapLike): unknown[] {
  return map instanceof Map ? [...map.keys()] : Object.keys(map).filter((key) => !isForbiddenName(key));
}

export function sizeOf(map: MapLike): number {
  return map instanceof Map ? map.size : keysOf(map).length;
}

export function hasKey(map: MapLike, key: unknown): boolean {
  if (map instanceof Map) return map.has(key);
  const name = toText(key);
  return Object.hasOwn(map, name) && !isForbiddenName(name);
}

export function valueAt(map: MapLike, key: unknown): unknown {
  if (map instanceof Map) return map.get(key) ?? null;
  const name = toText(key);
  const value = hasKey(map, name) ? (map[name] ?? null) : null;
  return typeof value === 'function' && !isLambda(value) ? null : value;
}

export function putValue(map: MapLike, key: unknown, value: unknown): void {
  const name = map instanceof Map ? key : toText(key);
  if (isForbiddenName(name)) throw new PostbackError('not-writable', `"${name}" cannot be a key. Use another name.`);
  if (map instanceof Map) map.set(key, value);
  else if (!Reflect.set(map, name as string, value)) {
    throw new PostbackError('not-writable', `The property "${name}" of this plain object is read-only.`);
  }
}

export function removeKey(map: MapLike, key: unknown): void {
  if (map instanceof Map) map.delete(key);
  else if (hasKey(map, key)) delete map[toText(key)];
}

/** Java's Map.Entry. Writing its value writes to the map, so an input can be bound to `entry.value`. */
export class MapEntry {
  readonly #map: MapLike;
  #value: unknown;

  constructor(
    map: MapLike,
    readonly key: unknown,
  ) {
    this.#map = map;
    this.#value = valueAt(map, key);
  }

  get value(): unknown {
    return this.#value;
  }

  set value(value: unknown) {
    putValue(this.#map, this.key, value);
    this.#value = value;
  }

  equals(other: unknown): boolean {
    return other instanceof MapEntry && javaEquals(this.key, other.key) && javaEquals(this.value, other.value);
  }

  toString(): string {
    return `${javaText(this.key)}=${javaText(this.value)}`;
  }
}

export function entriesOf(map: MapLike): MapEntry[] {
  return keysOf(map).map((key) => new MapEntry(map, key));
}

/** Adds the item unless an equal one is there, and says whether it did. */
export function addDistinct(set: Set<unknown>, item: unknown): boolean {
  if (contains(set, item)) return false;
  set.add(item);
  return true;
}

export function setOf(items: Iterable<unknown>): Set<unknown> {
  const set = new Set();
  for (const item of items) addDistinct(set, item);
  return set;
}

/** What a loop goes over. An array is returned as it is. */
export function toList(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value === null || value === undefined) return [];
  if (value instanceof DataModel) return rowsOf(value);
  refusePromise(value);
  if (isMapLike(value) && (value instanceof Map || !isIterable(value))) return entriesOf(value);
  return isIterable(value) ? [...value] : [value];
}

/** The operator `empty`. */
export function isEmpty(value: unknown): boolean {
  if (typeof value !== 'object') return value === '' || value === undefined;
  if (value === null) return true;
  if (Array.isArray(value)) return value.length === 0;
  if (value instanceof Set || value instanceof Map) return value.size === 0;
  refusePromise(value);
  if (isPlainObject(value)) return sizeOf(value) === 0;
  if (!isComputed(value)) return false;
  const declared = declaredMethod(value, 'isEmpty');
  return declared ? toBoolean(declared.call(value)) : declaredMethod(value, 'size')?.call(value) === 0;
}
