/**
 * The rows of a loop. Client ids hold row indexes. With `rowKey`, the view state remembers which record each index
 * showed, and an index keeps meaning that record until the loop itself is rendered again.
 */

import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { followRows, modelBehind } from '../../values/data-model.js';
import { lookingAhead, mapItems } from '../../values/suspension.js';
import type { Component, Loop } from '../tree/component.js';
import type { RowRange } from '../tree/row-range.js';
import { itemAt } from '../tree/row-range.js';
import { evaluate } from '../tree/value.js';
import type { Cursor } from './cursor.js';
import type { Exchange } from './exchange.js';
import type { ShownKeys } from './kept.js';

const GONE = Symbol('gone');

function rangeOf(loop: Loop, cursor: Cursor): RowRange {
  const { component } = loop;
  component.rangeOf ??= component.type.rows?.(component);
  const range = (component.rangeOf as (cursor: Cursor) => RowRange)(cursor);
  const model = modelBehind(range.source?.items ?? range.items);
  if (model) followRows(model, currentRowIn(loop, cursor.exchange));
  return range;
}

const currentRowIn = (loop: Loop, exchange: Exchange) => (): Cursor | undefined =>
  exchange.cursor.of(loop) ?? undefined;

/** The rows as the browser has them. */
function shownRange(loop: Loop, cursor: Cursor): RowRange {
  const range = rangeOf(loop, cursor);
  const shown = hasKeys(loop, range) ? shownKeys(loop.component, cursor) : undefined;
  if (!shown) return range;
  const [begin, step, keys] = shown;
  const { offset = 0 } = range;
  const records = range.source?.items ?? range.items;
  const end = offset + records.length;
  const all: RowRange = { ...range, items: records, source: undefined, begin: offset, end, step: 1 };
  const indexByKey = new Map(keysOf(loop, cursor, all).map((key, index) => [key, index]));
  // The window may have moved since it was shown.
  const items = offset === 0 && begin <= range.items.length ? [...range.items] : [];
  const first = items.length > 0 ? 0 : begin;
  keys.forEach((key, position) => {
    const index = indexByKey.get(key);
    items[begin - first + position * step] = index === undefined ? GONE : records[index];
  });
  return { ...range, items, offset: first, begin, end: begin + keys.length * step, step };
}

function shownKeys(component: Component, cursor: Cursor): ShownKeys | undefined {
  return cursor.exchange.viewState.keptIfAny?.rowKeys.get(component.clientId(cursor));
}

const hasKeys = ({ component }: Loop, range: RowRange): boolean =>
  range.keyOf !== undefined || range.source !== undefined || component.has('rowKey');

export function indexesOf({ begin, end, step }: RowRange, from = begin): number[] {
  const indexes: number[] = [];
  for (let index = from; index < end; index += step) indexes.push(index);
  return indexes;
}

function keysOf(loop: Loop, cursor: Cursor, range: RowRange): string[] {
  const rowKey = loop.component.writtenAttribute('rowKey');
  const isWritten = loop.component.has('rowKey') && !range.ignoresRowKey;
  const { keyOf, source } = range;
  const keys = mapItems(indexesOf(range), (index) => {
    if (isWritten) return toText(evaluate(rowKey, cursor.enter(loop, range, index)) ?? null);
    return toText((keyOf ? keyOf(itemAt(range, index)) : (source?.places?.[index] ?? index)) ?? null);
  });
  if (new Set(keys).size === keys.length) return keys;
  const location = loop.component.origin.location;
  throw new PostbackError('duplicate-row-key', `${rowKey.origin?.text ?? 'The model'} gives two rows the same key.`, {
    location,
  });
}

/** The length from which a loop sets markup aside. */
const CHUNK_LENGTH = 48_000;

/** Visits the rows for phases 2 to 4. */
export function eachShownRow(loop: Loop, cursor: Cursor, visit: (cursor: Cursor) => void): void {
  const range = shownRange(loop, cursor);
  const visitRow = (index: number): void => {
    const inner = cursor.enter(loop, range, index);
    if (inner.item === GONE) cursor.exchange.progress.noteGoneRow(inner.prefix);
    else visit(inner);
  };
  let index = range.begin;
  try {
    for (; index < range.end; index += range.step) visitRow(index);
  } catch (thrown) {
    throw lookingAhead(thrown, () => indexesOf(range, index), visitRow);
  }
}

/** Null when the loop does not show that row. */
export function rowAt(loop: Loop, cursor: Cursor, index: number): Cursor | null {
  const range = shownRange(loop, cursor);
  if (index < range.begin || index >= range.end || (index - range.begin) % range.step !== 0) return null;
  const inner = cursor.enter(loop, range, index);
  if (inner.item !== GONE) return inner;
  cursor.exchange.progress.noteGoneRow(inner.prefix);
  return null;
}

/** An input has replaced its own row's item, as `list[status.index]` does. The row's action is about the new one. */
export function followItem(cursor: Cursor): void {
  const { exchange, loop, range, index, prefix } = cursor;
  cursor.item = range && itemAt(range, index);
  for (const event of exchange.progress.events) {
    const same = event.cursor.of(loop as Loop);
    if (same?.prefix === prefix) same.item = cursor.item;
  }
}

/** The rows to write now. Typed values and messages move with their records. */
export function rangeToRender(loop: Loop, cursor: Cursor): RowRange {
  const range = rangeOf(loop, cursor);
  const { component } = loop;
  if (!hasKeys(loop, range)) return range;
  const before = shownKeys(component, cursor);
  const now: ShownKeys = [range.begin, range.step, keysOf(loop, cursor, range)];
  cursor.exchange.viewState.kept.rowKeys.set(component.clientId(cursor), now);
  if (before && String(before) !== String(now)) moveRows(component, cursor, before, now);
  return range;
}

function moveRows(component: Component, cursor: Cursor, [oldBegin, oldStep, oldKeys]: ShownKeys, now: ShownKeys): void {
  const [begin, step, keys] = now;
  const { exchange } = cursor;
  const prefix = component.clientId(cursor) + component.view.separator;
  const indexByKey = new Map(keys.map((key, position) => [key, begin + position * step]));
  const renamed = (clientId: string): string | null => {
    const digits = clientId.startsWith(prefix) ? /^\d+/.exec(clientId.slice(prefix.length))?.[0] : undefined;
    if (digits === undefined) return clientId;
    const index = indexByKey.get(oldKeys[(Number(digits) - oldBegin) / oldStep] as string);
    return index === undefined ? null : prefix + index + clientId.slice(prefix.length + digits.length);
  };
  exchange.viewState.renameComponents(renamed);
  exchange.messages.rename(renamed);
}

/** Makes the function that joins the markup of a loop's rows. */
export function rowsWriter(
  loop: Loop,
  content: (cursor: Cursor) => string,
): (cursor: Cursor, range: RowRange) => string {
  return (cursor, range) => {
    const { exchange } = cursor;
    const { chunks, flow } = exchange.rendering;
    let earlier = '';
    let html = '';
    for (let index = range.begin; index < range.end; index += range.step) {
      const inner = cursor.enter(loop, range, index);
      exchange.cursor = inner;
      const row = content(inner);
      if (flow.isWaiting) return earlier + html + overlapping(row, inner, content);
      html += row;
      if (html.length < CHUNK_LENGTH || !chunks) continue;
      earlier += chunks.setAside(html);
      html = '';
    }
    exchange.cursor = cursor;
    return earlier + html;
  };
}

/** The placeholder for a row that has to wait, and for all the rows after it. */
function overlapping(row: string, at: Cursor, content: (cursor: Cursor) => string): string {
  const { exchange } = at;
  const { chunks, flow } = exchange.rendering;
  const [outer, range] = [at.parent as Cursor, at.range as RowRange];
  let [index, earlier, html] = [at.index, '', ''];
  const next = (): (() => string) | undefined => {
    index += range.step;
    if (index >= range.end) return undefined;
    const inner = outer.enter(at.loop as Loop, range, index);
    return () => {
      exchange.cursor = inner;
      return content(inner);
    };
  };
  const add = (markup: string): void => {
    html += markup;
    if (html.length >= CHUNK_LENGTH && chunks) [earlier, html] = [earlier + chunks.setAside(html), ''];
  };
  exchange.cursor = outer;
  return flow.overlap(row, next, add, () => earlier + html);
}
