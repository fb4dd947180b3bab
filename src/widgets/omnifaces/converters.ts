/** The converters that find an object again among those that the page offered. */

import { createHash } from 'node:crypto';
import {
  badAttribute,
  type Choices,
  type Component,
  choicesOf,
  evaluate,
  type FieldConverter,
  type Offer,
  toList,
  toText,
  type Value,
} from '../../library/index.js';

/** An `id`, or else a `toString` of its own, or else a digest of its content. Unlike an index, it survives a change of the list. */
function keyOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object' || value === null) return toText(value);
  if ('id' in value) return toText(value.id);
  if (typeof value.toString === 'function' && value.toString !== Object.prototype.toString) return toText(value);
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 16);
}

const amongOptions = (component: Component): FieldConverter => ({
  format: keyOf,
  parse(submitted, cursor) {
    const choices = choicesOf(component) as Choices | undefined;
    if (!choices)
      throw badAttribute(`${component.tagName} has no f:selectItems for its converter. Use omnifaces.ListConverter.`);
    return (choices.offer.get(cursor) as Offer).options.find(({ text }) => text === submitted)?.entry.value ?? null;
  },
});

const inList = (_component: Component, attribute: (name: string) => Value): FieldConverter => ({
  format: keyOf,
  parse: (submitted, cursor) =>
    toList(evaluate(attribute('list'), cursor)).find((item) => keyOf(item) === submitted) ?? null,
});

export const CONVERTERS = {
  'omnifaces.SelectItemsConverter': amongOptions,
  'omnifaces.SelectItemsIndexConverter': amongOptions,
  'omnifaces.GenericEnumConverter': amongOptions,
  'omnifaces.ListConverter': inList,
  'omnifaces.ListIndexConverter': inList,
};
