import { isPromise } from '../../values/maybe-promise.js';
import { add, divide } from '../values/arithmetic.js';
import { javaText, toBoolean, toFunction, toInteger, toNumber } from '../values/coerce.js';
import { addDistinct, toList } from '../values/collections.js';
import { compare } from '../values/compare.js';
import type { ElFunction } from '../values/expression.js';
import { badOperand } from '../values/kinds.js';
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
    return this.isPresent() ? forEach([this.#value], toFunction(consumer)) : null;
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
      for (const item of self) yield* replace(item, lambda);
    });
  };
}

function slice(items: Stream, start: number, end: number): Stream {
  return new Stream(function* () {
    if (end <= Math.max(0, start)) return;
    let index = 0;
    for (const item of items) {
      if (index++ >= start) yield item;
      if (index >= end) return;
    }
  });
}

function reduce(items: Stream, combine: ElFunction): Optional {
  const all = [...items];
  return new Optional(all.length > 0 ? all.reduce((result, item) => combine(result, item)) : null);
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
    for (const item of self) {
      if (toBoolean(test(item)) === decisive) return new Optional(answer);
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
    sorted: (self, lambda = null) => new Stream(() => [...self].sort(toComparator(lambda))),
    limit: (self, count) => slice(self, 0, toInteger(count)),
    skip: (self, count) => slice(self, toInteger(count), Infinity),
    substream: (self, start, end = Infinity) => slice(self, toInteger(start), toInteger(end)),
    forEach: (self, consumer) => forEach(self, toFunction(consumer)),
    iterator: (self) => new JavaIterator(self),
    toList: (self) => [...self],
    toArray: (self) => [...self],
    reduce: (self, first, ...rest) => {
      if (rest.length === 0) return reduce(self, toFunction(first));
      const combine = toFunction(rest[0]);
      return [...self].reduce((result, item) => combine(result, item), first);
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
