import type { Component, ComponentTag, Cursor, Render, Writer } from '../../library/index.js';
import { derive, element, fixed, isComponent, own, visibleChildren, wholeNumber } from '../../library/index.js';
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

function compileCells(grid: Component, out: Writer, columnsOf: (cursor: Cursor) => number): Render {
  const cells = visibleChildren(grid).map((node) => ({
    isShown: (isComponent(node) ? node.flag('rendered', true) : fixed(true)).get,
    render: out.fragment((part) => part.nodes([node])),
  }));
  const list = (name: string) => derive(grid.attribute(name), commaList).get as (cursor: Cursor) => string[];
  const [rowClassesOf, columnClassesOf, bodyRowsOf] = [list('rowClasses'), list('columnClasses'), list('bodyrows')];
  const rowClass = grid.attribute('rowClass');
  return (cursor) => {
    const [columns, rowClasses, columnClasses, bodyRows] = [
      columnsOf(cursor),
      rowClassesOf(cursor),
      columnClassesOf(cursor),
      bodyRowsOf(cursor),
    ];
    let html = '';
    let count = 0;
    for (const { isShown, render } of cells) {
      if (!isShown(cursor)) continue;
      if (count % columns === 0) {
        const line = count / columns;
        if (line > 0) html += bodyRows.includes(String(line)) ? '</tr>\n</tbody><tbody>' : '</tr>\n';
        html += `<tr${classAttribute(joinClasses(rowClass.get(cursor), rowClasses[line % rowClasses.length] ?? null) ?? '')}>`;
      }
      html += `<td${classAttribute(columnClasses[count++ % columns])}>${render(cursor)}</td>`;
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
        .dynamic(compileCells(component, out, columns.get as (cursor: Cursor) => number))
        .markup('</tbody>');
    });
  },
};
