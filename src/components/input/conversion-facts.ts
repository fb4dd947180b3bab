/** What a field must know of conversion when its browser code writes values that the server is to read. */
import { localeOption } from '../../convert/common/options.js';
import {
  DATE_STYLES,
  halfDayNames,
  monthNames,
  stylePattern,
  weekdayNames,
  weekRule,
} from '../../convert/date/locale-data.js';
import { numberSymbols } from '../../convert/number/locale-data.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter } from '../../view/tree/tag.js';
import type { Value } from '../../view/tree/value.js';
import { converterById, type StandardConverter, type TagOptions, valueType } from './converters.js';

export interface ListConverter extends AttachedConverter {
  formatEach?(value: unknown, cursor: Cursor): string[] | undefined;
}

export const standardConverter = (
  component: Component,
  id: string,
  options: Readonly<Record<string, Value>> = {},
): AttachedConverter => converterById(component, id, new Map(Object.entries(options)));

export function converterTagOptions({ attached }: Component, id: string): Record<string, Value> | undefined {
  const converter: (StandardConverter & { readonly options?: TagOptions }) | undefined = attached.converter;
  return converter?.standardId === id && converter.options ? Object.fromEntries(converter.options) : undefined;
}

export function propertyTypeOf(component: Component, cursor: Cursor): string | undefined {
  const scalar = valueType(component, cursor)?.scalar;
  return typeof scalar === 'object' ? 'string' : scalar;
}

/** How the standard converters write dates and numbers in one locale. */
export interface LocaleFacts {
  /** In the form of BCP 47. */
  readonly tag: string;
  separators(): { readonly point: string; readonly group: string };
  /** Days count from Monday, which is 1. */
  weeks(): { readonly firstDay: number; readonly minimalDays: number };
  /** What a letter of a date pattern writes: `M` and `L` for each month, `E` for each day from Monday, or `a`. */
  names(letter: 'M' | 'L' | 'E' | 'a', width: 'short' | 'long'): readonly string[];
  /** The pattern behind a `dateStyle` and a `timeStyle`. An absent style leaves its part out. */
  pattern(dateStyle: string | undefined, timeStyle: string | undefined): string;
}

export function localeFacts(given: unknown, { exchange }: Cursor): LocaleFacts {
  const locale = localeOption({ locale: given }) ?? exchange.locale;
  const once = <T>(key: string, make: () => T): T => exchange.services.shared.once(`locale ${locale.tag} ${key}`, make);
  const style = (name: string | undefined) =>
    name ? (DATE_STYLES.find((one) => one === name) ?? 'medium') : undefined;
  return {
    tag: locale.tag,
    separators: () => once('numbers', () => numberSymbols(locale, false)),
    weeks: () => once('weeks', () => weekRule(locale)),
    names: (letter, width) =>
      once(letter + width, () => {
        if (letter === 'a') return halfDayNames(locale);
        return letter === 'E' ? weekdayNames(locale, width, false) : monthNames(locale, width, letter === 'L');
      }),
    pattern: (date, time) =>
      once(`${style(date)} ${style(time)}`, () => stylePattern(locale, style(date), style(time))),
  };
}
