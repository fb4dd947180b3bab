import type { Component } from '../../view/component.js';
import { clientIdOf, element, elementName, type OwnAttributes } from '../../view/element.js';
import type { ComponentTag } from '../../view/tag.js';
import { combine, computed, fixed } from '../../view/value.js';
import type { Writer } from '../../view/writer.js';
import { COMPONENT, CONTROL, EDITABLE_VALUE, html, own } from '../shared/attributes.js';
import { INPUT_EVENTS, shownText, writeAria } from '../shared/control.js';
import { InputProcessor, processedBy } from '../shared/input.js';
import { writeStrayChildren } from '../shared/stray-children.js';

const TEXT_INPUT = { kind: 'component', role: 'input', ...INPUT_EVENTS } as const;
const ONE_LINE = { ...CONTROL, ...html('alt autocomplete maxlength size'), ...own('placeholder') };

/** Faces 5.0 added `placeholder`. An application that declares an older version was written to have it ignored. */
function commonAttributes(component: Component): OwnAttributes {
  const { facesVersion } = component.view.services.configuration;
  const placeholder = Number.parseFloat(facesVersion ?? '5') < 5 ? null : component.attribute('placeholder');
  return { name: clientIdOf(component), placeholder };
}

function writeInput(component: Component, out: Writer, attributes: OwnAttributes): void {
  const extra = (): void => writeAria(component, out);
  // As in Mojarra, what stands inside a text field's tag is not shown.
  const content = (): unknown => elementName(component, 'input') !== 'input' && out.nodes(component.children);
  element(out, component, 'input', { ...commonAttributes(component), ...attributes }, content, { extra });
}

function isPassword(component: Component): boolean {
  const type = component.attached.passThrough?.get('type') ?? component.declared('type');
  return String(type.constant?.value).toLowerCase() === 'password';
}

export const inputText: ComponentTag = {
  ...TEXT_INPUT,
  description: 'A field for one line of text.',
  attributes: { ...ONE_LINE, ...own('type') },
  ...processedBy((component, read) => new InputProcessor(component, { read, isPrivate: isPassword(component) })),
  render(component, out) {
    const type = combine([component.attribute('type')], (given) => given || 'text');
    writeInput(component, out, { type, value: { always: shownText(component) } });
  },
};

export const inputSecret: ComponentTag = {
  ...TEXT_INPUT,
  description: 'A password field. What is typed is never kept in the view state.',
  attributes: { ...ONE_LINE, ...own('redisplay') },
  ...processedBy((component, read) => new InputProcessor(component, { read, isPrivate: true })),
  render(component, out) {
    const redisplay = component.flag('redisplay');
    const text = shownText(component);
    const value =
      redisplay.constant?.value === false ? fixed('') : computed((row) => (redisplay.get(row) ? text.get(row) : ''));
    writeStrayChildren(component, out);
    writeInput(component, out, { type: 'password', value: { always: value } });
  },
};

export const inputHidden: ComponentTag = {
  ...TEXT_INPUT,
  description: 'A hidden field, converted and validated like any other.',
  attributes: { ...COMPONENT, ...EDITABLE_VALUE, ...own('label') },
  process: (component) => new InputProcessor(component),
  render(component, out) {
    writeStrayChildren(component, out);
    element(out, component, 'input', {
      type: 'hidden',
      name: clientIdOf(component),
      value: { always: shownText(component) },
    });
  },
};

export const inputTextarea: ComponentTag = {
  ...TEXT_INPUT,
  description: 'A field for several lines of text.',
  attributes: { ...CONTROL, ...html('cols rows'), ...own('placeholder') },
  process: (component) => new InputProcessor(component),
  render(component, out) {
    writeStrayChildren(component, out);
    // A browser drops the first line break, so this one protects the text's own.
    const content = (): unknown => out.markup('\n').text(shownText(component));
    element(out, component, 'textarea', commonAttributes(component), content, {
      extra: () => writeAria(component, out),
    });
  },
};
