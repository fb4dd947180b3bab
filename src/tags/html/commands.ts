import type { AjaxRequest, Component, ComponentTag } from '../../library/index.js';
import {
  ACTION_SOURCE,
  ANCHOR,
  applicationAddress,
  badAttribute,
  COMMAND_EVENTS,
  COMPONENT,
  combine,
  command,
  derive,
  element,
  FOCUSABLE,
  flags,
  html,
  jsonAttribute,
  noteRequestTargets,
  own,
  requestOptions,
  required,
  submitAttribute,
  toText,
} from '../../library/index.js';
import { valueAndChildren, writeDeadLink } from './anchor.js';
import { altOf } from './graphic-image.js';

export const commandButton: ComponentTag = {
  ...command(),
  control: 'button',
  ...COMMAND_EVENTS,
  description: 'A button that submits its form and runs an action.',
  attributes: {
    ...FOCUSABLE,
    ...ACTION_SOURCE,
    ...html('alt onchange onselect'),
    ...flags('disabled readonly'),
    ...own('image label type value'),
  },
  render(component, out) {
    const image = component.attribute('image');
    const type = combine([component.attribute('type'), image], (given, source) => {
      if (source) return 'image';
      return given === 'reset' || given === 'button' ? given : 'submit';
    });
    const value = combine([component.attribute('value'), image], (text, source) => (source ? null : toText(text)));
    const attributes = {
      type,
      name: component.clientIdValue,
      value,
      src: applicationAddress(image),
      alt: altOf(component),
    };
    const extra = (): unknown =>
      out.html(
        submitAttribute(
          component,
          derive(type, (given) => given === 'button'),
        ),
      );
    element(out, component, 'input', attributes, () => out.nodes(component.children), { extra });
  },
};

export const commandLink: ComponentTag = {
  ...command(),
  control: 'link',
  ...COMMAND_EVENTS,
  description: 'A link that submits its form and runs an action.',
  attributes: { ...ANCHOR, ...ACTION_SOURCE, ...own('disabled target value') },
  render(component, out) {
    const content = valueAndChildren(component);
    out.when(
      component.flag('disabled'),
      (part) => writeDeadLink(component, part, content),
      (part) =>
        element(part, component, 'a', { href: '#', 'data-faces-target': component.attribute('target') }, content, {
          extra: () => part.html(submitAttribute(component)),
        }),
    );
  },
};

/** Targets are noted as the page wrote them, and the markup also has what code has set. */
function requestOf(component: Component, read: 'writtenAttribute' | 'attribute'): AjaxRequest {
  const names = ['execute', 'render', 'resetValues', 'onevent', 'onerror'];
  return Object.fromEntries(names.map((name) => [name, component[read](name)]));
}

function functionName(value: unknown): string {
  const name = toText(value);
  if (/^[\p{ID_Start}$_](\.?[\p{ID_Continue}$])*$/u.test(name)) return name;
  throw badAttribute(`name must be a JavaScript name, such as save or app.save, not "${name}".`);
}

export const commandScript: ComponentTag = {
  ...command(),
  control: 'script',
  description: 'A JavaScript function that runs an action by Ajax.',
  attributes: {
    ...COMPONENT,
    ...ACTION_SOURCE,
    ...required('name'),
    ...own('autorun execute render resetValues onevent onerror'),
  },
  setUp: (component) => noteRequestTargets(component, requestOf(component, 'writtenAttribute')),
  render(component, out) {
    const parts = [
      requestOptions(component, requestOf(component, 'attribute')),
      derive(component.attribute('name'), functionName),
      component.flag('autorun'),
    ];
    const script = combine(parts, (options, name, autorun) =>
      jsonAttribute('data-faces-script', { name, autorun: autorun || undefined, ...(options as object) }),
    );
    element(out, component, 'span', { id: component.clientIdValue }, () => out.nodes(component.children), {
      extra: () => out.html(script),
    });
  },
};
