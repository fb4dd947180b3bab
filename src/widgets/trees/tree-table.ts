import { type Component, computed, eachRow, type Writer, withColumns } from '../../library/index.js';
import { classes, ignored, onlyIf, widget, widgetEvents } from '../core/index.js';
import { asked, changeState, closest, isRepeating, paginatorParts, rowsFrom } from '../data/index.js';
import {
  decodeRowEdit,
  decodeTableRequest,
  eachTurn,
  emptyRow,
  eventDetails,
  isRowOpen,
  rowId,
  TABLE,
  TABLE_EVENTS,
  TABLE_FACETS,
  type TableKind,
  tableProcessor,
  takesPart,
  visitsRows,
  writeBody,
  writeCell,
  writeTable,
} from '../tables/shared.js';
import { branchAt, pageOfTree, VARIABLES } from './nodes.js';
import {
  decodeNodeRequest,
  highlight,
  NODE_EVENTS,
  nodeOptions,
  OF_NODES,
  writeNodeAttributes,
  writeNodeControls,
  writeSelection,
} from './requests.js';
import { decodeSelection } from './selection.js';

function writeRow(out: Writer, table: Component, columns: readonly Component[]): void {
  const className = classes(
    'ui-widget-content',
    highlight(table),
    onlyIf(isRowOpen(table), 'ui-row-editing'),
    table.attribute('rowStyleClass'),
  );
  out.markup('<tr').attribute('class', className).attribute('title', table.attribute('rowTitle'));
  if (table.has('editable'))
    out.attribute(
      'id',
      computed((row) => rowId(table, row)),
    );
  writeNodeAttributes(out, table);
  out.markup('>');
  const lead = (cell: Writer): void => {
    cell.dynamic((cursor) => '<span class="ui-treetable-indent"></span>'.repeat(branchAt(table, cursor).level - 1));
    writeNodeControls(cell, table, 'ui-treetable', (cursor) => branchAt(table, cursor));
  };
  for (const [position, column] of columns.entries()) {
    const isFirst = computed(({ index }) => index === 0 || !isRepeating(column));
    const extras = position === 0 ? { lead: (cell: Writer) => cell.when(isFirst, lead) } : {};
    eachTurn(out, column, (turn) => writeCell(turn, table, column, extras));
  }
  out.markup('</tr>');
}

const KIND: TableKind = {
  prefix: 'ui-treetable',
  role: 'treegrid',
  pageOf: pageOfTree,
  writeRows: (out, table, columns) =>
    eachRow(out, table, (row) => writeRow(row, table, columns), emptyRow(table, columns, 'ui-treetable')),
};

export const treeTable = widget({
  description: 'A table whose rows are the nodes of a tree. It sorts, filters, pages and edits as p:dataTable does.',
  attributes: {
    ...TABLE,
    ...OF_NODES,
    ...ignored('filteredValue expandMode showUnselectableCheckbox required requiredMessage'),
  },
  family: 'table',
  bundles: ['data', 'table-frame', 'nodes', 'tree-table'],
  namingContainer: true,
  iterates: true,
  variables: { ...VARIABLES, rowIndexVar: ({ index }) => index },
  facets: TABLE_FACETS,
  events: widgetEvents(`${TABLE_EVENTS} ${NODE_EVENTS}`),
  rows: rowsFrom(pageOfTree),
  process: () => tableProcessor(decodeSelection),
  decodeAjax({ component: table, cursor }) {
    const row = decodeNodeRequest(table, cursor);
    if (row) return decodeRowEdit(table, row);
    if (asked(table, cursor, 'do') === 'filter') changeState(table, cursor, { expanded: undefined });
    decodeTableRequest(table, cursor);
  },
  eventDetails,
  visitsRows,
  visits: (child, cursor) => takesPart(closest(child, 'table') as Component, child, cursor),
  parts: {
    ...paginatorParts(pageOfTree),
    data: (table, out) => withColumns(out, table, (part, columns) => writeBody(part, table, KIND, columns)),
    row: (table, out) => withColumns(out, table, (part, columns) => writeRow(part, table, columns)),
    selection: writeSelection,
  },
  render: (table, out) =>
    writeTable(out, table, KIND, { widget: 'treeTable', options: nodeOptions(table) }, (end) =>
      writeSelection(table, end),
    ),
});
