import { toBoolean, toText } from '../../el/index.js';
import { clientIdOf, element, elementName } from '../../view/element.js';
import type { Row } from '../../view/row.js';
import type { AttachedConverter, ComponentTag } from '../../view/tag.js';
import { CONTROL } from '../shared/attributes.js';
import { INPUT_EVENTS, inputOf, stateOf, writeAria } from '../shared/control.js';
import { converterOf, hasConverter } from '../shared/converters.js';
import { InputProcessor, processedBy, type Read } from '../shared/input.js';
import { writeStrayChildren } from '../shared/stray-children.js';

const BOOLEAN: AttachedConverter = {
  parse: (submitted) => submitted === 'true',
  format: (value) => (value === null ? '' : String(toBoolean(value))),
};

/** A browser sends nothing for a box that is not ticked. */
const readBox: Read = ({ row, clientId }) => row.exchange.params.get(clientId) ?? '';

function asTrueOrFalse(read: Read): Read {
  return (participant) => {
    const submitted = read(participant);
    return submitted === undefined ? undefined : String(/^(on|yes|true)$/i.test(toText(submitted)));
  };
}

export const selectBooleanCheckbox: ComponentTag = {
  kind: 'component',
  description: 'A check box for a boolean.',
  attributes: CONTROL,
  role: 'input',
  ...INPUT_EVENTS,
  ...processedBy(
    (component, read = readBox) =>
      new InputProcessor(component, { read: asTrueOrFalse(read), converter: converterOf(component, BOOLEAN) }),
  ),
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
    const content = (): unknown => elementName(component, 'input') !== 'input' && out.nodes(component.children);
    writeStrayChildren(component, out);
    element(out, component, 'input', { type: 'checkbox', name: clientIdOf(component) }, content, { extra });
  },
};
