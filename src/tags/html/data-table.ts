import { toList, toText } from '../../el/index.js';
import { columnsOf, pathToTable } from '../../view/columns.js';
import type { Component } from '../../view/component.js';
import { element, writeAttributes } from '../../view/element.js';
import type { Loop, Row, RowRange } from '../../view/row.js';
import { rangeToRender, rowsWriter } from '../../view/rows.js';
import type { ComponentTag } from '../../view/tag.js';
import { combine, computed, derive, evaluate, fixed, NULL, type Value } from '../../view/value.js';
import type { Render, Writer } from '../../view/writer.js';
import { COMPONENT, own, perRow, TABLE } from '../shared/attributes.js';
import { wholeNumber } from '../shared/numbers.js';
import {
  classAttribute,
  commaList,
  facetIsShown,
  joinClasses,
  TABLE_FACETS,
  writeCaption,
  writeSpanningRow,
} from './table-parts.js';

/** The table is compiled once for each set of rendered columns, which a request can influence. */
const MAX_LAYOUTS = 16;

function writeSection(table: Component, columns: readonly Component[], out: Writer, part: 'header' | 'footer'): void {
  const isHeader = part === 'header';
  const hasOwn = facetIsShown(table.facets.get(part)) ?? fixed(false);
  // A column's facet has its cell even while its content is not rendered.
  const hasCells = fixed(columns.some((column) => column.facets.has(part)));
  const spanning = (to: Writer): unknown =>
    to.when(hasOwn, (row) => writeSpanningRow(table, row, part, fixed(columns.length > 1 ? columns.length : null)));
  const perColumn = (to: Writer): unknown =>
    to.when(hasCells, (row) => {
      row.markup('<tr>');
      for (const column of columns) {
        const styleClass = combine(
          [column.attribute(`${part}Class`), column.has(`${part}Class`) ? NULL : table.attribute(`${part}Class`)],
          (first, second) => first ?? second,
        );
        row.markup(isHeader ? '<th' : '<td');
        writeAttributes(row, column, { id: null, class: styleClass, scope: isHeader ? 'col' : null });
        row.markup('>');
        row.nodes(column.facets.get(part)).markup(isHeader ? '</th>' : '</td>');
      }
      row.markup('</tr>');
    });
  out.when(hasCells.constant?.value ? hasCells : hasOwn, (section) => {
    section.markup(isHeader ? '<thead>' : '<tfoot>');
    for (const write of isHeader ? [spanning, perColumn] : [perColumn, spanning]) write(section);
    section.markup(isHeader ? '</thead>' : '</tfoot>');
  });
}

function writeRow(table: Component, columns: readonly Component[], out: Writer): void {
  const rowClasses = derive(table.attribute('rowClasses'), commaList);
  const inTurn = (names: readonly string[], { index, range }: Row): string | undefined =>
    names[(index - (range as RowRange).begin) % names.length];
  const rowClass = table.attribute('rowClass');
  out.markup('<tr');
  if (rowClasses.constant && rowClass.constant) {
    const names = rowClasses.constant.value as string[];
    const written = (names.length > 0 ? names : ['']).map((name) =>
      classAttribute(joinClasses(rowClass.constant?.value, name) ?? ''),
    );
    if (written.length === 1) out.markup(written[0] as string);
    else out.dynamic((row) => inTurn(written, row) as string);
  } else {
    out.attribute(
      'class',
      computed((row) => joinClasses(rowClass.get(row), inTurn(rowClasses.get(row) as string[], row) ?? null)),
    );
  }
  out.markup('>');
  columns.forEach((column, position) => {
    const fromList = derive(table.attribute('columnClasses'), (names) => commaList(names)[position] ?? null);
    const styleClass = combine([column.attribute('styleClass'), fromList], joinClasses);
    const isHeader = column.flag('rowHeader');
    out.when(
      isHeader,
      (part) => part.markup('<th'),
      (part) => part.markup('<td'),
    );
    const scope = derive(isHeader, (header) => (header ? 'row' : null));
    writeAttributes(out, column, { id: null, scope, class: styleClass });
    out.markup('>').nodes(column.children);
    out.when(
      isHeader,
      (part) => part.markup('</th>'),
      (part) => part.markup('</td>'),
    );
  });
  out.markup('</tr>\n');
}

function writeBody(table: Component, columns: readonly Component[], out: Writer): void {
  const loop = table.ownLoop as Loop;
  const line = out.fragment((part) => writeRow(table, columns, part));
  const bodyRows = derive(table.attribute('bodyrows'), (list) => commaList(list).map(Number));
  const empty = `<tr>${'<td></td>'.repeat(columns.length)}</tr>`;
  const lines = rowsWriter(loop, line);
  const rows: Render = (row) => {
    const range = rangeToRender(loop, row);
    if (range.begin >= range.end || columns.length === 0) return empty;
    const starts = bodyRows.get(row) as number[];
    if (starts.length === 0) return lines(row, range);
    const opens = ({ index }: Row): boolean => index > range.begin && starts.includes(index);
    return rowsWriter(loop, (inner) => (opens(inner) ? '</tbody><tbody>' : '') + line(inner))(row, range);
  };
  out.markup('<tbody>').dynamic(rows).markup('</tbody>');
}

function isShown(column: Component): Value {
  return combine(
    pathToTable(column).map((owner) => owner.flag('rendered', true)),
    (...flags) => flags.every(Boolean),
  );
}

/** Calls `write` for each set of rendered columns, when a request first has that set. */
export function withColumns(
  out: Writer,
  table: Component,
  write: (out: Writer, columns: readonly Component[]) => void,
): void {
  const { ownLoop } = table;
  const all = columnsOf(table);
  const shown = combine(all.map(isShown), (...flags) => flags.map(Number).join(''));
  const columnsFor = (layout: string): Component[] => all.filter((_, position) => layout[position] === '1');
  if (shown.constant) return write(out, columnsFor(toText(shown.constant.value)));
  const compile = table.forLater((columns: readonly Component[]) => out.fragment((part) => write(part, columns)));
  const layouts = new Map([['1'.repeat(all.length), compile(all)]]);
  out.dynamic((row) => {
    // A postback asks once for all rows, and must find the columns that were written.
    const layout = evaluate(shown, (ownLoop && row.of(ownLoop)?.parent) ?? row) as string;
    if (!layouts.has(layout)) {
      if (layouts.size >= MAX_LAYOUTS) layouts.clear();
      layouts.set(layout, compile(columnsFor(layout)));
    }
    return (layouts.get(layout) as Render)(row);
  });
}

export const dataTable: ComponentTag = {
  kind: 'component',
  description: 'A table with one row for each item of a collection.',
  attributes: { ...TABLE, ...own('first rows rowStatePreserved value var'), ...perRow('rowClass rowKey') },
  namingContainer: true,
  iterates: true,
  facets: TABLE_FACETS,
  events: {},
  rows(component) {
    const [value, first, rows] = [component.live('value'), component.live('first'), component.live('rows')];
    return (row) => {
      const items = toList(evaluate(value, row));
      const begin = wholeNumber(evaluate(first, row), 'first') ?? 0;
      const count = wholeNumber(evaluate(rows, row), 'rows') || items.length;
      return { items, begin, end: Math.min(items.length, begin + count), step: 1 };
    };
  },
  render(component, out) {
    element(out, component, 'table', {}, () => {
      writeCaption(component, out);
      withColumns(out, component, (part, columns) => {
        writeSection(component, columns, part, 'header');
        writeSection(component, columns, part, 'footer');
        writeBody(component, columns, part);
      });
    });
  },
};

export const column: ComponentTag = {
  kind: 'component',
  description: 'One column of an h:dataTable.',
  attributes: { ...COMPONENT, ...own('footerClass headerClass rowHeader styleClass') },
  role: 'column',
  facets: ['header', 'footer'],
  // Its table writes it. Anywhere else it is a plain group.
  render: (component, out) => void out.nodes(component.children),
};
