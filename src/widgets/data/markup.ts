/** The markup that tables and lists have in common. */
import { type Component, computed, eachRow, isComponent, type Write, type Writer } from '../../library/index.js';
import { orElse, wording } from '../core/index.js';
import { chunkSize, pageOf } from './page.js';
import { askedNumber } from './state.js';

/** The facet `header` or `footer` in a bar of its own, unless its only component is not rendered. */
export function writeBar(out: Writer, component: Component, facet: string, prefix: string): void {
  const nodes = component.facets.get(facet);
  if (!nodes) return;
  const write = (part: Writer): unknown =>
    part.markup(`<div class="${prefix}-${facet} ui-data-bar ui-widget-header">`).nodes(nodes).markup('</div>');
  const [only] = nodes;
  if (nodes.length === 1 && only && isComponent(only)) out.when(only.flag('rendered', true), write);
  else write(out);
}

export function writeEmptyMessage(out: Writer, component: Component): void {
  const facet = component.facets.get('emptyMessage');
  const usual = wording(component, 'noRecords', 'No records found.');
  if (facet) out.nodes(facet);
  else out.text(component.has('emptyMessage') ? orElse(component.attribute('emptyMessage'), '') : usual);
}

/** The element after the rows of a list that grows. The browser asks for more when it comes into sight. */
export function writeMoreMarker(out: Writer, component: Component, name: string, content: Write = () => {}): void {
  const hasMore = computed((cursor) => {
    const { end, total } = pageOf(component, cursor);
    return chunkSize(component, cursor) > 0 && end < total;
  });
  out.when(hasMore, (part) => {
    part
      .markup(`<${name} class="ui-data-more" id="`)
      .text(component.clientIdValue)
      .markup('_more"')
      .attribute(
        'data-loaded',
        computed((cursor) => pageOf(component, cursor).size),
      )
      .markup('>');
    content(part);
    part.markup(`</${name}>`);
  });
}

/** For the part `more`: the rows that the browser does not have yet. */
export function eachNewRow(out: Writer, component: Component, content: Write): void {
  const isNew = computed((cursor) => cursor.index >= (askedNumber(component, cursor, 'loaded') ?? 0));
  eachRow(out, component, (row) => row.when(isNew, content));
}

/** A length in CSS, for an attribute that may give bare pixels. */
export const cssLength = (length: unknown): string => (/^\d+$/.test(String(length)) ? `${length}px` : String(length));
