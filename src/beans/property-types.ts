import { converterForType, Refusal, type ScalarType } from '../convert/index.js';
import { type Awaited, isPlainObject, type Reference, readAwaited, toList, toText } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { Decimal } from '../values/decimal.js';

/** What a Java setter's parameter would say. */
export interface PropertyType {
  readonly scalar: ScalarType;
  readonly list: boolean;
}

const NAMES = 'string integer long double decimal bigint boolean date localDate localTime localDateTime uuid'.split(
  ' ',
);
const TYPES: ReadonlyMap<string, PropertyType> = new Map(
  NAMES.flatMap((name): [string, PropertyType][] => [
    [name, { scalar: name as ScalarType, list: false }],
    [`${name}[]`, { scalar: name as ScalarType, list: true }],
  ]),
);

type Declarations = Readonly<Record<string, unknown>>;

/** What `static types` says, in the object's class or one that it extends. */
function declaration({ base, property }: Reference): unknown {
  for (let type = Object.getPrototypeOf(base)?.constructor; type?.types; type = Object.getPrototypeOf(type)) {
    if (Object.hasOwn(type.types, property as string)) return (type.types as Declarations)[property as string];
  }
  return undefined;
}

export function declaredType(reference: Reference): PropertyType | undefined {
  const declared = declaration(reference);
  if (typeof declared === 'string') return TYPES.get(declared);
  return Array.isArray(declared) && typeof declared[0] !== 'function' ? enumType(declared) : undefined;
}

/** The class in `Money` or `[Money]`. */
export function declaredClass(reference: Reference): { readonly name: string } | undefined {
  const declared = declaration(reference);
  const type = Array.isArray(declared) ? declared[0] : declared;
  return typeof type === 'function' ? type : undefined;
}

/** Text must not end up in a property that is declared with a class. */
function unlessText(reference: Reference, value: unknown): unknown {
  const type = typeof value === 'string' ? declaredClass(reference) : undefined;
  if (!type) return value;
  if (value === '') return null;
  const message = `The property ${reference.property} needs a ${type.name}. Name a converter, or give one forClass.`;
  throw new PostbackError('cannot-coerce', message);
}

/** `['A', 'B']` is an enum, and `[['A', 'B']]` a list of them. */
function enumType(declared: readonly unknown[]): PropertyType {
  const list = Array.isArray(declared[0]);
  return { scalar: (list ? declared[0] : declared) as string[], list };
}

export function typeOfValue(value: unknown): PropertyType | undefined {
  if (typeof value === 'number') return TYPES.get('double');
  if (typeof value === 'boolean') return TYPES.get('boolean');
  if (typeof value === 'bigint') return TYPES.get('bigint');
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Date) return TYPES.get('date');
  if (value instanceof Decimal) return TYPES.get('decimal');
  const element = Array.isArray(value) ? typeOfValue(value[0]) : undefined;
  return element && { scalar: element.scalar, list: true };
}

/** The declared type, or else that of the current value. Undefined means: leave the value as it is. */
export function propertyType(reference: Reference, awaited: Awaited): PropertyType | undefined {
  return declaredType(reference) ?? typeOfValue(readAwaited(awaited, reference.base, reference.property));
}

/** Gives a value from a page, such as the text of an attribute, the type of the property it is written to. */
export function coerceForWrite(reference: Reference, value: unknown, awaited: Awaited): unknown {
  if (value === null) return null;
  // An entry of a map may change its type, as in Java.
  const isLoose = reference.base instanceof Map || isPlainObject(reference.base) || typeof value !== 'string';
  const type = isLoose ? declaredType(reference) : propertyType(reference, awaited);
  if (!type) return unlessText(reference, value);
  try {
    return type.list ? coerceList(value, type.scalar) : coerceScalar(value, type.scalar);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    throw new PostbackError(
      'cannot-coerce',
      `The property ${reference.property} needs a value of type ${type.scalar}.`,
    );
  }
}

function coerceList(value: unknown, type: ScalarType): unknown {
  const items = toList(value);
  const coerced = items.map((item) => coerceScalar(item, type));
  if (value instanceof Set) return new Set(coerced);
  return items === value && coerced.every((item, index) => item === items[index]) ? value : coerced;
}

export function coerceScalar(value: unknown, type: ScalarType): unknown {
  if (value === null || (typeof value === 'object' && !(value instanceof Decimal))) return value;
  // Java narrows a number that is assigned to a whole type.
  if (typeof value === 'number' && (type === 'integer' || type === 'long')) return Math.trunc(value);
  const converter = converterForType(type);
  return converter ? converter.parse(toText(value)) : toText(value);
}

export function faultInTypes(type: object): string | undefined {
  for (const [property, declared] of Object.entries((type as { types?: Declarations }).types ?? {})) {
    if (Array.isArray(declared) || typeof declared === 'function' || TYPES.has(declared as string)) continue;
    return `The type "${declared}" of ${property} is unknown. Use ${NAMES.join(', ')}, any of them with [], a class, or a list of enum names.`;
  }
  return undefined;
}
