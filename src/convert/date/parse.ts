import { escapeRegExp } from '../common/text.js';
import { type Element, type FieldElement, matchable } from './elements.js';
import { FIELDS, type FieldValues } from './fields.js';
import type { Moment } from './moment.js';
import type { DatePattern, Part } from './pattern.js';
import { resolve } from './resolve.js';
import type { Zone } from './zone.js';

/** Longer text is no date, and the bound keeps matching quick. */
const MAX_LENGTH = 200;

function isNumber(part: Part | undefined): part is FieldElement {
  return typeof part === 'object' && !Array.isArray(part) && part.width !== undefined;
}

/** The numbers that adjoin the one at `index` with nothing between, itself included. */
function runOfNumbers(parts: readonly Part[], index: number): FieldElement[] {
  let [start, end] = [index, index + 1];
  while (isNumber(parts[start - 1])) start--;
  while (isNumber(parts[end])) end++;
  return parts.slice(start, end).filter(isNumber);
}

function numberSource(element: FieldElement, run: readonly FieldElement[]): string {
  // With two numbers of varying width in a run, 111 could be 1-11 or 11-1.
  const ambiguous = element.width === 'varying' && run.filter(({ width }) => width === 'varying').length > 1;
  return ambiguous ? `\\d{${FIELDS[element.field].digits}}` : element.source(run.length > 1);
}

/** A space may be left out unless it alone parts two numbers. */
function literalSource(literal: string): string {
  const text = matchable(literal);
  return text === ' ' ? '(?: |(?<!\\d)|(?!\\d))' : ` ?${escapeRegExp(text.trim()).replaceAll(' ', ' ?')} ?`;
}

/** Adds to `groups` the element of each capturing group. */
function sourceOf(parts: readonly Part[], groups: Element[]): string {
  const sources = parts.map((part, index) => {
    if (typeof part === 'string') return literalSource(part);
    if (Array.isArray(part)) return `(?:${sourceOf(part, groups)})?`;
    groups.push(part);
    return isNumber(part) ? `(${numberSource(part, runOfNumbers(parts, index))})` : ` ?(${part.source(false)}) ?`;
  });
  return sources.join('');
}

/** Gives undefined unless all the text fits the pattern, and names a date and time that exist. */
export function momentReader(pattern: DatePattern): (text: string, zone: Zone) => Moment | undefined {
  const groups: Element[] = [];
  const regex = new RegExp(`^${sourceOf(pattern.parts, groups)}$`, 'iu');
  const placed = groups.some(({ field }) => field === undefined);

  return (text, zone) => {
    const found = text.length > MAX_LENGTH ? null : regex.exec(matchable(text).trim());
    if (!found) return undefined;
    const values: FieldValues = {};
    for (let at = 0; at < groups.length; at++) {
      const element = groups[at] as Element;
      const typed = found[at + 1];
      if (typed === undefined || !element.field) continue;
      const value = element.read(typed);
      if ((values[element.field] ?? value) !== value) return undefined;
      values[element.field] = value;
    }
    let moment = resolve(values, pattern, zone);
    if (!placed) return moment;
    groups.forEach((element, at) => {
      const typed = found[at + 1];
      if (moment && typed !== undefined && !element.field) moment = element.place(typed, moment);
    });
    return moment;
  };
}
