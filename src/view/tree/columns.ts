/** A table's columns are its h:column children, and those of composites that stand in their place. */

import type { Component } from './component.js';
import type { Cursor } from './request-types.js';

export function columnsOf(table: Component): Component[] {
  return table.childComponents.flatMap(columnsIn);
}

/** The columns that one child of a table stands for. */
export function columnsIn(child: Component): Component[] {
  return child.type.role === 'column' ? [child] : child.composite ? columnsOf(child) : [];
}

/** The column and the composites between it and its table, innermost first. */
function pathToTable(column: Component): Component[] {
  return column.parent?.composite ? [column, ...pathToTable(column.parent)] : [column];
}

/** All that must be rendered for the table to have the column. One that repeats is asked in each of its own turns. */
export const conditionsOf = (column: Component): Component[] => pathToTable(column).slice(column.ownLoop ? 1 : 0);

/** Null for a column that stands anywhere else. */
export function tableOf(column: Component): Component | null {
  const parent = pathToTable(column).at(-1)?.parent;
  return parent?.ownLoop ? parent : null;
}

export const allRendered = (components: readonly Component[], cursor: Cursor): boolean =>
  components.every((component) => component.isRendered(cursor));
