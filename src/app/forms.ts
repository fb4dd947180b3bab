/** A page's forms as plain data, read from its components as they are rendered, so that nobody need parse HTML. */
import { toBoolean, toList, toText } from '../el/index.js';
import { visitLoop } from '../lifecycle/participants.js';
import { HTML_TAGS } from '../tags/html/index.js';
import { SelectProcessor } from '../tags/select/choices.js';
import { stateOf } from '../tags/shared/control.js';
import { hasConverter } from '../tags/shared/converters.js';
import { InputProcessor } from '../tags/shared/input.js';
import { labelOf, wordsOf } from '../tags/shared/refusals.js';
import type { Component } from '../view/component.js';
import type { Exchange } from '../view/exchange.js';
import type { Row } from '../view/row.js';
import type { Target } from '../view/search.js';
import type { Behavior, ListedOption } from '../view/tag.js';
import { evaluate } from '../view/value.js';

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

const FIELD_TAGS: Readonly<Record<string, FieldKind>> = {
  inputText: 'text',
  inputTextarea: 'textarea',
  inputSecret: 'password',
  inputHidden: 'hidden',
  inputFile: 'file',
  selectBooleanCheckbox: 'checkbox',
};
const COMMAND_TAGS: Readonly<Record<string, CommandKind>> = {
  commandButton: 'button',
  commandLink: 'link',
  commandScript: 'script',
};
const TAG_NAMES = new Map(Object.entries(HTML_TAGS).map(([name, type]) => [type, name]));

const tagOf = ({ type }: Component): string => TAG_NAMES.get(type.original ?? type) ?? '';
const textOf = ({ component, row }: Target, name: string): string => toText(evaluate(component.live(name), row));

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
    if (type.role !== 'input' && type.role !== 'command' && !attached.behaviors) return;
    const control = type.role === 'input' ? describeField(target) : describeCommand(target);
    const position = groups.get(control.clientId);
    if (position === undefined) targets?.set(control.clientId, target);
    if (!('value' in control)) commands.push(control);
    else if (position !== undefined) fields[position] = joined(fields[position] as FieldDescription, control);
    else groups.set(control.clientId, fields.push(control) - 1);
  };
  const visit = (component: Component, row: Row, outer?: FormDescription): void => {
    row.exchange.currentRow = row;
    if (!component.isRendered(row) || component === view?.metadata) return;
    const isForm = component.type.role === 'form';
    const form = isForm ? { clientId: component.clientId(row), fields: [], commands: [] } : outer;
    if (form && isForm) forms.push(form);
    if (form) add({ component, row }, form);
    if (component.type.rows) visitLoop(component, row, (child, inner) => visit(child, inner, form));
    else for (const child of component.active) visit(child, row, form);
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

export function isLocked({ component, row }: Target): boolean {
  const { processor } = component;
  if (processor instanceof InputProcessor) return processor.isLocked(row);
  return component.liveFlag('disabled')(row) || component.liveFlag('readonly')(row);
}

/** Those that are switched on, with the one for the tag's default event first. */
export function behaviorsOf({ component, row }: Target): Behavior[] {
  const enabled = (component.attached.behaviors ?? []).filter(({ disabled }) => !toBoolean(evaluate(disabled, row)));
  const isDefault = ({ event }: Behavior): number => Number(event === component.type.defaultEvent);
  return enabled.sort((a, b) => isDefault(b) - isDefault(a));
}

const eventsOf = (target: Target): string[] => [...new Set(behaviorsOf(target).map(({ event }) => event))];

function describeField(target: Target): FieldDescription {
  const { component, row } = target;
  const { processor } = component;
  const kind = kindOf(target);
  const options = processor?.options?.(row);
  const disabled = isLocked(target);
  return {
    clientId: processor?.fieldName?.(row) ?? component.clientId(row),
    label: labelOf(component, row),
    kind,
    value: options ? choiceOf(target, kind, options) : shownValue(target, kind),
    required: processor instanceof InputProcessor ? processor.isRequired(row) : component.liveFlag('required')(row),
    disabled,
    events: eventsOf(target),
    ...(options && {
      options: options.map(({ value, label, ...option }) => ({ value, label, disabled: disabled || option.disabled })),
    }),
  };
}

function kindOf(target: Target): FieldKind {
  const { component, row } = target;
  if (component.processor instanceof SelectProcessor)
    return component.processor.choices.isMany ? 'selectMany' : 'selectOne';
  const passed = component.attached.passThrough?.get('type');
  const type = passed ? toText(evaluate(passed, row)) : textOf(target, 'type');
  return type.toLowerCase() === 'password' ? 'password' : (FIELD_TAGS[tagOf(component)] ?? 'custom');
}

function choiceOf(target: Target, kind: FieldKind, options: readonly ListedOption[]): FieldValue {
  const chosen = options.filter(({ selected }) => selected).map(({ value }) => value);
  if (kind === 'selectMany') return chosen;
  const tag = tagOf(target.component);
  const isDropDown =
    tag === 'selectOneMenu' || (tag === 'selectOneListbox' && Number(textOf(target, 'size') || options.length) === 1);
  // A drop-down list cannot show nothing, so a browser chooses its first option.
  return chosen.at(-1) ?? (isDropDown ? options.find(({ disabled }) => !disabled)?.value : null) ?? null;
}

function shownValue(target: Target, kind: FieldKind): FieldValue {
  if (kind === 'password' || kind === 'file') return null;
  if (kind !== 'checkbox') return shownText(target);
  return toBoolean(shownText(target));
}

/** What was submitted, or else the local value, or else the model's. */
export function shownText({ component, row }: Target): string | string[] {
  const { processor } = component;
  const state = stateOf(component, row);
  if (Array.isArray(state?.submitted)) return toList(state.submitted).map(toText);
  if (state?.submitted !== undefined) return toText(state.submitted);
  const value = state?.hasValue ? state.value : evaluate(component.live('value'), row);
  const converts = processor instanceof InputProcessor && (value !== null || hasConverter(component));
  return toText(converts ? processor.converter.format(value, row) : value);
}

function describeCommand(target: Target): CommandDescription {
  const { component, row } = target;
  const kind = component.type.role === 'command' ? (COMMAND_TAGS[tagOf(component)] ?? 'custom') : 'element';
  const named =
    kind === 'element' ? '' : textOf(target, kind === 'script' ? 'name' : 'value') || wordsOf(component, row);
  const clientId = component.clientId(row);
  return {
    clientId,
    label: named || textOf(target, 'alt') || textOf(target, 'title') || clientId,
    kind,
    disabled: isLocked(target) || (kind === 'button' && textOf(target, 'type') === 'reset'),
    events: eventsOf(target),
  };
}
