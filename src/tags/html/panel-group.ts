import type { ComponentTag, Writer } from '../../library/index.js';
import { COMPONENT, derive, element, hasElement, own, POINTER_AND_KEYS, STYLE } from '../../library/index.js';

export const panelGroup: ComponentTag = {
  kind: 'component',
  description: 'A group of components: a span or a div if it has an id or HTML attributes, and otherwise no element.',
  attributes: { ...COMPONENT, ...STYLE, ...POINTER_AND_KEYS, ...own('layout') },
  events: {},
  render(component, out) {
    const content = (part: Writer): unknown => part.nodes(component.children);
    const isShown = hasElement(component);
    if (isShown.constant?.value === false) return void content(out);
    const isBlock = derive(component.attribute('layout'), (layout) => layout === 'block');
    if (isShown.constant && isBlock.constant)
      return element(out, component, isBlock.constant.value ? 'div' : 'span', {}, content);
    const children = out.fragment(content);
    const as =
      (name: string) =>
      (part: Writer): void =>
        element(part, component, name, {}, () => part.dynamic(children));
    out.when(
      isShown,
      (part) => part.when(isBlock, as('div'), as('span')),
      (part) => part.dynamic(children),
    );
  },
};

/** What a plain element with `faces:` attributes becomes when no other tag suits it. */
export const plainElement: ComponentTag = {
  kind: 'component',
  description: 'Any HTML element as a component.',
  attributes: { ...COMPONENT, ...STYLE, ...POINTER_AND_KEYS, ...own('elementName') },
  events: {},
  defaultEvent: 'click',
  render(component, out) {
    const name = component.writtenAttribute('elementName').constant?.value;
    element(out, component, typeof name === 'string' && /^[a-z][\w-]*$/i.test(name) ? name : 'div', {}, () =>
      out.nodes(component.children),
    );
  },
};
