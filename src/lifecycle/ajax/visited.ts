/** A tag can leave children out of phases 2 to 4, by its `visits`. */
import type { Cursor } from '../../view/state/cursor.js';
import { columnsIn, tableOf } from '../../view/tree/columns.js';
import type { Component } from '../../view/tree/component.js';

/** For a component that an Ajax request names: whether a visit from the root would have got to it. */
export function wouldBeVisited(component: Component, cursor: Cursor): boolean {
  for (let child = component; child.parent; child = child.parent) {
    // A loop is asked about what its columns hold, and not about the columns.
    const table = child.parent.type.role === 'column' ? tableOf(child.parent) : null;
    const { type } = table?.type.rows ? table : child.parent;
    if (!type.visits || (type.rows && columnsIn(child).length > 0)) continue;
    const { idLoop } = child.place;
    if (!type.visits(child, (idLoop && cursor.of(idLoop)) ?? cursor.exchange.root)) return false;
  }
  return true;
}
