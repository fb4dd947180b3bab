import {
  type Component,
  computed,
  derive,
  EDITABLE_VALUE,
  escapeHtml,
  field,
  isRefused,
  own,
  type Participant,
  perRow,
  toText,
  type Value,
  visibleChildren,
  type Writer,
  writeText,
} from '../../library/index.js';
import {
  classes,
  glyph,
  ignored,
  innerId,
  onlyIf,
  orElse,
  switches,
  texts,
  widget,
  widgetEvents,
  wording,
  writeRoot,
} from '../core/index.js';
import { asked, attributeOf, childrenOf, listIn, notedForListener, noteForListener } from '../data/index.js';
import { Arrangement, type Lists, textsOf } from './arrangement.js';

const ATTRIBUTES = {
  ...EDITABLE_VALUE,
  ...own('var label disabled escape'),
  ...perRow('itemLabel itemValue itemDisabled'),
  ...ignored('effect effectSpeed responsive tabindex'),
};

type Button = readonly [name: string, icon: string, label: string];

const MOVES: readonly Button[] = [
  ['move-top', 'first', 'Move to the top'],
  ['move-up', 'up', 'Move up'],
  ['move-down', 'down', 'Move down'],
  ['move-bottom', 'last', 'Move to the bottom'],
];

const TRANSFERS: readonly Button[] = [
  ['add', 'right', 'Add'],
  ['add-all', 'last', 'Add all'],
  ['remove', 'left', 'Remove'],
  ['remove-all', 'first', 'Remove all'],
];

function writeButtons(out: Writer, component: Component, prefix: string, buttons: readonly Button[], side = 0): void {
  out.markup(
    `<div class="ui-arrange-buttons ui-arrange-${buttons === MOVES ? 'moves' : 'transfers'}" data-side="${side}">`,
  );
  for (const [name, icon, text] of buttons) {
    const label = wording(
      component,
      name.replace(/-(.)/, (_, letter) => letter.toUpperCase()),
      text,
    );
    out
      .markup(`<button type="button" class="ui-glyph-button ${prefix}-button-${name}" data-does="${name}"`)
      .attribute('aria-label', label)
      .attribute('title', label)
      .attribute('disabled', onlyIf(component.flag('disabled'), 'disabled'))
      .markup(`>${glyph(icon)}</button>`);
  }
  out.markup('</div>');
}

function writeItemContent(out: Writer, component: Component): void {
  const columns = childrenOf(component, 'column');
  for (const column of columns) {
    out.when(column.flag('rendered', true), (cell) =>
      cell
        .markup('<span')
        .attribute('class', classes('ui-arrange-cell', column.attribute('styleClass')))
        .attribute('style', column.attribute('style'))
        .markup('>')
        .nodes(column.children)
        .markup('</span>'),
    );
  }
  if (columns.length > 0) return;
  if (visibleChildren(component).length > 0) out.nodes(component.children);
  else
    writeText(
      component,
      out,
      component.has('itemLabel') ? component.attribute('itemLabel') : computed(({ item }) => item),
    );
}

interface Side {
  readonly prefix: string;
  readonly place: number;
  /** Of the list, such as `source`. */
  readonly name: string;
  readonly caption: string;
  readonly label: Value;
}

function writeList(
  out: Writer,
  component: Component,
  lists: Value,
  { prefix, place, name, caption, label }: Side,
): void {
  const content = out.fragment((part) => writeItemContent(part, component));
  const facet = component.facets.get(caption);
  const captionId = innerId(component, `_${caption}`);
  out.markup(`<div class="ui-arrange-box ui-widget-content ${prefix}-list-wrapper">`);
  if (facet)
    out
      .markup(`<div class="${prefix}-caption ui-data-bar ui-widget-header"`)
      .attribute('id', captionId)
      .markup('>')
      .nodes(facet)
      .markup('</div>');
  out.when(component.flag(`show${name.replace(/^./, (first) => first.toUpperCase())}Filter`), (part) =>
    part
      .markup(`<input type="text" class="ui-inputfield ${prefix}-filter" autocomplete="off" data-side="${place}"`)
      .attribute('aria-label', wording(component, 'filter', 'Filter'))
      .attribute('placeholder', component.attribute(`${name}FilterPlaceholder`))
      .attribute('disabled', onlyIf(component.flag('disabled'), 'disabled'))
      .markup(' />'),
  );
  out
    .markup(`<ul role="listbox" aria-multiselectable="true" tabindex="0" class="ui-options ${prefix}-list`)
    .markup(name === 'list' ? '"' : ` ${prefix}-${name}"`)
    .attribute(facet ? 'aria-labelledby' : 'aria-label', facet ? captionId : label)
    .attribute('aria-disabled', onlyIf(component.flag('disabled'), 'true'))
    .attribute('aria-invalid', onlyIf(isRefused(component), name === 'source' ? 'false' : 'true'))
    .markup('>')
    .dynamic((cursor) =>
      ((lists.get(cursor) as Lists)[place] ?? [])
        .map(({ text, isDisabled, cursor: at }) => {
          const state = isDisabled ? ' aria-disabled="true"' : '';
          return `<li role="option" class="${prefix}-item" aria-selected="false" data-value="${escapeHtml(text)}"${state}>${content(at)}</li>`;
        })
        .join(''),
    )
    .markup('</ul></div>');
}

function writeArranged(
  out: Writer,
  component: Component,
  sides: readonly string[],
  prefix: string,
  content: (out: Writer, lists: Value) => void,
): void {
  const arrangement = new Arrangement(component, sides);
  const options = {
    ...texts(component, 'filterMatchMode onTransfer'),
    ...switches(component, 'disabled showCheckbox'),
  };
  const className = classes(`${prefix} ui-arrange ui-widget`, onlyIf(component.flag('disabled'), 'ui-state-disabled'));
  writeRoot(out, component, 'div', { class: className, widget: 'arrange', options }, () =>
    out.hold(
      computed((cursor) => arrangement.shown(cursor)),
      (part, lists) => {
        content(part, lists);
        part
          .markup('<input type="hidden" autocomplete="off"')
          .attribute('name', component.clientIdValue)
          .attribute(
            'value',
            derive(lists, (found) => textsOf(found as Lists)),
          )
          .markup(' />');
      },
    ),
  );
}

/** The items that an event is about, found before the model changes. */
function noteItems({ component, cursor }: Participant, sides: readonly string[]): void {
  const entries = new Arrangement(component, sides).listsIn(attributeOf(component, 'value', cursor), cursor).flat();
  const byText = new Map(entries.map(({ text, item }) => [text, item]));
  const sent = (listIn(asked(component, cursor, 'items')) ?? []).map(toText);
  const items = sent.filter((text) => byText.has(text)).map((text) => byText.get(text));
  const add = asked(component, cursor, 'add') === 'true';
  noteForListener(cursor, { items, object: items[0] ?? null, add, remove: !add });
}

const arranging = (sides: readonly string[], events: string) => ({
  ...field((component) => new Arrangement(component, sides).kind),
  bundles: ['data', 'arrange'],
  control: 'hidden' as const,
  iterates: true,
  events: widgetEvents(events),
  defaultEvent: events.split(' ')[0] as string,
  decodeAjax: (participant: Participant) => noteItems(participant, sides),
  eventDetails: (_event: string, { cursor }: Participant) => notedForListener(cursor),
});

const SIDES = ['source', 'target'];

export const pickList = widget({
  ...arranging(SIDES, 'transfer reorder select unselect dblSelect'),
  description: 'Two lists between which items are moved. Its value has the lists `source` and `target`.',
  attributes: {
    ...ATTRIBUTES,
    ...own('showSourceControls showTargetControls showSourceFilter showTargetFilter showCheckbox onTransfer'),
    ...own('filterMatchMode sourceFilterPlaceholder targetFilterPlaceholder'),
    ...ignored('labelDisplay orientation filterEvent filterDelay filterFunction escapeValue'),
  },
  facets: ['sourceCaption', 'targetCaption'],
  render: (component, out) =>
    writeArranged(out, component, SIDES, 'ui-picklist', (part, lists) => {
      const prefix = 'ui-picklist';
      const list = (place: number, name: string, text: string): void =>
        writeList(part, component, lists, {
          prefix,
          place,
          name,
          caption: `${name}Caption`,
          label: wording(component, name, text),
        });
      part.when(component.flag('showSourceControls'), (inner) => writeButtons(inner, component, prefix, MOVES, 0));
      list(0, 'source', 'Available');
      writeButtons(part, component, prefix, TRANSFERS);
      list(1, 'target', 'Chosen');
      part.when(component.flag('showTargetControls'), (inner) => writeButtons(inner, component, prefix, MOVES, 1));
    }),
});

export const orderList = widget({
  ...arranging([], 'reorder select unselect'),
  description: 'A list whose items are put in order, with buttons or by dragging.',
  attributes: { ...ATTRIBUTES, ...own('controlsLocation') },
  facets: ['caption'],
  render: (component, out) =>
    writeArranged(out, component, [], 'ui-orderlist', (part, lists) => {
      const prefix = 'ui-orderlist';
      const buttonsAt = (side: string): unknown =>
        part.when(
          derive(component.attribute('controlsLocation'), (location) => (location || 'left') === side),
          (inner) => writeButtons(inner, component, prefix, MOVES),
        );
      const label = orElse(component.attribute('label'), wording(component, 'order', 'Order'));
      buttonsAt('left');
      writeList(part, component, lists, { prefix, place: 0, name: 'list', caption: 'caption', label });
      buttonsAt('right');
    }),
});
