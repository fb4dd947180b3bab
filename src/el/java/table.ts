import { toInteger } from '../values/coerce.js';
import { badOperand } from '../values/kinds.js';

/**
 * A Java method, with the object as its first parameter. The function's `length` tells how many arguments a call must
 * have, so optional ones are written with a default or as a rest parameter.
 */
export type JavaMethod<Self = never> = (self: Self, ...args: unknown[]) => unknown;
export type MethodTable = ReadonlyMap<string, JavaMethod>;

export function methodTable<Self>(
  methods: Record<string, JavaMethod<Self>>,
  inherited: MethodTable = new Map(),
): MethodTable {
  return new Map([...inherited, ...Object.entries(methods)]);
}

export function indexWithin(value: unknown, first: number, last: number): number {
  const index = toInteger(value);
  if (index >= first && index <= last) return index;
  return badOperand(`${index} is out of range: ${last < first ? 'there is nothing here' : `use ${first} to ${last}`}.`);
}

export function rangeWithin(from: unknown, to: unknown, length: number): [start: number, end: number] {
  const start = indexWithin(from, 0, length);
  return [start, indexWithin(to, start, length)];
}
