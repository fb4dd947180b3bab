/** Selecting rows. The browser holds the keys of the selected rows in a hidden field, and the bean gets their records. */
import {
  areEqual,
  assign,
  type Component,
  type Cursor,
  computed,
  cursorAtItem,
  evaluate,
  mapItems,
  remember,
  sendPart,
  toList,
  toText,
  type Writer,
} from '../../library/index.js';
import { innerId } from '../core/index.js';
import {
  asked,
  attributeOf,
  changeState,
  childrenOf,
  isLazy,
  isOn,
  listIn,
  modelOf,
  pageOf,
  parameter,
  rowsOn,
  stateOf,
  textOf,
} from '../data/index.js';

export const isBoxColumn = (column: Component): boolean => column.has('selectionBox') || column.has('selectionMode');

export const maySelect = (table: Component): boolean =>
  table.has('selection') || table.has('selectionMode') || childrenOf(table, 'column').some(isBoxColumn);

/** Without a `selectionMode` on the table or on its column of boxes, the bean's property decides. */
export function selectionMode(table: Component, cursor: Cursor): 'single' | 'multiple' | null {
  return remember(table, cursor, 'mode', () => {
    const boxes = childrenOf(table, 'column').filter(isBoxColumn);
    const given = [...boxes, table].map((owner) => textOf(owner, 'selectionMode', cursor)).find(Boolean);
    if (given) return /^(single|radio)$/i.test(given) ? 'single' : 'multiple';
    const hasBoxes = boxes.some((column) => isOn(column, 'selectionBox', cursor));
    if (!hasBoxes && (table.has('selectionMode') || !table.has('selection'))) return null;
    const selection = attributeOf(table, 'selection', cursor);
    return Array.isArray(selection) || selection instanceof Set || !table.has('selection') ? 'multiple' : 'single';
  });
}

/** The records at hand: all of them, or one page of a lazy model. */
function recordsOf(table: Component, cursor: Cursor): readonly unknown[] {
  const model = modelOf(table, cursor);
  return isLazy(model) ? rowsOn(pageOf(table, cursor)) : remember(table, cursor, 'records', () => toList(model));
}

function placeOf(table: Component, cursor: Cursor, record: unknown): number {
  const records = recordsOf(table, cursor);
  const places = remember(table, cursor, 'places', () => new Map(records.map((each, place) => [each, place])));
  const place = places.get(record) ?? records.findIndex((each) => areEqual(each, record));
  return place >= 0 && isLazy(modelOf(table, cursor)) ? place + pageOf(table, cursor).first : place;
}

/** By `rowKey`, by the model's `getRowKey`, or else by its place in the list. */
export function keyOfRecord(table: Component, cursor: Cursor, record: unknown): string {
  if (table.has('rowKey') && (isLazy(modelOf(table, cursor)) || !pageOf(table, cursor).ignoresRowKey))
    return toText(evaluate(table.writtenAttribute('rowKey'), cursorAtItem(table, cursor, record)));
  const model = modelOf(table, cursor);
  return toText(isLazy(model) && model.getRowKey ? model.getRowKey(record) : placeOf(table, cursor, record));
}

/** For a cursor anywhere inside a row. */
export const keyOfRow = (table: Component, row: Cursor): string => keyOfRecord(table, row, row.handleOf(table).rowData);

export const isUnselectable = (table: Component, row: Cursor): boolean =>
  isOn(table, 'selectionDisabled', row) || isOn(table, 'disabledSelection', row);

/** What the bean has selected, by key. */
export function selectedRecords(table: Component, cursor: Cursor): ReadonlyMap<string, unknown> {
  const selection = attributeOf(table, 'selection', cursor);
  const records =
    selectionMode(table, cursor) === 'multiple' ? toList(selection) : selection === null ? [] : [selection];
  return new Map(records.map((record) => [keyOfRecord(table, cursor, record), record]));
}

export function selectedKeys(table: Component, cursor: Cursor): ReadonlySet<string> {
  return remember(table, cursor, 'selected', () =>
    table.has('selection') ? new Set(selectedRecords(table, cursor).keys()) : new Set(stateOf(table, cursor).selected),
  );
}

function selectable(table: Component, cursor: Cursor, records: readonly unknown[]): Map<string, unknown> {
  const barred = mapItems(records, (record, place) =>
    isUnselectable(table, cursorAtItem(table, cursor, record, place)),
  );
  const allowed = records.filter((_, place) => !barred[place]);
  return new Map(mapItems(allowed, (record) => [keyOfRecord(table, cursor, record), record] as const));
}

/**
 * The records for the keys that were sent. A key must be that of a selectable row, or selected already.
 * So a lazy model is never asked for a key that the browser has made up.
 */
function recordsFor(table: Component, cursor: Cursor, keys: readonly string[]): Map<string, unknown> {
  const model = modelOf(table, cursor);
  const before = selectedRecords(table, cursor);
  const accepted = new Set(stateOf(table, cursor).selected);
  const atHand = (): Map<string, unknown> =>
    remember(table, cursor, 'selectable', () => selectable(table, cursor, recordsOf(table, cursor)));
  const find = (key: string): unknown => {
    if (!isLazy(model)) return atHand().get(key) ?? (key === '-1' ? undefined : before.get(key));
    if (before.has(key)) return before.get(key);
    if (!accepted.has(key) || !model.getRowData) return atHand().get(key);
    return remember(table, cursor, `row ${key}`, () => model.getRowData?.(key));
  };
  return new Map(keys.map((key) => [key, find(key)] as const).filter(([, record]) => (record ?? null) !== null));
}

/** With `selectionPageOnly="false"`, the heading's box takes rows that the browser has never had. */
function everyRecord(table: Component, cursor: Cursor): Map<string, unknown> | undefined {
  if (asked(table, cursor, 'do') !== 'selectAll' || isLazy(modelOf(table, cursor))) return undefined;
  sendPart(table, cursor, 'selection');
  const isFiltered = isOn(table, 'selectAllFilteredOnly', cursor);
  return selectable(table, cursor, isFiltered ? pageOf(table, cursor).items : recordsOf(table, cursor));
}

export function decodeSelection(table: Component, cursor: Cursor): void {
  const sent = listIn(parameter(cursor, `${table.clientId(cursor)}_selection`));
  const mode = sent && selectionMode(table, cursor);
  if (!sent || !mode) return;
  const keys = sent.filter((key) => typeof key === 'string').slice(0, mode === 'single' ? 1 : undefined);
  const found = (mode === 'multiple' && everyRecord(table, cursor)) || recordsFor(table, cursor, keys);
  const records = [...found.values()];
  if (table.has('selection')) {
    const asSet = attributeOf(table, 'selection', cursor) instanceof Set;
    const selection = mode === 'single' ? (records[0] ?? null) : asSet ? new Set(records) : records;
    assign(table.writtenAttribute('selection'), cursor, selection);
  }
  if (!table.has('selection') || isLazy(modelOf(table, cursor)))
    changeState(table, cursor, { selected: [...found.keys()] });
}

export function writeSelectionField(out: Writer, owner: Component, keysOf: (cursor: Cursor) => Iterable<string>): void {
  const name = innerId(owner, '_selection');
  out
    .markup('<input type="hidden" autocomplete="off"')
    .attribute('id', name)
    .attribute('name', name)
    .attribute(
      'value',
      computed((cursor) => JSON.stringify([...keysOf(cursor)])),
    )
    .markup(' />');
}
