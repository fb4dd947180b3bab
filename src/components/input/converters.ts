/** How a component's value becomes text, and submitted text a value. */

import { declaredType, type PropertyType, propertyType } from '../../beans/property-types.js';
import { converterForType, STANDARD_CONVERTERS } from '../../convert/index.js';
import { type Question, type Reference, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { isPromise } from '../../values/maybe-promise.js';
import type { Converter } from '../../view/public/modules.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter } from '../../view/tree/tag.js';
import { evaluate, located, NULL, type Value } from '../../view/tree/value.js';
import { withClassConverters } from './class-converters.js';
import { standardInstances } from './standard-instances.js';

export type TagOptions = ReadonlyMap<string, Value>;

export const NO_OPTIONS: TagOptions = new Map();

export const standardId = (id: string): string => id.replace(/^javax\./, 'jakarta.');

export function optionValues(options: TagOptions, cursor: Cursor): Record<string, unknown> | undefined {
  return options.size === 0
    ? undefined
    : Object.fromEntries([...options].map(([name, value]) => [name, evaluate(value, cursor)]));
}

/** The property behind a value. */
export function propertyOf({ reference, origin }: Value, cursor: Cursor): Reference | null {
  try {
    return reference?.(cursor) ?? null;
  } catch (thrown) {
    throw located(thrown, origin);
  }
}

/** The type of the property behind the component's value, where that is known. */
export function valueType(component: Component, cursor: Cursor, known?: Reference | null): PropertyType | undefined {
  const property = known ?? propertyOf(component.writtenAttribute('value'), cursor);
  try {
    const { type } = component.writtenAttribute('value');
    if (type) return (property && declaredType(property)) ?? type;
    return property ? propertyType(property, cursor.exchange.awaited) : undefined;
  } catch (thrown) {
    throw located(thrown, component.writtenAttribute('value').origin);
  }
}

/** The application's own converter of that id comes before a standard one. */
export function converterById(component: Component, id: string, options: TagOptions): AttachedConverter {
  const { services } = component.view;
  const moduleId = services.converters.idIn(component.origin.location.file, id);
  if (services.converters.has(moduleId)) {
    return customConverter(component, (cursor) => services.converters.create(moduleId, optionValues(options, cursor)));
  }
  const ofLibrary = services.libraryConverters.get(id);
  if (ofLibrary) return ofLibrary(component, (name) => options.get(name) ?? NULL);
  const definition = STANDARD_CONVERTERS.get(standardId(id));
  if (!definition) {
    const suggestion = nearSpelling(id, [...services.converters.ids(), ...STANDARD_CONVERTERS.keys()]);
    throw new PostbackError('unknown-converter', `There is no converter ${id} in WEB-INF/converters.`, { suggestion });
  }
  const instance = standardInstances(definition, options, services);
  const isForDates = definition.id === 'jakarta.faces.DateTime';
  /** Text passes unchanged, as in Java, unless the property's type says that it is a date or a time. */
  const formatDate = (value: unknown, cursor: Cursor): string => {
    const text = instance(cursor).format(value);
    return text === value && text !== '' ? instance(cursor, valueType(component, cursor)?.scalar).format(value) : text;
  };
  const standard: StandardConverter = {
    standardId: standardId(id),
    parse: (submitted, cursor, property) =>
      instance(cursor, valueType(component, cursor, property)?.scalar).parse(toText(submitted)),
    format: isForDates ? formatDate : (value, cursor) => instance(cursor).format(value),
  };
  return standard;
}

export interface StandardConverter extends AttachedConverter {
  readonly standardId?: string;
}

function customConverter(component: Component, find: (cursor: Cursor) => Converter): AttachedConverter {
  const getAsString = (value: unknown, cursor: Cursor): unknown =>
    find(cursor).getAsString(cursor.exchange.context, cursor.handleOf(component), value) ?? null;
  /** The converter may have options that differ from row to row. */
  const question = (value: unknown, cursor: Cursor): Question => [
    'getAsString',
    null,
    component.clientId(cursor),
    value,
  ];
  return {
    parse: (submitted, cursor) =>
      find(cursor).getAsObject(cursor.exchange.context, cursor.handleOf(component), submitted),
    format(value, cursor) {
      const { awaited } = cursor.exchange;
      const known = awaited.concerns('getAsString') ? awaited.recall(question(value, cursor)) : undefined;
      if (known) return toText(awaited.valueOf(known));
      const text = getAsString(value, cursor);
      if (!isPromise(text)) return toText(text);
      const asked = question(value, cursor);
      const outcome = awaited.follow(asked, text, () => getAsString(value, cursor));
      return toText(awaited.valueOf(awaited.remember(asked, outcome)));
    },
  };
}

/** `source` gives a converter or the id of one. While it gives null, `otherwise` applies. */
export function converterFrom(
  component: Component,
  source: Value,
  options: TagOptions,
  otherwise: AttachedConverter,
): AttachedConverter {
  const { constant } = source;
  if (constant) return constant.value ? converterById(component, toText(constant.value), options) : otherwise;
  const byId = new Map<string, AttachedConverter>();
  const find = (cursor: Cursor): AttachedConverter => {
    const found = evaluate(source, cursor);
    if (!found) return otherwise;
    if (typeof found === 'string') {
      if (!byId.has(found)) byId.set(found, converterById(component, found, options));
      return byId.get(found) as AttachedConverter;
    }
    if (typeof (found as Converter).getAsObject === 'function')
      return customConverter(component, () => found as Converter);
    const message = `${source.origin?.text} is neither the id of a converter nor an object with getAsObject and getAsString.`;
    throw located(new PostbackError('unknown-converter', message), source.origin);
  };
  return {
    parse: (submitted, cursor, property) => find(cursor).parse(submitted, cursor, property),
    format: (value, cursor) => find(cursor).format(value, cursor),
  };
}

/** An input must be able to read back what it shows. */
function readableText(value: unknown): string {
  return value instanceof Date ? (converterForType('date')?.format(value) as string) : toText(value);
}

/** For a component without a converter: the property's type says what the text means. */
export function converterByType(component: Component): AttachedConverter {
  return {
    parse: (submitted, cursor, property) => {
      const type = typeof submitted === 'string' ? valueType(component, cursor, property) : undefined;
      const converter = type && converterForType(type.scalar);
      return converter ? converter.parse(submitted as string) : submitted;
    },
    format: component.type.role === 'input' ? readableText : toText,
  };
}

export const hasConverter = (component: Component): boolean =>
  component.attached.converter !== undefined || component.has('converter');

/** A converter tag comes before the attribute, that before a converter for the class, and that before the property's type. */
export function converterOf(
  component: Component,
  otherwise: AttachedConverter = converterByType(component),
): AttachedConverter {
  if (component.attached.converter) return component.attached.converter;
  const byClass = withClassConverters(component, (id) => converterById(component, id, NO_OPTIONS), otherwise);
  // One that the page has named is settled now. Code may give one to a component that has none.
  const source = component.has('converter')
    ? component.writtenAttribute('converter')
    : component.attribute('converter');
  return converterFrom(component, source, NO_OPTIONS, byClass);
}

/** The `value` attribute as an output shows it. */
export function outputText(component: Component): Value {
  const value = component.attribute('value');
  const mayHaveClass = component.view.services.converterIdsByClass.size > 0 && !value.constant;
  if (!hasConverter(component) && !mayHaveClass && !component.looksForChanges) return value;
  const { format } = converterOf(component);
  const { get, origin } = value;
  return { get: (cursor) => format(get(cursor), cursor), origin };
}
