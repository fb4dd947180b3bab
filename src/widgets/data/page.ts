/** The rows that a table or a list shows: its value, filtered, sorted and cut to one page. The value is never changed. */
import {
  type Component,
  type Cursor,
  cursorAtItem,
  evaluate,
  mapItems,
  type RowRange,
  remember,
  toList,
  toText,
  wholeNumber,
} from '../../library/index.js';
import { childrenOf, declaredColumns } from './columns.js';
import { filterMetas, filtersOf, mayFilter, passesFilters } from './filtering.js';
import { maySort, sortKeys, sortMetas, sortPlaces } from './sorting.js';
import { attributeOf, isOn, stateOf, writeBack } from './state.js';
import type { LazyDataModel } from './types.js';

export interface Position {
  readonly first: number;
  /** Zero when one page holds all. */
  readonly size: number;
  /** The rows that pass the filters, on all pages. */
  readonly total: number;
}

export interface Page extends RowRange, Position {}

export type PageOf = (component: Component, cursor: Cursor) => Page;

export const modelOf = (component: Component, cursor: Cursor): unknown =>
  remember(component, cursor, 'value', () => attributeOf(component, 'value', cursor));

export const isLazy = (model: unknown): model is LazyDataModel =>
  typeof (model as Partial<LazyDataModel> | null)?.load === 'function';

const count = (component: Component, name: string, cursor: Cursor): number | undefined =>
  wholeNumber(attributeOf(component, name, cursor), name);

/** How many rows are added each time, for a list that grows as the person scrolls. Otherwise zero. */
export function chunkSize(component: Component, cursor: Cursor): number {
  const name = isOn(component, 'liveScroll', cursor) || isOn(component, 'virtualScroll', cursor) ? 'scrollRows' : '';
  return count(component, 'chunkSize', cursor) || (name && count(component, name, cursor)) || 0;
}

function wantedPosition(component: Component, cursor: Cursor): Omit<Position, 'total'> {
  const state = stateOf(component, cursor);
  const chunk = chunkSize(component, cursor);
  if (chunk) return { first: 0, size: state.loaded ?? chunk };
  return {
    first: state.first ?? count(component, 'first', cursor) ?? 0,
    size: state.rows ?? count(component, 'rows', cursor) ?? 0,
  };
}

/** A page that has been emptied gives way to the last one that has rows. */
export function positionIn(component: Component, cursor: Cursor, total: number): Position {
  const { first, size } = wantedPosition(component, cursor);
  if (first === 0 || first < total || !isOn(component, 'paginator', cursor)) return { first, size, total };
  const last = size && total ? Math.floor((total - 1) / size) * size : 0;
  const state = stateOf(component, cursor);
  // In place, because keeping a new state would forget what has been loaded.
  if (state.first !== undefined) state.first = last;
  else writeBack(component, 'first', cursor, last);
  return { first: last, size, total };
}

export const endOf = ({ first, size, total }: Position): number => (size ? Math.min(total, first + size) : total);

function countOf(component: Component, cursor: Cursor, model: LazyDataModel): number | undefined {
  if (!model.count) return undefined;
  const filterBy = filterMetas(component, cursor);
  return Number(remember(component, cursor, 'count', () => model.count?.(filterBy)));
}

export function loadRows(
  component: Component,
  cursor: Cursor,
  model: LazyDataModel,
  first: number,
  size: number,
): readonly unknown[] {
  const [sortBy, filterBy] = [sortMetas(component, cursor), filterMetas(component, cursor)];
  return toList(remember(component, cursor, `load ${first} ${size}`, () => model.load(first, size, sortBy, filterBy)));
}

function lazyPage(component: Component, cursor: Cursor, model: LazyDataModel): Page {
  let total = countOf(component, cursor, model);
  if (total === undefined) {
    const { first, size } = wantedPosition(component, cursor);
    const { length } = loadRows(component, cursor, model, first, size);
    total = Number(model.rowCount ?? first + length);
  }
  const position = positionIn(component, cursor, total);
  const { first, size } = position;
  const items = loadRows(component, cursor, model, first, size || (model.count ? total : 0));
  const end = first + Math.min(items.length, size || items.length);
  const keyOf = model.getRowKey?.bind(model);
  return { ...position, items, offset: first, begin: first, end, step: 1, ...(keyOf && { keyOf }) };
}

const mayRearrange = (table: Component): boolean =>
  ['sortBy', 'globalFilterFunction'].some((name) => table.has(name)) ||
  childrenOf(table, 'headerRow').length > 0 ||
  declaredColumns(table).some((column) => maySort(column) || mayFilter(column));

function pageOfList(component: Component, cursor: Cursor, all: readonly unknown[]): Page {
  let items = all;
  let source: RowRange['source'];
  if (component.family === 'table' && mayRearrange(component)) {
    source = { items: all };
    if (filtersOf(component, cursor).length > 0 || sortKeys(component, cursor).length > 0) {
      const passes = mapItems(all, passesFilters(component, cursor));
      const passing = [...all.keys()].filter((place) => passes[place]);
      const places = sortPlaces(component, cursor, all, passing);
      source = { items: all, places };
      items = places.map((place) => all[place]);
    }
  }
  const position = positionIn(component, cursor, items.length);
  return { ...position, items, source, begin: position.first, end: endOf(position), step: 1 };
}

/** PrimeFaces reads `rowKey` only for a selection, so pages have ones that are the same for several rows, or for all. */
function repeatsKeys(component: Component, cursor: Cursor, { items, source }: Page): boolean {
  const [rowKey, records] = [component.writtenAttribute('rowKey'), source?.items ?? items];
  const keys = mapItems(records, (record) => toText(evaluate(rowKey, cursorAtItem(component, cursor, record))));
  return new Set(keys).size < keys.length;
}

export const pageOf: PageOf = (component, cursor) =>
  remember(component, cursor, 'page', () => {
    const model = modelOf(component, cursor);
    const page = isLazy(model) ? lazyPage(component, cursor, model) : pageOfList(component, cursor, toList(model));
    return component.has('rowKey') && repeatsKeys(component, cursor, page) ? { ...page, ignoresRowKey: true } : page;
  });

export const rowsOn = ({ items, begin, end, offset = 0 }: Page): unknown[] => items.slice(begin - offset, end - offset);

/** For the `rows` of a tag that has no pages. */
export const everyItem =
  (component: Component) =>
  (cursor: Cursor): RowRange => {
    const items = toList(attributeOf(component, 'value', cursor));
    return { items, begin: 0, end: items.length, step: 1 };
  };
