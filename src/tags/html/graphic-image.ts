import { toText } from '../../el/index.js';
import type { Component } from '../../view/component.js';
import { element } from '../../view/element.js';
import { resourceUrl } from '../../view/resource-urls.js';
import type { Row } from '../../view/row.js';
import type { ComponentTag } from '../../view/tag.js';
import { applicationUrl, encodeLoosely } from '../../view/urls.js';
import { combine, computed, NULL, type Value } from '../../view/value.js';
import { flags, html, own, POINTER_AND_KEYS, UNIVERSAL } from '../shared/attributes.js';
import { writeStrayChildren } from '../shared/stray-children.js';

/** An address as a page gives it, in which a leading slash means the application's root. */
export function addressOf(url: Value): Value {
  if (url.constant?.value === null) return NULL;
  const get = (row: Row): string | null => {
    const text = toText(url.get(row));
    return text === '' ? null : encodeLoosely(applicationUrl(row.exchange.request, text));
  };
  return { get, origin: url.origin };
}

/** A button has an `alt` only while it has an image. */
export const altOf = (button: Component): Value =>
  combine([button.attribute('alt'), button.attribute('image')], (alt, image) => (image ? alt : null));

/** Of the resource that `name` and `library` name, or else what `url` or `value` says. */
export function sourceUrl(component: Component): Value {
  const [name, library] = [component.attribute('name'), component.attribute('library')];
  const address = addressOf(component.attribute(component.has('url') ? 'url' : 'value'));
  return computed((row) => {
    const resource = toText(name.get(row));
    return resource
      ? (resourceUrl(row.exchange, resource, toText(library.get(row))) ?? 'RES_NOT_FOUND')
      : address.get(row);
  });
}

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
