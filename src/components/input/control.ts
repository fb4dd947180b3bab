/** What the elements of all inputs have in common. */

import { needsElement } from '../../view/html/element.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { InputState } from '../../view/state/input-state.js';
import type { Component } from '../../view/tree/component.js';
import { combine, computed, type Value } from '../../view/tree/value.js';
import type { Writer } from '../../view/tree/writer.js';
import { outputText } from './converters.js';
import type { InputProcessor } from './input.js';
import { labelOf } from './refusals.js';

export const inputOf = (component: Component): InputProcessor => component.processor as InputProcessor;

/** Undefined while the input shows the model's value. */
export function inputStateOf(component: Component, cursor: Cursor): InputState | undefined {
  const { inputs } = cursor.exchange.viewState;
  return inputs.size === 0 ? undefined : inputs.get(component.clientId(cursor));
}

/** The text as it was submitted, or else the local value, or else the model's. */
export function shownText(component: Component): Value {
  const { get, origin } = component.attribute('value');
  const { format } = inputOf(component).converter;
  const text = (cursor: Cursor): unknown => {
    const state = inputStateOf(component, cursor);
    if (state?.submitted !== undefined) return state.submitted;
    return format(state?.hasValue ? state.value : get(cursor), cursor);
  };
  return { get: text, origin };
}

export function isRequired(component: Component): Value {
  const isTagged = component.attached.validators?.some((validator) => validator.requires);
  return isTagged ? computed((cursor) => inputOf(component).isRequired(cursor)) : component.flag('required');
}

export const isRefused = (component: Component): Value =>
  computed((cursor) => inputStateOf(component, cursor)?.failed ?? false);

export function fieldLabel(component: Component): Value {
  if (!component.view.labels.has(component)) return component.attribute('label');
  return computed((cursor) => {
    const label = labelOf(component, cursor);
    return label === component.clientId(cursor) ? null : label;
  });
}

/** Tells assistive technology that the field is required or has just been refused, and which message says why. */
export function writeAria(component: Component, out: Writer): void {
  const isFree = (name: string): boolean => !component.attached.passThrough?.has(name);
  if (isFree('aria-required'))
    out.attribute(
      'aria-required',
      combine([isRequired(component)], (on) => (on ? 'true' : null)),
    );

  const invalid = isFree('aria-invalid') ? ' aria-invalid="true"' : '';
  const message = component.view.messageTags.get(component);
  const described = message && needsElement(message) && isFree('aria-describedby') ? message : undefined;
  out.dynamic((cursor) => {
    if (!inputStateOf(component, cursor)?.failed) return '';
    return described?.isRendered(cursor) ? `${invalid} aria-describedby="${described.clientId(cursor)}"` : invalid;
  });
}

/** What a field or an output shows. */
export const shownValue = (component: Component): Value =>
  (component.role === 'input' ? shownText : outputText)(component);
