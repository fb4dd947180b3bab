/** The requests that a data table and a tree table have in common, and who takes part in them. */
import { type Component, type Cursor, cursorAtRow, type Participant, type Processor } from '../../library/index.js';
import {
  asked,
  askedNumber,
  changeState,
  columnsAt,
  declaredColumns,
  decodePage,
  decodeSort,
  filterMetas,
  holdsFilter,
  isSource,
  listIn,
  moveTo,
  noteForListener,
  pageEvent,
  sendRows,
  sortMetas,
  takeFilters,
} from '../data/index.js';
import { EDIT_EVENTS, editAskedOf, isBeingEdited, notedDetails } from './editing.js';

export const TABLE_EVENTS = `page sort filter colResize colReorder contextMenu ${EDIT_EVENTS}`;

const MAX_WIDTH = 10_000;

/** What the person has done to the columns, which the browser sends as pairs of a key and a value. */
function pairsAsked<T>(
  table: Component,
  cursor: Cursor,
  name: string,
  isValid: (value: unknown) => boolean,
): [string, T][] | undefined {
  const pairs = listIn(asked(table, cursor, name))?.filter(Array.isArray);
  const keys = new Set(pairs && columnsAt(declaredColumns(table), cursor).map(({ key }) => key));
  return pairs?.filter(([key, value]) => isValid(value) && keys.delete(key)).map(([key, value]) => [key, value]);
}

function decodeColumns(table: Component, cursor: Cursor): void {
  const isWidth = (value: unknown): boolean => typeof value === 'number' && value > 0 && value < MAX_WIDTH;
  const widths = pairsAsked<number>(table, cursor, 'widths', isWidth);
  const visible = pairsAsked<boolean>(table, cursor, 'visible', (value) => typeof value === 'boolean');
  changeState(table, cursor, { ...(widths && { widths }), ...(visible && { visible }) });
  const column = columnsAt(declaredColumns(table), cursor).find(({ key }) => key === asked(table, cursor, 'column'));
  if (column)
    noteForListener(cursor, {
      column: column.at(cursor).handleOf(column.component),
      width: new Map(widths).get(column.key),
    });
}

export function decodeTableRequest(table: Component, cursor: Cursor): void {
  switch (asked(table, cursor, 'do')) {
    case 'page':
      decodePage(table, cursor);
      break;
    case 'sort':
      decodeSort(table, cursor);
      moveTo(table, cursor, 0);
      sendRows(table, cursor);
      break;
    case 'columns':
      decodeColumns(table, cursor);
      break;
    case 'refresh':
      sendRows(table, cursor);
  }
}

/**
 * The row that the table's own request is about. When its record is gone, or `isAllowed` refuses it, no listener is
 * called, and the browser gets the rows as they are now.
 */
export function askedRow(
  table: Component,
  cursor: Cursor,
  isAllowed: (row: Cursor) => boolean = () => true,
): Cursor | null {
  if (asked(table, cursor, 'row') === undefined) return null;
  const row = cursorAtRow(table, cursor, askedNumber(table, cursor, 'row') ?? -1);
  const isEdit = EDIT_EVENTS.split(' ').includes(eventAsked(cursor));
  if (row && isAllowed(row) && (!isEdit || editAskedOf(table, cursor) === eventAsked(cursor))) return row;
  refuse(table, cursor);
  return null;
}

export function refuse(table: Component, cursor: Cursor): void {
  cursor.context.renderResponse();
  sendRows(table, cursor);
}

export const eventAsked = ({ context }: Cursor): string => context.paramValues('jakarta.faces.behavior.event')[0] ?? '';

/** Filters are taken after the table's children have converted theirs. `publish` then tells the bean what is left. */
export function tableProcessor(
  decodeSelection: (table: Component, cursor: Cursor) => void,
  publish?: typeof decodeSelection,
): Processor {
  return {
    afterChildren: true,
    decode({ component: table, cursor }) {
      // Its own request has done this first, while the rows were still those that the browser shows.
      if (!isSource(table, cursor)) decodeSelection(table, cursor);
    },
    validate({ component: table, cursor }) {
      const name = asked(table, cursor, 'do');
      if (name === 'filter') {
        takeFilters(table, cursor);
        moveTo(table, cursor, 0);
        if (asked(table, cursor, 'redraws')) cursor.context.render(table.clientId(cursor));
        else sendRows(table, cursor);
      }
      if (name === 'filter' || name === 'sort') publish?.(table, cursor);
    },
  };
}

/** The table's own requests leave out its inputs, except those that filter and those that are being edited. */
export function takesPart(table: Component, child: Component, cursor: Cursor): boolean {
  if (!isSource(table, cursor)) return true;
  return asked(table, cursor, 'do') === 'filter' ? holdsFilter(table, child) : isBeingEdited(table, child, cursor);
}

export const visitsRows = (table: Component, cursor: Cursor): boolean =>
  !isSource(table, cursor) || editAskedOf(table, cursor) !== undefined;

export function eventDetails(event: string, { component: table, cursor }: Participant): object {
  if (event === 'page') return pageEvent(table, cursor);
  if (event === 'sort') return { sortBy: sortMetas(table, cursor) };
  return event === 'filter' ? { filterBy: filterMetas(table, cursor) } : notedDetails(cursor);
}
