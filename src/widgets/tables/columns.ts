/** The tags that give a table its columns, and rows of headings and footers. */
import {
  COMPONENT,
  type Component,
  type ComponentTag,
  html,
  own,
  perRow,
  required,
  STYLE,
  type Writer,
} from '../../library/index.js';
import { ignored } from '../core/index.js';
import { childrenOf, closest, everyItem } from '../data/index.js';
import { eachTurn, writeCell, writeHeading, writeLabelCell } from './cells.js';

const OF_COLUMN = [
  'headerText ariaHeaderText footerText field converter class width colspan rowspan visible responsivePriority groupRow',
  'sortBy sortable sortOrder sortPriority sortFunction caseSensitiveSort nullSortOrder',
  'filterBy filterable filterMatchMode filterFunction filterValue filterOptions',
  'filterStyle filterStyleClass filterPlaceholder filterMaxLength',
  'selectionBox selectionMode selectRow resizable toggleable',
  'exportable exportValue exportFunction exportHeaderValue exportFooterValue',
].join(' ');
const WITHOUT_EFFECT = ignored(
  'displayPriority draggable filterPosition exportColspan exportRowspan exportTag priority',
);
const HOLDERS = ['columnGroup', 'headerRow', 'summaryRow'];

/** A table writes the cells of its own columns. This is for a column in a row of headings or of totals, or anywhere else. */
function render(column: Component, out: Writer): void {
  let holder = column.parent;
  // Rows, loops and composites may stand between. A component with cells of its own may not.
  while (holder && !HOLDERS.includes(holder.family ?? '') && holder.family !== 'column') holder = holder.parent;
  const table = holder?.family !== 'column' && holder && closest(holder, 'table');
  if (!holder || !table) {
    eachTurn(out, column, (turn) => turn.nodes(column.children));
    return;
  }
  const isOfTable = holder.parent?.family !== 'subTable';
  const isHeader = groupType(holder) === 'header';
  const isGroup = holder.family === 'columnGroup';
  eachTurn(out, column, (turn) => {
    if (!isGroup) writeCell(turn, table, column);
    else if (isHeader && isOfTable) writeHeading(turn, table, column);
    else writeLabelCell(turn, column, isHeader ? 'header' : 'footer');
  });
}

const COLUMN = {
  kind: 'component',
  role: 'column',
  family: 'column',
  facets: ['header', 'footer', 'filter'],
  render,
} as const;

export const column: ComponentTag = {
  ...COLUMN,
  description: 'One column of a table, which may sort and filter it.',
  attributes: { ...COMPONENT, ...STYLE, ...html('title'), ...own(OF_COLUMN), ...WITHOUT_EFFECT },
};

export const columns: ComponentTag = {
  ...COLUMN,
  description: 'One column of a table for each item of a collection.',
  attributes: {
    ...COMPONENT,
    ...required('value'),
    ...own('var columnIndexVar'),
    ...perRow(`${OF_COLUMN} rendered style styleClass`),
    title: { html: 'title', perRow: true },
    ...WITHOUT_EFFECT,
  },
  namingContainer: true,
  iterates: true,
  rowFacets: COLUMN.facets,
  variables: { columnIndexVar: ({ index }) => index },
  rows: everyItem,
};

const groupType = (group: Component): unknown => group.writtenAttribute('type').constant?.value;

export const columnGroups = (table: Component, type: 'header' | 'footer'): Component[] =>
  childrenOf(table, 'columnGroup').filter((group) => groupType(group) === type);

export const columnGroup: ComponentTag = {
  kind: 'component',
  description: 'Rows of headings or of footers for a table, whose cells may span several columns and rows.',
  attributes: { ...COMPONENT, ...required('type') },
  family: 'columnGroup',
  outsideRows: true,
  render(group, out) {
    for (const row of childrenOf(group, 'row')) {
      out.when(row.flag('rendered', true), (part) =>
        part
          .markup('<tr')
          .attribute('class', row.attribute('styleClass'))
          .attribute('style', row.attribute('style'))
          .markup('>')
          .nodes(row.children)
          .markup('</tr>'),
      );
    }
  },
};
