import {
  type Choices,
  type Component,
  type Cursor,
  choicesOf,
  combine,
  computed,
  derive,
  fixed,
  isComponent,
  isRefused,
  type Offer,
  own,
  shownValue,
  toBoolean,
  toText,
  type Value,
  type Writer,
} from '../../library/index.js';
import {
  classes,
  ignored,
  onlyIf,
  orElse,
  texts,
  widget,
  widgetEvents,
  wording,
  writeGlyphButton,
  writeRoot,
} from '../core/index.js';

import { attributeNow } from './field.js';
import { isPassword } from './text.js';

function fieldsIn(component: Component): Component[] {
  const inside = [component.children, ...component.facets.values()].flat().filter(isComponent);
  return inside.flatMap((child) => (child.role === 'input' ? [child] : fieldsIn(child)));
}

/** What a field holds, as people read it. */
function textOf(field: Component | undefined): Value {
  if (!field) return fixed(null);
  if (/:(password|inputSecret)$/.test(field.tagName) || isPassword(field)) return fixed('••••••');
  const choices: Choices | undefined = choicesOf(field);
  if (!choices) return shownValue(field);
  return computed((cursor) => {
    const offer = choices.offer.get(cursor) as Offer;
    const chosen = choices.chosen(offer, cursor);
    return offer.options
      .filter(({ text }) => text !== '' && chosen.has(text))
      .map(({ entry, text }) => entry.label ?? text)
      .join(', ');
  });
}

const isAsked = (component: Component, cursor: Cursor, action: string): boolean =>
  cursor.context.paramValues(`${component.clientId(cursor)}_action`)[0] === action;

function writeDisplay(out: Writer, component: Component, isOpen: Value): void {
  const isInert = combine(
    [component.flag('disabled'), component.flag('toggleable', true)],
    (off, toggles) => off || !toggles,
  );
  const empty = orElse(component.attribute('emptyLabel'), wording(component, 'inplace.empty', 'Edit'));
  out
    .markup('<span class="ui-inplace-display"')
    .attribute(
      'role',
      derive(isInert, (off) => (off ? null : 'button')),
    )
    .attribute(
      'tabindex',
      combine([isInert, component.attribute('tabindex')], (off, at) => (off ? null : toText(at) || '0')),
    )
    .attribute('hidden', onlyIf(isOpen, 'hidden'))
    .markup('>');
  if (component.facets.has('output')) out.nodes(component.facets.get('output'));
  else out.text(orElse(component.attribute('label'), orElse(textOf(fieldsIn(component)[0]), empty)));
  out.markup('</span>');
}

function writeContent(out: Writer, component: Component, isOpen: Value): void {
  out
    .markup('<span class="ui-inplace-content"')
    .attribute(
      'hidden',
      derive(isOpen, (open) => (open ? null : 'hidden')),
    )
    .markup('>')
    .nodes(component.facets.get('input') ?? component.children);
  out.when(component.flag('editor'), (part) => {
    for (const [name, icon, usual] of [
      ['save', 'check', 'Save'],
      ['cancel', 'close', 'Cancel'],
    ] as const) {
      const label = orElse(component.attribute(`${name}Label`), wording(component, `inplace.${name}`, usual));
      writeGlyphButton(part, `ui-inplace-${name}`, icon, label);
    }
  });
  out.markup('</span>');
}

export const inplace = widget({
  description:
    'Shows a text that gives way to its content when clicked. With `editor`, buttons save or cancel the edit.',
  attributes: {
    ...own('cancelLabel disabled editor emptyLabel event label mode saveLabel tabindex toggleable'),
    ...ignored('effect effectSpeed'),
  },
  facets: ['input', 'output'],
  events: widgetEvents('save cancel'),
  defaultEvent: 'save',
  bundles: ['inplace'],
  visits: (child, cursor) => {
    const owner = child.parent as Component;
    return !isAsked(owner, cursor, 'cancel') && !toBoolean(attributeNow(owner, 'disabled', cursor));
  },
  decodeAjax({ component, cursor, clientId, handle }) {
    if (isAsked(component, cursor, 'cancel')) handle.resetValue();
    cursor.context.render(clientId);
  },
  render(component, out) {
    const disabled = component.flag('disabled');
    const isOpen = combine(
      [disabled, component.attribute('mode'), ...fieldsIn(component).map(isRefused)],
      (off, mode, ...refused) => !off && (mode === 'input' || refused.includes(true)),
    );
    const options = texts(component, 'event');
    const className = classes('ui-inplace ui-widget', onlyIf(disabled, 'ui-inplace-disabled'));
    writeRoot(out, component, 'span', { class: className, widget: 'inplace', options }, () => {
      writeDisplay(out, component, isOpen);
      out.when(
        disabled,
        () => {},
        (part) => writeContent(part, component, isOpen),
      );
    });
  },
});
