// Arrays, Sets and Maps that check their indexes and find objects by `equals`, which takes a search through all of them.
import {
  ArrayIndexOutOfBoundsException,
  IllegalStateException,
  IndexOutOfBoundsException,
  NoSuchElementException,
  notPorted,
  present,
} from './errors.js';
import { type Comparator, compare, equals, Optional, reversed } from './objects.js';

export type Collection<E> = E[] | Set<E>;

export interface Entry<K, V> {
  readonly key: K;
  readonly value: V;
}

export interface Iterator<E> {
  hasNext(): boolean;
  next(): E;
  remove(): void;
}

function within(index: number, length: number): number {
  if (index < 0 || index >= length)
    throw new ArrayIndexOutOfBoundsException(`Index ${index} out of bounds for length ${length}`);
  return index;
}

export const at = <E>(list: E[], index: number): E => list[within(index, list.length)] as E;
export const removeAt = <E>(list: E[], index: number): E => list.splice(within(index, list.length), 1)[0] as E;
export const replaceAt = <E>(list: E[], index: number, item: E): E =>
  list.splice(within(index, list.length), 1, item)[0] as E;
export const indexOf = (list: unknown[], item: unknown): number => list.findIndex((other) => equals(item, other));
export const newArray = <E>(length: number, first: E): E[] => new Array<E>(length).fill(first);
export const size = (items: Collection<unknown>): number => (Array.isArray(items) ? items.length : items.size);

export function setAt<E>(array: E[], index: number, item: E): E {
  replaceAt(array, index, item);
  return item;
}

export function insertAt<E>(list: E[], index: number, item: E): void {
  list.splice(within(index, list.length + 1), 0, item);
}

export function subList<E>(list: E[], from: number, to: number): E[] {
  if (from < 0 || to > list.length || from > to) throw new IndexOutOfBoundsException(`from ${from}, to ${to}`);
  return list.slice(from, to);
}

export const sort = <E>(list: E[], order: Comparator<E> | null = null): E[] => list.sort(order ?? compare);

/** The item or key that is there already and equals this one, or else this one. */
function keyIn<K>(holder: Set<K> | Map<K, unknown>, wanted: unknown): K {
  if (typeof wanted !== 'object' || holder.has(wanted as K)) return wanted as K;
  return [...holder.keys()].find((key) => equals(wanted, key)) ?? (wanted as K);
}

export function contains(items: Collection<unknown>, item: unknown): boolean {
  return Array.isArray(items) ? indexOf(items, item) >= 0 : items.has(keyIn(items, item));
}

export const containsAll = (items: Collection<unknown>, others: Collection<unknown>): boolean =>
  [...others].every((item) => contains(items, item));

export function add<E>(items: Collection<E>, item: E): boolean {
  const before = size(items);
  if (Array.isArray(items)) items.push(item);
  else items.add(keyIn(items, item));
  return size(items) > before;
}

export const addAll = <E>(items: Collection<E>, others: Collection<E>): boolean =>
  [...others].map((item) => add(items, item)).includes(true);

export function toSet<E>(items: Collection<E>): Set<E> {
  const set = new Set<E>();
  addAll(set, items);
  return set;
}

export function remove(items: Collection<unknown>, item: unknown): boolean {
  if (!Array.isArray(items)) return items.delete(keyIn(items, item));
  const index = indexOf(items, item);
  return index >= 0 && items.splice(index, 1).length > 0;
}

export function clear(items: Collection<unknown>): void {
  if (Array.isArray(items)) items.length = 0;
  else items.clear();
}

export function removeIf<E>(items: Collection<E>, isRemoved: (item: E) => boolean): boolean {
  const [before, kept] = [size(items), [...items].filter((item) => !isRemoved(item))];
  clear(items);
  addAll(items, kept);
  return kept.length < before;
}

export const removeAll = (items: Collection<unknown>, others: Collection<unknown>): boolean =>
  removeIf(items, (item) => contains(others, item));

export const retainAll = (items: Collection<unknown>, others: Collection<unknown>): boolean =>
  removeIf(items, (item) => !contains(others, item));

/** A frozen array stands for a view of a map, from which nothing can be removed here. */
export function iterator<E>(items: readonly E[] | Set<E>): Iterator<E> {
  const all = [...items];
  let [index, removed, canRemove] = [0, 0, false];
  return {
    hasNext: () => index < all.length,
    next() {
      if (index >= all.length) throw new NoSuchElementException();
      canRemove = true;
      return all[index++] as E;
    },
    remove() {
      if (!canRemove) throw new IllegalStateException();
      if (Object.isFrozen(items)) throw notPorted('Removing through an iterator over a view of a collection');
      canRemove = false;
      if (items instanceof Set) items.delete(all[index - 1] as E);
      else (items as E[]).splice(index - 1 - removed++, 1);
    },
  };
}

/** The first of those that no other comes after. */
export function best<E>(items: Collection<E>, order: Comparator<E>): Optional<E> {
  const all = [...items];
  return new Optional(all.length === 0 ? null : all.reduce((one, other) => (order(one, other) >= 0 ? one : other)));
}

export const greatest = <E>(items: Collection<E>): E => present(best(items, compare).value ?? undefined);
export const least = <E>(items: Collection<E>): E => present(best(items, reversed(compare)).value ?? undefined);

export const reduce = <E>(items: E[], first: E, combine: (one: E, other: E) => E): E =>
  items.reduce((one, other) => combine(one, other), first);

/** With Kahan's correction, as Java's streams add. */
export function sum(numbers: number[]): number {
  let [total, error] = [0, 0];
  for (const number of numbers) {
    const corrected = number - error;
    const next = total + corrected;
    [error, total] = [next - total - corrected, next];
  }
  return total - error;
}

export const get = <K, V>(map: Map<K, V>, key: unknown): V | null => map.get(keyIn(map, key)) ?? null;
export const containsKey = <K>(map: Map<K, unknown>, key: unknown): boolean => map.has(keyIn(map, key));

export const getOrDefault = <K, V>(map: Map<K, V>, key: unknown, other: V): V =>
  containsKey(map, key) ? (get(map, key) as V) : other;

export function put<K, V>(map: Map<K, V>, key: K, value: V): V | null {
  const before = get(map, key);
  map.set(keyIn(map, key), value);
  return before;
}

export const putIfAbsent = <K, V>(map: Map<K, V>, key: K, value: V): V | null => get(map, key) ?? put(map, key, value);

export function putAll<K, V>(map: Map<K, V>, other: Map<K, V>): void {
  for (const [key, value] of other) put(map, key, value);
}

export function removeKey<K, V>(map: Map<K, V>, key: unknown): V | null {
  const before = get(map, key);
  map.delete(keyIn(map, key));
  return before;
}

export function computeIfAbsent<K, V>(map: Map<K, V>, key: K, make: (key: K) => V): V {
  const value = get(map, key) ?? make(key);
  if (value !== null) put(map, key, value);
  return value;
}

export function merge<K, V>(map: Map<K, V>, key: K, value: V, combine: (one: V, other: V) => V): V {
  const before = get(map, key);
  const merged = before === null ? value : combine(before, value);
  if (merged === null) removeKey(map, key);
  else put(map, key, merged);
  return merged;
}

export const entrySet = <K, V>(map: Map<K, V>): Set<Entry<K, V>> =>
  new Set([...map].map(([key, value]) => ({ key, value })));

export function forEachEntry<K, V>(map: Map<K, V>, use: (key: K, value: V) => void): void {
  for (const [key, value] of map) use(key, value);
}
