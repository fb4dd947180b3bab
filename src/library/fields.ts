/** Inputs and commands: all that the standard ones do, without their markup. */

import * as commands from '../components/command.js';
import * as checkbox from '../components/input/checkbox.js';
import * as control from '../components/input/control.js';
import * as converters from '../components/input/converters.js';
import * as files from '../components/input/file.js';
import * as inputs from '../components/input/input.js';
import * as choices from '../components/select/choices.js';
import type { Offer, Option } from '../components/select/offer.js';
import * as selects from '../components/select/select-tag.js';
import { Refusal } from '../convert/index.js';
import { published } from './published.js';
import type { Component, ComponentTag, Cursor, FieldConverter, Participant, Value, Writer } from './types.js';

type TagMembers = Pick<ComponentTag, 'kind' | 'role' | 'control' | 'events' | 'defaultEvent' | 'process'>;

/** How one kind of input differs from a text field. */
export interface FieldKind {
  /** What came with the request. Undefined leaves the input out of this request. */
  read?(participant: Participant): unknown;
  readonly converter?: FieldConverter & {
    /** For a field that submits a text for each item of a list: those texts. Undefined while it submits a single one. */
    formatEach?(value: unknown, cursor: Cursor): string[] | undefined;
  };
  /** Runs after the validators, for an empty value too. Fails by `context.reject`. */
  check?(value: unknown, participant: Participant): void;
  /** What is entered is neither stored nor shown again after the view has expired. */
  readonly isPrivate?: boolean;
}

/** What a select offers, and what is chosen in it. */
export interface Choices {
  /** Gives an Offer. It is constant when the page writes the options as text. */
  readonly offer: Value;
  /** The texts of the options that are chosen. */
  chosen(offer: Offer, cursor: Cursor): ReadonlySet<string>;
  /** `hideNoSelectionOption` takes the placeholder away once there is a real choice. */
  isHidden(option: Option, chosen: ReadonlySet<string>, cursor: Cursor): boolean;
}

/** Spread into a tag, it makes an input for a boolean, for which a browser sends nothing when it is false. */
export const CHECKBOX_FIELD: TagMembers = checkbox.CHECKBOX_FIELD;

/**
 * Spread into a tag, it makes an input that converts, validates and updates the model.
 * `kindOf` says how that differs from a text field.
 */
export const field: (kindOf?: (component: Component) => FieldKind) => TagMembers = published(inputs.field);

/** For `field`: the value is an uploaded file, or a list of them while the attribute `multiple` is true. */
export const fileKind: (component: Component) => Required<Omit<FieldKind, 'check'>> = published(files.fileKind);

/** For the `setUp` of an input whose files go with its form: warns when that form is not multipart. */
export const noteFileField: (component: Component) => void = published(files.noteFileField);

/** A number of bytes as people read it, such as "1.5 MB". */
export const sizeText: (bytes: number, locale: string) => string = files.sizeText;

/**
 * An input that takes only what its f:selectItem and f:selectItems children offer.
 * While the attribute that `openedBy` names is true, it takes any other text too.
 */
export const selectTag: (
  count: 'one' | 'many',
  tag: Omit<ComponentTag, 'kind' | 'role' | 'process'>,
  openedBy?: string,
) => ComponentTag = published(selects.selectTag);

/** Spread into a tag, it makes a command that runs its listeners and its action, and navigates. */
export const command: (isTriggered?: (participant: Participant) => boolean) => TagMembers = published(commands.command);

/** What an input or an output shows: what was submitted, or else its value as its converter writes it. */
export const shownValue: (component: Component) => Value = published(control.shownValue);

/** What a tag made from `CHECKBOX_FIELD` shows. */
export const isChecked: (component: Component) => Value<boolean> = published(checkbox.isChecked);

/** For the `render` of a tag made by `selectTag`. */
export const choicesOf: (component: Component) => Choices = published(choices.choicesOf);

/** The converter that the page gave the component, or else the one for its property's type. */
export const converterOf: (component: Component) => FieldConverter = published(converters.converterOf);

/** By its attribute, or by f:validateRequired. */
export const isRequired: (component: Component) => Value<boolean> = published(control.isRequired);

/** Whether this request has found what was entered invalid. */
export const isRefused: (component: Component) => Value<boolean> = published(control.isRefused);

/** What messages call a field: its `label`, or the text of the label that names it. Null when it has neither. */
export const fieldLabel: (component: Component) => Value = published(control.fieldLabel);

/**
 * What a converter or a `check` throws to fail with a standard message, such as `validator.LengthValidator.MAXIMUM`.
 * The field's label is added to the arguments.
 */
export const refusal = (key: string, ...args: unknown[]): object => new Refusal(key, args);

/** The attributes that say that a field is required or has been refused, and which message says why. */
export const writeAria: (component: Component, out: Writer) => void = published(control.writeAria);

/**
 * The attribute with which faces.js submits a command and its parameters. A link always needs it.
 * A button gives `isPlain`, which is true while its type is not one that submits.
 */
export const submitAttribute: (component: Component, isPlain?: Value) => Value<string> = published(
  commands.submitAttribute,
);
