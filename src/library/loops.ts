/** Rows and columns. */
import * as loops from '../components/loops.js';
import { published } from './published.js';
import type { Callback, Component, Cursor, Write, Writer } from './types.js';

/** Writes `content` once for each row of a tag that has `rows`, or else `empty`. */
export const eachRow: (out: Writer, component: Component, content: Write, empty?: Write) => void = published(
  loops.eachRow,
);

/** Writes `content` with the columns that are rendered. It is described once for each such set. */
export const withColumns: (
  out: Writer,
  table: Component,
  content: Callback<[out: Writer, columns: readonly Component[]], void>,
) => void = published(loops.withColumns);

/** Where the component's variable is `item`: for its `perRow` attributes, and for those of its children. */
export const cursorAtItem: (component: Component, cursor: Cursor, item: unknown, index?: number) => Cursor = published(
  loops.cursorAtItem,
);

/** A row as the browser shows it. Null when it was not shown, or its record is gone. */
export const cursorAtRow: (component: Component, cursor: Cursor, index: number) => Cursor | null = published(
  loops.cursorAtRow,
);
