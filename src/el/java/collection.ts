import { toBoolean, toFunction } from '../values/coerce.js';
import {
  addDistinct,
  entriesOf,
  hasKey,
  isMapLike,
  keysOf,
  type MapEntry,
  type MapLike,
  putValue,
  removeKey,
  sizeOf,
  toList,
  valueAt,
} from '../values/collections.js';
import { contains, javaEquals } from '../values/compare.js';
import { cannotCoerce } from '../values/kinds.js';
import { OBJECT_METHODS } from './object.js';
import { forEach, JavaIterator, Stream, toComparator, toConsumer } from './stream.js';
import { indexWithin, methodTable, rangeWithin } from './table.js';

type Collection = unknown[] | Set<unknown>;

const countOf = (items: Collection): number => (Array.isArray(items) ? items.length : items.size);
const indexOf = (list: unknown[], wanted: unknown): number => list.findIndex((item) => javaEquals(wanted, item));
const itemIndex = (list: unknown[], index: unknown): number => indexWithin(index, 0, list.length - 1);

function add(items: Collection, item: unknown): boolean {
  return Array.isArray(items) ? items.push(item) > 0 : addDistinct(items, item);
}

/** Says whether anything was removed. Every item is tested before the first goes, in case the test throws. */
function removeWhere(items: Collection, test: (item: unknown) => boolean): boolean {
  const kept = [...items].filter((item) => !test(item));
  if (kept.length === countOf(items)) return false;
  if (Array.isArray(items)) {
    items.length = 0;
    for (const item of kept) items.push(item);
  } else {
    items.clear();
    for (const item of kept) items.add(item);
  }
  return true;
}

export const ITERABLE_METHODS = methodTable<Iterable<unknown>>(
  {
    stream: (self) => new Stream(() => self),
    iterator: (self) => new JavaIterator(self),
    forEach: (self, consumer) => forEach(self, toConsumer(consumer)),
  },
  OBJECT_METHODS,
);

export const COLLECTION_METHODS = methodTable<Collection>(
  {
    size: countOf,
    isEmpty: (self) => countOf(self) === 0,
    contains,
    containsAll: (self, others) => toList(others).every((item) => contains(self, item)),
    toArray: (self) => [...self],
    add,
    addAll: (self, others) => [...toList(others)].map((item) => add(self, item)).includes(true),
    remove: (self, unwanted) => removeWhere(self, (item) => javaEquals(unwanted, item)),
    removeAll: (self, others) => removeWhere(self, (item) => contains(toList(others), item)),
    retainAll: (self, others) => removeWhere(self, (item) => !contains(toList(others), item)),
    removeIf: (self, test) => removeWhere(self, (item) => toBoolean(toFunction(test)(item))),
    clear: (self) => void removeWhere(self, () => true),
  },
  ITERABLE_METHODS,
);

export const LIST_METHODS = methodTable<unknown[]>(
  {
    get: (self, index) => self[itemIndex(self, index)],
    getFirst: (self) => self[itemIndex(self, 0)],
    getLast: (self) => self[itemIndex(self, self.length - 1)],
    indexOf,
    lastIndexOf: (self, wanted) => self.findLastIndex((item) => javaEquals(wanted, item)),
    subList: (self, from, to) => self.slice(...rangeWithin(from, to, self.length)),
    reversed: (self) => self.toReversed(),
    set: (self, index, item) => self.splice(itemIndex(self, index), 1, item)[0],
    add: (self, first, ...rest) =>
      rest.length === 0 ? add(self, first) : void self.splice(indexWithin(first, 0, self.length), 0, rest[0]),
    // Java has remove(int) and remove(Object).
    remove: (self, which) => {
      if (Number.isInteger(which)) return self.splice(itemIndex(self, which), 1)[0];
      const index = indexOf(self, which);
      if (index >= 0) self.splice(index, 1);
      return index >= 0;
    },
    sort: (self, lambda) => void self.sort(toComparator(lambda)),
  },
  COLLECTION_METHODS,
);

function put(map: MapLike, key: unknown, value: unknown): unknown {
  const previous = valueAt(map, key);
  putValue(map, key, value);
  return previous;
}

const valuesOf = (map: MapLike): unknown[] => keysOf(map).map((key) => valueAt(map, key));

export const MAP_METHODS = methodTable<MapLike>(
  {
    size: sizeOf,
    isEmpty: (self) => sizeOf(self) === 0,
    get: valueAt,
    getOrDefault: (self, key, fallback) => (hasKey(self, key) ? valueAt(self, key) : fallback),
    containsKey: hasKey,
    containsValue: (self, value) => contains(valuesOf(self), value),
    keySet: (self) => new Set(keysOf(self)),
    values: valuesOf,
    entrySet: entriesOf,
    forEach: (self, consumer) =>
      forEach(entriesOf(self), (entry) => toConsumer(consumer)((entry as MapEntry).key, (entry as MapEntry).value)),
    put,
    putIfAbsent: (self, key, value) => valueAt(self, key) ?? put(self, key, value),
    putAll: (self, other) => {
      if (!isMapLike(other)) return cannotCoerce(other, 'a map');
      for (const { key, value } of entriesOf(other)) putValue(self, key, value);
    },
    remove: (self, key) => {
      const previous = valueAt(self, key);
      removeKey(self, key);
      return previous;
    },
    clear: (self) => {
      for (const key of keysOf(self)) removeKey(self, key);
    },
  },
  OBJECT_METHODS,
);
