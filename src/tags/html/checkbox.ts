import { toBoolean } from '../../el/index.js';
import { clientIdOf, element } from '../../view/element.js';
import type { Participant } from '../../view/participant.js';
import type { Row } from '../../view/row.js';
import type { AttachedConverter, ComponentTag } from '../../view/tag.js';
import { CONTROL } from '../shared/attributes.js';
import { INPUT_EVENTS, inputOf, stateOf, writeAria } from '../shared/control.js';
import { converterOf, hasConverter } from '../shared/converters.js';
import { InputProcessor } from '../shared/input.js';

const BOOLEAN: AttachedConverter = {
  parse: (submitted) => submitted === 'true',
  format: (value) => (value === null ? '' : String(toBoolean(value))),
};

/** A browser sends nothing for a box that is not ticked. */
function read({ row, clientId }: Participant): string {
  const submitted = row.exchange.params.get(clientId);
  return submitted !== undefined && /^(on|yes|true)$/i.test(submitted) ? 'true' : 'false';
}

export const selectBooleanCheckbox: ComponentTag = {
  kind: 'component',
  description: 'A check box for a boolean.',
  attributes: CONTROL,
  role: 'input',
  ...INPUT_EVENTS,
  process: (component) => new InputProcessor(component, { read, converter: converterOf(component, BOOLEAN) }),
  render(component, out) {
    const { get, origin } = component.attribute('value');
    const format = hasConverter(component) ? inputOf(component).converter.format : undefined;
    const isTicked = (row: Row): boolean => {
      const state = stateOf(component, row);
      if (state?.submitted !== undefined) return toBoolean(state.submitted);
      const value = state?.hasValue ? state.value : get(row);
      return toBoolean(format ? format(value, row) : value);
    };
    const extra = (): void => {
      out.dynamic((row) => (isTicked(row) ? ' checked="checked"' : ''), origin);
      writeAria(component, out);
    };
    element(
      out,
      component,
      'input',
      { type: 'checkbox', name: clientIdOf(component) },
      () => out.nodes(component.children),
      { extra },
    );
  },
};
