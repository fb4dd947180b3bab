/** Rows that belong together: header and summary rows, cells that span a group, and sub-tables. */
import {
  areEqual,
  COMPONENT,
  type Component,
  type ComponentTag,
  type Cursor,
  callMethodAttribute,
  computed,
  cursorAtItem,
  eachRow,
  own,
  type RowRange,
  remember,
  type Writer,
  withColumns,
} from '../../library/index.js';
import { classes, glyph, ignored, wording } from '../core/index.js';
import { childrenOf, closest, columnsAt, everyItem, groupKey, rowReader, sortKeys } from '../data/index.js';
import { type CellExtras, eachTurn, writeCell } from './cells.js';
import { columnGroups } from './columns.js';
import { writeWideRow } from './frame.js';

type Read = (row: Cursor) => unknown;

/** Whether the row at `index` is in the same group as this one. */
function isAlike(table: Component, read: Read, row: Cursor, index: number): boolean {
  const { items, offset = 0 } = row.range as RowRange;
  const other = items[index - offset];
  return (
    other !== undefined &&
    typeof other !== 'symbol' &&
    areEqual(read(row), read(cursorAtItem(table, row, other, index)))
  );
}

/** By the tag's own field, by that of the header row, or else by what the table is sorted by. */
function groupReader(table: Component, tag: Component, row: Cursor): Read | undefined {
  return remember(table, row, `group ${tag.id}`, () => (groupKey(table, tag, row) ?? sortKeys(table, row)[0])?.read);
}

/** A group that goes on from the page before has its header again, but only its real end has the summary. */
export function showsGroupRow(table: Component, tag: Component, row: Cursor): boolean {
  const read = groupReader(table, tag, row);
  if (!read) return false;
  if (tag.family === 'summaryRow') return !isAlike(table, read, row, row.index + 1);
  return row.index === row.range?.begin || !isAlike(table, read, row, row.index - 1);
}

export function writeGroupRows(out: Writer, table: Component, family: 'headerRow' | 'summaryRow'): void {
  for (const tag of childrenOf(table, family))
    out.when(
      computed((row) => showsGroupRow(table, tag, row)),
      (part) => part.nodes([tag]),
    );
}

/** With `groupRow`, equal values in a run of rows share the first row's cell. */
export function writeGroupedCell(out: Writer, table: Component, column: Component): void {
  const rowspan = computed((row) => {
    const read = rowReader({ component: column, key: column.id, at: (outer) => outer }, 'sortBy', row);
    const { begin, end } = row.range as RowRange;
    if (row.index > begin && isAlike(table, read, row, row.index - 1)) return 0;
    let next = row.index + 1;
    while (next < end && isAlike(table, read, row, next)) next++;
    return next - row.index;
  });
  out.hold(rowspan, (part, held) =>
    part.when(
      computed((row) => held.get(row) !== 0),
      (cell) => writeCell(cell, table, column, { attributes: { rowspan: held } }),
    ),
  );
}

function openRow(out: Writer, tag: Component, className: string): void {
  out
    .markup('<tr')
    .attribute('class', classes(className, tag.attribute('styleClass')))
    .attribute('style', tag.attribute('style'));
  out.markup('>');
}

export const headerRow: ComponentTag = {
  kind: 'component',
  description: 'A row before each group of rows. The table is sorted by its field first.',
  attributes: {
    ...COMPONENT,
    ...own('field groupBy sortOrder expandable expanded style styleClass'),
    ...ignored('sortFunction rowspan colspan'),
  },
  family: 'headerRow',
  render(tag, out) {
    const table = closest(tag, 'table');
    if (!table) return;
    const toggler = (cell: Writer): unknown =>
      cell.when(tag.flag('expandable'), (part) =>
        part
          .markup('<button type="button" class="ui-glyph-button ui-rowgroup-toggler"')
          .attribute('aria-expanded', tag.flag('expanded', true))
          .attribute('aria-label', wording(tag, 'group', 'Rows of this group'))
          .markup(`>${glyph('right')}</button>`),
      );
    const colspan = computed((row) => remember(table, row, 'width', () => tableWidth(table, row)));
    const cells = childrenOf(tag, 'column');
    openRow(out, tag, 'ui-rowgroup-header ui-datatable-headerrow ui-widget-header');
    if (cells.length === 0) {
      toggler(out.markup('<td').attribute('colspan', colspan).markup('>'));
      out.text(computed((row) => groupReader(table, tag, row)?.(row))).markup('</td>');
    }
    for (const [position, column] of cells.entries()) {
      const spansAll = cells.length === 1 && !column.has('colspan');
      const extras: CellExtras = {
        lead: position === 0 ? toggler : undefined,
        attributes: spansAll ? { colspan } : {},
      };
      out.when(column.flag('rendered', true), (part) =>
        eachTurn(part, column, (turn) => writeCell(turn, table, column, extras)),
      );
    }
    out.markup('</tr>');
  },
};

const tableWidth = (table: Component, cursor: Cursor): number => columnsAt(childrenOf(table, 'column'), cursor).length;

export const summaryRow: ComponentTag = {
  kind: 'component',
  description: 'A row after each group of rows. Its `listener` is first called with what the group has in common.',
  attributes: { ...COMPONENT, ...own('field groupBy listener style styleClass') },
  family: 'summaryRow',
  render(tag, out) {
    const table = closest(tag, 'table');
    if (table && tag.has('listener')) {
      out.dynamic((row) => {
        const group = groupReader(table, tag, row)?.(row);
        remember(tag, row, 'listener', () => callMethodAttribute(tag, 'listener', row, [group]));
        return '';
      });
    }
    openRow(out, tag, 'ui-datatable-summaryrow ui-widget-header');
    out.nodes(tag.children).markup('</tr>');
  },
};

export const subTable: ComponentTag = {
  kind: 'component',
  description: 'Takes the place of the columns of a table, and shows the rows of a collection for each of its rows.',
  attributes: { ...COMPONENT, ...own('value var') },
  family: 'subTable',
  namingContainer: true,
  iterates: true,
  facets: ['header'],
  rows: everyItem,
  render: (tag, out) =>
    withColumns(out, tag, (part, columns) => {
      const header = tag.facets.get('header');
      if (header)
        writeWideRow(part, 'ui-datatable-subtable-header ui-widget-header', columns, (cell) => cell.nodes(header));
      part.nodes(columnGroups(tag, 'header'));
      eachRow(part, tag, (row) => {
        row.markup('<tr class="ui-widget-content">');
        for (const column of columns) eachTurn(row, column, (turn) => writeCell(turn, tag, column));
        row.markup('</tr>');
      });
      part.nodes(columnGroups(tag, 'footer'));
    }),
};
