/** A field that is ticked or not. */

import { toBoolean, toText } from '../../el/index.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedConverter } from '../../view/tree/tag.js';
import type { Value } from '../../view/tree/value.js';
import { computed } from '../../view/tree/value.js';
import { inputOf, inputStateOf } from './control.js';
import { converterOf, hasConverter } from './converters.js';
import type { Read } from './input.js';
import { INPUT_EVENTS, InputProcessor, processedBy } from './input.js';

const BOOLEAN: AttachedConverter = {
  parse: (submitted) => submitted === 'true',
  format: (value) => (value === null ? '' : String(toBoolean(value))),
};

/** A browser sends nothing for a box that is not ticked. */
const readBox: Read = ({ cursor, clientId }) => cursor.exchange.params.get(clientId) ?? '';

function asTrueOrFalse(read: Read): Read {
  return (participant) => {
    const submitted = read(participant);
    return submitted === undefined ? undefined : String(/^(on|yes|true)$/i.test(toText(submitted)));
  };
}

export const CHECKBOX_FIELD = {
  kind: 'component',
  role: 'input',
  control: 'checkbox',
  ...INPUT_EVENTS,
  ...processedBy(
    (component, read = readBox) =>
      new InputProcessor(component, { read: asTrueOrFalse(read), converter: converterOf(component, BOOLEAN) }),
  ),
} as const;

export function isChecked(component: Component): Value {
  const model = component.attribute('value');
  const format = hasConverter(component) ? inputOf(component).converter.format : undefined;
  return computed((cursor) => {
    const state = inputStateOf(component, cursor);
    if (state?.submitted !== undefined) return toBoolean(state.submitted);
    const value = state?.hasValue ? state.value : model.get(cursor);
    return toBoolean(format ? format(value, cursor) : value);
  }, model);
}
