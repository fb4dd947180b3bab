/** Selects that stand on a `select` element: the drop-down menu and the list boxes. */
import {
  type Component,
  type Cursor,
  combine,
  computed,
  derive,
  html,
  isRefused,
  own,
  shownValue,
  toText,
  type Value,
  type Writer,
  writeAria,
  writeAttributes,
  writeBehaviors,
} from '../../library/index.js';
import { classes, glyph, ignored, innerId, onlyIf, orElse, switches, texts, wording } from '../core/index.js';
import {
  CONTROL_SUFFIX,
  FIELD,
  fieldEvents,
  isBesideControl,
  lockedAttribute,
  spokenName,
  writeControlAttributes,
  writeHiddenValue,
  writeTextControl,
  writeWrapper,
} from '../inputs/index.js';
import {
  chosenObject,
  columnsOf,
  FILTER,
  filterOptions,
  listContent,
  nativeOptions,
  optionsIn,
  type Section,
  sectionsOf,
  selectWidget,
  writeFilter,
  writeNoMatches,
} from './options.js';

/** Evaluates the options once for all that `write` describes. */
function withSections(
  out: Writer,
  component: Component,
  write: (out: Writer, sections: Value<Section[]>) => void,
): void {
  const sections = computed((cursor) => sectionsOf(component, cursor));
  out.hold(sections, (part, held) => write(part, held as Value<Section[]>));
}

/** An element with `role="listbox"`, whose start tag the caller has begun. */
function writeList(out: Writer, component: Component, sections: Value<Section[]>, className: string, mark = ''): void {
  const content = listContent(out, component, className, mark);
  out
    .markup(' role="listbox"')
    .attribute('id', innerId(component, '_items'))
    .attribute('aria-label', orElse(spokenName(component), wording(component, 'select.options', 'Options')));
  out.markup('>').dynamic((cursor) => content(sections.get(cursor), cursor));
}

function writePanel(out: Writer, component: Component, sections: Value<Section[]>): void {
  out
    .markup('<span popover="manual"')
    .attribute('id', innerId(component, '_panel'))
    .attribute(
      'class',
      classes('ui-selectonemenu-panel ui-popup ui-option-panel', component.attribute('panelStyleClass')),
    )
    .attribute('style', component.attribute('panelStyle'))
    .markup('>');
  writeFilter(out, component, 'ui-selectonemenu-filter');
  writeList(
    out.markup('<span class="ui-selectonemenu-items ui-options" tabindex="-1"'),
    component,
    sections,
    'ui-selectonemenu-item',
  );
  writeNoMatches(out.markup('</span>'), component);
  out.nodes(component.facets.get('footer')).markup('</span>');
}

/** While nothing is chosen, the menu shows its placeholder. That is an option, which cannot be chosen again. */
function placeholderOption(component: Component, sections: Value<Section[]>, out: Writer): void {
  if (!component.has('placeholder')) return;
  const isEmpty = computed(
    (cursor) => !sections.get(cursor).some(({ options }) => options.some((one) => one.isChosen)),
  );
  out.when(isEmpty, (part) =>
    part
      .markup('<option value="" selected="selected" hidden="">')
      .text(component.attribute('placeholder'))
      .markup('</option>'),
  );
}

function writeSelect(out: Writer, component: Component, sections: Value<Section[]>): void {
  writeControlAttributes(out.markup('<select'), component, {
    class: classes('ui-inputfield', onlyIf(isRefused(component), 'ui-state-error')),
    disabled: lockedAttribute(component),
    readonly: null,
    placeholder: null,
    maxlength: null,
  });
  placeholderOption(component, sections, out.markup('>'));
  out.dynamic((cursor) => nativeOptions(sections.get(cursor))).markup(`</select>${glyph('down')}`);
}

/** The text field shows a label, and the hidden one holds what that stands for. */
function writeEditable(out: Writer, component: Component, sections: Value<Section[]>): void {
  const text = shownValue(component);
  const label = (cursor: Cursor): string => {
    const chosen = optionsIn(component, cursor).find(({ isChosen }) => isChosen);
    return chosen?.text ? (chosen.entry.label ?? chosen.text) : toText(text.get(cursor));
  };
  writeTextControl(out, component, 'ui-selectonemenu-label', {
    name: null,
    value: { always: computed(label, text) },
    role: 'combobox',
    'aria-expanded': 'false',
    'aria-controls': innerId(component, '_items'),
  });
  writeHiddenValue(out, component, text);
  out.markup('<button type="button" class="ui-selectonemenu-trigger ui-glyph-button ui-field-button" tabindex="-1"');
  out
    .attribute('aria-label', wording(component, 'select.open', 'Show the options'))
    .attribute('disabled', lockedAttribute(component));
  out.markup(`>${glyph('down')}</button><select hidden="">`);
  out.dynamic((cursor) => nativeOptions(sections.get(cursor))).markup('</select>');
}

export const selectOneMenu = selectWidget(
  'one',
  {
    bundles: ['fields', 'options', 'select-menu'],
    description: 'A drop-down menu, which can have a filter, columns, or room for other text.',
    attributes: {
      ...FIELD,
      ...FILTER,
      ...html('autocomplete maxlength placeholder'),
      ...own('editable height panelStyle panelStyleClass var'),
      ...ignored(
        'alwaysDisplayLabel appendTo autoWidth dynamic effect effectSpeed labelTemplate lazy syncTooltip touchable',
      ),
    },
    control: 'dropDown',
    labelledSuffix: CONTROL_SUFFIX,
    iterates: true,
    facets: ['footer'],
    events: fieldEvents('itemSelect clear'),
    eventDetails: chosenObject,
    visits: isBesideControl,
    render(component, out) {
      const editable = component.flag('editable');
      const isRich = columnsOf(component).length > 0 || component.facets.has('footer');
      const hasPanel = combine([editable, component.flag('filter')], (edits, filters) => isRich || edits || filters);
      const wrapper = {
        class: 'ui-selectonemenu ui-field-box',
        widget: 'selectOneMenu',
        options: { ...filterOptions(component), ...texts(component, 'height') },
      };
      writeWrapper(out, component, wrapper, () =>
        withSections(out, component, (part, sections) => {
          part.when(
            editable,
            (inner) => writeEditable(inner, component, sections),
            (inner) => writeSelect(inner, component, sections),
          );
          part.when(hasPanel, (inner) => writePanel(inner, component, sections));
        }),
      );
    },
  },
  'editable',
);

const CHECK_MARK = `<span class="ui-chkbox ui-option-box" aria-hidden="true">${glyph('check')}</span>`;

/** The hidden `select` submits the choice and has the behaviours. The list is what people see and use. */
function writeListbox(out: Writer, component: Component, name: string, isMany: boolean): void {
  const wrapper = {
    class: classes(`ui-${name} ui-listbox ui-inputfield`, onlyIf(isRefused(component), 'ui-state-error')),
    widget: 'listbox',
    options: {
      ...filterOptions(component),
      ...texts(component, 'scrollHeight'),
      ...(isMany && switches(component, 'metaKeySelection', true)),
    },
  };
  const tabindex = combine([component.flag('disabled'), component.attribute('tabindex')], (off, at) =>
    off ? -1 : at || 0,
  );
  writeWrapper(out, component, wrapper, () =>
    withSections(out, component, (part, sections) => {
      writeAttributes(part.markup('<select hidden="" data-control="" size="2"'), component, {
        id: innerId(component, CONTROL_SUFFIX),
        name: component.clientIdValue,
        multiple: isMany ? 'multiple' : null,
        disabled: lockedAttribute(component),
        readonly: null,
        class: null,
        style: null,
      });
      writeBehaviors(part, component, true);
      part
        .markup('>')
        .dynamic((cursor) => nativeOptions(sections.get(cursor)))
        .markup('</select>');
      writeFilter(part, component, `ui-${name}-filter`);
      part
        .markup(`<span class="ui-options ui-selectlistbox-list"${isMany ? ' aria-multiselectable="true"' : ''}`)
        .attribute('tabindex', tabindex)
        .attribute('aria-disabled', onlyIf(component.flag('disabled'), 'true'))
        .attribute('aria-readonly', onlyIf(component.flag('readonly'), 'true'));
      writeAria(component, part);
      part.byValue(
        derive(component.flag('showCheckbox'), (on) => isMany && on),
        (inner, hasBoxes) => writeList(inner, component, sections, 'ui-selectlistbox-item', hasBoxes ? CHECK_MARK : ''),
      );
      writeNoMatches(part.markup('</span>'), component);
    }),
  );
}

const LISTBOX = { ...FIELD, ...FILTER, ...own('scrollHeight var') };
const LISTBOX_MEMBERS = {
  bundles: ['fields', 'options', 'listbox'],
  iterates: true,
  events: fieldEvents('itemSelect itemUnselect itemDblselect clear'),
  eventDetails: chosenObject,
  visits: isBesideControl,
};

export const selectOneListbox = selectWidget('one', {
  ...LISTBOX_MEMBERS,
  description: 'A list box for one choice, which can have a filter and columns.',
  attributes: LISTBOX,
  render: (component, out) => writeListbox(out, component, 'selectonelistbox', false),
});

export const selectManyMenu = selectWidget('many', {
  ...LISTBOX_MEMBERS,
  description: 'A list box for any number of choices, which can have a filter, columns and check boxes.',
  attributes: { ...LISTBOX, ...own('metaKeySelection showCheckbox') },
  render: (component, out) => writeListbox(out, component, 'selectmanymenu', true),
});
