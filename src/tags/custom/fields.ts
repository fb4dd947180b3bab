/** What an application's field does in a postback: what the built-in field of its role does. */

import { converterByType, converterOf, hasConverter } from '../../components/input/converters.js';
import { InputProcessor, type Read } from '../../components/input/input.js';
import { toText } from '../../el/index.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter, Processor } from '../../view/tree/tag.js';
import { ownMethod } from './methods.js';

/** Undefined unless the tag's class converts. */
function ownConverter(component: Component): AttachedConverter | undefined {
  const [parse, format] = ['getAsObject', 'getAsString'].map((name) => ownMethod(component.type.backing, name));
  if (!parse && !format) return undefined;
  const usual = converterByType(component);
  return converterOf(component, {
    parse: parse ? (submitted, cursor) => parse(component, cursor, submitted) : usual.parse,
    format: format ? (value, cursor) => toText(format(component, cursor, value) ?? null) : usual.format,
  });
}

export function fieldProcessor(component: Component, read?: Read): Processor {
  const { input } = component.type;
  const converter = ownConverter(component);
  if (!input) return new InputProcessor(component, { read, converter });
  // These fields wrap their converter, as a select does to check its choices, and find it where a page would put it.
  if (converter && !hasConverter(component)) component.attach(() => ({ converter }));
  return input(component, read);
}
