/** The tags that limit what can be typed. */
import {
  addBehavior,
  type Component,
  type Cursor,
  derive,
  field,
  noteForTarget,
  own,
  search,
  shownValue,
  toBoolean,
  toText,
} from '../../library/index.js';
import { ignored, optionsOf, orElse, switches, texts, widget } from '../core/index.js';
import { attributeNow, checkLength, failWith, TEXT_FIELD } from './field.js';
import { finished, fit, type Slot, slotsOf, withBlanks } from './mask-text.js';
import { writeTextField } from './text.js';

const slotsAt = (component: Component, cursor: Cursor): Slot[] =>
  slotsOf(toText(attributeNow(component, 'mask', cursor)));

export const inputMask = widget({
  ...field((component) => ({
    // A field that has the focus shows its blanks, which are no entry.
    read({ cursor, clientId }) {
      const [text] = cursor.context.paramValues(clientId);
      const slotChar = toText(attributeNow(component, 'slotChar', cursor)) || undefined;
      return text === withBlanks(fit(slotsAt(component, cursor), ''), slotChar) ? '' : text;
    },
    check(value, participant) {
      checkLength(value, participant);
      const [text, slots] = [toText(participant.handle.submittedValue), slotsAt(component, participant.cursor)];
      const isChecked =
        slots.length > 0 && toBoolean(attributeNow(component, 'validateMask', participant.cursor) ?? true);
      if (isChecked && text !== '' && finished(fit(slots, text)) !== text)
        failWith(participant, 'mask.mismatch', '{0} must have the form {1}.', withBlanks(fit(slots, '')));
    },
  })),
  control: 'text',
  description: 'A field for text of a fixed form. In `mask`, 9 stands for a digit, a for a letter and * for either.',
  attributes: {
    ...TEXT_FIELD,
    ...own('autoClear mask slotChar type validateMask'),
    ...ignored('showMaskOnFocus showMaskOnHover'),
  },
  bundles: ['fields', 'masks'],
  render(component, out) {
    writeTextField(out, component, 'input', {
      class: 'ui-inputmask',
      widget: 'inputMask',
      options: {
        ...texts(component, 'mask slotChar'),
        keepsUnfinished: derive(component.flag('autoClear', true), (on) => !on),
      },
      // The blanks fill the field, so that a browser would take no more keys. The server still checks the length.
      attributes: {
        type: orElse(component.attribute('type'), 'text'),
        value: { always: shownValue(component) },
        maxlength: null,
      },
    });
  },
});

export const keyFilter = widget({
  description: 'Lets only some characters be typed in its parent, or in the field that `for` names.',
  attributes: own('for inputRegEx mask preventPaste regEx testFunction'),
  elementless: true,
  bundles: ['masks'],
  /** As a behaviour of the field, it is there again whenever that has been updated. */
  setUp(component) {
    noteForTarget(component);
    const [target] = search(component, toText(component.writtenAttribute('for').constant?.value) || '@parent');
    const data = optionsOf({
      ...texts(component, 'inputRegEx mask regEx testFunction'),
      ...switches(component, 'preventPaste', true),
    });
    const disabled = derive(component.flag('rendered', true), (on) => !on);
    if (target) addBehavior(target, 'beforeinput', { handler: 'keyFilter', data, disabled });
  },
  render() {},
});
