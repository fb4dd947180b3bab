import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { noteTargets } from '../../view/behaviors.js';
import type { Component } from '../../view/component.js';
import type { AttachedTag, Attachment, Behavior } from '../../view/tag.js';
import { NULL, type Value } from '../../view/value.js';
import { own } from '../shared/attributes.js';
import { DOM_EVENTS } from './dom-events.js';

/** Such as `sl-change` or `shown.bs.modal`. The punctuation tells it from a misspelling. */
const CUSTOM_EVENT = /^\w+([:.-]\w+)+$/;

function eventsOf({ type }: Component): string[] {
  const handlers = Object.keys(type.attributes).filter((name) => /^on[a-z]+$/.test(name));
  return [...Object.keys(type.events ?? {}), ...handlers.map((name) => name.slice(2))];
}

function eventFor(component: Component, attachment: Attachment): string {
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

export const ajax: AttachedTag = {
  kind: 'attached',
  description: 'Sends an Ajax request on an event of its parent, or of each component that it is wrapped round.',
  attributes: own('delay disabled event execute immediate listener onerror onevent render resetValues'),
  holder: 'clientBehavior',
  appliesTo(component, attachment) {
    const event = attachment.text('event');
    if (!component.type.events) return false;
    if (event === null) return component.type.defaultEvent !== undefined;
    return eventsOf(component).includes(event) || (event === 'input' && component.type.role === 'input');
  },
  attach(component, attachment) {
    const event = eventFor(component, attachment);
    const wrapping = attachment.wrapping === true;
    const earlier = component.attached.behaviors ?? [];
    // The tag that is closest to the component decides.
    if (wrapping && earlier.some((other) => other.event === event && !other.wrapping)) return;
    const link = (name: string): Value => attachment.attributes.get(name)?.link(component) ?? NULL;
    const behavior: Behavior = {
      event,
      wrapping,
      anchor: attachment.anchor ?? component,
      location: attachment.origin.location,
      execute: link('execute'),
      render: link('render'),
      listener: link('listener').constant ? undefined : link('listener'),
      immediate: link('immediate'),
      disabled: link('disabled'),
      delay: link('delay'),
      resetValues: link('resetValues'),
      onevent: link('onevent'),
      onerror: link('onerror'),
    };
    component.attach(() => ({
      behaviors: [...earlier.filter((other) => other.event !== event || !other.wrapping), behavior],
    }));
    component.view.needsScript = true;
    component.view.whenBuilt.push(() => noteTargets(component, behavior, attachment.origin));
  },
};
