/** What the tags of all fields share: their attributes, their markup and their checks. */
import {
  CONTROL,
  type Component,
  type Cursor,
  derive,
  evaluate,
  type FieldConverter,
  fieldLabel,
  formatMessage,
  html,
  isRefused,
  jsonAttribute,
  type OwnAttributes,
  own,
  type Participant,
  refusal,
  toText,
  type Value,
  type Write,
  type Writer,
  wholeNumber,
  writeAria,
  writeAttributes,
  writeBehaviors,
} from '../../library/index.js';
import {
  classes,
  ignored,
  innerId,
  onlyIf,
  optionsOf,
  orElse,
  type Root,
  widgetEvents,
  wording,
} from '../core/index.js';

export const FIELD = {
  ...CONTROL,
  ariaLabel: { html: 'aria-label' },
  ariaDescribedBy: { html: 'aria-describedby' },
  labelledBy: { html: 'aria-labelledby' },
};

export const TEXT_FIELD = { ...FIELD, ...html('alt autocomplete inputmode maxlength placeholder size') };

/** For a text field that stands inside the widget's element. */
export const WRAPPED_TEXT_FIELD = { ...TEXT_FIELD, ...own('inputStyle inputStyleClass'), ...ignored('type') };

/** The suffix of the control's id, for a tag that writes it with `writeControlAttributes`. */
export const CONTROL_SUFFIX = '_input';

/** For a tag's `events`: `valueChange`, and these of its own. */
export const fieldEvents = (names: string): Record<string, string> => ({
  valueChange: 'change',
  ...widgetEvents(names),
});

export const stateClasses = (component: Component): Value =>
  classes(onlyIf(component.flag('disabled'), 'ui-state-disabled'), onlyIf(isRefused(component), 'ui-state-error'));

/** The name of a control to which no `label` element can belong, such as a group. */
export const spokenName = (component: Component): Value =>
  orElse(component.attribute('ariaLabel'), orElse(fieldLabel(component), component.attribute('title')));

/** A column describes each option, so it is neither written nor visited by itself. */
export const isBesideControl = (child: Component): boolean => child.family !== 'column';

export type Wrapper = Pick<Root, 'class' | 'widget' | 'options' | 'extra'> & { readonly element?: 'div' };

/**
 * The element of a field whose control stands inside it. It takes the client id, `style` and `styleClass`. All other
 * attributes and the behaviours go to the control, where the events happen.
 */
export function writeWrapper(out: Writer, component: Component, wrapper: Wrapper, content: Write): void {
  const { element = 'span', widget, options = {} } = wrapper;
  const disabled = onlyIf(component.flag('disabled'), 'ui-state-disabled');
  out
    .markup(`<${element}${widget ? ` data-widget="${widget}"` : ''}`)
    .attribute('id', component.clientIdValue)
    .attribute('class', classes(wrapper.class ?? '', 'ui-widget', disabled, component.attribute('styleClass')))
    .attribute('style', component.attribute('style'))
    .attribute('data-widget-var', component.attribute('widgetVar'))
    .html(derive(optionsOf(options), (given) => (given ? jsonAttribute('data-options', given) : '')));
  wrapper.extra?.(out);
  out.markup('>');
  content(out);
  // A select writes its other children itself. They are such as a tooltip.
  if (component.family !== 'select') out.nodes(component.childComponents.filter(isBesideControl));
  out.markup(`</${element}>`);
}

/** The attributes of the control inside a wrapper. Its browser code finds it by `data-control`. */
export function writeControlAttributes(out: Writer, component: Component, attributes: OwnAttributes): void {
  writeAttributes(out, component, {
    id: innerId(component, CONTROL_SUFFIX),
    name: component.clientIdValue,
    class: null,
    style: null,
    'data-control': '',
    ...attributes,
  });
  writeAria(component, out);
  writeBehaviors(out, component, true);
}

/** The text field inside a wrapper. */
export function writeTextControl(out: Writer, component: Component, className: string, more: OwnAttributes): void {
  const refused = onlyIf(isRefused(component), 'ui-state-error');
  writeControlAttributes(out.markup('<input'), component, {
    type: 'text',
    class: classes('ui-inputfield', className, refused, component.attribute('inputStyleClass')),
    style: component.attribute('inputStyle'),
    autocomplete: orElse(component.attribute('autocomplete'), 'off'),
    ...more,
  });
  out.markup(' />');
}

/** Submits the value of a field whose control shows something else. */
export function writeHiddenValue(out: Writer, component: Component, value: Value): void {
  out
    .markup('<input type="hidden"')
    .attribute('id', innerId(component, '_hinput'))
    .attribute('name', component.clientIdValue)
    .attribute('value', value)
    .markup(' />');
}

/** The value of `disabled` for an element that cannot be read-only, such as a button or a `select`. */
export const lockedAttribute = (component: Component): Value =>
  orElse(onlyIf(component.flag('disabled'), 'disabled'), onlyIf(component.flag('readonly'), 'disabled'));

/** An attribute as it is during the phases. */
export const attributeNow = (component: Component, name: string, cursor: Cursor): unknown =>
  evaluate(component.phaseAttribute(name), cursor);

/** Fails a `check` with the page's `validatorMessage`, or else with a `refusal` or a text. */
export function failCheck({ component, cursor }: Participant, usual: object | string): never {
  const message = toText(attributeNow(component, 'validatorMessage', cursor)) || usual;
  if (typeof message === 'string') cursor.context.reject(message);
  throw message;
}

/** Fails a `check` with a text of the widgets' own, in which `{0}` is the field's label and `args` follow. */
export function failWith(participant: Participant, key: string, text: string, ...args: unknown[]): never {
  const { component, cursor } = participant;
  const label = evaluate(fieldLabel(component), cursor) || wording(component, 'field', 'This field').get(cursor);
  failCheck(participant, formatMessage(cursor, wording(component, key, text).get(cursor), [label, ...args]));
}

/** A browser counts a line break as one character, and sends it as two. */
export function checkLength(_value: unknown, participant: Participant): void {
  const { component, cursor } = participant;
  if (!component.has('maxlength')) return;
  const limit = Number(toText(attributeNow(component, 'maxlength', cursor)));
  if (limit > 0 && toText(participant.handle.submittedValue).replaceAll('\r\n', '\n').length > limit)
    failCheck(participant, refusal('validator.LengthValidator.MAXIMUM', limit));
}

/** Converts the texts one after another, and waits only if the converter does. */
export function parseEach(
  item: FieldConverter,
  submitted: readonly unknown[],
  cursor: Cursor,
  parsed: unknown[] = [],
): unknown {
  while (parsed.length < submitted.length) {
    const value = item.parse(submitted[parsed.length], cursor);
    if (value instanceof Promise) return value.then((found) => parseEach(item, submitted, cursor, [...parsed, found]));
    parsed.push(value);
  }
  if (parsed.some((value) => value === null || value === undefined)) throw refusal('component.UISelectMany.INVALID');
  return parsed;
}

/** An attribute that counts something, or else `usual`. */
export const countOf = <T>(component: Component, name: string, usual: T): Value<number | T> =>
  derive(component.attribute(name), (given) => wholeNumber(given, name) ?? usual);
