import type { Component, ComponentTag, Cursor, RowRange, Writer } from '../../library/index.js';
import {
  COMPONENT,
  combine,
  computed,
  derive,
  eachRow,
  element,
  evaluate,
  fixed,
  own,
  perRow,
  toList,
  wholeNumber,
  withColumns,
  writeAttributes,
} from '../../library/index.js';
import {
  classAttribute,
  commaList,
  facetIsShown,
  joinClasses,
  TABLE,
  TABLE_FACETS,
  writeCaption,
  writeSpanningRow,
} from './table-parts.js';

function writeSection(table: Component, columns: readonly Component[], out: Writer, part: 'header' | 'footer'): void {
  const isHeader = part === 'header';
  const hasOwn = facetIsShown(table.facets.get(part)) ?? fixed(false);
  // A column's facet has its cell even while its content is not rendered.
  const hasCells = fixed(columns.some((column) => column.facets.has(part)));
  const spanning = (to: Writer): unknown =>
    to.when(hasOwn, (line) => writeSpanningRow(table, line, part, fixed(columns.length > 1 ? columns.length : null)));
  const perColumn = (to: Writer): unknown =>
    to.when(hasCells, (line) => {
      line.markup('<tr>');
      for (const column of columns) {
        const styleClass = combine(
          [
            column.attribute(`${part}Class`),
            column.has(`${part}Class`) ? fixed(null) : table.attribute(`${part}Class`),
          ],
          (first, second) => first ?? second,
        );
        line.markup(isHeader ? '<th' : '<td');
        writeAttributes(line, column, { id: null, class: styleClass, scope: isHeader ? 'col' : null });
        line.markup('>');
        line.nodes(column.facets.get(part)).markup(isHeader ? '</th>' : '</td>');
      }
      line.markup('</tr>');
    });
  out.when(hasCells.constant?.value ? hasCells : hasOwn, (section) => {
    section.markup(isHeader ? '<thead>' : '<tfoot>');
    for (const write of isHeader ? [spanning, perColumn] : [perColumn, spanning]) write(section);
    section.markup(isHeader ? '</thead>' : '</tfoot>');
  });
}

function writeRow(table: Component, columns: readonly Component[], out: Writer): void {
  const rowClasses = derive(table.attribute('rowClasses'), commaList);
  const inTurn = (names: readonly string[], { index, range }: Cursor): string | undefined =>
    names[(index - (range as RowRange).begin) % names.length];
  const rowClass = table.attribute('rowClass');
  out.markup('<tr');
  if (rowClasses.constant && rowClass.constant) {
    const names = rowClasses.constant.value as string[];
    const written = (names.length > 0 ? names : ['']).map((name) =>
      classAttribute(joinClasses(rowClass.constant?.value, name) ?? ''),
    );
    if (written.length === 1) out.markup(written[0] as string);
    else out.dynamic((cursor) => inTurn(written, cursor) as string);
  } else {
    out.attribute(
      'class',
      computed((cursor) =>
        joinClasses(rowClass.get(cursor), inTurn(rowClasses.get(cursor) as string[], cursor) ?? null),
      ),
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
  const bodyRows = derive(table.attribute('bodyrows'), (list) => commaList(list).map(Number));
  const opensBody = computed(
    (cursor) => cursor.index > (cursor.range as RowRange).begin && bodyRows.get(cursor).includes(cursor.index),
  );
  const line = (part: Writer): void => {
    if (table.has('bodyrows') || !bodyRows.constant) part.when(opensBody, (start) => start.markup('</tbody><tbody>'));
    writeRow(table, columns, part);
  };
  const empty = (part: Writer): unknown => part.markup(`<tr>${'<td></td>'.repeat(columns.length)}</tr>`);
  out.markup('<tbody>');
  if (columns.length === 0) empty(out);
  else eachRow(out, table, line, empty);
  out.markup('</tbody>');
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
    const [value, first, rows] = [
      component.phaseAttribute('value'),
      component.phaseAttribute('first'),
      component.phaseAttribute('rows'),
    ];
    return (cursor) => {
      const items = toList(evaluate(value, cursor));
      const begin = wholeNumber(evaluate(first, cursor), 'first') ?? 0;
      const count = wholeNumber(evaluate(rows, cursor), 'rows') || items.length;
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
