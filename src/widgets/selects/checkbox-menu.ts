import { type Component, escapeHtml, own, toBoolean, type Writer } from '../../library/index.js';
import { classes, glyph, ignored, innerId, orElse, switches, texts, wording, writeGlyphButton } from '../core/index.js';
import {
  CONTROL_SUFFIX,
  FIELD,
  fieldEvents,
  lockedAttribute,
  spokenName,
  writeControlAttributes,
  writeWrapper,
} from '../inputs/index.js';
import {
  chosenObject,
  FILTER,
  filterOptions,
  inGroup,
  labelMarkup,
  type ShownOption,
  sectionsOf,
  selectWidget,
  writeFilter,
  writeNoMatches,
} from './options.js';
import { tokenBoxClass, writeTokens } from './tokens.js';

function writeHeader(out: Writer, component: Component): void {
  out.markup('<span class="ui-selectcheckboxmenu-header">');
  out.when(component.flag('showSelectAll', true), (part) =>
    part
      .markup('<button type="button" class="ui-chkbox ui-option-box" role="checkbox" aria-checked="false"')
      .attribute('aria-label', wording(component, 'select.all', 'Select all'))
      .markup(`>${glyph('check')}</button>`),
  );
  writeFilter(out, component, 'ui-selectcheckboxmenu-filter');
  writeGlyphButton(out, 'ui-selectcheckboxmenu-close', 'close', wording(component, 'close', 'Close'));
  out.markup('</span>');
}

function writePanel(out: Writer, component: Component): void {
  out
    .markup('<span popover="manual" role="dialog"')
    .attribute('id', innerId(component, '_panel'))
    .attribute('aria-label', orElse(spokenName(component), wording(component, 'select.options', 'Options')))
    .attribute(
      'class',
      classes('ui-selectcheckboxmenu-panel ui-popup ui-option-panel', component.attribute('panelStyleClass')),
    )
    .attribute('style', component.attribute('panelStyle'))
    .markup('>')
    .when(component.flag('showHeader', true), (part) => writeHeader(part, component));
  out.markup('<span class="ui-selectcheckboxmenu-items ui-options">').dynamic((cursor) => {
    const name = component.clientId(cursor);
    const item = (option: ShownOption): string => {
      const state = (option.isChosen ? ' checked="checked"' : '') + (option.isLocked ? ' disabled="disabled"' : '');
      const id = name + component.separator + option.index;
      const box = `<input type="checkbox" class="ui-chkbox" id="${id}" name="${name}" value="${escapeHtml(option.text)}"${state}${option.entry.attributes} />`;
      return `<label class="ui-selectcheckboxmenu-item">${box}<span>${labelMarkup(option)}</span></label>`;
    };
    return sectionsOf(component, cursor)
      .map(({ label, options }) => inGroup(label, options.map(item).join('')))
      .join('');
  });
  writeNoMatches(out.markup('</span>'), component);
  out.nodes(component.facets.get('footer')).markup('</span>');
}

export const selectCheckboxMenu = selectWidget('many', {
  description: 'A drop-down list of check boxes, which can have a filter and show the choice as tokens.',
  attributes: {
    ...FIELD,
    ...FILTER,
    ...own('emptyLabel labelSeparator multiple onHide onShow panelStyle panelStyleClass scrollHeight'),
    ...own('selectedLabel showHeader showSelectAll updateLabel'),
    ...ignored('appendTo dynamic'),
  },
  labelledSuffix: CONTROL_SUFFIX,
  facets: ['footer'],
  events: fieldEvents('toggleSelect itemSelect itemUnselect'),
  eventDetails(event, participant) {
    if (event !== 'toggleSelect') return chosenObject(event, participant);
    return { selected: toBoolean(participant.cursor.context.paramValues(`${participant.clientId}_selected`)[0]) };
  },
  bundles: ['fields', 'options', 'tokens', 'checkbox-menu'],
  render(component, out) {
    const options = {
      ...filterOptions(component),
      ...texts(component, 'emptyLabel labelSeparator onHide onShow scrollHeight selectedLabel'),
      ...switches(component, 'updateLabel'),
    };
    const className = classes('ui-selectcheckboxmenu', tokenBoxClass(component));
    writeWrapper(out, component, { class: className, widget: 'checkboxMenu', options }, () => {
      out.when(component.flag('multiple'), (part) => writeTokens(part, component, 'selectcheckboxmenu'));
      out.markup('<span class="ui-selectcheckboxmenu-label">').text(component.attribute('label')).markup('</span>');
      writeControlAttributes(out.markup('<button'), component, {
        type: 'button',
        name: null,
        class: 'ui-selectcheckboxmenu-trigger ui-glyph-button',
        disabled: lockedAttribute(component),
        readonly: null,
        role: 'combobox',
        'aria-haspopup': 'dialog',
        'aria-expanded': 'false',
        'aria-controls': innerId(component, '_panel'),
        'aria-label': spokenName(component),
      });
      writePanel(out.markup(`>${glyph('down')}<span class="ui-helper-hidden-accessible"></span></button>`), component);
    });
  },
});
