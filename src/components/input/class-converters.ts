/** The converters that an application has registered for a class. They apply where a component names none. */
import { declaredClass, propertyType } from '../../beans/property-types.js';
import { type Awaited, type Reference, readAwaited } from '../../el/index.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter } from '../../view/tree/tag.js';

/** What faces-config.xml calls the types that `static types` can declare. */
const JAVA_NAMES: Readonly<Record<string, string>> = {
  string: 'String',
  integer: 'Integer',
  long: 'Long',
  double: 'Double',
  decimal: 'BigDecimal',
  bigint: 'BigInteger',
  boolean: 'Boolean',
  date: 'Date',
  localDate: 'LocalDate',
  localTime: 'LocalTime',
  localDateTime: 'LocalDateTime',
  uuid: 'UUID',
};

const classOf = (value: unknown): unknown => (value === null ? undefined : Object(value).constructor);

/** `byId` makes the converter of a module. What no registered converter takes goes to `otherwise`. */
export function withClassConverters(
  component: Component,
  byId: (id: string) => AttachedConverter,
  otherwise: AttachedConverter,
): AttachedConverter {
  const ids = component.view.services.converterIdsByClass;
  if (ids.size === 0) return otherwise;
  const { reference } = component.writtenAttribute('value');

  const forClass = (start: unknown): string | undefined => {
    for (let type = start; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
      const id = ids.get(type) ?? ids.get(type.name);
      if (id !== undefined) return id;
    }
    return undefined;
  };
  const forType = (property: Reference, awaited: Awaited): string | undefined =>
    ids.get(JAVA_NAMES[String(propertyType(property, awaited)?.scalar)]);
  const forProperty = (property: Reference, awaited: Awaited): string | undefined => {
    const declared = declaredClass(property);
    if (declared) return forClass(declared);
    const current = readAwaited(awaited, property.base, property.property);
    const [sample = null] = Array.isArray(current) || current instanceof Set ? current : [current];
    const isOtherText = typeof sample === 'string' && propertyType(property, awaited) !== undefined;
    return forType(property, awaited) ?? (isOtherText ? undefined : forClass(classOf(sample)));
  };
  const find = (cursor: Cursor, lookUp: typeof forProperty): string | undefined => {
    const property = reference?.(cursor);
    return property ? lookUp(property, cursor.exchange.awaited) : undefined;
  };
  const named = (id: string | undefined): AttachedConverter => (id === undefined ? otherwise : byId(id));

  return {
    parse: (submitted, cursor, property) =>
      named(typeof submitted === 'string' ? find(cursor, forProperty) : undefined).parse(submitted, cursor, property),
    format(value, cursor) {
      if (value === null) return otherwise.format(value, cursor);
      const own = typeof value === 'string' ? undefined : forClass(classOf(value));
      return named(own ?? find(cursor, forType)).format(value, cursor);
    },
  };
}
