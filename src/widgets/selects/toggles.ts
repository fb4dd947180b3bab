/** Fields for a boolean. */
import {
  CHECKBOX_FIELD,
  type Component,
  converterOf,
  derive,
  field,
  fixed,
  hasConverter,
  isChecked,
  own,
  propertyTypeOf,
  refusal,
  shownValue,
  toBoolean,
  toText,
  type Value,
  type Writer,
  writeText,
} from '../../library/index.js';
import { glyph, ignored, isGiven, onlyIf, orElse, texts, widget, wording, writeIcon } from '../core/index.js';
import {
  attributeNow,
  CONTROL_SUFFIX,
  FIELD,
  writeControlAttributes,
  writeHiddenValue,
  writeWrapper,
} from '../inputs/index.js';

const BOOLEAN_FIELD = { ...CHECKBOX_FIELD, labelledSuffix: CONTROL_SUFFIX, bundles: ['toggles'] };

/** `label` names the box unless it has a text of its own. */
function writeBox(out: Writer, component: Component, role: string | null = null): void {
  const name = component.has('itemLabel')
    ? component.attribute('ariaLabel')
    : orElse(component.attribute('ariaLabel'), component.attribute('label'));
  const checked = onlyIf(isChecked(component), 'checked');
  writeControlAttributes(out.markup('<input'), component, { type: 'checkbox', role, checked, 'aria-label': name });
  out.markup(' />');
}

function writeWithItemLabel(out: Writer, component: Component, box: (out: Writer) => void): void {
  const label = component.attribute('itemLabel');
  out.when(
    isGiven(label),
    (part) => {
      box(part.markup('<label class="ui-choice">'));
      writeText(component, part.markup('<span class="ui-chkbox-label">'), label);
      part.markup('</span></label>');
    },
    box,
  );
}

export const selectBooleanCheckbox = widget({
  ...BOOLEAN_FIELD,
  description: 'A check box for a boolean, with `itemLabel` beside it.',
  attributes: { ...FIELD, ...own('escape itemLabel') },
  render: (component, out) =>
    writeWrapper(out, component, { class: 'ui-selectbooleancheckbox ui-chkbox', widget: 'toggle' }, () =>
      writeWithItemLabel(out, component, (part) => writeBox(part, component)),
    ),
});

/** The icon and the text of both states. The stylesheet shows those of the current one. */
function writeStates(out: Writer, component: Component, labelOf: (state: string) => Value, attributes = ''): void {
  for (const state of ['on', 'off']) {
    writeIcon(out.markup(`<span class="ui-when-${state}"${attributes}>`), component.attribute(`${state}Icon`));
    out.text(labelOf(state)).markup('</span>');
  }
}

const STATES = own('offIcon offLabel onIcon onLabel');

export const selectBooleanButton = widget({
  ...BOOLEAN_FIELD,
  description: 'A button that stays pressed, with a text and an icon for each state.',
  attributes: { ...FIELD, ...STATES },
  render: (component, out) =>
    writeWrapper(out, component, { class: 'ui-selectbooleanbutton ui-buttonset', widget: 'toggle' }, () => {
      writeBox(
        out.markup('<label class="ui-toggle-button"').attribute('title', component.attribute('title')).markup('>'),
        component,
      );
      // An icon needs no text beside it.
      const usual = (state: string): Value =>
        component.has(`${state}Icon`)
          ? fixed(null)
          : wording(component, `toggle.${state}`, state === 'on' ? 'On' : 'Off');
      writeStates(out, component, (state) => orElse(component.attribute(`${state}Label`), usual(state)));
      out.markup('</label>');
    }),
});

const switchTag = (description: string) =>
  widget({
    ...BOOLEAN_FIELD,
    description,
    attributes: { ...FIELD, ...STATES, ...own('showLabels') },
    render: (component, out) =>
      writeWrapper(out, component, { class: 'ui-toggleswitch', widget: 'toggle' }, () => {
        writeBox(out, component, 'switch');
        if (!Object.keys(STATES).some((name) => component.has(name))) return;
        out.when(component.flag('showLabels', true), (part) =>
          writeStates(part, component, (state) => component.attribute(`${state}Label`), ' aria-hidden="true"'),
        );
      }),
  });

export const toggleSwitch = switchTag('A switch for a boolean.');
export const inputSwitch = switchTag('The older name of p:toggleSwitch.');

/** What is submitted for each state. Older pages keep these texts themselves, in a string property. */
const TRI_STATES = new Map<string, boolean | null>([
  ['0', null],
  ['1', true],
  ['2', false],
]);

export const triStateCheckbox = widget({
  ...field((component) => {
    const given = hasConverter(component) ? converterOf(component) : undefined;
    return {
      converter: {
        parse(submitted, cursor) {
          if (!TRI_STATES.has(toText(submitted))) throw refusal('component.UISelectOne.INVALID');
          if (given) return given.parse(submitted, cursor);
          const isText =
            propertyTypeOf(component, cursor) === 'string' ||
            typeof attributeNow(component, 'value', cursor) === 'string';
          return isText ? submitted : TRI_STATES.get(toText(submitted));
        },
        format(value, cursor) {
          const text = given ? given.format(value, cursor) : toText(value);
          if (TRI_STATES.has(text)) return text;
          return text === '' ? '0' : toBoolean(text) ? '1' : '2';
        },
      },
    };
  }),
  control: 'text',
  labelledSuffix: CONTROL_SUFFIX,
  description: 'A check box that goes from null to true to false.',
  attributes: {
    ...FIELD,
    ...own('escape itemLabel stateOneTitle stateTwoTitle stateThreeTitle'),
    ...ignored('stateOneIcon stateTwoIcon stateThreeIcon'),
  },
  bundles: ['toggles'],
  render(component, out) {
    const options = texts(component, 'stateOneTitle stateTwoTitle stateThreeTitle');
    const state = shownValue(component);
    const checked = derive(state, (text) => (text === '1' ? 'true' : text === '2' ? 'false' : 'mixed'));
    writeWrapper(out, component, { class: 'ui-tristatecheckbox ui-chkbox', widget: 'triState', options }, () => {
      writeWithItemLabel(out, component, (part) => {
        const attributes = { type: 'button', role: 'checkbox', name: null, 'aria-checked': checked };
        writeControlAttributes(part.markup('<button'), component, { ...attributes, class: 'ui-tristate-box' });
        part.markup(`>${glyph('check')}${glyph('close')}</button>`);
      });
      writeHiddenValue(out, component, state);
    });
  },
});
