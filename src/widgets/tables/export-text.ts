/** A table as lines of text, for p:dataExporter. */
import { decodeHTML } from 'entities';
import {
  type Component,
  type Cursor,
  callMethodAttribute,
  compile,
  cursorAtItem,
  evaluate,
  isComponent,
  mapItems,
  shownValue,
  toText,
  type ViewNode,
} from '../../library/index.js';
import {
  type Column,
  childrenOf,
  columnsAt,
  isLazy,
  isOn,
  loadRows,
  modelOf,
  pageOf,
  rowsOn,
  stateOf,
  textOf,
} from '../data/index.js';
import { fieldText, showsField } from './cells.js';
import { columnGroups } from './columns.js';
import { selectedRecords } from './selection.js';

export interface ExportOptions {
  readonly pageOnly: boolean;
  readonly selectionOnly: boolean;
  readonly visibleOnly: boolean;
  readonly exportHeader: boolean;
  readonly exportFooter: boolean;
}

type Text = (cursor: Cursor) => string;

/** A lazy model is asked for this many rows at a time. */
const BATCH = 1000;

const joined =
  (texts: readonly Text[]): Text =>
  (cursor) =>
    texts.map((text) => text(cursor)).join('');

function withoutMarkup(owner: Component, node: ViewNode): Text {
  const render = compile(owner, (out) => out.nodes([node]));
  return (cursor) =>
    decodeHTML(
      render(cursor)
        .replace(/<br\b[^>]*>/g, ' ')
        .replace(/<[^>]*>/g, ''),
    ).replace(/\s+/g, ' ');
}

/** Fields and outputs give their value as its converter writes it. Anything else gives the text of its markup. */
function textOfNode(owner: Component, node: ViewNode): Text {
  if (!isComponent(node)) return withoutMarkup(owner, node);
  const hasValue = node.has('value');
  if (hasValue && node.role !== 'input' && node.role !== 'output') return withoutMarkup(owner, node);
  const value = hasValue && node.attribute('escape').constant?.value !== 'false' && shownValue(node);
  if (hasValue && (!value || /outputFormat$|outputLink$/.test(node.tagName))) return withoutMarkup(owner, node);
  const inside = node.family === 'cellEditor' ? node.facets.get('output') : node.children;
  const text: Text = value ? (cursor) => toText(evaluate(value, cursor)) : textOfNodes(node, inside);
  return (cursor) => (node.isRendered(cursor) ? text(cursor) : '');
}

const textOfNodes = (owner: Component, nodes: readonly ViewNode[] = []): Text =>
  joined(nodes.map((node) => textOfNode(owner, node)));

function cellText(table: Component, { component: column, at }: Column): Text {
  const field = showsField(column) && fieldText(table, column);
  const content: Text = field ? (row) => evaluate(field, row) : textOfNodes(column, column.children);
  return (outer) => {
    const row = at(outer);
    if (column.has('exportValue')) return textOf(column, 'exportValue', row);
    if (!column.has('exportFunction')) return content(row).trim();
    return toText(callMethodAttribute(column, 'exportFunction', row, [row.handleOf(column)]));
  };
}

function labelOf({ component: column, at }: Column, part: 'header' | 'footer', cursor: Cursor): string {
  const given = textOf(column, part === 'header' ? 'exportHeaderValue' : 'exportFooterValue', at(cursor));
  const facet = column.facets.get(part);
  return given || (facet ? textOfNodes(column, facet)(at(cursor)).trim() : textOf(column, `${part}Text`, at(cursor)));
}

const isExportable = ({ component, at }: Column, cursor: Cursor): boolean =>
  isOn(component, 'exportable', at(cursor), true);

/** A cell that spans several has its text in the first of them. */
function groupLines(table: Component, part: 'header' | 'footer', cursor: Cursor): string[][] {
  const rows = columnGroups(table, part).flatMap((group) => childrenOf(group, 'row'));
  const cells = rows.map((row) => columnsAt(childrenOf(row, 'column'), cursor)).filter(({ length }) => length > 0);
  const lines = cells.map((): string[] => []);
  for (const [top, row] of cells.entries()) {
    for (const column of row.filter((each) => isExportable(each, cursor))) {
      const span = (name: string): number => Number(textOf(column.component, name, column.at(cursor))) || 1;
      let left = 0;
      while (lines[top]?.[left] !== undefined) left++;
      for (const line of lines.slice(top, top + span('rowspan')))
        for (let place = left; place < left + span('colspan'); place++) line[place] = '';
      (lines[top] as string[])[left] = labelOf(column, part, cursor);
    }
  }
  return lines.map((line) => Array.from(line, (text) => text ?? ''));
}

function recordsToExport(table: Component, cursor: Cursor, options: ExportOptions): readonly unknown[] {
  if (options.selectionOnly) return [...selectedRecords(table, cursor).values()];
  const [page, model] = [pageOf(table, cursor), modelOf(table, cursor)];
  if (options.pageOnly) return rowsOn(page);
  if (!isLazy(model)) return page.items;
  const batches: (readonly unknown[])[] = [];
  for (let first = 0; first < page.total && batches.at(-1)?.length !== 0; first += batches.at(-1)?.length ?? 0)
    batches.push(loadRows(table, cursor, model, first, BATCH));
  return batches.flat();
}

export function linesOf(table: Component, cursor: Cursor, options: ExportOptions): string[][] {
  const toggled = new Map(stateOf(table, cursor).visible);
  const isVisible = ({ component, key, at }: Column): boolean =>
    toggled.get(key) ?? isOn(component, 'visible', at(cursor), true);
  const columns = columnsAt(childrenOf(table, 'column'), cursor).filter(
    (column) => isExportable(column, cursor) && (!options.visibleOnly || isVisible(column)),
  );
  const labels = (part: 'header' | 'footer'): string[][] => {
    const grouped = groupLines(table, part, cursor);
    const own = columns.map((column) => labelOf(column, part, cursor));
    return grouped.length > 0 ? grouped : own.some(Boolean) ? [own] : [];
  };
  const texts = columns.map((column) => cellText(table, column));
  const first = options.pageOnly ? pageOf(table, cursor).first : 0;
  const body = mapItems(recordsToExport(table, cursor, options), (record, place) => {
    const row = cursorAtItem(table, cursor, record, first + place);
    return texts.map((text) => text(row));
  });
  return [
    ...(options.exportHeader ? labels('header') : []),
    ...body,
    ...(options.exportFooter ? labels('footer') : []),
  ];
}
