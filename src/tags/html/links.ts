/** Links and buttons that lead somewhere by GET. */

import type { ComponentTag, Writer } from '../../library/index.js';
import {
  ANCHOR,
  applicationAddress,
  COMMAND_EVENTS,
  derive,
  element,
  FOCUSABLE,
  html,
  outcomeUrl,
  own,
  shownValue,
  toText,
  withParameters,
} from '../../library/index.js';
import { valueAndChildren, writeDeadLink } from './anchor.js';
import { altOf } from './graphic-image.js';

const OUTCOME_TARGET = own('disabled disableClientWindow fragment includeViewParams outcome value');

export const outputLink: ComponentTag = {
  kind: 'component',
  description: 'A link to an address.',
  attributes: { ...ANCHOR, ...own('converter disabled fragment value') },
  role: 'output',
  ...COMMAND_EVENTS,
  render(component, out) {
    const href = withParameters(component, shownValue(component));
    const content = (part: Writer): unknown => part.nodes(component.children);
    out.when(
      component.flag('disabled'),
      (part) => writeDeadLink(component, part, content),
      (part) => element(part, component, 'a', { href: { always: href } }, content),
    );
  },
};

export const link: ComponentTag = {
  kind: 'component',
  description: 'A link to the view that an outcome names.',
  attributes: { ...ANCHOR, ...OUTCOME_TARGET },
  events: {},
  render(component, out) {
    const content = valueAndChildren(component);
    out.hold(outcomeUrl(component), (inner, href) =>
      inner.when(
        derive(href, (url) => url !== null),
        (part) => element(part, component, 'a', { href }, content),
        (part) => writeDeadLink(component, part, content, {}),
      ),
    );
  },
};

export const button: ComponentTag = {
  kind: 'component',
  description: 'A button that goes to the view that an outcome names. It needs no form.',
  attributes: { ...FOCUSABLE, ...OUTCOME_TARGET, ...html('alt'), ...own('image') },
  events: {},
  needsScript: true,
  render(component, out) {
    const image = component.attribute('image');
    const attributes = {
      type: derive(image, (source) => (source ? 'image' : 'button')),
      src: applicationAddress(image),
      alt: altOf(component),
      value: derive(component.attribute('value'), toText),
    };
    out.hold(outcomeUrl(component), (part, href) => {
      const state = { disabled: derive(href, (url) => (url === null ? 'disabled' : null)), 'data-faces-href': href };
      element(part, component, 'input', { ...attributes, ...state }, () => part.nodes(component.children));
    });
  },
};
