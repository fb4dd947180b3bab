/** The groups of attributes that many tags have in common. */
import type { AttributeSpec } from '../view/tree/tag.js';

type Specs = Readonly<Record<string, AttributeSpec>>;

const specs = (names: string, spec: (name: string) => AttributeSpec): Specs =>
  Object.fromEntries(names.split(' ').map((name) => [name, spec(name)]));

/** Attributes that the tag reads itself. */
export const own = (names: string): Specs => specs(names, () => ({}));
export const required = (names: string): Specs => specs(names, () => ({ required: true }));
export const perRow = (names: string): Specs => specs(names, () => ({ perRow: true }));
/** Attributes that go to the element as they are. */
export const html = (names: string): Specs => specs(names, (name) => ({ html: name }));
export const flags = (names: string): Specs => specs(names, (name) => ({ html: name, boolean: true }));

export const COMPONENT = own('id rendered binding');
export const STYLE: Specs = { ...html('style'), styleClass: { html: 'class' } };
export const UNIVERSAL: Specs = { ...COMPONENT, ...STYLE, ...html('dir lang role title') };
export const POINTER_AND_KEYS = html(
  'onclick ondblclick onkeydown onkeypress onkeyup onmousedown onmousemove onmouseout onmouseover onmouseup',
);
export const FOCUSABLE: Specs = { ...UNIVERSAL, ...POINTER_AND_KEYS, ...html('accesskey tabindex onblur onfocus') };
export const ANCHOR: Specs = { ...FOCUSABLE, ...html('charset coords hreflang rel rev shape target type') };
export const EDITABLE_VALUE = own(
  'value converter converterMessage immediate required requiredMessage validator validatorMessage valueChangeListener',
);
export const CONTROL: Specs = {
  ...FOCUSABLE,
  ...EDITABLE_VALUE,
  ...own('label'),
  ...html('onchange onselect'),
  ...flags('disabled readonly'),
};
export const ACTION_SOURCE = own('action actionListener immediate');
