/** Finding a component together with its rows, by client id. */

import { allRendered, conditionsOf, tableOf } from '../tree/columns.js';
import type { Component } from '../tree/component.js';
import { componentNamed, search, withoutLeadingSeparator } from '../tree/search.js';
import type { View } from '../tree/view.js';
import type { Cursor } from './cursor.js';
import { rowAt } from './rows.js';

export interface Target {
  readonly component: Component;
  readonly cursor: Cursor;
}

/**
 * The component that a client id names, with its rows. It costs the depth of the component, not the size of the page.
 * With `renderedOnly`, null also when a component around it is not rendered.
 */
export function locate(view: View, clientId: string, root: Cursor, renderedOnly: boolean): Target | null {
  const indexes: number[] = [];
  const component = componentNamed(view, clientId, indexes);
  const cursor = component && descend(component, root, indexes, renderedOnly);
  if (!component || !cursor) return null;
  // Within a loop's rows, its own client id ends in the row's index.
  const ending = component.ownLoop && indexes.length === 1 ? view.separator + indexes[0] : '';
  return component.clientId(cursor) + ending === clientId ? { component, cursor } : null;
}

function descend(component: Component, root: Cursor, indexes: number[], renderedOnly: boolean): Cursor | null {
  const { parent, place } = component;
  if (!parent) return root;
  // A column stands in the rows of its table, but its facets do not.
  const isColumn = parent.type.role === 'column';
  const table = isColumn && !parent.children.includes(component) ? tableOf(parent) : null;
  const repeats = isColumn && parent.ownLoop !== null;
  let cursor = descend(table ?? parent, root, indexes, renderedOnly);
  const around = table ? [table, ...conditionsOf(parent)] : repeats ? [] : [parent];
  if (!cursor || (renderedOnly && !allRendered(around, cursor))) return null;
  if (place.idLoop && place.idLoop === parent.ownLoop) {
    const index = indexes.shift();
    cursor = index === undefined ? null : rowAt(place.idLoop, cursor, index);
  }
  return cursor && repeats && renderedOnly && !parent.isRendered(cursor) ? null : cursor;
}

/** As `search`, but a client id with row indexes is understood too. */
export function findTarget(from: Component, expression: string, cursor: Cursor): Target | null {
  const [component] = search(from, expression);
  if (component) return { component, cursor };
  return locate(from.view, withoutLeadingSeparator(from.view, expression), cursor.exchange.root, false);
}
