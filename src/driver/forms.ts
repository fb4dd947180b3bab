/** A page's forms as plain data, read from its components as they are rendered, so that nobody need parse HTML. */

import { inputStateOf } from '../components/input/control.js';
import type { ListConverter } from '../components/input/conversion-facts.js';
import { hasConverter } from '../components/input/converters.js';
import { InputProcessor } from '../components/input/input.js';
import { labelOf, textInside } from '../components/input/refusals.js';
import { SelectProcessor } from '../components/select/choices.js';
import { toBoolean, toList, toText } from '../el/index.js';
import { visitLoop } from '../lifecycle/participants.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Target } from '../view/state/locate.js';
import type { Component } from '../view/tree/component.js';
import type { Behavior, ListedOption } from '../view/tree/tag.js';
import { evaluate } from '../view/tree/value.js';

export const FIELD_KINDS = [
  'text',
  'textarea',
  'password',
  'hidden',
  'checkbox',
  'selectOne',
  'selectMany',
  'file',
  'custom',
] as const;
/** `element` is any other component with f:ajax. */
export const COMMAND_KINDS = ['button', 'link', 'script', 'element', 'custom'] as const;

export type FieldKind = (typeof FIELD_KINDS)[number];
export type CommandKind = (typeof COMMAND_KINDS)[number];
/** A boolean for a check box and a list for `selectMany`. Null for a password, a file, and a choice not yet made. */
export type FieldValue = string | boolean | string[] | null;

interface Control {
  readonly clientId: string;
  readonly label: string;
  /** Also when it is read-only. */
  readonly disabled: boolean;
  /** Those of its f:ajax tags. */
  readonly events: string[];
}

export interface FieldDescription extends Control {
  readonly kind: FieldKind;
  readonly value: FieldValue;
  readonly required: boolean;
  readonly options?: Omit<ListedOption, 'selected'>[];
}

export interface CommandDescription extends Control {
  readonly kind: CommandKind;
}

export interface FormDescription {
  readonly clientId: string;
  readonly fields: FieldDescription[];
  readonly commands: CommandDescription[];
}

function controlAmong<Kind extends string>(kinds: readonly Kind[], { type }: Component): Kind | 'custom' {
  return kinds.find((kind) => kind === type.control) ?? 'custom';
}

const textOf = ({ component, cursor }: Target, name: string): string =>
  toText(evaluate(component.phaseAttribute(name), cursor));

/**
 * The forms that have a field or a command, in page order. For a request whose page has been rendered; it evaluates
 * expressions, so it may throw a Suspension. `targets` receives the component behind each field and command.
 */
export function describeForms({ view, root }: Exchange, targets?: Map<string, Target>): FormDescription[] {
  const forms: FormDescription[] = [];
  const groups = new Map<string, number>();

  const add = (target: Target, { fields, commands }: FormDescription): void => {
    const { type, attached, composite, active } = target.component;
    // A composite that is an input takes its value from the controls inside it, if it has any.
    if (composite && active.length > 0) return;
    if (type.role !== 'input' && type.role !== 'command' && !attached.behaviors?.some(({ kind }) => kind === 'ajax'))
      return;
    const control = type.role === 'input' ? describeField(target) : describeCommand(target);
    const position = groups.get(control.clientId);
    if (position === undefined) targets?.set(control.clientId, target);
    if (!('value' in control)) commands.push(control);
    else if (position !== undefined) fields[position] = joined(fields[position] as FieldDescription, control);
    else groups.set(control.clientId, fields.push(control) - 1);
  };
  const visit = (component: Component, cursor: Cursor, outer?: FormDescription): void => {
    cursor.exchange.cursor = cursor;
    if (!component.isRendered(cursor) || component === view?.metadata) return;
    const isForm = component.type.role === 'form';
    const form = isForm ? { clientId: component.clientId(cursor), fields: [], commands: [] } : outer;
    if (form && isForm) forms.push(form);
    if (form) add({ component, cursor }, form);
    if (component.type.rows) visitLoop(component, cursor, (child, inner) => visit(child, inner, form));
    else for (const child of component.active) visit(child, cursor, form);
  };
  if (view) visit(view.root, root);
  return forms.filter(({ fields, commands }) => fields.length + commands.length > 0);
}

/** The radio buttons of a group are one field. */
function joined(first: FieldDescription, next: FieldDescription): FieldDescription {
  return {
    ...first,
    value: first.value ?? next.value,
    required: first.required || next.required,
    disabled: first.disabled && next.disabled,
    options: [...(first.options ?? []), ...(next.options ?? [])],
  };
}

export function isLocked({ component, cursor }: Target): boolean {
  const { processor } = component;
  if (processor instanceof InputProcessor) return processor.isLocked(cursor);
  return component.phaseFlag('disabled')(cursor) || component.phaseFlag('readonly')(cursor);
}

/** Those that are switched on, with the one for the tag's default event first. */
export function behaviorsOf({ component, cursor }: Target): Behavior[] {
  const enabled = (component.attached.behaviors ?? []).filter(
    ({ kind, disabled }) => kind === 'ajax' && !toBoolean(evaluate(disabled, cursor)),
  );
  const isDefault = ({ event }: Behavior): number => Number(event === component.type.defaultEvent);
  return enabled.sort((a, b) => isDefault(b) - isDefault(a));
}

const eventsOf = (target: Target): string[] => [...new Set(behaviorsOf(target).map(({ event }) => event))];

function describeField(target: Target): FieldDescription {
  const { component, cursor } = target;
  const { processor } = component;
  const kind = kindOf(target);
  const options = processor?.options?.(cursor);
  const disabled = isLocked(target);
  return {
    clientId: processor?.fieldName?.(cursor) ?? component.clientId(cursor),
    label: labelOf(component, cursor),
    kind,
    value: options ? choiceOf(target, kind, options) : shownValue(target, kind),
    required:
      processor instanceof InputProcessor ? processor.isRequired(cursor) : component.phaseFlag('required')(cursor),
    disabled,
    events: eventsOf(target),
    ...(options && {
      options: options.map(({ value, label, ...option }) => ({ value, label, disabled: disabled || option.disabled })),
    }),
  };
}

function kindOf(target: Target): FieldKind {
  const { component, cursor } = target;
  if (component.processor instanceof SelectProcessor)
    return component.processor.choices.isMany ? 'selectMany' : 'selectOne';
  const passed = component.attached.passThrough?.get('type');
  const type = passed ? toText(evaluate(passed, cursor)) : textOf(target, 'type');
  return type.toLowerCase() === 'password' ? 'password' : controlAmong(FIELD_KINDS, component);
}

function choiceOf(target: Target, kind: FieldKind, options: readonly ListedOption[]): FieldValue {
  const chosen = options.filter(({ selected }) => selected).map(({ value }) => value);
  if (kind === 'selectMany') return chosen;
  if (target.component.type.attributes.editable && toBoolean(textOf(target, 'editable'))) return shownText(target);
  const { control, attributes } = target.component.type;
  const hasPlaceholder = attributes.placeholder !== undefined && target.component.has('placeholder');
  const isDropDown =
    (control === 'dropDown' && !hasPlaceholder) ||
    (control === 'listBox' && Number(textOf(target, 'size') || options.length) === 1);
  // A drop-down list cannot show nothing, so a browser chooses its first option.
  return chosen.at(-1) ?? (isDropDown ? options.find(({ disabled }) => !disabled)?.value : null) ?? null;
}

function shownValue(target: Target, kind: FieldKind): FieldValue {
  if (kind === 'password' || kind === 'file') return null;
  if (kind !== 'checkbox') return shownText(target);
  return toBoolean(shownText(target));
}

/** What was submitted, or else the local value, or else the model's. */
export function shownText({ component, cursor }: Target): string | string[] {
  const { processor } = component;
  const state = inputStateOf(component, cursor);
  if (Array.isArray(state?.submitted)) return toList(state.submitted).map(toText);
  if (state?.submitted !== undefined) return toText(state.submitted);
  const value = state?.hasValue ? state.value : evaluate(component.phaseAttribute('value'), cursor);
  const converts = processor instanceof InputProcessor && (value !== null || hasConverter(component));
  const texts =
    processor instanceof InputProcessor
      ? (processor.converter as ListConverter).formatEach?.(value, cursor)
      : undefined;
  return texts ?? toText(converts ? processor.converter.format(value, cursor) : value);
}

function describeCommand(target: Target): CommandDescription {
  const { component, cursor } = target;
  const kind = component.type.role === 'command' ? controlAmong(COMMAND_KINDS, component) : 'element';
  const named =
    kind === 'element' ? '' : textOf(target, kind === 'script' ? 'name' : 'value') || textInside(component, cursor);
  const clientId = component.clientId(cursor);
  return {
    clientId,
    label: named || textOf(target, 'alt') || textOf(target, 'title') || clientId,
    kind,
    disabled: isLocked(target) || (kind === 'button' && textOf(target, 'type') === 'reset'),
    events: eventsOf(target),
  };
}
