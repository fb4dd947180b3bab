/** What the elements of all inputs have in common. */
import type { Component } from '../../view/component.js';
import { needsElement } from '../../view/element.js';
import type { InputState } from '../../view/participant.js';
import type { Row } from '../../view/row.js';
import { combine, computed, type Value } from '../../view/value.js';
import type { Writer } from '../../view/writer.js';
import type { InputProcessor } from './input.js';

export const INPUT_EVENTS = { events: { valueChange: 'change' }, defaultEvent: 'valueChange' } as const;

export const inputOf = (component: Component): InputProcessor => component.processor as InputProcessor;

/** Undefined while the input shows the model's value. */
export function stateOf(component: Component, row: Row): InputState | undefined {
  const { inputs } = row.exchange;
  return inputs.size === 0 ? undefined : inputs.get(component.clientId(row));
}

/** The text as it was submitted, or else the local value, or else the model's. */
export function shownText(component: Component): Value {
  const { get, origin } = component.attribute('value');
  const { format } = inputOf(component).converter;
  const text = (row: Row): unknown => {
    const state = stateOf(component, row);
    if (state?.submitted !== undefined) return state.submitted;
    return format(state?.hasValue ? state.value : get(row), row);
  };
  return { get: text, origin };
}

/** Tells assistive technology that the field is required or has just been refused, and which message says why. */
export function writeAria(component: Component, out: Writer): void {
  const isFree = (name: string): boolean => !component.attached.passThrough?.has(name);
  const input = inputOf(component);
  const isTagged = component.attached.validators?.some((validator) => validator.requires);
  const isRequired = isTagged ? computed((row) => input.isRequired(row)) : component.flag('required');
  if (isFree('aria-required'))
    out.attribute(
      'aria-required',
      combine([isRequired], (on) => (on ? 'true' : null)),
    );

  const invalid = isFree('aria-invalid') ? ' aria-invalid="true"' : '';
  const message = component.view.messageTags.get(component);
  const described = message && needsElement(message) && isFree('aria-describedby') ? message : undefined;
  out.dynamic((row) => {
    if (!stateOf(component, row)?.failed) return '';
    return described?.isRendered(row) ? `${invalid} aria-describedby="${described.clientId(row)}"` : invalid;
  });
}
