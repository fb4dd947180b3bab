/** Links and buttons that lead somewhere by GET. */
import { toText } from '../../el/index.js';
import { formatLocation } from '../../errors/error.js';
import type { Component } from '../../view/component.js';
import { element } from '../../view/element.js';
import { parametersOf } from '../../view/parameter-tags.js';
import type { Row } from '../../view/row.js';
import type { Destination, QueryParams } from '../../view/services.js';
import type { ComponentTag } from '../../view/tag.js';
import { encodeLoosely, withParams } from '../../view/urls.js';
import { combine, computed, derive, type Value } from '../../view/value.js';
import type { Writer } from '../../view/writer.js';
import { ANCHOR, FOCUSABLE, html, own } from '../shared/attributes.js';
import { COMMAND_EVENTS } from '../shared/command.js';
import { outputText } from '../shared/converters.js';
import { valueAndChildren, writeDeadLink } from './anchor.js';
import { addressOf, altOf } from './graphic-image.js';

const OUTCOME_TARGET = own('disabled disableClientWindow fragment includeViewParams outcome value');

const fragmentOf = (component: Component): Value =>
  derive(component.attribute('fragment'), (text) => toText(text).trim() || null);

export const outputLink: ComponentTag = {
  kind: 'component',
  description: 'A link to an address.',
  attributes: { ...ANCHOR, ...own('converter disabled fragment value') },
  role: 'output',
  ...COMMAND_EVENTS,
  render(component, out) {
    const [params, fragment] = [parametersOf(component, true), fragmentOf(component)];
    const address = derive(outputText(component), (url) => encodeLoosely(toText(url)));
    const isPlain =
      (params.constant?.value as QueryParams | undefined)?.length === 0 && fragment.constant?.value === null;
    const href = isPlain
      ? address
      : combine([address, params, fragment], (url, pairs, part) =>
          withParams(`${url}${part ? `#${encodeLoosely(part as string)}` : ''}`, pairs as QueryParams),
        );
    const content = (part: Writer): unknown => part.nodes(component.children);
    out.when(
      component.flag('disabled'),
      (part) => writeDeadLink(component, part, content),
      (part) => element(part, component, 'a', { href: { always: href } }, content),
    );
  },
};

/** Null while the component is disabled, or its outcome is empty or leads nowhere. Without an outcome, the view itself. */
function destinationOf(component: Component): (row: Row) => Destination | null {
  const [outcome, disabled] = [component.attribute('outcome'), component.flag('disabled')];
  const isGiven = component.has('outcome');
  return (row) => {
    const { services, viewId, request } = row.exchange;
    if (disabled.get(row)) return null;
    const text = toText(outcome.get(row) ?? (isGiven ? '' : viewId));
    if (text === '') return null;
    const destination = services.navigator.resolve(row, text);
    if (!destination)
      request.log.warn(
        { code: 'unknown-outcome', at: formatLocation(component.origin.location) },
        'An outcome leads to no view',
      );
    return destination;
  };
}

export function outcomeUrl(component: Component, find = destinationOf(component)): Value {
  const [params, fragment, includes] = [
    parametersOf(component),
    fragmentOf(component),
    component.flag('includeViewParams'),
  ];
  return computed((row) => {
    const found = find(row);
    if (!found) return null;
    const includeViewParams = found.includeViewParams || includes.get(row) === true;
    const destination = { ...found, includeViewParams, fragment: toText(fragment.get(row)) || found.fragment };
    return row.exchange.services.navigator.url(row, destination, params.get(row) as QueryParams);
  });
}

export const link: ComponentTag = {
  kind: 'component',
  description: 'A link to the view that an outcome names.',
  attributes: { ...ANCHOR, ...OUTCOME_TARGET },
  events: {},
  render(component, out) {
    const find = destinationOf(component);
    const content = valueAndChildren(component);
    out.when(
      computed((row) => find(row) !== null),
      (part) => element(part, component, 'a', { href: outcomeUrl(component, find) }, content),
      (part) => writeDeadLink(component, part, content, {}),
    );
  },
};

export const button: ComponentTag = {
  kind: 'component',
  description: 'A button that goes to the view that an outcome names. It needs no form.',
  attributes: { ...FOCUSABLE, ...OUTCOME_TARGET, ...html('alt'), ...own('image') },
  events: {},
  setUp({ view }) {
    view.needsScript = true;
  },
  render(component, out) {
    const find = destinationOf(component);
    const image = component.attribute('image');
    const attributes = {
      type: derive(image, (source) => (source ? 'image' : 'button')),
      src: addressOf(image),
      alt: altOf(component),
      value: derive(component.attribute('value'), toText),
      disabled: computed((row) => (find(row) ? null : 'disabled')),
      'data-faces-href': outcomeUrl(component, find),
    };
    element(out, component, 'input', attributes, () => out.nodes(component.children));
  },
};
