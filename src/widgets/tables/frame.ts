/** What a data table and a tree table have in common: all that stands around their rows. */
import {
  type Component,
  combine,
  computed,
  derive,
  fixed,
  own,
  perRow,
  type Value,
  type Write,
  type Writer,
  withColumns,
} from '../../library/index.js';
import { classes, ignored, innerId, onlyIf, type Root, switches, texts, writeRoot } from '../core/index.js';
import {
  columnsAt,
  cssLength,
  isOn,
  isRepeating,
  PAGED,
  type PageOf,
  stateOf,
  writeBar,
  writeEmptyMessage,
  writePaginator,
} from '../data/index.js';
import { eachTurn, writeHeading, writeLabelCell } from './cells.js';
import { columnGroups } from './columns.js';

export const TABLE = {
  ...PAGED,
  ...own('class tableStyle tableStyleClass summary size showGridlines stripedRows rowHover reflow'),
  ...own('scrollable scrollHeight scrollWidth stickyHeader resizableColumns liveResize resizeMode'),
  ...own('sortMode sortOrder allowUnsorting selection selectionMode editable editMode editInitEvent saveOnCellBlur'),
  ...own('filteredValue filterDelay filterEvent filterNormalize globalFilter globalFilterFunction globalFilterOnly'),
  ...perRow('sortBy rowStyleClass rowTitle editingRow'),
  ...ignored('filterBy dataLocale nativeElements skipChildren cellSeparator tabindex exportTag exportRowTag'),
};

export const TABLE_FACETS = ['header', 'footer', 'emptyMessage'];

export interface TableKind {
  /** What its class names start with. */
  readonly prefix: string;
  /** Of the table element, if not the usual one. */
  readonly role?: string;
  readonly pageOf: PageOf;
  /** The content of the tbody. */
  writeRows(out: Writer, table: Component, columns: readonly Component[]): void;
}

/** For a cell that spans the table. */
export function columnCount(columns: readonly Component[]): Value<number> {
  if (!columns.some((column) => isRepeating(column) || column.has('visible'))) return fixed(columns.length || 1);
  return computed(
    (cursor) =>
      columnsAt(columns, cursor).filter(({ component, at }) => isOn(component, 'visible', at(cursor), true)).length ||
      1,
  );
}

export function writeWideRow(out: Writer, className: string, columns: readonly Component[], content: Write): void {
  out.markup(`<tr class="${className}"><td`).attribute('colspan', columnCount(columns)).markup('>');
  content(out);
  out.markup('</td></tr>');
}

export const emptyRow =
  (table: Component, columns: readonly Component[], prefix: string): Write =>
  (out) =>
    writeWideRow(out, `ui-widget-content ${prefix}-empty-message`, columns, (cell) => writeEmptyMessage(cell, table));

function writeHead(out: Writer, table: Component, columns: readonly Component[]): void {
  const groups = columnGroups(table, 'header');
  const isGrouped = combine(
    groups.map((group) => group.flag('rendered', true)),
    (...flags) => flags.some(Boolean),
  );
  out.markup('<thead').attribute('id', innerId(table, '_head')).markup('>');
  out.when(
    isGrouped,
    (part) => part.nodes(groups),
    (part) => {
      part.markup('<tr>');
      for (const column of columns) eachTurn(part, column, (turn) => writeHeading(turn, table, column));
      part.markup('</tr>');
    },
  );
  out.markup('</thead>');
}

function writeFoot(out: Writer, table: Component, columns: readonly Component[]): void {
  const groups = columnGroups(table, 'footer');
  if (groups.length === 0 && !columns.some((column) => column.has('footerText') || column.facets.has('footer'))) return;
  out.markup('<tfoot').attribute('id', innerId(table, '_foot')).markup('>').nodes(groups);
  if (groups.length === 0) {
    out.markup('<tr>');
    for (const column of columns) eachTurn(out, column, (turn) => writeLabelCell(turn, column, 'footer'));
    out.markup('</tr>');
  }
  out.markup('</tfoot>');
}

export function writeBody(out: Writer, table: Component, kind: TableKind, columns: readonly Component[]): void {
  out.markup(`<tbody class="${kind.prefix}-data"`).attribute('id', innerId(table, '_data')).markup('>');
  kind.writeRows(out, table, columns);
  out.markup('</tbody>');
}

/** One table scrolls inside this, and its headings stick, so they can never be out of line with the cells. */
function openScroller(out: Writer, table: Component, prefix: string): void {
  const [scrolls, height, width] = [
    table.flag('scrollable'),
    table.attribute('scrollHeight'),
    table.attribute('scrollWidth'),
  ];
  const limits = combine([scrolls, height, width], (on, high, wide) => {
    // The table's own box has no height, so a percentage can only mean one of the window.
    const all = [high && `max-height:${cssLength(high).replace('%', 'vh')}`, wide && `max-width:${cssLength(wide)}`];
    return (on && all.filter(Boolean).join(';')) || null;
  });
  out
    .markup('<div')
    .attribute(
      'class',
      classes(`${prefix}-tablewrapper ui-table-scroller`, onlyIf(scrolls, `${prefix}-scrollable-body`)),
    )
    .attribute('style', limits)
    .markup('>');
}

const LOOKS = {
  showGridlines: 'gridlines',
  stripedRows: 'striped',
  rowHover: 'hoverable-rows',
  reflow: 'reflow',
  scrollable: 'scrollable',
  stickyHeader: 'sticky',
  resizableColumns: 'resizable',
};

export function writeTable(out: Writer, table: Component, kind: TableKind, root: Root, after: Write): void {
  const { prefix, pageOf } = kind;
  const looks = Object.entries(LOOKS).map(([name, look]) => onlyIf(table.flag(name), `ui-datatable-${look}`));
  const size = combine(
    [table.attribute('size')],
    (name) => ({ small: 'ui-datatable-sm', large: 'ui-datatable-lg' })[name as string],
  );
  const options = {
    ...texts(table, 'sortMode filterDelay filterEvent editMode editInitEvent resizeMode'),
    ...switches(table, 'allowUnsorting editable resizableColumns reflow'),
    keepsCellOpen: derive(table.flag('saveOnCellBlur', true), (on) => !on),
    visible: computed((cursor) => stateOf(table, cursor).visible),
    widths: computed((cursor) => stateOf(table, cursor).widths),
    ...root.options,
  };
  const className = classes(`${prefix} ui-table ui-widget`, ...looks, size, table.attribute('class'));
  writeRoot(out, table, 'div', { ...root, class: className, options }, () => {
    writeBar(out, table, 'header', prefix);
    writePaginator(out, table, 'top', pageOf);
    openScroller(out, table, prefix);
    out
      .markup(`<table${kind.role ? ` role="${kind.role}"` : ''}`)
      .attribute('class', table.attribute('tableStyleClass'))
      .attribute('style', table.attribute('tableStyle'))
      .attribute('aria-label', table.attribute('summary'))
      .markup('>');
    withColumns(out, table, (part, columns) => {
      writeHead(part, table, columns);
      writeBody(part, table, kind, columns);
      writeFoot(part, table, columns);
    });
    out.markup('</table></div>');
    writePaginator(out, table, 'bottom', pageOf);
    writeBar(out, table, 'footer', prefix);
    after(out);
  });
}
