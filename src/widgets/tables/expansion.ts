/** Rows that open to show more. What an expansion holds is neither sent nor processed while it is closed. */
import {
  COMPONENT,
  type Component,
  type Cursor,
  computed,
  own,
  remember,
  sendPart,
  type Writer,
} from '../../library/index.js';
import { classes, glyph, ignored, widget, wording } from '../core/index.js';
import { asked, changeState, childrenOf, closest, isOn, noteForListener, stateOf, textOf } from '../data/index.js';
import { rowId } from './editing.js';
import { columnCount } from './frame.js';
import { keyOfRow } from './selection.js';

export function isExpanded(table: Component, row: Cursor): boolean {
  const toggled = remember(table, row, 'expanded', () => new Map(stateOf(table, row).expanded));
  return (toggled.size > 0 ? toggled.get(keyOfRow(table, row)) : undefined) ?? isOn(table, 'expandedRow', row);
}

export function decodeToggle(table: Component, row: Cursor): void {
  const opens = asked(table, row, 'open') === 'true';
  const key = keyOfRow(table, row);
  noteForListener(row, { visibility: opens ? 'VISIBLE' : 'HIDDEN' });
  if (opens === isExpanded(table, row) || childrenOf(table, 'rowExpansion').length === 0) return;
  const closesOthers = opens && textOf(table, 'rowExpandMode', row) === 'single';
  const others = (stateOf(table, row).expanded ?? []).filter(
    ([other, isOpen]) => other !== key && !(closesOthers && isOpen),
  );
  const isUsual = opens === isOn(table, 'expandedRow', row);
  changeState(table, row, { expanded: isUsual ? others : [...others, [key, opens]] });
  if (opens) sendPart(table, row, 'expansion', { id: rowId(table, row), position: 'after' });
}

export function writeExpansion(out: Writer, table: Component, columns: readonly Component[]): void {
  for (const expansion of childrenOf(table, 'rowExpansion')) {
    out.when(
      computed((row) => isExpanded(table, row) && expansion.isRendered(row)),
      (part) =>
        part
          .markup('<tr')
          .attribute('class', classes('ui-expanded-row-content ui-widget-content', expansion.attribute('styleClass')))
          .markup('><td')
          .attribute('colspan', columnCount(columns))
          .markup('>')
          .nodes([expansion])
          .markup('</td></tr>'),
    );
  }
}

export const rowExpansion = {
  kind: 'component',
  description: 'What a row of a table shows below itself once it has been opened.',
  attributes: { ...COMPONENT, ...own('styleClass') },
  family: 'rowExpansion',
  elementless: true,
  render: (expansion: Component, out: Writer) => void out.nodes(expansion.children),
} as const;

export const rowToggler = widget({
  description: 'The button that opens and closes the expansion of its row.',
  attributes: { ...own('expandLabel collapseLabel'), ...ignored('expandIcon collapseIcon tabindex') },
  render(toggler, out) {
    const table = closest(toggler, 'table');
    const hasLabels = toggler.has('expandLabel') && toggler.has('collapseLabel');
    out
      .markup('<button type="button"')
      .attribute('id', toggler.needsId ? toggler.clientIdValue : toggler.attribute('id'))
      .attribute('class', classes('ui-glyph-button ui-row-toggler', toggler.attribute('styleClass')))
      .attribute(
        'aria-expanded',
        computed((row) => table !== null && isExpanded(table, row)),
      );
    if (!hasLabels)
      return void out
        .attribute('aria-label', wording(toggler, 'details', 'Details'))
        .markup(`>${glyph('right')}</button>`);
    out.markup('><span class="ui-row-toggler-expand">').text(toggler.attribute('expandLabel'));
    out.markup('</span><span class="ui-row-toggler-collapse">').text(toggler.attribute('collapseLabel'));
    out.markup('</span></button>');
  },
});
