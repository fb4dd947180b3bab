import {
  type Component,
  type Cursor,
  callMethodAttribute,
  cursorAtItem,
  remember,
  toBoolean,
  toText,
} from '../../library/index.js';
import { type Column, columnsAt, componentsIn, dataOf, declaredColumns, fieldOf, rowReader } from './columns.js';
import { matcherFor } from './matching.js';
import { attributeOf, changeState, isOn, parameter, stateOf, textOf } from './state.js';
import type { FilterMeta } from './types.js';

/** The id of the input that filters across all columns, and the key of that filter. */
export const GLOBAL = 'globalFilter';
/** No text field of a filter takes more. */
const MAX_LENGTH = 1000;

interface Filter extends FilterMeta {
  passes(row: Cursor): boolean;
}

export const mayFilter = (column: Component): boolean => column.has('filterBy') || column.has('field');

const filterableColumns = (table: Component, cursor: Cursor): Column[] =>
  columnsAt(declaredColumns(table).filter(mayFilter), cursor).filter(({ component, at }) =>
    isOn(component, 'filterable', at(cursor), true),
  );

/** The input that the page has put in place of the column's text field. */
const inputOf = (column: Component): Component | undefined =>
  componentsIn(column.facets.get('filter')).find(({ role }) => role === 'input');

const globalInputOf = (table: Component): Component | undefined =>
  componentsIn([...table.facets.values()].flat()).find(({ id, role }) => id === GLOBAL && role === 'input');

/** An input that is bound to a property has the last word, so that a bean can set and clear its filter. */
function currentValue(
  table: Component,
  key: string,
  input: Component | undefined,
  usual: unknown,
  at: Cursor,
): unknown {
  if (input?.has('value')) return at.handleOf(input).value;
  const kept = stateOf(table, at).filters?.find(([column]) => column === key);
  return kept ? kept[1] : usual;
}

export function filterValueOf(table: Component, column: Component, key: string, at: Cursor): unknown {
  return currentValue(table, key, inputOf(column), attributeOf(column, 'filterValue', at), at);
}

const isBlank = (value: unknown): boolean =>
  value === null || (typeof value === 'string' ? value.trim() === '' : Array.isArray(value) && value.length === 0);

function columnTest(table: Component, column: Column, mode: string, filter: unknown, cursor: Cursor): Filter['passes'] {
  const { component, at } = column;
  const read = rowReader(column, 'filterBy', cursor);
  if (component.has('filterFunction')) {
    const { locale } = cursor.context;
    return (row) => toBoolean(callMethodAttribute(component, 'filterFunction', at(row), [read(row), filter, locale]));
  }
  const matches = matcherFor(mode, filter, isOn(table, 'filterNormalize', cursor));
  return (row) => matches(read(row));
}

function globalFilter(table: Component, columns: readonly Column[], cursor: Cursor): Filter[] {
  const filterValue = currentValue(table, GLOBAL, globalInputOf(table), attributeOf(table, GLOBAL, cursor), cursor);
  if (isBlank(filterValue)) return [];
  const matches = matcherFor('contains', filterValue, isOn(table, 'filterNormalize', cursor));
  const readers = columns.map((column) => rowReader(column, 'filterBy', cursor));
  const { locale } = cursor.context;
  const passes = (row: Cursor): boolean =>
    table.has('globalFilterFunction')
      ? toBoolean(callMethodAttribute(table, 'globalFilterFunction', cursor, [dataOf(row.item), filterValue, locale]))
      : readers.some((read) => matches(read(row)));
  return [{ field: GLOBAL, filterValue, matchMode: 'global', passes }];
}

/** Only those that are filled in. */
export function filtersOf(table: Component, cursor: Cursor): readonly Filter[] {
  return remember(table, cursor, 'filters', () => {
    const columns = filterableColumns(table, cursor);
    const ofColumns = columns.flatMap((column): Filter[] => {
      const at = column.at(cursor);
      const filterValue = filterValueOf(table, column.component, column.key, at);
      if (isBlank(filterValue)) return [];
      const matchMode = textOf(column.component, 'filterMatchMode', at) || 'startsWith';
      const passes = columnTest(table, column, matchMode, filterValue, cursor);
      return [{ field: fieldOf(table, column, 'filterBy', cursor), filterValue, matchMode, passes }];
    });
    return [...ofColumns, ...globalFilter(table, columns, cursor)];
  });
}

export const filterMetas = (table: Component, cursor: Cursor): Map<string, FilterMeta> =>
  new Map(
    filtersOf(table, cursor).map(({ field, filterValue, matchMode }) => [field, { field, filterValue, matchMode }]),
  );

export function passesFilters(table: Component, cursor: Cursor): (item: unknown, place: number) => boolean {
  const filters = filtersOf(table, cursor);
  return (item, place) => filters.every(({ passes }) => passes(cursorAtItem(table, cursor, item, place)));
}

/** Whether a facet's component is or holds an input that filters. */
export function holdsFilter(table: Component, child: Component): boolean {
  const inputs = [globalInputOf(table), ...declaredColumns(table).map(inputOf)];
  return componentsIn([child]).some((component) => inputs.includes(component));
}

/** Once the page's own inputs have converted their values. One that was refused leaves its filter as it was. */
export function takeFilters(table: Component, cursor: Cursor): void {
  const filters = new Map(stateOf(table, cursor).filters);
  const take = (key: string, input: Component | undefined, at: Cursor, name: string): void => {
    const handle = input && at.handleOf(input);
    if (input?.has('value') || handle?.valid === false) return;
    const value = handle ? handle.value : parameter(cursor, [table.clientId(cursor), name].join(table.separator));
    if (value !== undefined) filters.set(key, typeof value === 'string' ? toText(value).slice(0, MAX_LENGTH) : value);
  };
  for (const { component, key, at } of filterableColumns(table, cursor))
    take(key, inputOf(component), at(cursor), `${key}${table.separator}filter`);
  const global = globalInputOf(table);
  if (global) take(GLOBAL, global, cursor, GLOBAL);
  changeState(table, cursor, { filters: [...filters] });
}
