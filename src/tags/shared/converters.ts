/** How a component's value becomes text, and submitted text a value. */

import { declaredType, type PropertyType, propertyType } from '../../beans/property-types.js';
import { converterForType, STANDARD_CONVERTERS } from '../../convert/index.js';
import { type Reference, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Component } from '../../view/component.js';
import { ComponentHandle } from '../../view/handle.js';
import type { Row } from '../../view/row.js';
import type { Converter } from '../../view/services.js';
import type { AttachedConverter } from '../../view/tag.js';
import { evaluate, located, type Value } from '../../view/value.js';
import { withClassConverters } from './class-converters.js';
import { standardInstances } from './standard-instances.js';

export type TagOptions = ReadonlyMap<string, Value>;

export const NO_OPTIONS: TagOptions = new Map();

export const standardId = (id: string): string => id.replace(/^javax\./, 'jakarta.');

export function optionValues(options: TagOptions, row: Row): Record<string, unknown> | undefined {
  return options.size === 0
    ? undefined
    : Object.fromEntries([...options].map(([name, value]) => [name, evaluate(value, row)]));
}

/** The property behind a value. */
export function propertyOf({ reference, origin }: Value, row: Row): Reference | null {
  try {
    return reference?.(row) ?? null;
  } catch (thrown) {
    throw located(thrown, origin);
  }
}

/** The type of the property behind the component's value, where that is known. */
export function valueType(component: Component, row: Row, known?: Reference | null): PropertyType | undefined {
  const property = known ?? propertyOf(component.declared('value'), row);
  try {
    const { type } = component.declared('value');
    if (type) return (property && declaredType(property)) ?? type;
    return property ? propertyType(property) : undefined;
  } catch (thrown) {
    throw located(thrown, component.declared('value').origin);
  }
}

/** The application's own converter of that id comes before a standard one. */
export function converterById(component: Component, id: string, options: TagOptions): AttachedConverter {
  const { services } = component.view;
  if (services.converters.has(id)) {
    return customConverter(component, (row) => services.converters.create(id, optionValues(options, row)));
  }
  const definition = STANDARD_CONVERTERS.get(standardId(id));
  if (!definition) {
    const suggestion = nearSpelling(id, [...services.converters.ids(), ...STANDARD_CONVERTERS.keys()]);
    throw new PostbackError('unknown-converter', `There is no converter ${id} in WEB-INF/converters.`, { suggestion });
  }
  const instance = standardInstances(definition, options, services);
  const isForDates = definition.id === 'jakarta.faces.DateTime';
  /** Text passes unchanged, as in Java, unless the property's type says that it is a date or a time. */
  const formatDate = (value: unknown, row: Row): string => {
    const text = instance(row).format(value);
    return text === value && text !== '' ? instance(row, valueType(component, row)?.scalar).format(value) : text;
  };
  const standard: StandardConverter = {
    standardId: standardId(id),
    parse: (submitted, row, property) =>
      instance(row, valueType(component, row, property)?.scalar).parse(toText(submitted)),
    format: isForDates ? formatDate : (value, row) => instance(row).format(value),
  };
  return standard;
}

export interface StandardConverter extends AttachedConverter {
  readonly standardId?: string;
}

function customConverter(component: Component, find: (row: Row) => Converter): AttachedConverter {
  return {
    parse: (submitted, row) =>
      find(row).getAsObject(row.exchange.context, new ComponentHandle(component, row), submitted),
    format: (value, row) =>
      toText(find(row).getAsString(row.exchange.context, new ComponentHandle(component, row), value) ?? null),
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
  const find = (row: Row): AttachedConverter => {
    const found = evaluate(source, row);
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
    parse: (submitted, row, property) => find(row).parse(submitted, row, property),
    format: (value, row) => find(row).format(value, row),
  };
}

/** An input must be able to read back what it shows. */
function readableText(value: unknown): string {
  return value instanceof Date ? (converterForType('date')?.format(value) as string) : toText(value);
}

/** For a component without a converter: the property's type says what the text means. */
export function converterByType(component: Component): AttachedConverter {
  return {
    parse: (submitted, row, property) => {
      const type = typeof submitted === 'string' ? valueType(component, row, property) : undefined;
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
  return converterFrom(component, component.declared('converter'), NO_OPTIONS, byClass);
}

/** The `value` attribute as an output shows it. */
export function outputText(component: Component): Value {
  const value = component.attribute('value');
  const mayHaveClass = component.view.services.converterIdsByClass.size > 0 && !value.constant;
  if (!hasConverter(component) && !mayHaveClass) return value;
  const { format } = converterOf(component);
  const { get, origin } = value;
  return { get: (row) => format(get(row), row), origin };
}
