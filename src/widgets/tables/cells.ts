/** The cells of a column: its heading, its footer, and one in each row. */
import {
  type Component,
  type Cursor,
  combine,
  computed,
  converterOf,
  derive,
  eachRow,
  escapeHtml,
  fixed,
  isComponent,
  toList,
  toText,
  type Value,
  visibleChildren,
  type Write,
  type Writer,
  writeAttributes,
} from '../../library/index.js';
import { classes, glyph, hasFacetOr, isGiven, onlyIf, orElse, wording, writeFacetOr } from '../core/index.js';
import {
  columnName,
  cssLength,
  dataOf,
  filterValueOf,
  isRepeating,
  mayFilter,
  maySort,
  readField,
  sortKeys,
} from '../data/index.js';
import { isBoxColumn, isUnselectable, keyOfRow, selectedKeys, selectionMode } from './selection.js';

/** Once for a p:column, and once for each rendered item of a p:columns. */
export function eachTurn(out: Writer, column: Component, cell: Write): void {
  if (isRepeating(column)) eachRow(out, column, (turn) => turn.when(column.flag('rendered', true), cell));
  else cell(out);
}

const withIndex = (column: Component, name: Value): Value<string> =>
  isRepeating(column)
    ? computed((cursor) => toText(name.get(cursor)) + column.separator + cursor.index)
    : derive(name, toText);

const showsBoxes = (column: Component): Value =>
  isBoxColumn(column)
    ? combine([column.flag('selectionBox'), column.attribute('selectionMode')], (box, mode) => Boolean(box || mode))
    : fixed(false);

function cellClass(column: Component, ...others: (string | Value)[]): Value {
  const priority = derive(
    column.attribute('responsivePriority'),
    (level) => Number(level) > 0 && `ui-column-p-${level}`,
  );
  const hidden = onlyIf(column.flag('visible', true), '', 'ui-helper-hidden');
  const own = ['styleClass', 'class'].map((name) => column.attribute(name));
  return classes(...others, onlyIf(showsBoxes(column), 'ui-selection-column'), priority, hidden, ...own);
}

const span = (column: Component, name: string): Value =>
  derive(column.attribute(name), (count) => (Number(count) > 1 ? count : null));

const styleWithWidth = (column: Component): Value =>
  combine(
    [column.attribute('width'), column.attribute('style')],
    (width, style) => [width && `width:${cssLength(width)}`, style].filter(Boolean).join(';') || null,
  );

function openCell(
  out: Writer,
  column: Component,
  name: string,
  attributes: Record<string, string | Value | null>,
): void {
  out.markup(`<${name}`);
  const spans = { colspan: span(column, 'colspan'), rowspan: span(column, 'rowspan') };
  writeAttributes(out, column, {
    id: null,
    style: orElse(column.attribute('style'), fixed(null)),
    ...spans,
    ...attributes,
  });
  out.markup('>');
}

function filterOptions(options: unknown, chosen: unknown): string {
  return toList(options)
    .map((item) => {
      const { value = item, label = value } = typeof item === 'object' ? ((item ?? {}) as Record<string, unknown>) : {};
      const selected = toText(value) === toText(chosen) ? ' selected' : '';
      return `<option value="${escapeHtml(toText(value))}"${selected}>${escapeHtml(toText(label))}</option>`;
    })
    .join('');
}

function writeFilter(out: Writer, table: Component, column: Component, id: Value, key: Value<string>): void {
  const facet = column.facets.get('filter');
  if (facet) return void out.markup('<div class="ui-column-customfilter">').nodes(facet).markup('</div>');
  const name = derive(id, (clientId) => `${clientId}${column.separator}filter`);
  const value = computed((cursor) => toText(filterValueOf(table, column, key.get(cursor), cursor)));
  out
    .markup(column.has('filterOptions') ? '<select' : '<input type="text" autocomplete="off"')
    .attribute('id', name)
    .attribute('name', name)
    .attribute('class', classes('ui-column-filter ui-inputfield', column.attribute('filterStyleClass')))
    .attribute('style', column.attribute('filterStyle'))
    .attribute('aria-label', wording(table, 'filter', 'Filter'))
    .attribute(
      'aria-describedby',
      derive(id, (clientId) => `${clientId}_title`),
    );
  if (column.has('filterOptions'))
    return void out
      .markup('>')
      .html(combine([column.attribute('filterOptions'), value], filterOptions))
      .markup('</select>');
  out
    .attribute('value', value)
    .attribute('placeholder', column.attribute('filterPlaceholder'))
    .attribute('maxlength', column.attribute('filterMaxLength'))
    .markup(' />');
}

function writeSelectAll(out: Writer, table: Component): void {
  const isMultiple = computed((cursor) => selectionMode(table, cursor) === 'multiple');
  out.when(
    combine([isMultiple, table.flag('showSelectAll', true)], (...flags) => flags.every(Boolean)),
    (part) =>
      part
        .markup('<input type="checkbox" class="ui-chkbox ui-chkbox-all" autocomplete="off"')
        .attribute('aria-label', wording(table, 'selectAll', 'Select all'))
        .markup(' />'),
  );
}

export function writeHeading(out: Writer, table: Component, column: Component): void {
  const [id, key] = [withIndex(column, column.clientIdValue), withIndex(column, fixed(columnName(column)))];
  const titleId = derive(id, (clientId) => `${clientId}_title`);
  const sorts = maySort(column) ? column.flag('sortable', true) : fixed(false);
  const filters = mayFilter(column)
    ? combine(
        [column.flag('filterable', true), table.flag('globalFilterOnly')],
        (own, onlyGlobal) => own && !onlyGlobal,
      )
    : fixed(false);
  const ofSortKey = (get: (priority: number, isDescending: boolean) => unknown): Value | null => {
    const found = (cursor: Cursor): unknown => {
      const keys = sortKeys(table, cursor);
      const priority = keys.findIndex((each) => each.column?.key === key.get(cursor));
      return priority < 0 ? null : get(priority, keys[priority]?.isDescending === true);
    };
    return maySort(column) ? computed(found) : null;
  };
  openCell(out, column, 'th', {
    id,
    scope: 'col',
    class: cellClass(
      column,
      'ui-state-default',
      onlyIf(sorts, 'ui-sortable-column'),
      onlyIf(filters, 'ui-filter-column'),
    ),
    style: styleWithWidth(column),
    'aria-sort': ofSortKey((_, isDescending) => (isDescending ? 'descending' : 'ascending')),
    'data-priority': ofSortKey((priority) => priority),
    'data-column': key,
    'data-fixed': classes(...['resizable', 'toggleable'].map((name) => onlyIf(column.flag(name, true), '', name))),
  });
  out.markup('<span class="ui-column-title"').attribute('id', titleId).markup('>');
  const forReaders = column.attribute('ariaHeaderText');
  out.when(
    hasFacetOr(column, 'header', 'headerText'),
    (part) => writeFacetOr(part, column, 'header', 'headerText'),
    (part) =>
      part.when(isGiven(forReaders), (hidden) =>
        hidden.markup('<span class="ui-helper-hidden-accessible">').text(forReaders).markup('</span>'),
      ),
  );
  out.markup('</span>');
  out.when(sorts, (part) =>
    part
      .markup('<button type="button" class="ui-glyph-button ui-sortable-column-icon"')
      .attribute('aria-label', wording(table, 'sort', 'Sort'))
      .attribute('aria-describedby', titleId)
      .markup(`>${glyph('sort')}</button>`),
  );
  out.when(filters, (part) => writeFilter(part, table, column, id, key));
  out.when(showsBoxes(column), (part) => writeSelectAll(part, table));
  out.markup('</th>');
}

/** A cell that shows the column's `header` or `footer`, and neither sorts nor filters. */
export function writeLabelCell(out: Writer, column: Component, part: 'header' | 'footer'): void {
  openCell(out, column, 'td', { class: cellClass(column, 'ui-state-default') });
  if (column.facets.has(part) || column.has(`${part}Text`)) writeFacetOr(out, column, part, `${part}Text`);
  else if (column.parent?.family === 'row') out.nodes(column.children);
  out.markup('</td>');
}

function writeBox(out: Writer, table: Component): void {
  const label = wording(table, 'selectRow', 'Select row');
  const state = (cursor: Cursor): string => {
    const kind =
      selectionMode(table, cursor) === 'multiple'
        ? 'type="checkbox" class="ui-chkbox"'
        : `type="radio" class="ui-radiobutton" name="${table.clientId(cursor)}_radio"`;
    const isChecked = selectedKeys(table, cursor).has(keyOfRow(table, cursor));
    return kind + (isChecked ? ' checked' : '') + (isUnselectable(table, cursor) ? ' disabled' : '');
  };
  out
    .markup('<input autocomplete="off" ')
    .dynamic(state)
    .attribute('aria-label', orElse(table.attribute('ariaRowLabel'), label))
    .markup(' />');
}

/** What a column with a `field` and no content shows. */
export function fieldText(table: Component, column: Component): Value<string> {
  const [field, converter] = [column.attribute('field'), column.has('converter') && converterOf(column)];
  return computed((cursor) => {
    const name = toText(field.get(cursor));
    const value = name ? readField(dataOf(cursor.handleOf(table).rowData), name) : null;
    return converter && value !== null ? converter.format(value, cursor) : toText(value);
  });
}

export const showsField = (column: Component): boolean => column.has('field') && visibleChildren(column).length === 0;

export interface CellExtras {
  /** Comes before the content. */
  readonly lead?: Write | undefined;
  readonly attributes?: Record<string, Value>;
}

export function writeCell(
  out: Writer,
  table: Component,
  column: Component,
  { lead, attributes }: CellExtras = {},
): void {
  const isEditable = column.children.some((child) => isComponent(child) && child.family === 'cellEditor');
  const unselectable = onlyIf(column.flag('selectRow', true), '', 'ui-column-unselectable');
  openCell(out, column, 'td', {
    class: cellClass(column, isEditable ? 'ui-editable-column' : '', unselectable),
    ...attributes,
  });
  lead?.(out);
  out.when(showsBoxes(column), (part) => writeBox(part, table));
  if (showsField(column)) out.text(fieldText(table, column));
  else out.nodes(column.children);
  out.markup('</td>');
}
