import { Decimal } from '../../values/decimal.js';
import { MapEntry } from '../values/collections.js';

interface Node<V> {
  value?: V;
  next?: Map<unknown, Node<V>>;
}

/**
 * A map whose keys are lists. An object in a key counts by its identity, except the kinds that expressions make anew
 * at each evaluation and that Java compares by value.
 */
export class Table<V> {
  readonly #root: Node<V> = {};

  hasKeysThatStartWith(part: unknown): boolean {
    return this.#root.next?.has(part) ?? false;
  }

  get(key: readonly unknown[]): V | undefined {
    return this.hasKeysThatStartWith(key[0]) ? descend(this.#root, key, false)?.value : undefined;
  }

  set(key: readonly unknown[], value: V): void {
    (descend(this.#root, key, true) as Node<V>).value = value;
  }
}

function descend<V>(from: Node<V>, key: readonly unknown[], creates: boolean): Node<V> | undefined {
  let node: Node<V> | undefined = from;
  for (let index = 0; node && index < key.length; index++) {
    const parts = typeof key[index] === 'object' ? partsOf(key[index]) : undefined;
    node = parts ? descend(node, parts, creates) : child(node, key[index], creates);
  }
  return node;
}

function child<V>(node: Node<V>, part: unknown, creates: boolean): Node<V> | undefined {
  let found = node.next?.get(part);
  if (found || !creates) return found;
  found = {};
  node.next ??= new Map();
  node.next.set(part, found);
  return found;
}

function partsOf(value: unknown): unknown[] | undefined {
  if (value instanceof Decimal) return [Decimal, String(value)];
  if (value instanceof Date) return [Date, value.getTime()];
  return value instanceof MapEntry ? [MapEntry, value.key, value.value] : undefined;
}
