/** What h:dataTable and h:panelGrid have in common. */

import type { AttributeSpecs, Component, Value, ViewNode, Writer } from '../../library/index.js';
import { escapeHtml, fixed, html, isComponent, own, POINTER_AND_KEYS, toText, UNIVERSAL } from '../../library/index.js';

export const TABLE: AttributeSpecs = {
  ...UNIVERSAL,
  ...POINTER_AND_KEYS,
  ...html('bgcolor border cellpadding cellspacing frame rules summary width'),
  ...own('bodyrows captionClass captionStyle columnClasses footerClass headerClass rowClasses rowClass'),
};

export const TABLE_FACETS = ['caption', 'colgroups', 'header', 'footer'];

export function commaList(value: unknown): string[] {
  // As in Mojarra, empty entries at the end do not count, and a space after a comma stays.
  const entries = toText(value).trim().split(',');
  return entries.slice(0, entries.findLastIndex(Boolean) + 1);
}

export const classAttribute = (name: string | undefined): string => (name ? ` class="${escapeHtml(name)}"` : '');

export const joinClasses = (...names: unknown[]): string | null => names.map(toText).filter(Boolean).join(' ') || null;

/** A facet counts as absent while its only component is not rendered. */
export function facetIsShown(nodes: readonly ViewNode[] | undefined): Value | undefined {
  const [only, ...others] = nodes ?? [];
  if (!only) return undefined;
  return others.length === 0 && isComponent(only) ? only.flag('rendered', true) : fixed(true);
}

export function writeCaption(table: Component, out: Writer): void {
  const caption = table.facets.get('caption');
  const shown = facetIsShown(caption);
  if (shown) {
    out.when(shown, (part) => {
      part
        .markup('<caption')
        .attribute('class', table.attribute('captionClass'))
        .attribute('style', table.attribute('captionStyle'));
      part.markup('>').nodes(caption).markup('</caption>');
    });
  }
  out.nodes(table.facets.get('colgroups'));
}

/** The row that holds the table's own header or footer. */
export function writeSpanningRow(table: Component, out: Writer, part: 'header' | 'footer', colspan: Value): void {
  const cell = part === 'header' ? 'th' : 'td';
  out
    .markup(`<tr><${cell}`)
    .attribute('class', table.attribute(`${part}Class`))
    .attribute('colspan', colspan);
  out
    .markup(part === 'header' ? ' scope="colgroup">' : '>')
    .nodes(table.facets.get(part))
    .markup(`</${cell}></tr>`);
}
