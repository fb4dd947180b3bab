import { Decimal } from '../../values/decimal.js';
import { isMapLike } from '../values/collections.js';
import { isIterable } from '../values/kinds.js';
import { COLLECTION_METHODS, ITERABLE_METHODS, LIST_METHODS, MAP_METHODS } from './collection.js';
import { BIGINT_METHODS, DECIMAL_METHODS, NUMBER_METHODS } from './number.js';
import { BOOLEAN_METHODS, DATE_METHODS, OBJECT_METHODS } from './object.js';
import { STREAM_METHODS, Stream } from './stream.js';
import { STRING_METHODS } from './string.js';
import type { MethodTable } from './table.js';

/** The methods of the Java type that a value stands for. */
export function javaMethodsOf(value: unknown): MethodTable {
  if (typeof value === 'string') return STRING_METHODS;
  if (Array.isArray(value)) return LIST_METHODS;
  if (typeof value === 'number') return NUMBER_METHODS;
  if (typeof value === 'bigint') return BIGINT_METHODS;
  if (typeof value === 'boolean') return BOOLEAN_METHODS;
  if (isMapLike(value)) return MAP_METHODS;
  if (value instanceof Set) return COLLECTION_METHODS;
  if (value instanceof Stream) return STREAM_METHODS;
  if (value instanceof Date) return DATE_METHODS;
  if (value instanceof Decimal) return DECIMAL_METHODS;
  return isIterable(value) ? ITERABLE_METHODS : OBJECT_METHODS;
}
