/** Fields whose element is the control itself. */
import {
  type Component,
  combine,
  computed,
  evaluate,
  field,
  fieldLabel,
  fixed,
  formatMessage,
  html,
  type OwnAttributes,
  own,
  type Participant,
  search,
  shownValue,
  toText,
  type Value,
  type Write,
  type Writer,
  writeAria,
  writeStrayChildren,
} from '../../library/index.js';
import {
  classes,
  ignored,
  noteTargets,
  onlyIf,
  orElse,
  type Root,
  switches,
  targetIds,
  texts,
  widget,
  wording,
  writeRoot,
} from '../core/index.js';
import { attributeNow, checkLength, failCheck, stateClasses, TEXT_FIELD } from './field.js';

const COUNTER = own('counter counterTemplate countBytesAsChars');

export function writeTextField(out: Writer, component: Component, name: string, root: Root, content?: Write): void {
  const attributes: OwnAttributes = { name: component.clientIdValue, ...root.attributes };
  const className = classes('ui-inputfield ui-widget', root.class ?? '', stateClasses(component));
  const extra = (part: Writer): void => writeAria(component, part);
  writeStrayChildren(component, out);
  writeRoot(out, component, name, { ...root, class: className, attributes, extra }, content);
}

const counterOptions = (component: Component): Record<string, Value> =>
  component.has('counter')
    ? {
        counter: targetIds(component, 'counter'),
        ...texts(component, 'counterTemplate'),
        ...switches(component, 'countBytesAsChars'),
      }
    : {};

export const isPassword = (component: Component): boolean =>
  toText((component.passThrough('type') ?? component.writtenAttribute('type')).constant?.value).toLowerCase() ===
  'password';

export const inputText = widget({
  ...field((component) => ({ isPrivate: isPassword(component), check: checkLength })),
  control: 'text',
  description: 'A field for one line of text.',
  attributes: { ...TEXT_FIELD, ...COUNTER, ...own('type') },
  bundles: ['fields'],
  setUp: (component) => noteTargets(component, 'counter'),
  render(component, out) {
    writeTextField(out, component, 'input', {
      class: 'ui-inputtext',
      widget: component.has('counter') || component.has('widgetVar') ? 'text' : undefined,
      options: counterOptions(component),
      attributes: { type: orElse(component.attribute('type'), 'text'), value: { always: shownValue(component) } },
    });
  },
});

export const inputTextarea = widget({
  ...field(() => ({ check: checkLength })),
  control: 'textarea',
  description: 'A field for several lines of text, which grows with them unless `autoResize` is false.',
  attributes: {
    ...TEXT_FIELD,
    ...COUNTER,
    ...html('cols rows'),
    ...own('autoResize'),
    ...ignored('addLine completeMethod minQueryLength queryDelay scrollHeight'),
  },
  bundles: ['fields'],
  setUp: (component) => noteTargets(component, 'counter'),
  render(component, out) {
    const root = {
      class: classes('ui-inputtextarea', onlyIf(component.flag('autoResize', true), 'ui-inputtextarea-resizable')),
      widget: 'text',
      options: counterOptions(component),
      attributes: { rows: orElse(component.attribute('rows'), '3') },
    };
    // A browser drops the first line break, so this one protects the text's own.
    writeTextField(out, component, 'textarea', root, () => out.markup('\n').text(shownValue(component)));
  },
});

/** The two texts are compared as they were sent, so it does not matter which field comes first. */
function checkMatch(participant: Participant): void {
  const { component, cursor, clientId } = participant;
  const match = toText(attributeNow(component, 'match', cursor));
  const [other] = match ? search(component, match) : [];
  const { params } = cursor.context;
  if (!match || (other && params[clientId] === params[other.clientId(cursor)])) return;
  if (other && !other.isRendered(cursor)) return;
  if (other) cursor.handleOf(other).valid = false;
  const names = [component, other].map((one) => toText(one && evaluate(fieldLabel(one), cursor)));
  const message = names.every(Boolean)
    ? wording(component, 'password.mismatchOf', '{0} and {1} must be the same.')
    : wording(component, 'password.mismatch', 'The passwords must be the same.');
  failCheck(participant, formatMessage(cursor, message.get(cursor), names));
}

const STRENGTHS = { promptLabel: 'Enter a password', weakLabel: 'Weak', goodLabel: 'Good', strongLabel: 'Strong' };

export const password = widget({
  ...field(() => ({
    isPrivate: true,
    check(value, participant) {
      checkLength(value, participant);
      checkMatch(participant);
    },
  })),
  control: 'password',
  description: 'A password field, which can rate what is typed and compare it with another field.',
  attributes: {
    ...TEXT_FIELD,
    ...own(`feedback inline match redisplay toggleMask ${Object.keys(STRENGTHS).join(' ')}`),
    ...ignored('hideEvent showEvent ignoreLastPass type'),
  },
  bundles: ['fields', 'password'],
  setUp: (component) => noteTargets(component, 'match'),
  render(component, out) {
    const [redisplay, text] = [component.flag('redisplay'), shownValue(component)];
    const value = component.has('redisplay') ? computed((at) => (redisplay.get(at) ? text.get(at) : '')) : fixed('');
    const labels = Object.entries(STRENGTHS).map(([name, usual]) =>
      orElse(component.attribute(name), wording(component, `password.${name}`, usual)),
    );
    const whileOn = (name: string, option: Value): Value =>
      combine([component.flag(name), option], (on, given) => (on ? given : null));
    writeTextField(out, component, 'input', {
      class: 'ui-password',
      widget: 'password',
      options: {
        strengths: whileOn('feedback', combine(labels, Array.of)),
        showLabel: whileOn('toggleMask', wording(component, 'password.show', 'Show the password')),
        ...switches(component, 'inline'),
      },
      attributes: { type: 'password', value: { always: value } },
    });
  },
});
