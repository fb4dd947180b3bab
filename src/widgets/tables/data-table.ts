import {
  type Component,
  type Cursor,
  combine,
  computed,
  eachRow,
  fixed,
  own,
  type Participant,
  perRow,
  type Write,
  type Writer,
  withColumns,
} from '../../library/index.js';
import { classes, ignored, onlyIf, orElse, switches, texts, widget, widgetEvents } from '../core/index.js';
import {
  asked,
  askedNumber,
  childrenOf,
  closest,
  decodeMore,
  eachNewRow,
  isLazy,
  isOn,
  modelOf,
  noteForListener,
  pageOf,
  paginatorParts,
  rowsFrom,
  sendRows,
  writeBack,
  writeMoreMarker,
} from '../data/index.js';
import { eachTurn, writeCell } from './cells.js';
import { decodeRowEdit, isRowOpen, rowId } from './editing.js';
import { decodeToggle, isExpanded, writeExpansion } from './expansion.js';
import { columnCount, emptyRow, TABLE, TABLE_FACETS, type TableKind, writeBody, writeTable } from './frame.js';
import { showsGroupRow, writeGroupedCell, writeGroupRows } from './groups.js';
import {
  askedRow,
  decodeTableRequest,
  eventAsked,
  eventDetails,
  refuse,
  TABLE_EVENTS,
  tableProcessor,
  takesPart,
  visitsRows,
} from './requests.js';
import {
  decodeSelection,
  isUnselectable,
  keyOfRow,
  maySelect,
  selectedKeys,
  selectionMode,
  writeSelectionField,
} from './selection.js';

const SELECT_EVENTS = 'rowSelect rowUnselect rowDblselect rowSelectCheckbox rowUnselectCheckbox rowSelectRadio';
const ROW_EVENTS = new Set(
  `${SELECT_EVENTS} contextMenu rowToggle rowReorder rowEdit rowEditInit rowEditCancel`.split(' '),
);

function writeRow(out: Writer, table: Component, columns: readonly Component[]): void {
  const selects = maySelect(table);
  const isSelected = selects ? computed((row) => selectedKeys(table, row).has(keyOfRow(table, row))) : fixed(false);
  const isSelectable = selects
    ? computed((row) => selectionMode(table, row) !== null && !isUnselectable(table, row))
    : fixed(false);
  const others = classes(
    onlyIf(isSelectable, 'ui-datatable-selectable'),
    onlyIf(isSelected, 'ui-state-highlight'),
    onlyIf(isRowOpen(table), 'ui-row-editing'),
    table.attribute('rowStyleClass'),
  );
  out
    .markup('<tr data-ri="')
    .dynamic(({ index }) => `${index}" class="ui-widget-content ui-datatable-${index % 2 ? 'odd' : 'even'}`);
  out.text(combine([others], (names) => (names ? ` ${names}` : ''))).markup('"');
  if (table.has('editable') || childrenOf(table, 'rowExpansion').length > 0)
    out.attribute(
      'id',
      computed((row) => rowId(table, row)),
    );
  if (selects)
    out.attribute(
      'data-rk',
      computed((row) => keyOfRow(table, row)),
    );
  out.attribute('title', table.attribute('rowTitle')).markup('>');
  for (const column of columns) {
    eachTurn(out, column, (turn) =>
      turn.when(
        column.flag('groupRow'),
        (part) => writeGroupedCell(part, table, column),
        (part) => writeCell(part, table, column),
      ),
    );
  }
  out.markup('</tr>');
}

/** A record's row, with the rows that stand before and after it. */
const recordRows =
  (table: Component, columns: readonly Component[]): Write =>
  (out) => {
    const subTables = childrenOf(table, 'subTable');
    if (subTables.length > 0) return void out.nodes(subTables);
    writeGroupRows(out, table, 'headerRow');
    writeRow(out, table, columns);
    writeExpansion(out, table, columns);
    writeGroupRows(out, table, 'summaryRow');
  };

function writeEnd(out: Writer, table: Component, columns: readonly Component[]): void {
  if (!table.has('scrollRows')) return;
  writeMoreMarker(out, table, 'tr', (row) =>
    row.markup('<td').attribute('colspan', columnCount(columns)).markup('></td>'),
  );
}

const KIND: TableKind = {
  prefix: 'ui-datatable',
  pageOf,
  writeRows(out, table, columns) {
    eachRow(out, table, recordRows(table, columns), emptyRow(table, columns, 'ui-datatable'));
    writeEnd(out, table, columns);
  },
};

/** Moves the record in the bean's own list. In a sorted or filtered table, a place says nothing about that list. */
function decodeReorder(table: Component, row: Cursor, cursor: Cursor): void {
  const [list, page] = [modelOf(table, cursor), pageOf(table, cursor)];
  const [fromIndex, toIndex] = [row.index, askedNumber(table, cursor, 'to') ?? -1];
  const isOnPage = toIndex >= page.begin && toIndex < page.end;
  if (!isOn(table, 'draggableRows', cursor) || !isOnPage || page.source?.places) return refuse(table, cursor);
  if (Array.isArray(list)) list.splice(toIndex, 0, ...list.splice(list.indexOf(row.item), 1));
  noteForListener(cursor, { fromIndex, toIndex });
  sendRows(table, cursor);
}

function decodeAjax({ component: table, cursor }: Participant): void {
  const [name, event] = [asked(table, cursor, 'do'), eventAsked(cursor)];
  decodeSelection(table, cursor);
  const selects = SELECT_EVENTS.split(' ').includes(event);
  const row = askedRow(table, cursor, (found) => !selects || !isUnselectable(table, found));
  if (row) {
    const { item, index } = row;
    noteForListener(cursor, { object: item, data: item, rowData: item, rowIndex: index, rowKey: keyOfRow(table, row) });
    if (name === 'toggle') decodeToggle(table, row);
    else if (name === 'reorder') decodeReorder(table, row, cursor);
    else decodeRowEdit(table, row);
  } else if (ROW_EVENTS.has(event)) refuse(table, cursor);
  else if (name === 'more') decodeMore(table, cursor);
  else decodeTableRequest(table, cursor);
  if (event === 'toggleSelect') noteForListener(cursor, { selected: asked(table, cursor, 'selected') === 'true' });
}

function publishMatches(table: Component, cursor: Cursor): void {
  if (table.has('filteredValue') && !isLazy(modelOf(table, cursor)))
    writeBack(table, 'filteredValue', cursor, [...pageOf(table, cursor).items]);
}

const withEachLayout =
  (write: (out: Writer, table: Component, columns: readonly Component[]) => void) => (table: Component, out: Writer) =>
    withColumns(out, table, (part, columns) => write(part, table, columns));

const writeSelection = (table: Component, out: Writer): void =>
  writeSelectionField(out, table, (cursor) => selectedKeys(table, cursor));

export const dataTable = widget({
  description: 'A table that pages, sorts, filters, selects and edits the rows of a collection or of a lazy model.',
  attributes: {
    ...TABLE,
    ...own('selectionRowMode rowSelectMode selectionPageOnly selectAllFilteredOnly showSelectAll onRowClick'),
    ...own('rowExpandMode draggableRows liveScroll virtualScroll scrollRows'),
    ...perRow('rowKey selectionDisabled disabledSelection expandedRow ariaRowLabel'),
    ...ignored(
      'draggableColumns frozenColumns frozenRows cellNavigation cellEditMode rowEditMode clientCache escapeText',
    ),
    ...ignored('selectionTextDisabled disabledTextSelection liveScrollBuffer stickyTopAt rowDragSelector rowSelector'),
    ...ignored('partialUpdate renderEmptyFacets disableContextMenuIfEmpty onExpandStart sortField'),
  },
  family: 'table',
  bundles: ['data', 'table-frame', 'table'],
  namingContainer: true,
  iterates: true,
  variables: { rowIndexVar: ({ index }) => index },
  facets: TABLE_FACETS,
  events: widgetEvents(`${TABLE_EVENTS} ${SELECT_EVENTS} toggleSelect rowToggle rowReorder liveScroll virtualScroll`),
  rows: rowsFrom(pageOf),
  process: () => tableProcessor(decodeSelection, publishMatches),
  decodeAjax,
  eventDetails,
  visitsRows,
  visits(child, cursor) {
    const table = closest(child, 'table') as Component;
    if (!takesPart(table, child, cursor)) return false;
    if (child.family === 'headerRow' || child.family === 'summaryRow') return showsGroupRow(table, child, cursor);
    return child.family !== 'rowExpansion' || isExpanded(table, cursor);
  },
  parts: {
    ...paginatorParts(pageOf),
    data: withEachLayout((out, table, columns) => writeBody(out, table, KIND, columns)),
    row: withEachLayout(writeRow),
    expansion: withEachLayout(writeExpansion),
    more: withEachLayout((out, table, columns) => {
      eachNewRow(out, table, recordRows(table, columns));
      writeEnd(out, table, columns);
    }),
    selection: writeSelection,
  },
  render(table, out) {
    const selects = maySelect(table);
    const options = {
      ...texts(table, 'rowExpandMode onRowClick'),
      ...switches(table, 'draggableRows'),
      selectionMode: selects ? computed((cursor) => selectionMode(table, cursor)) : fixed(null),
      selectionRowMode: orElse(table.attribute('selectionRowMode'), table.attribute('rowSelectMode')),
      selectsAllPages: combine([table.flag('selectionPageOnly', true)], (pageOnly) => !pageOnly),
    };
    writeTable(out, table, KIND, { widget: 'dataTable', options }, (end) => selects && writeSelection(table, end));
  },
});
