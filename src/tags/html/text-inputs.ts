import type { Component, ComponentTag, OwnAttributes, Writer } from '../../library/index.js';
import {
  COMPONENT,
  CONTROL,
  combine,
  computed,
  EDITABLE_VALUE,
  element,
  elementName,
  field,
  fixed,
  html,
  own,
  shownValue,
  writeAria,
  writeStrayChildren,
} from '../../library/index.js';

const PLACEHOLDER = { placeholder: { html: 'placeholder', since: 5 } };
const ONE_LINE = { ...CONTROL, ...html('alt autocomplete maxlength size'), ...PLACEHOLDER };

function writeInput(component: Component, out: Writer, attributes: OwnAttributes): void {
  const extra = (): void => writeAria(component, out);
  // As in Mojarra, what stands inside a text field's tag is not shown.
  const content = (): unknown => elementName(component, 'input') !== 'input' && out.nodes(component.children);
  element(out, component, 'input', { name: component.clientIdValue, ...attributes }, content, { extra });
}

function isPassword(component: Component): boolean {
  const type = component.passThrough('type') ?? component.writtenAttribute('type');
  return String(type.constant?.value).toLowerCase() === 'password';
}

export const inputText: ComponentTag = {
  ...field((component) => ({ isPrivate: isPassword(component) })),
  control: 'text',
  description: 'A field for one line of text.',
  attributes: { ...ONE_LINE, ...own('type') },
  render(component, out) {
    const type = combine([component.attribute('type')], (given) => given || 'text');
    writeInput(component, out, { type, value: { always: shownValue(component) } });
  },
};

export const inputSecret: ComponentTag = {
  ...field(() => ({ isPrivate: true })),
  control: 'password',
  description: 'A password field. What is typed is never kept in the view state.',
  attributes: { ...ONE_LINE, ...own('redisplay') },
  render(component, out) {
    const redisplay = component.flag('redisplay');
    const text = shownValue(component);
    const value =
      redisplay.constant?.value === false
        ? fixed('')
        : computed((cursor) => (redisplay.get(cursor) ? text.get(cursor) : ''));
    writeStrayChildren(component, out);
    writeInput(component, out, { type: 'password', value: { always: value } });
  },
};

export const inputHidden: ComponentTag = {
  ...field(),
  control: 'hidden',
  description: 'A hidden field, converted and validated like any other.',
  attributes: { ...COMPONENT, ...EDITABLE_VALUE, ...own('label') },
  render(component, out) {
    writeStrayChildren(component, out);
    element(out, component, 'input', {
      type: 'hidden',
      name: component.clientIdValue,
      value: { always: shownValue(component) },
    });
  },
};

export const inputTextarea: ComponentTag = {
  ...field(),
  control: 'textarea',
  description: 'A field for several lines of text.',
  attributes: { ...CONTROL, ...html('cols rows'), ...PLACEHOLDER },
  render(component, out) {
    writeStrayChildren(component, out);
    // A browser drops the first line break, so this one protects the text's own.
    const content = (): unknown => out.markup('\n').text(shownValue(component));
    element(out, component, 'textarea', { name: component.clientIdValue }, content, {
      extra: () => writeAria(component, out),
    });
  },
};
