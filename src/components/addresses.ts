/** Where links lead, and what images load. */

import { toText } from '../el/index.js';
import { formatLocation } from '../errors/error.js';
import type { QueryParams } from '../request/urls.js';
import { applicationUrl, encodeLoosely, withParams } from '../request/urls.js';
import { parametersOf } from '../view/html/parameter-tags.js';
import { resourceUrl } from '../view/html/resource-urls.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Component } from '../view/tree/component.js';
import type { Destination } from '../view/tree/services.js';
import type { Value } from '../view/tree/value.js';
import { combine, computed, derive, NULL } from '../view/tree/value.js';

/** An address as a page gives it, in which a leading slash means the application's root. */
export function applicationAddress(url: Value): Value {
  if (url.constant?.value === null) return NULL;
  const get = (cursor: Cursor): string | null => {
    const text = toText(url.get(cursor));
    return text === '' ? null : encodeLoosely(applicationUrl(cursor.exchange.request, text));
  };
  return { get, origin: url.origin };
}

/** Of the resource that `name` and `library` name, or else what `url` or `value` says. */
export function sourceUrl(component: Component): Value {
  const [name, library] = [component.attribute('name'), component.attribute('library')];
  const address = applicationAddress(
    combine([component.attribute('url'), component.attribute('value')], (url, value) => url ?? value),
  );
  return computed((cursor) => {
    const resource = toText(name.get(cursor));
    return resource
      ? (resourceUrl(cursor.exchange, resource, toText(library.get(cursor))) ?? 'RES_NOT_FOUND')
      : address.get(cursor);
  });
}

const fragmentOf = (component: Component): Value =>
  derive(component.attribute('fragment'), (text) => toText(text).trim() || null);

/** Null while the component is disabled, or its outcome is empty or leads nowhere. Without an outcome, the view itself. */
function destinationOf(component: Component): (cursor: Cursor) => Destination | null {
  const [outcome, disabled] = [component.attribute('outcome'), component.flag('disabled')];
  const isGiven = component.has('outcome');
  return (cursor) => {
    const { services, viewId, request } = cursor.exchange;
    if (disabled.get(cursor)) return null;
    const text = toText(outcome.get(cursor) ?? (isGiven ? '' : viewId));
    if (text === '') return null;
    const destination = services.navigator.resolve(cursor, text, undefined, component);
    if (!destination)
      request.log.warn(
        { code: 'unknown-outcome', at: formatLocation(component.origin.location) },
        'An outcome leads to no view',
      );
    return destination;
  };
}

export function outcomeUrl(component: Component): Value {
  const find = destinationOf(component);
  const [params, fragment, includes, opensWindow] = [
    parametersOf(component),
    fragmentOf(component),
    component.flag('includeViewParams'),
    component.flag('disableClientWindow'),
  ];
  return computed((cursor) => {
    const found = find(cursor);
    if (!found) return null;
    const includeViewParams = found.includeViewParams || includes.get(cursor) === true;
    const isForNewWindow = cursor.exchange.carried && opensWindow.get(cursor) === true;
    const destination = {
      ...found,
      includeViewParams,
      isForNewWindow,
      fragment: toText(fragment.get(cursor)) || found.fragment,
    };
    return cursor.exchange.services.navigator.url(cursor, destination, params.get(cursor) as QueryParams);
  });
}

/** Null when the outcome leads to no view. */
export function addressOfOutcome(cursor: Cursor, outcome: string, params: QueryParams = []): string | null {
  const { navigator } = cursor.exchange.services;
  const destination = navigator.resolve(cursor, outcome);
  return destination && navigator.url(cursor, destination, params);
}

/** `url` with the component's f:param children and its `fragment`. */
export function withParameters(component: Component, url: Value): Value {
  const [params, fragment] = [parametersOf(component, true), fragmentOf(component)];
  const address = derive(url, (text) => encodeLoosely(toText(text)));
  const isPlain =
    (params.constant?.value as QueryParams | undefined)?.length === 0 && fragment.constant?.value === null;
  if (isPlain) return address;
  return combine([address, params, fragment], (base, pairs, part) =>
    withParams(`${base}${part ? `#${encodeLoosely(part as string)}` : ''}`, pairs as QueryParams),
  );
}
