/** Finding who takes part in phases 2 to 4. Subtrees with nothing to decode are never entered. */

import { lookingAhead } from '../values/suspension.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Exchange } from '../view/state/exchange.js';
import { Condition, Participant } from '../view/state/participant.js';
import { eachShownRow } from '../view/state/rows.js';
import { allRendered, columnsIn, conditionsOf } from '../view/tree/columns.js';
import type { Component, Loop } from '../view/tree/component.js';
import type { View } from '../view/tree/view.js';
import { findTargets } from './ajax/partial-request.js';
import { wouldBeVisited } from './ajax/visited.js';

/** In page order: the metadata on a GET, the targets of an Ajax request, and otherwise the submitted form. */
export function participantsOf(exchange: Exchange): Participant[] {
  const { root } = exchange;
  const { partial, isPostback } = exchange.progress;
  const view = exchange.view as View;
  const found: Participant[] = [];
  if (!isPostback || !partial || partial.execute.includes('@all')) {
    visit(view.root, root, found);
    return found;
  }
  if (partial.execute.includes('@none')) return found;
  // Request-scoped beans need the view's parameters again, as in any other postback.
  if (view.metadata) visit(view.metadata, root, found);
  for (const { component, cursor } of findTargets(exchange, partial.execute)) {
    if (!wouldBeVisited(component, cursor)) continue;
    const { form } = component.place;
    if (!form || isSubmitted(form, cursor) || component.clientId(cursor) === exchange.progress.source)
      visit(component, cursor, found);
  }
  return found;
}

export function metadataParticipants({ view, root }: Exchange): Participant[] {
  const found: Participant[] = [];
  if (view?.metadata) visit(view.metadata, root, found);
  return found;
}

const isSubmitted = (form: Component, cursor: Cursor): boolean => cursor.exchange.params.has(form.clientId(cursor));

function visit(component: Component, cursor: Cursor, found: Participant[], outer: Condition | null = null): void {
  const { type, processor, attached } = component;
  cursor.exchange.cursor = cursor;
  if ((type.role === 'form' && !isSubmitted(component, cursor)) || !component.isRendered(cursor)) return;
  const condition = component.hasRendered ? new Condition(component, cursor, outer) : outer;
  const listens = attached.behaviors !== undefined || attached.listeners !== undefined || type.decodeAjax !== undefined;
  const takesPart = processor ? isReachable(component, cursor) : listens;
  if (takesPart) found.push(new Participant(component, cursor, false, condition));
  if (type.rows) visitLoop(component, cursor, (child, inner) => visit(child, inner, found, condition));
  else visitChildren(component, cursor, found, condition);
  if (takesPart && (processor?.afterChildren || attached.listeners?.has('postValidate')))
    found.push(new Participant(component, cursor, true, condition));
}

function visitChildren(parent: Component, cursor: Cursor, found: Participant[], condition: Condition | null): void {
  const { active } = parent;
  let index = 0;
  try {
    for (; index < active.length; index++) {
      const child = active[index] as Component;
      if (isVisited(parent, child, cursor)) visit(child, cursor, found, condition);
    }
  } catch (thrown) {
    throw lookingAtChildren(thrown, parent, index, cursor);
  }
}

const lookingAtChildren = (thrown: unknown, parent: Component, from: number, cursor: Cursor): unknown =>
  lookingAhead(
    thrown,
    () => parent.active.slice(from),
    (child) => isVisited(parent, child, cursor) && visit(child, cursor, []),
  );

const isVisited = ({ type }: Component, child: Component, cursor: Cursor): boolean =>
  type.visits?.(child, cursor) ?? true;

/** A check box outside the form sends nothing, which must not be read as "not ticked". */
function isReachable(component: Component, cursor: Cursor): boolean {
  const { place, view } = component;
  if (place.form || component.type.role === 'composite' || (view.metadata && component.isInside(view.metadata)))
    return true;
  const clientId = component.clientId(cursor);
  return cursor.exchange.params.has(clientId) || cursor.exchange.progress.source === clientId;
}

/** Facets take their turn once, before the rows. */
export function visitLoop(
  component: Component,
  cursor: Cursor,
  each: (child: Component, cursor: Cursor) => void,
): void {
  const loop = component.ownLoop as Loop;
  const inRows: ((row: Cursor) => void)[] = [];
  const take = (child: Component, at: Cursor): unknown => isVisited(component, child, at) && each(child, at);
  const add = (child: Component): unknown =>
    child.place.idLoop === loop ? inRows.push((row) => take(child, row)) : take(child, cursor);
  for (const child of component.active) {
    const columns = columnsIn(child);
    if (columns.length === 0) add(child);
    for (const column of columns.filter((found) => allRendered(conditionsOf(found), cursor))) {
      if (!column.ownLoop) {
        column.active.forEach(add);
        continue;
      }
      // A column that repeats has its facets once in each of its turns, and its children in each turn of each row.
      const content = column.active.filter((inner) => column.children.includes(inner));
      const facets = column.active.filter((inner) => !content.includes(inner));
      if (facets.length > 0) eachTurn(column, facets, cursor, take);
      if (content.length > 0) inRows.push((row) => eachTurn(column, content, row, take));
    }
  }
  if (inRows.length === 0 || component.type.visitsRows?.(component, cursor) === false) return;
  eachShownRow(loop, cursor, (row) => {
    for (const visitIn of inRows) visitIn(row);
  });
}

function eachTurn(
  column: Component,
  children: readonly Component[],
  cursor: Cursor,
  each: (child: Component, cursor: Cursor) => void,
): void {
  eachShownRow(column.ownLoop as Loop, cursor, (turn) => {
    if (column.isRendered(turn)) for (const child of children) each(child, turn);
  });
}
