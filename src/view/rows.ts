/**
 * The rows of a loop. Client ids hold row indexes. With `rowKey`, the view state remembers which record each index
 * showed, and an index keeps meaning that record until the loop itself is rendered again.
 */

import { toText } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { chunkLengthFor } from './chunks.js';
import type { Component } from './component.js';
import type { Loop, Row, RowRange } from './row.js';
import { evaluate } from './value.js';

type ShownKeys = [begin: number, step: number, keys: string[]];

const GONE = Symbol('gone');

function rangeOf({ component }: Loop, row: Row): RowRange {
  component.rangeOf ??= component.type.rows?.(component);
  return (component.rangeOf as (row: Row) => RowRange)(row);
}

/** The rows as the browser has them. */
function shownRange(loop: Loop, row: Row): RowRange {
  const range = rangeOf(loop, row);
  const shown = shownKeys(loop.component, row);
  if (!shown) return range;
  const [begin, step, keys] = shown;
  const all: RowRange = { items: range.items, begin: 0, end: range.items.length, step: 1 };
  const indexByKey = new Map(keysOf(loop, row, all).map((key, index) => [key, index]));
  const items = [...range.items];
  keys.forEach((key, position) => {
    const index = indexByKey.get(key);
    items[begin + position * step] = index === undefined ? GONE : range.items[index];
  });
  return { ...range, items, begin, end: begin + keys.length * step, step };
}

function shownKeys(component: Component, row: Row): ShownKeys | undefined {
  return component.has('rowKey')
    ? (row.exchange.kept.get(component.clientId(row)) as ShownKeys | undefined)
    : undefined;
}

function keysOf(loop: Loop, row: Row, range: RowRange): string[] {
  const rowKey = loop.component.declared('rowKey');
  const keys: string[] = [];
  for (let index = range.begin; index < range.end; index += range.step) {
    keys.push(toText(evaluate(rowKey, row.enter(loop, range, index))));
  }
  if (new Set(keys).size === keys.length) return keys;
  const location = loop.component.origin.location;
  throw new PostbackError('duplicate-row-key', `${rowKey.origin?.text} gives two rows the same key.`, { location });
}

/** Visits the rows for phases 2 to 4. */
export function eachShownRow(loop: Loop, row: Row, visit: (row: Row) => void): void {
  const range = shownRange(loop, row);
  for (let index = range.begin; index < range.end; index += range.step) {
    const inner = row.enter(loop, range, index);
    if (inner.item === GONE) row.exchange.goneRows.push(inner.prefix);
    else visit(inner);
  }
}

/** Null when the loop does not show that row. */
export function rowAt(loop: Loop, row: Row, index: number): Row | null {
  const range = shownRange(loop, row);
  if (index < range.begin || index >= range.end || (index - range.begin) % range.step !== 0) return null;
  const inner = row.enter(loop, range, index);
  if (inner.item !== GONE) return inner;
  row.exchange.goneRows.push(inner.prefix);
  return null;
}

/** An input has replaced its own row's item, as `list[status.index]` does. The row's action is about the new one. */
export function followItem(row: Row): void {
  const { exchange, loop, range, index, prefix } = row;
  row.item = range?.items[index] ?? null;
  for (const event of exchange.events) {
    const same = event.row.of(loop as Loop);
    if (same?.prefix === prefix) same.item = row.item;
  }
}

/** The rows to write now. Typed values and messages move with their records. */
export function rangeToRender(loop: Loop, row: Row): RowRange {
  const range = rangeOf(loop, row);
  const { component } = loop;
  if (!component.has('rowKey')) return range;
  const before = shownKeys(component, row);
  const now: ShownKeys = [range.begin, range.step, keysOf(loop, row, range)];
  row.exchange.kept.set(component.clientId(row), now);
  if (before && String(before) !== String(now)) moveRows(component, row, before, now);
  return range;
}

function moveRows(component: Component, row: Row, [oldBegin, oldStep, oldKeys]: ShownKeys, now: ShownKeys): void {
  const [begin, step, keys] = now;
  const { exchange } = row;
  const prefix = component.clientId(row) + component.view.separator;
  const indexByKey = new Map(keys.map((key, position) => [key, begin + position * step]));
  const renamed = (clientId: string): string | null => {
    const digits = clientId.startsWith(prefix) ? /^\d+/.exec(clientId.slice(prefix.length))?.[0] : undefined;
    if (digits === undefined) return clientId;
    const index = indexByKey.get(oldKeys[(Number(digits) - oldBegin) / oldStep] as string);
    return index === undefined ? null : prefix + index + clientId.slice(prefix.length + digits.length);
  };
  const moved = <T>(map: Map<string, T>): Map<string, T> =>
    new Map(
      [...map].map(([id, value]) => [renamed(id), value]).filter((entry): entry is [string, T] => entry[0] !== null),
    );
  exchange.inputs = moved(exchange.inputs);
  exchange.kept = moved(exchange.kept);
  exchange.changes &&= moved(exchange.changes);
  exchange.messages.rename(renamed);
}

/** Makes the function that joins the markup of a loop's rows. */
export function rowsWriter(loop: Loop, content: (row: Row) => string): (row: Row, range: RowRange) => string {
  const chunkLength = chunkLengthFor(loop.component);
  return (row, range) => {
    const { exchange } = row;
    let earlier = '';
    let html = '';
    for (let index = range.begin; index < range.end; index += range.step) {
      const inner = row.enter(loop, range, index);
      exchange.currentRow = inner;
      html += content(inner);
      if (html.length < chunkLength || !exchange.chunks) continue;
      earlier += exchange.chunks.setAside(html);
      html = '';
    }
    exchange.currentRow = row;
    return earlier + html;
  };
}
