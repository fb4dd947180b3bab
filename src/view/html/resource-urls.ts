import { toText } from '../../el/index.js';
import type { Cursor } from '../state/cursor.js';
import type { Exchange } from '../state/exchange.js';
import type { Component } from '../tree/component.js';

/** True for the first tag in a response that names this script or stylesheet. */
export function isFirstUse(tag: Component, cursor: Cursor): boolean {
  const text = (name: string): string => toText(tag.attribute(name).get(cursor));
  return cursor.exchange.rendering.isFirstUse(text('library'), text('name'));
}

/** Null when there is no such resource. */
export function resourceUrl(exchange: Exchange, name: string, library: string | null): string | null {
  const resource = exchange.services.resources.find(name, library || null, exchange.resourceLookup);
  if (!resource)
    exchange.request.log.warn(
      { code: 'missing-resource', view: exchange.viewId, library, name },
      'A resource is missing',
    );
  return resource && exchange.request.basePath + resource.url;
}

/** `id` is `name` or `library:name`. */
export function resourceUrlById(exchange: Exchange, id: string, ownLibrary: string | null): string | null {
  const colon = id.indexOf(':');
  const library = colon < 0 ? null : id.slice(0, colon);
  return resourceUrl(exchange, id.slice(colon + 1), library === 'this' ? ownLibrary : library);
}
