/** The tags that stand beside a field: its label, its placeholder, and the choice of the field with the focus. */
import {
  type Component,
  combine,
  computed,
  FOCUSABLE,
  fixed,
  forClientId,
  isRefused,
  isRequired,
  noteForTarget,
  own,
  search,
  shownValue,
  toText,
  type Value,
  writeText,
} from '../../library/index.js';
import { classes, ignored, noteTargets, onlyIf, targetIds, texts, widget, writeRoot } from '../core/index.js';

/** What `ask` says of the field that `for` names. False when it names none. */
function ofTarget(label: Component, ask: (field: Component) => Value): Value {
  const answerFor = (expression: unknown): Value => {
    const [target] = expression ? search(label, toText(expression)) : [];
    return target?.role === 'input' ? ask(target) : fixed(false);
  };
  const written = label.attribute('for');
  if (written.constant) return answerFor(written.constant.value);
  return computed((cursor) => answerFor(written.get(cursor)).get(cursor), written);
}

function showsStar(label: Component): Value {
  const isLocked = (target: Component): Value =>
    combine([target.flag('disabled'), target.flag('readonly')], (disabled, readonly) => disabled || readonly);
  return combine(
    [label.attribute('indicateRequired'), ofTarget(label, isRequired), ofTarget(label, isLocked)],
    (mode, required, locked) => {
      if (mode === 'autoSkipDisabled') return required && !locked;
      return mode === null || mode === 'auto' ? required : toText(mode) === 'true';
    },
  );
}

export const outputLabel = widget({
  description: 'A label, with a star if its field is required. Its text also names the field in messages.',
  attributes: { ...FOCUSABLE, ...own('converter escape for indicateRequired value') },
  role: 'output',
  events: {},
  bundles: ['fields'],
  setUp: (component) => noteForTarget(component, 'label'),
  render(component, out) {
    const className = classes('ui-outputlabel ui-widget', onlyIf(ofTarget(component, isRefused), 'ui-state-error'));
    writeRoot(out, component, 'label', { class: className, attributes: { for: forClientId(component) } }, () => {
      writeText(component, out.markup('<span class="ui-outputlabel-label">'), shownValue(component));
      out.markup('</span>').nodes(component.children);
      out.when(showsStar(component), (part) =>
        part.markup('<span class="ui-outputlabel-rfi" aria-hidden="true">*</span>'),
      );
    });
  },
});

const HIDDEN = { hidden: '' };

export const watermark = widget({
  description:
    'Gives a placeholder to its parent, to the field that `for` names, or to those that the selector `forElement` finds.',
  attributes: own('for forElement value'),
  bundles: ['fields'],
  setUp: (component) => noteTargets(component, 'for'),
  render(component, out) {
    const target = component.has('for') ? targetIds(component, 'for') : (component.parent as Component).clientIdValue;
    const options = { for: target, ...texts(component, 'forElement value') };
    writeRoot(out, component, 'span', { widget: 'watermark', options, attributes: HIDDEN });
  },
});

export const focus = widget({
  description:
    'Puts the focus in the field that `for` names, or else in the first refused or editable one of `context`.',
  attributes: { ...own('context for'), ...ignored('minSeverity') },
  bundles: ['fields'],
  setUp: (component) => noteTargets(component, 'for', 'context'),
  render(component, out) {
    const options = { for: targetIds(component, 'for'), context: targetIds(component, 'context') };
    writeRoot(out, component, 'span', { widget: 'focus', options, attributes: HIDDEN });
  },
});
