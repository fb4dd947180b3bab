import { own, required } from '../../components/attributes.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { ComponentHandle } from '../../view/api/handle.js';
import { splitIds } from '../../view/html/behaviors.js';
import type { FacesEvent, ValueChangeEvent } from '../../view/public/events.js';
import type { ListenerObject } from '../../view/public/modules.js';
import type { Cursor } from '../../view/state/cursor.js';
import { findTarget } from '../../view/state/locate.js';
import type { Component } from '../../view/tree/component.js';
import { addListener } from '../../view/tree/listeners.js';
import { SYSTEM_EVENTS, systemEventNamed } from '../../view/tree/system-events.js';
import type { AttachedTag, Attachment, ListenerKind } from '../../view/tree/tag.js';
import { assign, call, evaluate, type Value } from '../../view/tree/value.js';

const linked = (component: Component, { attributes }: Attachment, name: string): Value =>
  attributes.get(name)?.link(component) as Value;

/** The object that `binding` gives, or else a new one from the module that `type` names. */
function listenerObject(component: Component, attachment: Attachment): (cursor: Cursor) => ListenerObject {
  const { listeners } = component.view.services;
  const binding = attachment.attributes.get('binding')?.link(component);
  const written = attachment.text('type');
  const type = written === null ? null : listeners.idIn(attachment.origin.location.file, written);
  if (!binding && !attachment.attributes.has('type')) {
    throw new PostbackError('missing-attribute', `${attachment.tagName} needs a type or a binding.`);
  }
  if (type !== null && !listeners.has(type)) {
    const suggestion = nearSpelling(type.replace(/.*\./, ''), listeners.ids());
    throw new PostbackError('unknown-listener', `There is no module for ${type} in WEB-INF/listeners.`, { suggestion });
  }
  return (cursor) =>
    ((binding && evaluate(binding, cursor)) as ListenerObject | null) ?? (type === null ? {} : listeners.create(type));
}

function objectListener(
  description: string,
  kind: ListenerKind,
  method: 'processAction' | 'processValueChange',
): AttachedTag {
  return {
    kind: 'attached',
    description,
    attributes: own('binding for type'),
    holder: kind === 'action' ? 'actionSource' : 'editableValueHolder',
    attach(component, attachment) {
      const find = listenerObject(component, attachment);
      addListener(component, kind, (event, cursor) =>
        find(cursor)[method]?.(event as ValueChangeEvent, cursor.exchange.context),
      );
    },
  };
}

export const actionListener = objectListener(
  "Calls an object's processAction before the action.",
  'action',
  'processAction',
);
export const valueChangeListener = objectListener(
  "Calls an object's processValueChange when the value changes.",
  'valueChange',
  'processValueChange',
);

export const phaseListener: AttachedTag = {
  kind: 'attached',
  description: "Calls an object's beforePhase and afterPhase for this view.",
  attributes: own('binding type'),
  attach(component, attachment) {
    const find = listenerObject(component, attachment);
    for (const kind of ['beforePhase', 'afterPhase'] as const) {
      addListener(component, kind, (event, cursor) => {
        const listener = find(cursor);
        const wanted = listener.phaseId ?? 'ANY_PHASE';
        return wanted === 'ANY_PHASE' || wanted === (event as FacesEvent).phase
          ? listener[kind]?.(event as FacesEvent, cursor.exchange.context)
          : null;
      });
    }
  },
};

export const setPropertyActionListener: AttachedTag = {
  kind: 'attached',
  description: 'Writes a value to a property before the action.',
  attributes: { ...required('target value'), ...own('for') },
  holder: 'actionSource',
  attach(component, attachment) {
    const [target, value] = [linked(component, attachment, 'target'), linked(component, attachment, 'value')];
    const copy: Value = { ...target, invoke: (cursor) => assign(target, cursor, evaluate(value, cursor)) };
    addListener(component, 'action', (_event, cursor) => call(copy, cursor, []));
  },
};

export const resetValues: AttachedTag = {
  kind: 'attached',
  description: 'Forgets what was entered in some inputs before the action, so that they show the model again.',
  attributes: { ...required('render'), ...own('for') },
  holder: 'actionSource',
  attach(component, attachment) {
    const ids = linked(component, attachment, 'render');
    addListener(component, 'action', (_event, cursor) => {
      for (const id of splitIds(evaluate(ids, cursor))) {
        const target = findTarget(attachment.anchor?.parent ?? component, id === '@all' ? '@root' : id, cursor);
        if (target) new ComponentHandle(target.component, target.cursor).resetValue();
      }
    });
  },
};

export const event: AttachedTag = {
  kind: 'attached',
  description: 'Calls a method on a system event of its parent or of the view.',
  attributes: required('listener type'),
  attach(component, attachment) {
    const type = attachment.text('type');
    if (type === null) return;
    const kind = systemEventNamed(type);
    if (!kind) {
      const message = `${type} is not a type of event. Use ${SYSTEM_EVENTS.join(', ')}.`;
      throw new PostbackError('unknown-event', message, { suggestion: nearSpelling(type, SYSTEM_EVENTS) });
    }
    const listener = linked(component, attachment, 'listener');
    addListener(component, kind, (details, cursor) => call(listener, cursor, [details]));
  },
};
