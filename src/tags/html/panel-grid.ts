import { Component, type ViewNode } from '../../view/component.js';
import { element } from '../../view/element.js';
import type { Row } from '../../view/row.js';
import type { ComponentTag } from '../../view/tag.js';
import { derive, fixed } from '../../view/value.js';
import type { Render, Writer } from '../../view/writer.js';
import { own, TABLE } from '../shared/attributes.js';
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

const isBlank = (node: ViewNode): boolean =>
  !(node instanceof Component) &&
  node.segments.every((segment) => typeof segment === 'string' && segment.trim() === '');

/** Scripts and stylesheets that move elsewhere, like parameters, take no cell. */
function takesCell(node: ViewNode): boolean {
  if (!(node instanceof Component)) return !isBlank(node);
  return (
    !node.type.isParameter &&
    !Object.values(node.view.relocated).some((moved) => moved.some(({ component }) => component === node))
  );
}

function compileCells(grid: Component, out: Writer, columnsOf: (row: Row) => number): Render {
  const cells = grid.children.filter(takesCell).map((node) => ({
    isShown: (node instanceof Component ? node.flag('rendered', true) : fixed(true)).get,
    render: out.fragment((part) => part.nodes([node])),
  }));
  const list = (name: string) => derive(grid.attribute(name), commaList).get as (row: Row) => string[];
  const [rowClassesOf, columnClassesOf, bodyRowsOf] = [list('rowClasses'), list('columnClasses'), list('bodyrows')];
  const rowClass = grid.attribute('rowClass');
  return (row) => {
    const [columns, rowClasses, columnClasses, bodyRows] = [
      columnsOf(row),
      rowClassesOf(row),
      columnClassesOf(row),
      bodyRowsOf(row),
    ];
    let html = '';
    let count = 0;
    for (const { isShown, render } of cells) {
      if (!isShown(row)) continue;
      if (count % columns === 0) {
        const line = count / columns;
        if (line > 0) html += bodyRows.includes(String(line)) ? '</tr>\n</tbody><tbody>' : '</tr>\n';
        html += `<tr${classAttribute(joinClasses(rowClass.get(row), rowClasses[line % rowClasses.length] ?? null) ?? '')}>`;
      }
      html += `<td${classAttribute(columnClasses[count++ % columns])}>${render(row)}</td>`;
    }
    return count > 0 ? `${html}</tr>` : '<tr><td></td></tr>';
  };
}

export const panelGrid: ComponentTag = {
  kind: 'component',
  description: 'A table that gives each rendered child one cell, row by row.',
  attributes: { ...TABLE, ...own('columns') },
  facets: TABLE_FACETS,
  events: {},
  render(component, out) {
    const columns = derive(component.attribute('columns'), (count) => wholeNumber(count, 'columns') || 1);
    element(out, component, 'table', {}, () => {
      writeCaption(component, out);
      for (const [facet, section] of [
        ['header', 'thead'],
        ['footer', 'tfoot'],
      ] as const) {
        const shown = facetIsShown(component.facets.get(facet));
        if (!shown) continue;
        out.when(shown, (part) => {
          writeSpanningRow(component, part.markup(`<${section}>`), facet, columns);
          part.markup(`</${section}>`);
        });
      }
      out
        .markup('<tbody>')
        .dynamic(compileCells(component, out, columns.get as (row: Row) => number))
        .markup('</tbody>');
    });
  },
};
