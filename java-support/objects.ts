// What every Java object can do: equals, hashCode, compareTo and toString. Also enums and Optional.
import { Decimal } from 'postback';
import { IllegalArgumentException, NoSuchElementException, nonNull, type Throwable } from './errors.js';

interface Methods {
  equals?(other: unknown): boolean;
  hashCode?(): number;
  compareTo?(other: unknown): number;
}

export function equals(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || a === null) return Object.is(a ?? null, b ?? null) || (a === 0 && b === 0);
  if (a instanceof Decimal) return a.equals(b) && a.scale === (b as Decimal).scale;
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => equals(item, b[at]));
  if (a instanceof Set) return b instanceof Set && sameItems([...a], [...b]);
  if (a instanceof Map) return b instanceof Map && sameItems([...a], [...b]);
  return (a as Methods).equals?.(b ?? null) ?? a === b;
}

function sameItems(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item) => b.some((other) => equals(item, other)));
}

/** Nothing here hashes, so an object without the method needs no number of its own. */
export function hashCode(value: unknown): number {
  const combine = (hash: number, next: number): number => (Math.imul(hash, 31) + next) | 0;
  if (typeof value === 'string') return value.split('').reduce((hash, unit) => combine(hash, unit.charCodeAt(0)), 0);
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  if (typeof value === 'number') return value === (value | 0) ? value : value ^ Math.floor(value / 2 ** 32);
  if (Array.isArray(value)) return value.reduce((hash: number, item) => combine(hash, hashCode(item)), 1);
  return (value as Methods | null)?.hashCode?.() ?? 0;
}

export function compare(a: unknown, b: unknown): number {
  const [one, other] = [nonNull(a), nonNull(b)];
  if (typeof one === 'string' && typeof other === 'string') {
    for (let at = 0; at < one.length && at < other.length; at++)
      if (one[at] !== other[at]) return one.charCodeAt(at) - other.charCodeAt(at);
    return one.length - other.length;
  }
  return (
    (one as Methods).compareTo?.(other) ??
    ((one as number) < (other as number) ? -1 : Number((one as number) > (other as number)))
  );
}

/** As `String.valueOf` writes it. */
export function text(value: unknown): string {
  if (Array.isArray(value) || value instanceof Set) return `[${[...value].map(text).join(', ')}]`;
  if (value instanceof Map) return `{${[...value].map(([key, item]) => `${text(key)}=${text(item)}`).join(', ')}}`;
  if (value instanceof Date) {
    const [day, date, month, year, time] = value.toUTCString().split(/,? /);
    return `${day} ${month} ${date} ${time} UTC ${year}`;
  }
  const hasNoText = typeof value === 'object' && value?.toString === Object.prototype.toString;
  return hasNoText ? value.constructor.name : String(value ?? null);
}

export type Comparator<T> = (one: T, other: T) => number;

export function comparing<T>(keyOf: (value: T) => unknown): Comparator<T> {
  return (one, other) => compare(keyOf(one), keyOf(other));
}

export function reversed<T>(order: Comparator<T>): Comparator<T> {
  return (one, other) => order(other, one);
}

export function thenComparing<T>(first: Comparator<T>, second: Comparator<T>): Comparator<T> {
  return (one, other) => first(one, other) || second(one, other);
}

/** An enum with fields or methods. A constant comes back from stored state as a copy, so compare with `equals`. */
export abstract class Enum {
  readonly constantName: string;
  readonly constantIndex: number;

  constructor(name: string, ordinal: number) {
    this.constantName = name;
    this.constantIndex = ordinal;
  }

  name(): string {
    return this.constantName;
  }

  ordinal(): number {
    return this.constantIndex;
  }

  equals(other: unknown): boolean {
    return other instanceof Enum && other.constructor === this.constructor && other.name() === this.name();
  }

  compareTo(other: Enum): number {
    return this.ordinal() - other.ordinal();
  }

  toString(): string | null {
    return this.name();
  }
}

export function constantNamed<T extends Enum | string>(constants: readonly T[], name: string | null): T {
  const found = constants.find(
    (constant) => (typeof constant === 'string' ? constant : constant.name()) === nonNull(name),
  );
  if (found === undefined) throw new IllegalArgumentException(`No enum constant ${name}`);
  return found;
}

export class Optional<T> {
  readonly value: T | null;

  constructor(value: T | null) {
    this.value = value;
  }

  isPresent(): boolean {
    return this.value !== null;
  }

  isEmpty(): boolean {
    return this.value === null;
  }

  get(failure: () => Throwable | null = () => new NoSuchElementException('No value present')): T {
    if (this.value === null) throw failure();
    return this.value;
  }

  orElse(other: T | null): T | null {
    return this.value ?? other;
  }

  orElseGet(other: () => T | null): T | null {
    return this.value ?? other();
  }

  ifPresent(use: (value: T) => void): void {
    if (this.value !== null) use(this.value);
  }

  map<R>(change: (value: T) => R): Optional<R> {
    return new Optional<R>(this.value === null ? null : change(this.value));
  }

  filter(accepts: (value: T) => boolean): Optional<T> {
    return this.value === null || accepts(this.value) ? this : new Optional<T>(null);
  }

  toString(): string {
    return this.value === null ? 'Optional.empty' : `Optional[${text(this.value)}]`;
  }
}
