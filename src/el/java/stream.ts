import { isPromise } from '../../values/maybe-promise.js';
import { lookingAhead, Suspension } from '../../values/suspension.js';
import { add, divide } from '../values/arithmetic.js';
import { javaText, toBoolean, toFunction, toInteger, toNumber } from '../values/coerce.js';
import { addDistinct, toList } from '../values/collections.js';
import { compare } from '../values/compare.js';
import type { ElFunction } from '../values/expression.js';
import { badOperand, performing } from '../values/kinds.js';
import { OBJECT_METHODS } from './object.js';
import { type JavaMethod, methodTable } from './table.js';

/** A lazy pipeline. Unlike Java's it can be read again, which runs it again: a table reads its value in every phase. */
export class Stream implements Iterable<unknown> {
  readonly #items: () => Iterable<unknown>;

  constructor(items: () => Iterable<unknown>) {
    this.#items = items;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const item of this.#items()) yield item ?? null;
  }
}

export class JavaIterator {
  readonly #items: Iterator<unknown>;
  #ahead: IteratorResult<unknown> | undefined;

  constructor(items: Iterable<unknown>) {
    this.#items = items[Symbol.iterator]();
  }

  hasNext(): boolean {
    this.#ahead ??= this.#items.next();
    return !this.#ahead.done;
  }

  next(): unknown {
    if (!this.hasNext()) badOperand('The iterator has no more items. Test hasNext() first.');
    const item = this.#ahead?.value;
    this.#ahead = undefined;
    return item ?? null;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    while (this.hasNext()) yield this.next();
  }
}

export class Optional {
  readonly #value: unknown;

  constructor(value: unknown) {
    this.#value = value ?? null;
  }

  isPresent(): boolean {
    return this.#value !== null;
  }

  isEmpty(): boolean {
    return this.#value === null;
  }

  get(): unknown {
    return this.#value ?? badOperand('This Optional is empty. Use orElse(...) instead of get().');
  }

  orElse(other: unknown): unknown {
    return this.#value ?? other;
  }

  orElseGet(supplier: unknown): unknown {
    return this.#value ?? toFunction(supplier)();
  }

  ifPresent(consumer: unknown): unknown {
    return this.isPresent() ? forEach([this.#value], toConsumer(consumer)) : null;
  }

  map(mapper: unknown): Optional {
    return this.isPresent() ? new Optional(toFunction(mapper)(this.#value)) : this;
  }

  filter(predicate: unknown): Optional {
    return this.isPresent() && toBoolean(toFunction(predicate)(this.#value)) ? this : new Optional(null);
  }

  toString(): string {
    return this.isPresent() ? `Optional[${javaText(this.#value)}]` : 'Optional.empty';
  }
}

export const toConsumer = (lambda: unknown): ElFunction => performing(toFunction(lambda));

/**
 * The items, each with what `compute` gives for it. A pipeline starts again whenever a lambda has waited, so each wait
 * also covers as many further items as have been seen. That keeps the cost linear, and a pipeline that stops early cheap.
 */
function* withResults<R>(items: Iterable<unknown>, compute: (item: unknown) => R): Iterable<[unknown, R]> {
  let seen = 0;
  for (const item of items) {
    let result: R;
    try {
      result = compute(item);
    } catch (thrown) {
      throw lookingAhead(thrown, () => availableOf(slice(items, seen, 2 * seen + 1)), compute);
    }
    seen++;
    yield [item, result];
  }
}

/** Those that come before the first for which an earlier operation has to wait. */
function availableOf(items: Iterable<unknown>): unknown[] {
  const available: unknown[] = [];
  try {
    for (const item of items) available.push(item);
  } catch (thrown) {
    if (!(thrown instanceof Suspension)) throw thrown;
  }
  return available;
}

/** Gives null, or a promise of it once the consumer has returned a promise. */
export function forEach(items: Iterable<unknown>, consumer: ElFunction): unknown {
  const iterator = items[Symbol.iterator]();
  const proceed = (): unknown => {
    for (let step = iterator.next(); !step.done; step = iterator.next()) {
      const result = consumer(step.value);
      if (isPromise(result)) return Promise.resolve(result).then(proceed);
    }
    return null;
  };
  return proceed();
}

/** The natural order if there is no lambda. */
export function toComparator(lambda: unknown): (a: unknown, b: unknown) => number {
  if (lambda === null) return compare;
  const comparator = toFunction(lambda);
  return (a, b) => toNumber(comparator(a, b));
}

/** An operation that puts any number of items in the place of each. */
function replacing(replace: (item: unknown, lambda: ElFunction) => Iterable<unknown>): JavaMethod<Stream> {
  return (self, argument) => {
    const lambda = toFunction(argument);
    return new Stream(function* () {
      for (const [, items] of withResults(self, (item) => replace(item, lambda))) yield* items;
    });
  };
}

function slice(items: Iterable<unknown>, start: number, end: number): Stream {
  return new Stream(function* () {
    if (end <= Math.max(0, start)) return;
    let index = 0;
    for (const item of items) {
      if (index++ >= start) yield item;
      if (index >= end) return;
    }
  });
}

function fold(items: readonly unknown[], seed: unknown, combine: ElFunction): unknown {
  let [result, index] = [seed, 0];
  try {
    for (; index < items.length; index++) result = combine(result, items[index]);
    return result;
  } catch (thrown) {
    const step = (item: unknown): void => {
      result = combine(result, item);
    };
    throw lookingAhead(thrown, () => items.slice(index), step);
  }
}

function reduce([first = null, ...rest]: Stream, combine: ElFunction): Optional {
  return new Optional(fold(rest, first, combine));
}

function sorted(items: readonly unknown[], comparator: (a: unknown, b: unknown) => number): unknown[] {
  try {
    return items.toSorted(comparator);
  } catch (thrown) {
    // Comparing an item with itself makes the lambda ask for all that it needs of that item.
    throw lookingAhead(
      thrown,
      () => items,
      (item) => comparator(item, item),
    );
  }
}

function extreme(sign: number): JavaMethod<Stream> {
  return (self, lambda = null) => {
    const comparator = toComparator(lambda);
    return reduce(self, (best, item) => (comparator(item, best) * sign > 0 ? item : best));
  };
}

/** Gives `answer` at the first item whose test is `decisive`, and an empty Optional for an empty stream. */
function matching(decisive: boolean, answer: boolean): JavaMethod<Stream> {
  return (self, lambda) => {
    const test = toFunction(lambda);
    let result: boolean | null = null;
    for (const [, found] of withResults(self, test)) {
      if (toBoolean(found) === decisive) return new Optional(answer);
      result = !answer;
    }
    return new Optional(result);
  };
}

const sum = (items: Iterable<unknown>): unknown => [...items].reduce((total, item) => add(total, item), 0);

export const STREAM_METHODS = methodTable<Stream>(
  {
    filter: replacing((item, test) => (toBoolean(test(item)) ? [item] : [])),
    map: replacing((item, mapper) => [mapper(item)]),
    flatMap: replacing((item, mapper) => toList(mapper(item))),
    peek: replacing((item, consumer) => {
      consumer(item);
      return [item];
    }),
    distinct: (self) =>
      new Stream(function* () {
        const seen = new Set();
        for (const item of self) if (addDistinct(seen, item)) yield item;
      }),
    sorted: (self, lambda = null) => new Stream(() => sorted([...self], toComparator(lambda))),
    limit: (self, count) => slice(self, 0, toInteger(count)),
    skip: (self, count) => slice(self, toInteger(count), Infinity),
    substream: (self, start, end = Infinity) => slice(self, toInteger(start), toInteger(end)),
    forEach: (self, consumer) => forEach(self, toConsumer(consumer)),
    iterator: (self) => new JavaIterator(self),
    toList: (self) => [...self],
    toArray: (self) => [...self],
    reduce: (self, first, ...rest) => {
      if (rest.length === 0) return reduce(self, toFunction(first));
      return fold([...self], first, toFunction(rest[0]));
    },
    max: extreme(1),
    min: extreme(-1),
    sum,
    average: (self) => {
      const items = [...self];
      return new Optional(items.length > 0 ? divide(sum(items), items.length) : null);
    },
    count: (self) => [...self].length,
    anyMatch: matching(true, true),
    allMatch: matching(false, false),
    noneMatch: matching(true, false),
    findFirst: ([first]) => new Optional(first),
  },
  OBJECT_METHODS,
);
