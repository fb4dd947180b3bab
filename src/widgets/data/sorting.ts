import {
  type Component,
  type Cursor,
  callMethodAttribute,
  compareValues,
  cursorAtItem,
  evaluate,
  mapItems,
  remember,
  toList,
  toText,
} from '../../library/index.js';
import {
  type Column,
  childrenOf,
  columnsAt,
  dataOf,
  declaredColumns,
  fieldOf,
  readField,
  rowReader,
} from './columns.js';
import { asked, attributeOf, changeState, isOn, listIn, stateOf, textOf } from './state.js';
import type { SortMeta } from './types.js';

export interface SortKey {
  /** Null when no heading stands for it. */
  readonly column: Column | null;
  readonly field: string;
  readonly isDescending: boolean;
  read(row: Cursor): unknown;
}

export const maySort = (column: Component): boolean => column.has('sortBy') || column.has('field');

const sortableColumns = (table: Component, cursor: Cursor): Column[] =>
  columnsAt(declaredColumns(table).filter(maySort), cursor).filter(({ component, at }) =>
    isOn(component, 'sortable', at(cursor), true),
  );

const isDescending = (order: unknown): boolean => /^desc/i.test(toText(order));

function keyOfColumn(table: Component, column: Column, descending: boolean, cursor: Cursor): SortKey {
  const field = fieldOf(table, column, 'sortBy', cursor);
  return { column, field, isDescending: descending, read: rowReader(column, 'sortBy', cursor) };
}

/** The table's own `sortBy`: an expression of the row, the name of a field, or objects with `field` and `order`. */
function keysOfTable(table: Component, columns: readonly Column[], cursor: Cursor): SortKey[] {
  if (!table.has('sortBy')) return [];
  const sortBy = table.writtenAttribute('sortBy');
  const keyOf = (field: string, order: unknown, read: SortKey['read']): SortKey => {
    const column = columns.find((each) => fieldOf(table, each, 'sortBy', cursor) === field);
    if (column) return keyOfColumn(table, column, isDescending(order), cursor);
    return { column: null, field, isDescending: isDescending(order), read };
  };
  const order = attributeOf(table, 'sortOrder', cursor);
  const words =
    cursor
      .handleOf(table)
      .getValueExpression('sortBy')
      ?.split(/[^\w.]+/) ?? [];
  if (words.some((word) => word.split('.')[0] === textOf(table, 'var', cursor))) {
    const field = fieldOf(table, { component: table, key: '', at: (outer) => outer }, 'sortBy', cursor);
    return [keyOf(field, order, (row) => evaluate(sortBy, row))];
  }
  return toList(evaluate(sortBy, cursor)).flatMap((meta) => {
    const field = toText(typeof meta === 'string' ? meta : readField(meta, 'field'));
    const ownOrder = typeof meta === 'string' ? order : readField(meta, 'order');
    return field ? [keyOf(field, ownOrder, (row) => readField(dataOf(row.item), field))] : [];
  });
}

function chosenKeys(table: Component, cursor: Cursor): SortKey[] {
  const columns = sortableColumns(table, cursor);
  const { sort } = stateOf(table, cursor);
  if (sort) {
    return sort.flatMap(([key, descending]) =>
      columns.filter((column) => column.key === key).map((column) => keyOfColumn(table, column, descending, cursor)),
    );
  }
  const said = ({ component, at }: Column, name: string): string => textOf(component, name, at(cursor));
  const priority = (column: Column): number => Number(said(column, 'sortPriority') || Number.MAX_SAFE_INTEGER);
  const ofTable = keysOfTable(table, columns, cursor);
  const ofColumns = columns
    .filter((column) => /^(asc|desc)/i.test(said(column, 'sortOrder')))
    .sort((a, b) => priority(a) - priority(b))
    .map((column) => keyOfColumn(table, column, isDescending(said(column, 'sortOrder')), cursor));
  return [...ofTable.filter(({ field }) => !ofColumns.some((key) => key.field === field)), ...ofColumns];
}

/** What a p:headerRow or a p:summaryRow groups by, if it says so. */
export function groupKey(table: Component, row: Component, cursor: Cursor): SortKey | undefined {
  if (!row.has('field') && !row.has('groupBy')) return undefined;
  const group: Column = { component: row, key: row.id, at: (outer) => outer };
  return {
    column: null,
    field: fieldOf(table, group, 'groupBy', cursor),
    isDescending: isDescending(attributeOf(row, 'sortOrder', cursor)),
    read: rowReader(group, 'groupBy', cursor),
  };
}

/** The key that counts most comes first. Groups must stay together, so theirs come before what the person chose. */
export function sortKeys(table: Component, cursor: Cursor): readonly SortKey[] {
  return remember(table, cursor, 'sort', () => {
    const chosen = chosenKeys(table, cursor);
    const ofGroups = childrenOf(table, 'headerRow')
      .flatMap((row) => groupKey(table, row, cursor) ?? [])
      .map((group) => chosen.find(({ field }) => field === group.field) ?? group);
    return [...new Set([...ofGroups, ...chosen])];
  });
}

export function sortMetas(table: Component, cursor: Cursor): Map<string, SortMeta> {
  return new Map(
    sortKeys(table, cursor).map(({ field, isDescending: descending }, priority) => [
      field,
      { field, order: descending ? 'DESCENDING' : 'ASCENDING', priority },
    ]),
  );
}

type Comparison = (a: unknown, b: unknown) => number;

function comparisonFor({ column, isDescending: descending }: SortKey, cursor: Cursor): Comparison {
  const direction = descending ? -1 : 1;
  const at = column?.at(cursor) ?? cursor;
  const component = column?.component;
  if (component?.has('sortFunction'))
    return (a, b) => direction * Number(callMethodAttribute(component, 'sortFunction', at, [a, b]));
  const sensitivity = component && isOn(component, 'caseSensitiveSort', at) ? 'variant' : 'accent';
  const collator = new Intl.Collator(cursor.context.locale.tag, { sensitivity });
  const nullOrder = Number((component && attributeOf(component, 'nullSortOrder', at)) ?? 1);
  return (a, b) => {
    if (a === null || b === null) return direction * nullOrder * (Number(a === null) - Number(b === null));
    return direction * (typeof a === 'string' && typeof b === 'string' ? collator.compare(a, b) : compareValues(a, b));
  };
}

/** Puts places in `items` in order. Each key is read once for each row, and ties keep their order. */
export function sortPlaces(table: Component, cursor: Cursor, items: readonly unknown[], places: number[]): number[] {
  const keys = sortKeys(table, cursor).map((key) => {
    const values = new Array<unknown>(items.length);
    const found = mapItems(places, (place) => key.read(cursorAtItem(table, cursor, items[place], place)) ?? null);
    for (const [position, place] of places.entries()) values[place] = found[position];
    return { values, compare: comparisonFor(key, cursor) };
  });
  if (keys.length === 0) return places;
  return places.sort((a, b) => {
    for (const { values, compare } of keys) {
      const order = compare(values[a], values[b]);
      if (order) return order;
    }
    return 0;
  });
}

/** The browser sends the whole order that it wants, of which only sortable columns count. */
export function decodeSort(table: Component, cursor: Cursor): void {
  const offered = new Set(sortableColumns(table, cursor).map(({ key }) => key));
  const wanted = (listIn(asked(table, cursor, 'sort')) ?? []).filter(Array.isArray);
  const sort = wanted
    .filter(([key]) => offered.delete(key))
    .map(([key, descending]) => [key, descending === true] as const);
  if (sort.length < wanted.length) return;
  changeState(table, cursor, { sort: textOf(table, 'sortMode', cursor) === 'single' ? sort.slice(-1) : sort });
}
