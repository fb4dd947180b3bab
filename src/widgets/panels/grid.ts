/** Laying components out in rows and columns. */
import {
  type Component,
  combine,
  derive,
  escapeHtml,
  fixed,
  isComponent,
  own,
  toText,
  type Value,
  type ViewNode,
  visibleChildren,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import { classes, orElse, widget, writeRoot } from '../core/index.js';

const gridAround = ({ parent }: Component): Component | null =>
  parent && parent.family !== 'panelGrid' ? gridAround(parent) : parent;

/** Also inside a loop or a composite, but not in another grid or in a table. */
function holdsRows(nodes: readonly ViewNode[] | undefined): boolean {
  return (nodes ?? [])
    .filter(isComponent)
    .some(
      (node) => node.family === 'row' || (node.family !== 'panelGrid' && !node.has('type') && holdsRows(node.children)),
    );
}

function isInFacet(component: Component, grid: Component, name: string): boolean {
  return (
    grid.facets.get(name)?.includes(component) === true ||
    (component.parent !== grid && isInFacet(component.parent as Component, grid, name))
  );
}

export const row = widget({
  description: 'A row of p:column cells, in a p:panelGrid or a p:columnGroup.',
  attributes: {},
  family: 'row',
  render(component, out) {
    const grid = gridAround(component);
    if (!grid) return void out.nodes(component.children);
    const cell = isInFacet(component, grid, 'header') ? 'th' : 'td';
    writeRoot(out, component, 'tr', {}, () => {
      for (const child of component.childComponents) {
        if (child.family !== 'column') out.nodes([child]);
        else out.when(child.flag('rendered', true), (part) => writeCell(part, child, cell));
      }
    });
  },
});

function writeCell(out: Writer, column: Component, name: string): void {
  out
    .markup(`<${name}`)
    .attribute('id', column.needsId ? column.clientIdValue : fixed(null))
    .attribute('class', classes('ui-panelgrid-cell', column.attribute('styleClass')));
  for (const attribute of ['style', 'colspan', 'rowspan']) out.attribute(attribute, column.attribute(attribute));
  out.markup('>').text(column.attribute('headerText')).nodes(column.children).markup(`</${name}>`);
}

const USUAL_COLUMNS = 12;

/** The rendered children, so many to a row. */
function writeCells(out: Writer, grid: Component, columns: Value<number>, isTable: boolean): void {
  const cells = visibleChildren(grid).map((node) => ({
    isShown: isComponent(node) ? node.flag('rendered', true) : fixed(true),
    ownClass: isComponent(node) && node.family === 'column' ? node.attribute('styleClass') : fixed(null),
    render: out.fragment((part) => part.nodes([node])),
  }));
  const columnClasses = derive(grid.attribute('columnClasses'), (list) =>
    toText(list)
      .split(',')
      .map((name) => name.trim()),
  );
  const name = isTable ? 'td' : 'div';
  out.dynamic((cursor) => {
    const [count, names] = [columns.get(cursor), columnClasses.get(cursor)];
    const shown = cells.filter(({ isShown }) => isShown.get(cursor));
    const markup = shown.map(({ render, ownClass }, index) => {
      const className = ['ui-panelgrid-cell', names[(index % count) % names.length], toText(ownClass.get(cursor))]
        .filter(Boolean)
        .join(' ');
      const start = isTable && index > 0 && index % count === 0 ? '</tr><tr>' : '';
      return `${start}<${name} class="${escapeHtml(className)}">${render(cursor)}</${name}>`;
    });
    return isTable && shown.length > 0 ? `<tr>${markup.join('')}</tr>` : markup.join('');
  });
}

function writeTable(out: Writer, grid: Component, columns: Value<number>, hasRows: boolean): void {
  const section = (facet: 'header' | 'footer', name: string, cell: string): void => {
    const nodes = grid.facets.get(facet);
    if (!nodes) return;
    out.markup(`<${name} class="ui-panelgrid-${facet}">`);
    if (holdsRows(nodes)) out.nodes(nodes);
    else
      out
        .markup(`<tr><${cell} class="ui-panelgrid-cell"`)
        .attribute('colspan', columns)
        .markup('>')
        .nodes(nodes)
        .markup(`</${cell}></tr>`);
    out.markup(`</${name}>`);
  };
  writeRoot(
    out,
    grid,
    'table',
    {
      class: 'ui-panelgrid ui-widget',
      attributes: { role: orElse(grid.attribute('role'), fixed(hasRows ? null : 'presentation')) },
    },
    () => {
      section('header', 'thead', hasRows ? 'th' : 'td');
      out.markup('<tbody>');
      if (hasRows) out.nodes(grid.children);
      else writeCells(out, grid, columns, true);
      out.markup('</tbody>');
      section('footer', 'tfoot', 'td');
    },
  );
}

function writeGrid(out: Writer, grid: Component, columns: Value<number>, hasEqualColumns: boolean): void {
  const facet = (name: string): unknown =>
    grid.facets.has(name) &&
    out.markup(`<div class="ui-panelgrid-${name} ui-panelgrid-cell">`).nodes(grid.facets.get(name)).markup('</div>');
  writeRoot(out, grid, 'div', { class: 'ui-panelgrid ui-widget' }, () => {
    facet('header');
    out
      .markup('<div')
      .attribute(
        'class',
        classes(
          'ui-panelgrid-content',
          hasEqualColumns ? 'ui-panelgrid-shares' : '',
          grid.attribute('contentStyleClass'),
        ),
      );
    out
      .attribute(
        'style',
        combine([columns, grid.attribute('contentStyle')], (count, style) => `--columns:${count};${toText(style)}`),
      )
      .markup('>');
    writeCells(out, grid, columns, false);
    out.markup('</div>');
    facet('footer');
  });
}

export const panelGrid = widget({
  description:
    'Its children in so many columns, which stack on a phone. With p:row children or `layout="tabular"`, a table.',
  attributes: own('columnClasses columns contentStyle contentStyleClass layout role'),
  family: 'panelGrid',
  facets: ['header', 'footer'],
  bundles: ['panels'],
  render(component, out) {
    const columns = derive(component.attribute('columns'), (count) => wholeNumber(count, 'columns') || USUAL_COLUMNS);
    const hasRows = holdsRows(component.children);
    out.byValue(component.attribute('layout'), (part, layout) =>
      hasRows || layout === 'tabular'
        ? writeTable(part, component, columns, hasRows)
        : writeGrid(part, component, columns, Boolean(layout)),
    );
  },
});
