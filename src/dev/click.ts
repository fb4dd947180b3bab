/** Follows one request, to say afterwards why its click ran no action and which messages nobody saw. */

import { formatLocation } from '../errors/error.js';
import type { Message } from '../request/messages.js';
import { attempt, type MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Driver, Exchange } from '../view/state/exchange.js';
import { locate } from '../view/state/locate.js';
import type { Component } from '../view/tree/component.js';
import { componentNamed } from '../view/tree/search.js';
import type { View } from '../view/tree/view.js';

export interface Explanation {
  readonly source: string;
  readonly reasons: readonly string[];
}

const AT_DECODING = 'when the request arrived, before any input had been applied';

export class ClickWatch implements Driver {
  /** Set once the request has got through rendering. */
  exchange: Exchange | undefined;
  #source: string | undefined;
  #obstacle: string | undefined;

  /** `rendered` and `disabled` are judged now, as decoding will see them. By the time of rendering they often differ. */
  restored(exchange: Exchange): MaybePromise<void> {
    const { view } = exchange;
    const { isPostback } = exchange.progress;
    if (!view || !isPostback) return;
    const clicked = clickedIn(exchange, view);
    if (!clicked) return;
    const [source, component] = clicked;
    this.#source = source;
    const look = (): void => {
      this.#obstacle = obstacleTo(exchange, view, source, component);
    };
    // The lifecycle meets the same failure, and reports it.
    return attempt(
      () => resumable(look),
      () => undefined,
    );
  }

  rendered(exchange: Exchange): void {
    this.exchange = exchange;
  }

  /** Undefined when nothing was clicked, or its action ran. */
  explain(): Explanation | undefined {
    const { exchange } = this;
    if (exchange?.progress.hasExpired) {
      const reason = 'The page had expired, or its inputs and commands have changed since it was shown.';
      return { source: exchange.progress.source ?? 'the form', reasons: [reason] };
    }
    if (!exchange || this.#source === undefined) return undefined;
    if (this.#obstacle) return { source: this.#source, reasons: [this.#obstacle] };
    return exchange.progress.actionRan ? undefined : { source: this.#source, reasons: laterReasons(exchange) };
  }

  unshownMessages(): Message[] {
    const { exchange } = this;
    if (!exchange || exchange.messages.all.length === 0) return [];
    if (exchange.response.redirect !== undefined && exchange.flash.keepMessages) return [];
    return exchange.messages.all.filter(
      (message) => !message.rendered && message !== exchange.progress.notice?.message,
    );
  }
}

/** A command, or the source of an Ajax event that has a listener. */
function clickedIn({ params, progress: { source } }: Exchange, view: View): [string, Component] | undefined {
  const event = params.standard('behavior.event');
  for (const name of source === undefined ? params.first.keys() : [source]) {
    const clientId = name.replace(/\.x$/, '');
    const component = componentNamed(view, clientId);
    if (!component) continue;
    const isClick = component.type.role === 'command' && /^(action|click)$/.test(event ?? 'action');
    const listens = component.attached.behaviors?.some((one) => one.event === event && one.listener);
    if (isClick || (source !== undefined && listens)) return [clientId, component];
  }
  return undefined;
}

function named(component: Component, attribute?: string): string {
  const { tagName, hasOwnId, id, origin, attributes } = component;
  const written = attribute && attributes.get(attribute)?.origin.text;
  const shown = `${hasOwnId ? ` id="${id}"` : ''}${written ? ` ${attribute}="${written}"` : ''}`;
  return `<${tagName}${shown}> at ${formatLocation(origin.location).slice(1)}`;
}

function obstacleTo(exchange: Exchange, view: View, clientId: string, component: Component): string | undefined {
  const path: Component[] = [];
  for (let step: Component | null = component; step; step = step.parent) path.unshift(step);
  let cursor: Cursor | undefined = exchange.root;
  // From the outside in, so that nothing is evaluated that the lifecycle would not reach.
  for (const step of path) {
    if (step.place.idLoop)
      cursor = locate(view, prefixFor(step, clientId), exchange.root, false)?.cursor ?? rowIfColumn(step, cursor);
    if (!cursor)
      return `Its row is not among those of ${named(step.place.idLoop?.component ?? step, 'value')} any more.`;
    if (step.isRendered(cursor)) continue;
    if (step === component) return `It was not rendered ${AT_DECODING}: ${named(step, 'rendered')}.`;
    return `It is inside ${named(step, 'rendered')}, which was not rendered ${AT_DECODING}.`;
  }
  const lock = ['disabled', 'readonly'].find((name) => component.phaseFlag(name)(cursor));
  if (lock) return `It was ${lock} ${AT_DECODING}: ${named(component, lock)}.`;
  const { form } = component.place;
  if (form && !exchange.progress.partial && !exchange.params.has(form.clientId(cursor)))
    return `Its form, ${named(form)}, was not the one that was submitted. Forms cannot be nested.`;
  return undefined;
}

/** The facets of a column stand outside the rows that the column is in. */
const rowIfColumn = (step: Component, cursor: Cursor): Cursor | undefined =>
  step.type.role === 'column' ? cursor : undefined;

/** The client id of `outer` in the rows of `clientId`. */
function prefixFor(outer: Component, clientId: string): string {
  const { separator } = outer.view;
  const parts = clientId.split(separator);
  let containers = outer.place.staticPrefix.split(separator).length - 1;
  const end = parts.findIndex((part) => !/^\d+$/.test(part) && containers-- === 0);
  return [...parts.slice(0, end), outer.id].join(separator);
}

function laterReasons({
  messages,
  viewState: { inputs },
  progress: { validationFailed, notice, partial, phase },
}: Exchange): string[] {
  if (notice) return [notice.message.summary];
  const fields = [...inputs].filter(([, state]) => state.failed).map(([clientId]) => clientId);
  const texts = (clientId: string): string =>
    messages
      .for(clientId)
      .map(({ summary }) => summary)
      .join(' ');
  if (fields.length > 0) return fields.map((clientId) => `The field ${clientId} failed: ${texts(clientId)}`);
  if (validationFailed) return ['Application code marked the request as invalid.'];
  if (partial?.execute.includes('@none')) return ['The Ajax request has execute="@none".'];
  if (phase !== 'RENDER_RESPONSE') return [`Application code answered the request in ${phase}.`];
  return ['Application code went straight on to rendering, as renderResponse() does, or its f:ajax was disabled.'];
}
