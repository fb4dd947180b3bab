import type { ComponentTag } from '../../library/index.js';
import {
  CHECKBOX_FIELD,
  CONTROL,
  derive,
  element,
  elementName,
  isChecked,
  writeAria,
  writeStrayChildren,
} from '../../library/index.js';

export const selectBooleanCheckbox: ComponentTag = {
  ...CHECKBOX_FIELD,
  description: 'A check box for a boolean.',
  attributes: CONTROL,
  render(component, out) {
    const extra = (): void => {
      out.html(derive(isChecked(component), (checked) => (checked ? ' checked="checked"' : '')));
      writeAria(component, out);
    };
    const content = (): unknown => elementName(component, 'input') !== 'input' && out.nodes(component.children);
    writeStrayChildren(component, out);
    element(out, component, 'input', { type: 'checkbox', name: component.clientIdValue }, content, { extra });
  },
};
