import { field, shownValue, toText } from '../../library/index.js';
import { ignored, widget, wording } from '../core/index.js';
import {
  CONTROL_SUFFIX,
  failWith,
  lockedAttribute,
  WRAPPED_TEXT_FIELD,
  writeTextControl,
  writeWrapper,
} from './field.js';

/** Pages put the value in styles, so nothing else gets through. Older ones keep it without the `#`. */
const COLOR = /^(#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|(rgb|hsl)a?\([\d\s.,%/]+\))$/i;

export const colorPicker = widget({
  ...field(() => ({
    check(_value, participant) {
      const text = toText(participant.handle.submittedValue);
      if (text !== '' && !COLOR.test(text))
        failWith(participant, 'color.invalid', '{0} must be a colour, such as {1}.', '#2b59d1');
    },
  })),
  control: 'text',
  labelledSuffix: CONTROL_SUFFIX,
  description: "A field for a colour, with a swatch that opens the browser's own picker.",
  attributes: {
    ...WRAPPED_TEXT_FIELD,
    ...ignored('alpha clearButton closeButton format formatToggle mode swatches theme themeMode'),
  },
  bundles: ['fields', 'color-picker'],
  render: (component, out) =>
    writeWrapper(out, component, { class: 'ui-colorpicker ui-field-box', widget: 'colorPicker' }, () => {
      writeTextControl(out, component, '', { value: { always: shownValue(component) }, spellcheck: 'false' });
      out
        .markup('<input type="color" class="ui-colorpicker-swatch ui-field-button"')
        .attribute('aria-label', wording(component, 'color.choose', 'Choose a colour'))
        .attribute('disabled', lockedAttribute(component))
        .markup(' />');
    }),
});
