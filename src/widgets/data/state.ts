/** What a table, a list or a tree keeps between requests, and what its browser code asks of it. */
import { isDeepStrictEqual } from 'node:util';
import {
  assign,
  type Component,
  type Cursor,
  evaluate,
  keepState,
  keptState,
  toBoolean,
  toText,
} from '../../library/index.js';

/** Each member is absent until the person has changed what the page said. Columns and rows are named by their keys. */
export interface DataState {
  first?: number | undefined;
  /** Zero shows all. */
  rows?: number | undefined;
  /** How many rows a list that grows on scrolling has reached. */
  loaded?: number | undefined;
  sort?: readonly (readonly [column: string, isDescending: boolean])[];
  filters?: readonly (readonly [column: string, value: unknown])[];
  layout?: string;
  selected?: readonly string[];
  expanded?: readonly (readonly [row: string, isExpanded: boolean])[];
  visible?: readonly (readonly [column: string, isVisible: boolean])[];
  widths?: readonly (readonly [column: string, pixels: number])[];
}

export const stateOf = (component: Component, cursor: Cursor): DataState =>
  (keptState(component, cursor) as DataState | undefined) ?? {};

/** A step that has to wait starts again, so keeping the same state must not forget what it has waited for. */
export function changeState(component: Component, cursor: Cursor, changes: DataState): void {
  const before = stateOf(component, cursor);
  const after = Object.fromEntries(
    Object.entries({ ...before, ...changes }).filter(([, value]) => value !== undefined),
  );
  if (!isDeepStrictEqual(before, after)) keepState(component, cursor, after);
}

export const attributeOf = (component: Component, name: string, cursor: Cursor): unknown =>
  evaluate(component.phaseAttribute(name), cursor);

export const textOf = (component: Component, name: string, cursor: Cursor): string =>
  toText(attributeOf(component, name, cursor));

export function isOn(component: Component, name: string, cursor: Cursor, absent = false): boolean {
  const value = attributeOf(component, name, cursor);
  return value === null && !component.has(name) ? absent : toBoolean(value);
}

/** Writes to the property that an attribute names. False when it names none that can be written. */
export function writeBack(component: Component, name: string, cursor: Cursor, value: unknown): boolean {
  const target = component.writtenAttribute(name);
  if (target.constant) return false;
  try {
    assign(target, cursor, value);
    return true;
  } catch (error) {
    if ((error as { code?: string }).code === 'not-writable') return false;
    throw error;
  }
}

export const parameter = ({ context }: Cursor, name: string): string | undefined => context.paramValues(name)[0];

export const isSource = (component: Component, cursor: Cursor): boolean =>
  cursor.context.ajax && parameter(cursor, 'jakarta.faces.source') === component.clientId(cursor);

/** A detail of the component's own request, as `DataWidget.ask` sends it. Undefined in any other request. */
export const asked = (component: Component, cursor: Cursor, name: string): string | undefined =>
  isSource(component, cursor) ? parameter(cursor, `data.${name}`) : undefined;

export function askedNumber(component: Component, cursor: Cursor, name: string): number | undefined {
  const text = asked(component, cursor, name) ?? '';
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** A list that the browser sent as JSON. Anything else counts as not sent. */
export function listIn(json: string | undefined): unknown[] | undefined {
  try {
    const list: unknown = JSON.parse(json ?? '');
    return Array.isArray(list) ? list : undefined;
  } catch {
    return undefined;
  }
}

/** What decoding has found out for a listener. `remember` would forget it when the model is updated. */
export function noteForListener(cursor: Cursor, details: object): void {
  cursor.context.requestScope.set(NOTED, { ...notedForListener(cursor), ...details });
}

export const notedForListener = (cursor: Cursor): object => cursor.context.requestScope.get(NOTED) ?? {};

const NOTED = 'postback.widgets.event';
