/** Attaching client behaviours, of which f:ajax is one. */

import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import type { AjaxOptions } from '../view/html/behaviors.js';
import { ajaxOptions, noteTargets } from '../view/html/behaviors.js';
import type { Participant } from '../view/state/participant.js';
import type { Component } from '../view/tree/component.js';
import type { AttachedTag, Attachment, Behavior, TagBase } from '../view/tree/tag.js';
import type { Origin, Value } from '../view/tree/value.js';
import { NULL } from '../view/tree/value.js';
import { DOM_EVENTS } from './dom-events.js';

/** What an Ajax request does. Ids are search expressions, from the component. */
export interface AjaxRequest {
  readonly execute?: Value | undefined;
  readonly render?: Value | undefined;
  readonly delay?: Value | undefined;
  readonly resetValues?: Value | undefined;
  readonly onevent?: Value | undefined;
  readonly onerror?: Value | undefined;
}

export interface ClientBehavior {
  readonly disabled?: Value | undefined;
  readonly script?: Value | undefined;
  readonly handler?: string | undefined;
  readonly data?: Value | undefined;
  readonly ajax?: (AjaxRequest & { readonly listener?: Value; readonly immediate?: Value }) | undefined;
  decode?(participant: Participant): unknown;
}

export interface BehaviorTag extends TagBase {
  behavior(attribute: (name: string) => Value, component: Component, names: readonly string[]): ClientBehavior;
}

/** Such as `sl-change` or `shown.bs.modal`. The punctuation tells it from a misspelling. */
const CUSTOM_EVENT = /^\w+([:.-]\w+)+$/;

function eventsOf({ type }: Component): string[] {
  const handlers = Object.keys(type.attributes).filter((name) => /^on[a-z]+$/.test(name));
  return [...Object.keys(type.events ?? {}), ...handlers.map((name) => name.slice(2))];
}

function checkedEvent(component: Component, attachment: Attachment): string {
  const { type, tagName } = component;
  const event = attachment.text('event') ?? type.defaultEvent;
  if (!type.events)
    throw new PostbackError(
      'unknown-event',
      `${tagName} cannot send Ajax requests. Put ${attachment.tagName} in an input or a command.`,
    );
  if (event === undefined)
    throw new PostbackError('unknown-event', `${tagName} has no default event. Name one, as in event="click".`);
  const known = eventsOf(component);
  if (type.anyEvent || known.includes(event) || DOM_EVENTS.includes(event) || CUSTOM_EVENT.test(event)) return event;
  const suggestion = nearSpelling(event.replace(/^on/, ' '), new Set([...known, ...DOM_EVENTS]));
  throw new PostbackError('unknown-event', `${tagName} has no event ${event}.`, { suggestion });
}

function optionsOf(request: AjaxRequest, anchor: Component, { location }: Origin): AjaxOptions {
  const { execute = NULL, render = NULL, delay = NULL, resetValues = NULL, onevent = NULL, onerror = NULL } = request;
  return { anchor, location, execute, render, delay, resetValues, onevent, onerror };
}

/** For the `setUp` of a tag that sends a request by itself. */
export function noteRequestTargets(component: Component, request: AjaxRequest): void {
  noteTargets(component, optionsOf(request, component, component.origin), component.origin);
}

export function requestOptions(component: Component, request: AjaxRequest): Value {
  return ajaxOptions(component, optionsOf(request, component, component.origin));
}

/** `attachment` is absent when a tag gives its own component a behaviour. */
export function addBehavior(component: Component, event: string, given: ClientBehavior, attachment?: Attachment): void {
  const { ajax, handler, data = NULL, script = NULL, disabled = NULL } = given;
  const { origin = component.origin, anchor = component, wrapping = false, type = null } = attachment ?? {};
  const kind = ajax ? 'ajax' : type;
  const earlier = component.attached.behaviors ?? [];
  const isRival = (other: Behavior): boolean => other.event === event && other.kind === kind;
  // The tag that is closest to the component decides.
  if (wrapping && earlier.some((other) => isRival(other) && !other.wrapping)) return;
  const behavior: Behavior = {
    ...optionsOf(ajax ?? {}, anchor, origin),
    kind,
    event,
    wrapping,
    disabled,
    handler,
    data,
    script,
    decode: given.decode?.bind(given),
    listener: ajax?.listener?.constant ? undefined : ajax?.listener,
    immediate: ajax?.immediate ?? NULL,
  };
  component.attach(() => ({ behaviors: [...earlier.filter((other) => !isRival(other) || !other.wrapping), behavior] }));
  component.view.needsScript = true;
  if (ajax) component.view.whenBuilt.push(() => noteTargets(component, behavior, origin));
}

export function behaviorTag({ behavior, ...declared }: BehaviorTag): AttachedTag {
  return {
    ...declared,
    kind: 'attached',
    attributes: { event: {}, ...declared.attributes },
    holder: 'clientBehavior',
    appliesTo(component, attachment) {
      const event = attachment.text('event');
      if (!component.type.events) return false;
      if (event === null) return component.type.defaultEvent !== undefined;
      return eventsOf(component).includes(event) || (event === 'input' && component.type.role === 'input');
    },
    attach(component, attachment) {
      const event = checkedEvent(component, attachment);
      const given = behavior((name) => attachedAttribute(attachment, name, component), component, [
        ...attachment.attributes.keys(),
      ]);
      addBehavior(component, event, given, attachment);
    },
  };
}

export function attachedAttribute({ attributes }: Attachment, name: string, component: Component): Value {
  return attributes.get(name)?.link(component) ?? NULL;
}

export const ajaxEventsOf = ({ attached }: Component): string[] =>
  (attached.behaviors ?? []).filter(({ kind }) => kind === 'ajax').map(({ event }) => event);
