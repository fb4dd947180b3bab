/** Writing the rows and the columns of a loop. */

import { PostbackError } from '../errors/error.js';
import type { Cursor } from '../view/state/cursor.js';
import { rangeToRender, rowAt, rowsWriter } from '../view/state/rows.js';
import { columnsOf, conditionsOf } from '../view/tree/columns.js';
import type { Component, Loop } from '../view/tree/component.js';
import type { Value } from '../view/tree/value.js';
import { combine, computed, evaluate } from '../view/tree/value.js';
import type { Write, Writer } from '../view/tree/writer.js';

function isShown(column: Component): Value {
  return combine(
    conditionsOf(column).map((owner) => owner.flag('rendered', true)),
    (...flags) => flags.every(Boolean),
  );
}

/** Calls `write` for each set of rendered columns, when a request first has that set. */
export function withColumns(
  out: Writer,
  table: Component,
  write: (out: Writer, columns: readonly Component[]) => void,
): void {
  const { ownLoop } = table;
  const all = columnsOf(table);
  const shown = combine(all.map(isShown), (...flags) => flags.map(Number).join(''));
  const columnsFor = (layout: string): Component[] => all.filter((_, position) => layout[position] === '1');
  // A postback asks once for all rows, and must find the columns that were written.
  const layout = shown.constant
    ? shown
    : computed((cursor) => evaluate(shown, (ownLoop && cursor.of(ownLoop)?.parent) ?? cursor));
  // Mistakes in any column are found when the view is built, not when a request first shows it.
  if (!shown.constant) out.fragment((part) => write(part, all));
  out.byValue(layout, (part, found) => write(part, columnsFor(found as string)));
}

/** Writes `content` once for each row, or else `empty`. */
export function eachRow(out: Writer, component: Component, content: Write, empty?: Write): void {
  const loop = component.ownLoop as Loop;
  const rows = rowsWriter(loop, out.fragment(content));
  const none = empty && out.fragment(empty);
  out.dynamic((cursor) => {
    const range = rangeToRender(loop, cursor);
    return none && range.begin >= range.end ? none(cursor) : rows(cursor, range);
  });
}

function loopOf({ ownLoop, tagName }: Component): Loop {
  if (ownLoop) return ownLoop;
  throw new PostbackError('bad-module', `${tagName} has no variable. Its tag needs iterates: true.`);
}

/** Where the component's variable is `item`. */
export function cursorAtItem(component: Component, cursor: Cursor, item: unknown, index = 0): Cursor {
  const loop = loopOf(component);
  const range = { items: [item], offset: index, begin: index, end: index + 1, step: 1 };
  return (cursor.of(loop)?.parent ?? cursor).enter(loop, range, index);
}

/** Null when the browser was not shown that row, or its record is gone. */
export function cursorAtRow(component: Component, cursor: Cursor, index: number): Cursor | null {
  const loop = loopOf(component);
  return Number.isInteger(index) ? rowAt(loop, cursor.of(loop)?.parent ?? cursor, index) : null;
}
