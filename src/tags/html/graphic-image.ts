import type { Component, ComponentTag, Value } from '../../library/index.js';
import {
  combine,
  element,
  flags,
  html,
  own,
  POINTER_AND_KEYS,
  sourceUrl,
  UNIVERSAL,
  writeStrayChildren,
} from '../../library/index.js';

/** A button has an `alt` only while it has an image. */
export const altOf = (button: Component): Value =>
  combine([button.attribute('alt'), button.attribute('image')], (alt, image) => (image ? alt : null));

export const graphicImage: ComponentTag = {
  kind: 'component',
  description: 'An image, from a resource library or an address.',
  attributes: {
    ...UNIVERSAL,
    ...POINTER_AND_KEYS,
    ...html('alt height longdesc usemap width'),
    ...flags('ismap'),
    ...own('library name url value'),
  },
  events: {},
  render(component, out) {
    writeStrayChildren(component, out);
    element(out, component, 'img', { src: { always: sourceUrl(component) } });
  },
};
