/** Asking before a command runs. */
import {
  behaviorTag,
  type Component,
  combine,
  derive,
  escapeHtml,
  fixed,
  own,
  toBoolean,
  toText,
  type Value,
  type Writer,
} from '../../library/index.js';
import {
  classes,
  glyph,
  ignored,
  innerId,
  onlyIf,
  optionsOf,
  switches,
  type WidgetTag,
  widget,
  writeFacetOr,
  writeRoot,
} from '../core/index.js';
import { DIALOG, dialogStyle, EFFECTS, writeTitleBar } from './dialog.js';

export const confirm: WidgetTag = {
  ...behaviorTag({
    description: 'Asks in the global p:confirmDialog or p:confirmPopup before its command runs.',
    attributes: { ...own('beforeShow disabled escape header icon message type'), ...ignored('source') },
    behavior: (attribute) => ({
      disabled: attribute('disabled'),
      handler: 'confirm',
      data: optionsOf({
        ...Object.fromEntries(
          ['header', 'message', 'icon', 'type', 'beforeShow'].map((name) => [
            name,
            derive(attribute(name), (text) => toText(text) || null),
          ]),
        ),
        isMarkup: derive(attribute('escape'), (escapes) => escapes !== null && !toBoolean(escapes)),
      }),
    }),
  }),
  bundles: ['dialog'],
};

/** The icon and the message, both of which a p:confirm can replace. */
function writeQuestion(out: Writer, component: Component, prefix: string, icon: Value): void {
  out.markup(`<div class="ui-confirm-question"><span class="ui-confirm-icon">`).html(icon);
  out.markup(`</span><span class="${prefix}-message"`).attribute('id', innerId(component, '_message')).markup('>');
  writeFacetOr(out, component, 'message');
  out.markup('</span></div>');
}

export const confirmDialog = widget({
  description: 'A modal question, with the buttons inside the tag. A global one serves every p:confirm.',
  attributes: { ...DIALOG, ...own('global message severity') },
  facets: ['header', 'message'],
  bundles: ['dialog'],
  render(component, out) {
    const root = {
      class: classes('ui-dialog ui-confirm-dialog ui-widget', onlyIf(component.flag('global'), 'ui-confirm-global')),
      widget: 'confirmDialog',
      options: { ...switches(component, 'closeOnEscape visible'), modal: fixed(true) },
      attributes: {
        role: 'alertdialog',
        style: dialogStyle(component),
        'aria-labelledby': combine(
          [innerId(component, '_title'), innerId(component, '_message')],
          (title, message) => `${title} ${message}`,
        ),
      },
    };
    const icon = derive(component.attribute('severity'), (severity) => glyph(severity === 'info' ? 'info' : 'warn'));
    writeRoot(out, component, 'dialog', root, () => {
      writeTitleBar(out, component);
      writeQuestion(out.markup('<div class="ui-dialog-content">'), component, 'ui-confirm-dialog', icon);
      out
        .markup('</div><div class="ui-dialog-footer ui-dialog-buttonpane">')
        .nodes(component.children)
        .markup('</div>');
    });
  },
});

export const confirmPopup = widget({
  description: 'A question beside the command that asks it, with the buttons inside the tag.',
  attributes: { ...own('dismissable global icon message'), ...EFFECTS },
  facets: ['message'],
  bundles: ['dialog'],
  render(component, out) {
    const root = {
      class: classes('ui-popup ui-confirm-popup ui-widget', onlyIf(component.flag('global'), 'ui-confirm-global')),
      widget: 'confirmPopup',
      options: switches(component, 'dismissable', true),
      attributes: { popover: 'manual', role: 'alertdialog', 'aria-labelledby': innerId(component, '_message') },
    };
    const icon = derive(component.attribute('icon'), (names) =>
      names ? `<span class="${escapeHtml(toText(names))}" aria-hidden="true"></span>` : glyph('warn'),
    );
    writeRoot(out, component, 'div', root, () => {
      writeQuestion(out, component, 'ui-confirm-popup', icon);
      out.markup('<div class="ui-confirm-popup-footer">').nodes(component.children).markup('</div>');
    });
  },
});
