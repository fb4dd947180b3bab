/** The tags that show the items of a collection one after another, on the engine of the table. */
import {
  type AttributeSpecs,
  COMPONENT,
  type Component,
  type ComponentTag,
  type Cursor,
  combine,
  computed,
  derive,
  eachRow,
  own,
  perRow,
  toList,
  type Value,
  type Write,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import {
  classes,
  glyph,
  ignored,
  innerId,
  orElse,
  type WidgetDefinition,
  widget,
  widgetEvents,
  wording,
  writeRoot,
} from '../core/index.js';
import {
  asked,
  attributeOf,
  changeState,
  childrenOf,
  cssLength,
  decodeMore,
  decodePage,
  eachNewRow,
  isSource,
  PAGED,
  pageEvent,
  pageOf,
  paginatorParts,
  rowsFrom,
  sendRows,
  stateOf,
  textOf,
  writeBack,
  writeBar,
  writeEmptyMessage,
  writeMoreMarker,
  writePaginator,
} from '../data/index.js';

interface ListDefinition extends Pick<WidgetDefinition, 'description' | 'facets' | 'rowFacets' | 'parts' | 'visits'> {
  readonly prefix: string;
  readonly attributes: AttributeSpecs;
  /** Further requests, by what they ask for. */
  readonly requests?: ReadonlyMap<string, (list: Component, cursor: Cursor) => void>;
  readonly style?: (list: Component) => Value;
  writeControls?(out: Writer, list: Component): void;
  /** For a list that is not empty. */
  writeItems(out: Writer, list: Component): void;
}

function listTag({ prefix, requests, style, writeControls, writeItems, ...definition }: ListDefinition) {
  const writeContent = (list: Component, out: Writer): void => {
    out.markup(`<div class="${prefix}-content ui-list-content"`).attribute('id', innerId(list, '_data'));
    if (style) out.attribute('style', style(list));
    out.markup('>').when(
      computed((cursor) => pageOf(list, cursor).begin < pageOf(list, cursor).end),
      (part) => writeItems(part, list),
      (part) => {
        // It has no rows, which the view state must learn too.
        eachRow(part, list, () => {});
        writeEmptyMessage(part.markup(`<div class="${prefix}-empty-message ui-list-empty">`), list);
        part.markup('</div>');
      },
    );
    out.markup('</div>');
  };
  return widget({
    ...definition,
    attributes: { ...PAGED, ...perRow('rowKey'), ...definition.attributes },
    bundles: ['data', 'list'],
    namingContainer: true,
    iterates: true,
    variables: { rowIndexVar: ({ index }) => index },
    facets: ['header', 'footer', 'emptyMessage', ...(definition.facets ?? [])],
    events: widgetEvents('page load layoutChange'),
    rows: rowsFrom(pageOf),
    visitsRows: (list, cursor) => !isSource(list, cursor),
    decodeAjax({ component, cursor }) {
      const name = asked(component, cursor, 'do') ?? '';
      (name === 'page' ? decodePage : requests?.get(name))?.(component, cursor);
    },
    eventDetails: (_event, { component, cursor }) => pageEvent(component, cursor),
    parts: { ...paginatorParts(pageOf), data: writeContent, ...definition.parts },
    render: (list, out) =>
      writeRoot(out, list, 'div', { class: `${prefix} ui-list ui-widget`, widget: 'dataList' }, () => {
        writeBar(out, list, 'header', prefix);
        writeControls?.(out, list);
        writePaginator(out, list, 'top', pageOf);
        writeContent(list, out);
        writePaginator(out, list, 'bottom', pageOf);
        writeBar(out, list, 'footer', prefix);
      }),
  });
}

function writeItem(out: Writer, name: string, className: string | Value, content: Write, style?: Value): void {
  out.markup(`<${name}`).attribute('class', classes(className));
  if (style) out.attribute('style', style);
  content(out.markup('>'));
  out.markup(`</${name}>`);
}

const LIST_ELEMENTS = new Map<unknown, readonly [list: string, item: string]>([
  ['ordered', ['ol', 'li']],
  ['definition', ['dl', 'dt']],
  ['none', ['div', '']],
]);

export const dataList = listTag({
  prefix: 'ui-datalist',
  description: 'An unordered, ordered or definition list of the items of a collection, perhaps in pages.',
  attributes: { ...own('type itemType varStatus'), ...perRow('itemStyleClass') },
  facets: ['description'],
  rowFacets: ['description'],
  writeItems: (out, list) =>
    out.byValue(list.attribute('type'), (part, type) => {
      const [name, item] = LIST_ELEMENTS.get(type) ?? ['ul', 'li'];
      part.markup(`<${name} class="ui-datalist-data"`).attribute('type', list.attribute('itemType'));
      if (name === 'ol')
        part.attribute(
          'start',
          computed((cursor) => pageOf(list, cursor).first + 1),
        );
      eachRow(part.markup('>'), list, (row) => {
        const className = classes('ui-datalist-item', list.attribute('itemStyleClass'));
        if (item) writeItem(row, item, className, (inside) => inside.nodes(list.children));
        else row.nodes(list.children);
        if (name === 'dl') row.markup('<dd>').nodes(list.facets.get('description')).markup('</dd>');
      });
      part.markup(`</${name}>`);
    }),
});

function writeGrid(out: Writer, list: Component, columns: Value, cell: Write): void {
  const style = derive(columns, (count) => `--columns:${wholeNumber(count, 'columns') || 3}`);
  eachRow(out.markup('<div class="ui-list-grid"').attribute('style', style).markup('>'), list, cell);
  out.markup('</div>');
}

export const dataGrid = listTag({
  prefix: 'ui-datagrid',
  description: 'The items of a collection in a grid of cells, perhaps in pages.',
  attributes: { ...own('columns'), ...perRow('rowStyle rowStyleClass'), ...ignored('layout flex') },
  writeItems: (out, grid) =>
    writeGrid(out, grid, grid.attribute('columns'), (row) => {
      const className = classes('ui-datagrid-column', grid.attribute('rowStyleClass'));
      writeItem(row, 'div', className, (cell) => cell.nodes(grid.children), grid.attribute('rowStyle'));
    }),
});

const LAYOUTS = ['list', 'grid'] as const;
const itemOf = (view: Component, layout: unknown): Component | undefined => childrenOf(view, `${layout}Item`)[0];

function layoutOf(view: Component, cursor: Cursor): string {
  const wanted = stateOf(view, cursor).layout ?? textOf(view, 'layout', cursor);
  return [wanted, ...LAYOUTS].find((layout) => itemOf(view, layout)) ?? 'list';
}

function decodeLayout(view: Component, cursor: Cursor): void {
  const layout = asked(view, cursor, 'layout');
  if (!layout || !itemOf(view, layout)) return;
  if (!writeBack(view, 'layout', cursor, layout)) changeState(view, cursor, { layout });
  sendRows(view, cursor);
}

export const dataView = listTag({
  prefix: 'ui-dataview',
  description: 'The items of a collection as a list or as a grid, between which the person can switch.',
  attributes: { ...own('layout'), ...perRow('gridRowStyle gridRowStyleClass'), ...ignored('flex gridIcon listIcon') },
  requests: new Map([['layout', decodeLayout]]),
  visits: (child, cursor) =>
    !/^(list|grid)Item$/.test(child.family ?? '') ||
    child.family === `${layoutOf(child.parent as Component, cursor)}Item`,
  writeControls(out, view) {
    if (!LAYOUTS.every((layout) => itemOf(view, layout))) return;
    out.markup('<div class="ui-dataview-layouts">');
    for (const layout of LAYOUTS) {
      out
        .markup(`<button type="button" class="ui-glyph-button" data-layout="${layout}"`)
        .attribute('aria-label', wording(view, layout, layout === 'list' ? 'List' : 'Grid'))
        .attribute(
          'aria-pressed',
          computed((cursor) => layoutOf(view, cursor) === layout),
        )
        .markup(`>${glyph(layout)}</button>`);
    }
    out.markup('</div>');
  },
  writeItems: (out, view) =>
    out.byValue(
      computed((cursor) => layoutOf(view, cursor)),
      (part, layout) => {
        const item = itemOf(view, layout);
        if (!item) return;
        const content = (inside: Writer): unknown => inside.nodes([item]);
        if (layout === 'grid') {
          const className = classes(
            'ui-dataview-column',
            view.attribute('gridRowStyleClass'),
            item.attribute('styleClass'),
          );
          const style = orElse(item.attribute('style'), view.attribute('gridRowStyle'));
          return writeGrid(part, view, item.attribute('columns'), (row) =>
            writeItem(row, 'div', className, content, style),
          );
        }
        const className = classes('ui-dataview-row', item.attribute('styleClass'));
        eachRow(part.markup('<ul class="ui-list-rows">'), view, (row) =>
          writeItem(row, 'li', className, content, item.attribute('style')),
        );
        part.markup('</ul>');
      },
    ),
});

const viewItem = (layout: string, attributes: string): ComponentTag => ({
  kind: 'component',
  description: `What a p:dataView shows of each item in its ${layout} layout.`,
  attributes: { ...COMPONENT, ...own(attributes) },
  family: `${layout}Item`,
  elementless: true,
  render: (item, out) => void out.nodes(item.children),
});

export const dataViewListItem = viewItem('list', 'style styleClass');
export const dataViewGridItem = viewItem('grid', 'style styleClass columns');

const scrollerItem =
  (scroller: Component): Write =>
  (row) =>
    writeItem(row, 'li', 'ui-datascroller-item', (inside) => inside.nodes(scroller.children));

const writeScrollerEnd = (out: Writer, scroller: Component): void =>
  writeMoreMarker(out, scroller, 'li', (marker) => marker.nodes(scroller.facets.get('loader')));

export const dataScroller = listTag({
  prefix: 'ui-datascroller',
  description: 'A list that gets further items as the person scrolls to its end, or presses its facet `loader`.',
  attributes: { ...own('chunkSize mode scrollHeight'), ...ignored('buffer virtualScroll startAtBottom') },
  facets: ['loader'],
  requests: new Map([['more', decodeMore]]),
  style: (scroller) =>
    combine([scroller.attribute('mode'), scroller.attribute('scrollHeight')], (mode, height) =>
      mode === 'inline' && height ? `max-height:${cssLength(height)}` : null,
    ),
  parts: {
    more(scroller, out) {
      eachNewRow(out, scroller, scrollerItem(scroller));
      writeScrollerEnd(out, scroller);
    },
  },
  writeItems(out, scroller) {
    eachRow(out.markup('<ul class="ui-datascroller-list ui-list-rows">'), scroller, scrollerItem(scroller));
    writeScrollerEnd(out, scroller);
    out.markup('</ul>');
  },
});

export const repeat: ComponentTag = {
  kind: 'component',
  description: 'Repeats its content for each item of a collection, as ui:repeat does.',
  attributes: { ...COMPONENT, ...own('value var varStatus offset size step'), ...perRow('rowKey') },
  namingContainer: true,
  iterates: true,
  elementless: true,
  rows: (component) => (cursor) => {
    const items = toList(attributeOf(component, 'value', cursor));
    const number = (name: string, least = 0) => wholeNumber(attributeOf(component, name, cursor), name, least);
    const begin = number('offset') ?? 0;
    return {
      items,
      begin,
      end: Math.min(items.length, begin + (number('size') ?? items.length)),
      step: number('step', 1) ?? 1,
    };
  },
  render: (component, out) => eachRow(out, component, (row) => row.nodes(component.children)),
};
