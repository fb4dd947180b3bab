/** Entries with the text that stands for each in the browser. All matching is done on that text. */
import { readAwaited, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { Decimal } from '../../values/decimal.js';
import { mapItems } from '../../values/suspension.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter } from '../../view/tree/tag.js';
import { located } from '../../view/tree/value.js';
import { converterByType, converterOf } from '../input/converters.js';
import type { Entry } from './entries.js';

export interface Option {
  readonly entry: Entry;
  readonly text: string;
  /** It is disabled, or its group is. */
  readonly isLocked: boolean;
}

export interface OptionGroup {
  readonly entry: Entry;
  readonly options: readonly Option[];
}

export interface Offer {
  /** As they are written. */
  readonly parts: readonly (Option | OptionGroup)[];
  /** Without their groups. */
  readonly options: readonly Option[];
}

/** What `parse` gives for a select that has no converter. */
export const UNCONVERTED = Symbol('unconverted');

const leavesOf = (entries: readonly Entry[]): readonly Entry[] =>
  entries.flatMap((entry) => (entry.members ? leavesOf(entry.members) : entry));

export function makeOffer(entries: readonly Entry[], textOf: (value: unknown) => string): Offer {
  const texts = mapItems(entries.some(({ members }) => members) ? leavesOf(entries) : entries, ({ value }) =>
    textOf(value),
  );
  const options: Option[] = [];
  // HTML has no groups within groups.
  const add = (entry: Entry, inLockedGroup: boolean): void => {
    const isLocked = inLockedGroup || entry.disabled;
    if (entry.members) for (const member of entry.members) add(member, isLocked);
    else options.push({ entry, text: texts[options.length] as string, isLocked });
  };
  const parts = entries.map((entry) => {
    const start = options.length;
    add(entry, false);
    return entry.members ? { entry, options: options.slice(start) } : (options[start] as Option);
  });
  return { parts, options };
}

/** Converts one value of a select. Without a converter, an object is known by its `id`. */
export function itemConverter(component: Component): AttachedConverter {
  const byType = converterByType(component);
  const format = (value: unknown, cursor: Cursor): string => {
    if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof Decimal)
      return byType.format(value, cursor);
    const id = 'id' in value || value instanceof Map ? readAwaited(cursor.exchange.awaited, value, 'id') : null;
    // A record that has not been saved yet is no choice.
    if (id !== null || 'id' in value) return toText(id);
    if (typeof value.toString === 'function' && value.toString !== Object.prototype.toString) return toText(value);
    const message = `An option or the value of ${component.tagName} is an object without an id. Give it one, or use itemValue or a converter.`;
    throw located(new PostbackError('bad-attribute', message), component.origin);
  };
  const converter = converterOf(component, { parse: () => UNCONVERTED, format });
  return {
    parse: converter.parse,
    // An option that is written as text may already be what a converter for objects would give.
    format: (value, cursor) =>
      value === '' ? '' : converter.format(value, cursor) || (typeof value === 'string' ? value : ''),
  };
}

/** The texts of the options that `values` select. */
export function textsOf(values: readonly unknown[], offer: Offer, textOf: (value: unknown) => string): Set<string> {
  const texts = new Set(mapItems(values, (value) => textOf(value)));
  let numbers: Set<number> | undefined;
  for (const value of values) {
    if (typeof value !== 'number' && !(value instanceof Decimal)) continue;
    numbers ??= new Set();
    numbers.add(Number(String(value)));
  }
  // itemValue="2.50" is text, and the property holds 2.5.
  if (numbers) {
    for (const { entry, text } of offer.options) {
      const { value } = entry;
      if (typeof value === 'string' && /^-?\d{1,9}(\.\d{1,6})?$/.test(value) && numbers.has(Number(value)))
        texts.add(text);
    }
  }
  return texts;
}
