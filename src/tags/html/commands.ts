import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { type AjaxOptions, ajaxOptions, noteTargets } from '../../view/behaviors.js';
import type { Component } from '../../view/component.js';
import { clientIdOf, element } from '../../view/element.js';
import { jsonAttribute, unescaped } from '../../view/escape.js';
import type { ComponentTag } from '../../view/tag.js';
import { combine, derive, NULL } from '../../view/value.js';
import { ACTION_SOURCE, ANCHOR, COMPONENT, FOCUSABLE, flags, html, own, required } from '../shared/attributes.js';
import { COMMAND_EVENTS, commandProcessor, submitAttribute } from '../shared/command.js';
import { valueAndChildren, writeDeadLink } from './anchor.js';
import { addressOf, altOf } from './graphic-image.js';

const COMMAND = { kind: 'component', role: 'command', process: commandProcessor } as const;

export const commandButton: ComponentTag = {
  ...COMMAND,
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
    const attributes = { type, name: clientIdOf(component), value, src: addressOf(image), alt: altOf(component) };
    const extra = (): unknown =>
      out.text(
        submitAttribute(
          component,
          derive(type, (given) => given === 'button'),
        ),
        unescaped,
      );
    element(out, component, 'input', attributes, () => out.nodes(component.children), { extra });
  },
};

export const commandLink: ComponentTag = {
  ...COMMAND,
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
          extra: () => part.text(submitAttribute(component), unescaped),
        }),
    );
  },
};

function scriptOptions(component: Component): AjaxOptions {
  return {
    anchor: component,
    location: component.origin.location,
    execute: component.declared('execute'),
    render: component.declared('render'),
    delay: NULL,
    resetValues: component.declared('resetValues'),
    onevent: component.declared('onevent'),
    onerror: component.declared('onerror'),
  };
}

function functionName(value: unknown): string {
  const name = toText(value);
  if (/^[\p{ID_Start}$_](\.?[\p{ID_Continue}$])*$/u.test(name)) return name;
  throw new PostbackError('bad-attribute', `name must be a JavaScript name, such as save or app.save, not "${name}".`);
}

export const commandScript: ComponentTag = {
  ...COMMAND,
  description: 'A JavaScript function that runs an action by Ajax.',
  attributes: {
    ...COMPONENT,
    ...ACTION_SOURCE,
    ...required('name'),
    ...own('autorun execute render resetValues onevent onerror'),
  },
  setUp: (component) => noteTargets(component, scriptOptions(component), component.origin),
  render(component, out) {
    const parts = [
      ajaxOptions(component, scriptOptions(component)),
      derive(component.attribute('name'), functionName),
      component.flag('autorun'),
    ];
    const script = combine(parts, (options, name, autorun) =>
      jsonAttribute('data-faces-script', { name, autorun: autorun || undefined, ...(options as object) }),
    );
    element(out, component, 'span', { id: clientIdOf(component) }, () => out.nodes(component.children), {
      extra: () => out.text(script, unescaped),
    });
  },
};
