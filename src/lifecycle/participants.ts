/** Finding who takes part in phases 2 to 4. Subtrees with nothing to decode are never entered. */
import { allRendered, columnsIn, pathToTable } from '../view/columns.js';
import type { Component } from '../view/component.js';
import type { Exchange } from '../view/exchange.js';
import { Condition, Participant } from '../view/participant.js';
import type { Loop, Row } from '../view/row.js';
import { eachShownRow } from '../view/rows.js';
import type { View } from '../view/view.js';
import { findTargets } from './partial-request.js';

/** In page order: the metadata on a GET, the targets of an Ajax request, and otherwise the submitted form. */
export function participantsOf(exchange: Exchange): Participant[] {
  const { root, partial, isPostback } = exchange;
  const view = exchange.view as View;
  const found: Participant[] = [];
  if (!isPostback || !partial || partial.execute.includes('@all')) {
    visit(view.root, root, found);
    return found;
  }
  if (partial.execute.includes('@none')) return found;
  // Request-scoped beans need the view's parameters again, as in any other postback.
  if (view.metadata) visit(view.metadata, root, found);
  for (const { component, row } of findTargets(exchange, partial.execute)) {
    const { form } = component.place;
    if (!form || isSubmitted(form, row) || component.clientId(row) === exchange.source) visit(component, row, found);
  }
  return found;
}

export function metadataParticipants({ view, root }: Exchange): Participant[] {
  const found: Participant[] = [];
  if (view?.metadata) visit(view.metadata, root, found);
  return found;
}

const isSubmitted = (form: Component, row: Row): boolean => row.exchange.params.has(form.clientId(row));

function visit(component: Component, row: Row, found: Participant[], outer: Condition | null = null): void {
  const { type, processor, attached } = component;
  row.exchange.currentRow = row;
  if ((type.role === 'form' && !isSubmitted(component, row)) || !component.isRendered(row)) return;
  const condition = component.hasRendered ? new Condition(component, row, outer) : outer;
  const takesPart = processor
    ? isReachable(component, row)
    : attached.behaviors !== undefined || attached.listeners !== undefined;
  if (takesPart) found.push(new Participant(component, row, false, condition));
  if (type.rows) visitLoop(component, row, (child, inner) => visit(child, inner, found, condition));
  else for (const child of component.active) visit(child, row, found, condition);
  if (takesPart && (processor?.afterChildren || attached.listeners?.has('postValidate')))
    found.push(new Participant(component, row, true, condition));
}

/** A check box outside the form sends nothing, which must not be read as "not ticked". */
function isReachable(component: Component, row: Row): boolean {
  const { place, view } = component;
  if (place.form || component.type.role === 'composite' || (view.metadata && component.isInside(view.metadata)))
    return true;
  const clientId = component.clientId(row);
  return row.exchange.params.has(clientId) || row.exchange.source === clientId;
}

/** Facets take their turn once, before the rows. */
export function visitLoop(component: Component, row: Row, each: (child: Component, row: Row) => void): void {
  const loop = component.ownLoop as Loop;
  const inRows: Component[] = [];
  for (const child of component.active) {
    const columns = columnsIn(child);
    const shown = columns.filter((column) => allRendered(pathToTable(column), row));
    for (const inner of columns.length > 0 ? shown.flatMap((column) => column.active) : [child]) {
      if (inner.place.idLoop === loop) inRows.push(inner);
      else each(inner, row);
    }
  }
  if (inRows.length === 0) return;
  eachShownRow(loop, row, (inner) => {
    for (const child of inRows) each(child, inner);
  });
}
