/** What every input does in phases 2 to 4: take what was submitted, convert it, validate it, and write it to the model. */

import { Refusal } from '../../convert/index.js';
import { areEqual, isEmpty, type Reference, toBoolean, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { Rejection } from '../../request/messages.js';
import { andThen, isPromise, type MaybePromise } from '../../values/maybe-promise.js';
import { resumable, resume, Suspension } from '../../values/suspension.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Participant } from '../../view/state/participant.js';
import { followItem } from '../../view/state/rows.js';
import type { Component } from '../../view/tree/component.js';
import { eventFor, notify } from '../../view/tree/listeners.js';
import { itemAt } from '../../view/tree/row-range.js';
import type { AttachedConverter, AttachedValidator, Processor } from '../../view/tree/tag.js';
import { assign, call, evaluate, type Value } from '../../view/tree/value.js';
import { converterOf, propertyOf } from './converters.js';
import { FieldRules } from './field-rules.js';
import { refuse } from './refusals.js';
import { validatorsOf } from './validators.js';

export const INPUT_EVENTS = { events: { valueChange: 'change' }, defaultEvent: 'valueChange' } as const;

export type Read = (participant: Participant) => unknown;

/** The members of a field's tag. An application's tag that is the same kind of field may bring its own `read`. */
export const processedBy = (input: (component: Component, read?: Read) => InputProcessor) => ({
  process: input,
  input,
});

/** How one kind of input differs from a text field. */
export interface InputKind {
  /** What came with the request. Undefined leaves the input out of this request. */
  read?(participant: Participant): unknown;
  readonly converter?: AttachedConverter;
  /** Runs after the validators, for an empty value too. Throws a Refusal. */
  check?(value: unknown, participant: Participant): void;
  /** What is entered is neither stored nor shown again after the view has expired. */
  readonly isPrivate?: boolean;
}

const REQUIRED = new Refusal('component.UIInput.REQUIRED');
const NOT_UPDATED = new Refusal('component.UIInput.UPDATE');
const ALWAYS_VALIDATE = 'jakarta.faces.ALWAYS_PERFORM_VALIDATION_WHEN_REQUIRED_IS_TRUE';

const isEmptyList = (value: unknown): boolean => (Array.isArray(value) || value instanceof Set) && isEmpty(value);
const isOn = ({ disabled }: AttachedValidator, cursor: Cursor): boolean =>
  !disabled || !toBoolean(evaluate(disabled, cursor));

function runValidator(validator: AttachedValidator, participant: Participant, value: unknown): MaybePromise<void> {
  const { cursor } = participant;
  const failed = (thrown: unknown): MaybePromise<void> =>
    thrown instanceof Suspension
      ? resume(thrown, () => runValidator(validator, participant, value))
      : refuse(participant, thrown, 'validatorMessage');
  try {
    const result = isOn(validator, cursor) ? validator.validate(value, cursor) : undefined;
    return isPromise(result) ? Promise.resolve(result).then(() => undefined, failed) : undefined;
  } catch (thrown) {
    return failed(thrown);
  }
}

/** `item` is what the input's row held before. */
function updated({ state, cursor }: Participant, item: unknown): void {
  if (cursor.range && !Object.is(itemAt(cursor.range, cursor.index), item)) followItem(cursor);
  state.value = null;
  state.hasValue = false;
}

const whenUpdated = (writing: Promise<void>, participant: Participant, item: unknown): Promise<void> =>
  writing.then(
    () => updated(participant, item),
    (thrown) => notUpdated(participant, thrown),
  );

/** A setter may refuse a value. Any other failure is a mistake in the page. */
function notUpdated(participant: Participant, thrown: unknown): MaybePromise<void> {
  if (thrown instanceof Rejection) return refuse(participant, thrown);
  if (!(thrown instanceof PostbackError) || thrown.code !== 'application-error') throw thrown;
  const { log } = participant.cursor.exchange.request;
  log.error({ code: thrown.code, at: thrown.location, err: thrown.cause }, 'A setter failed');
  return refuse(participant, NOT_UPDATED);
}

/** Once the converter has run, each later step waits by itself, so that no converter or validator runs twice. */
export class InputProcessor implements Processor {
  readonly converter: AttachedConverter;
  readonly #kind: InputKind;
  readonly #validators: readonly AttachedValidator[];
  readonly #requirers: readonly AttachedValidator[];
  readonly #rules: FieldRules;
  readonly #model: Value;
  readonly #component: Component;
  /** The page makes it neither disabled, read-only nor immediate, which spares most inputs those questions. */
  readonly #isPlain: boolean;
  readonly #isRequired: (cursor: Cursor) => boolean;
  readonly #hasListeners: boolean;

  constructor(component: Component, kind: InputKind = {}) {
    const validators = validatorsOf(component);
    this.#kind = kind;
    this.converter = kind.converter ?? converterOf(component);
    this.#validators = validators.filter((validator) => !validator.requires);
    this.#requirers = validators.filter((validator) => validator.requires);
    this.#rules = new FieldRules(component, validators);
    this.#model = component.writtenAttribute('value');
    this.#component = component;
    this.#isPlain = !['disabled', 'readonly', 'immediate'].some((name) => component.has(name));
    this.#isRequired = component.phaseFlag('required');
    this.#hasListeners =
      component.has('valueChangeListener') || component.attached.listeners?.has('valueChange') === true;
  }

  isRequired(cursor: Cursor): boolean {
    return (
      this.#isRequired(cursor) ||
      (this.#requirers.length > 0 && this.#requirers.some((validator) => isOn(validator, cursor)))
    );
  }

  isLocked(cursor: Cursor): boolean {
    return this.#is('disabled', cursor) || this.#is('readonly', cursor);
  }

  protected isImmediate(cursor: Cursor): boolean {
    return this.#is('immediate', cursor);
  }

  #is(name: 'disabled' | 'readonly' | 'immediate', cursor: Cursor): boolean {
    return (
      !(this.#isPlain && cursor.exchange.viewState.changes === null) &&
      toBoolean(this.#component.readAttribute(name, cursor))
    );
  }

  decode(participant: Participant): MaybePromise<void> {
    const isImmediate = this.isImmediate(participant.cursor);
    participant.state.valid = true;
    this.#read(participant);
    if (isImmediate) return this.#convert(participant);
  }

  recall(participant: Participant): void {
    if (!this.#kind.isPrivate) this.#read(participant);
  }

  validate(participant: Participant): MaybePromise<void> {
    if (!this.isImmediate(participant.cursor)) return this.#convert(participant);
  }

  update(participant: Participant): MaybePromise<void> {
    const { state, cursor } = participant;
    const model = this.#model;
    if (!state.valid || !state.hasValue || (model.constant && !model.set)) return;
    if (state.isLeftOver && this.isLocked(cursor)) return;
    const item = cursor.range && itemAt(cursor.range, cursor.index);
    try {
      const writing = assign(model, cursor, state.value);
      return writing ? whenUpdated(writing, participant, item) : updated(participant, item);
    } catch (thrown) {
      return notUpdated(participant, thrown);
    }
  }

  #read(participant: Participant): void {
    const { cursor, clientId, state } = participant;
    if (this.isLocked(cursor)) return;
    const submitted = this.#kind.read ? this.#kind.read(participant) : cursor.exchange.params.get(clientId);
    if (submitted !== undefined) state.submitted = submitted;
    if (this.#kind.isPrivate) state.transient = true;
  }

  #convert(participant: Participant): MaybePromise<void> {
    const { state, cursor } = participant;
    const { configuration } = cursor.exchange.services;
    const { submitted } = state;
    if (submitted === undefined) {
      const isMissing =
        configuration.initParams.get(ALWAYS_VALIDATE) === 'true' && this.isRequired(cursor) && !this.isLocked(cursor);
      return isMissing ? refuse(participant, REQUIRED, 'requiredMessage') : undefined;
    }
    const property = propertyOf(this.#model, cursor);
    const ruled = property && this.#rules.mayApplyTo(property) ? property : null;
    let value: unknown;
    try {
      value =
        submitted === '' && configuration.emptyStringIsNull ? null : this.converter.parse(submitted, cursor, property);
    } catch (thrown) {
      return refuse(participant, thrown, 'converterMessage');
    }
    if (!isPromise(value)) return this.#check(participant, value ?? null, ruled);
    return Promise.resolve(value).then(
      (converted) => this.#check(participant, converted ?? null, ruled),
      (thrown) => refuse(participant, thrown, 'converterMessage'),
    );
  }

  /** `ruled` is the property, if a schema may have a rule for it. */
  #check(participant: Participant, value: unknown, ruled: Reference | null): MaybePromise<void> {
    const { cursor } = participant;
    const isBlank = value === null || value === '' || isEmptyList(value);
    try {
      if (isBlank && this.isRequired(cursor)) return refuse(participant, REQUIRED, 'requiredMessage');
    } catch (thrown) {
      return resume(thrown, () => this.#check(participant, value, ruled));
    }
    const skips = isBlank && !cursor.exchange.services.configuration.validateEmptyFields;
    if (skips || this.#validators.length === 0) return this.#applyRules(participant, value, ruled);
    const validating = this.#runValidators(participant, value, isBlank, 0);
    if (!validating) return this.#applyRules(participant, value, ruled);
    return validating.then(() => this.#applyRules(participant, value, ruled));
  }

  /** All of them run, also after one has refused the value. */
  #runValidators(participant: Participant, value: unknown, isBlank: boolean, from: number): Promise<void> | undefined {
    for (let index = from; index < this.#validators.length; index++) {
      const validator = this.#validators[index] as AttachedValidator;
      if (isBlank && validator.id?.startsWith('jakarta.faces.')) continue;
      const running = runValidator(validator, participant, value);
      if (running) return running.then(() => this.#runValidators(participant, value, isBlank, index + 1));
    }
  }

  #applyRules(participant: Participant, value: unknown, ruled: Reference | null): MaybePromise<void> {
    if (!ruled) return this.#checkKind(participant, value);
    const validating = resumable(() => this.#rules.validate(participant, ruled, value));
    return andThen(validating, () => this.#checkKind(participant, value));
  }

  #checkKind(participant: Participant, value: unknown): MaybePromise<void> {
    try {
      if (participant.state.valid) this.#kind.check?.(value, participant);
    } catch (thrown) {
      if (thrown instanceof Suspension) return resume(thrown, () => this.#checkKind(participant, value));
      return refuse(participant, thrown);
    }
    return this.#accept(participant, value);
  }

  #accept(participant: Participant, value: unknown): MaybePromise<void> {
    const { state, cursor } = participant;
    if (!state.valid) return cursor.exchange.progress.failValidation();
    if (this.#hasListeners) {
      // As in Mojarra, a choice that was cleared is announced again until the model has taken it.
      const isLocal = state.hasValue && !isEmptyList(state.value);
      try {
        const oldValue = isLocal ? state.value : evaluate(this.#component.phaseAttribute('value'), cursor);
        this.#announceChange(participant, oldValue, value);
      } catch (thrown) {
        return resume(thrown, () => this.#accept(participant, value));
      }
    }
    state.source = state.submitted;
    state.submitted = undefined;
    state.value = value;
    state.hasValue = true;
    state.isLeftOver = false;
  }

  #announceChange({ component, cursor, state }: Participant, oldValue: unknown, newValue: unknown): void {
    if (this.#isSame(oldValue, newValue, cursor)) return;
    const deliver = (): unknown => {
      // A schema may have refused the value since.
      if (state.failed) return;
      const change = { oldValue, newValue };
      const method = component.writtenAttribute('valueChangeListener');
      const first = method.constant ? null : call(method, cursor, [{ ...eventFor(component, cursor), ...change }]);
      return andThen(first, () => {
        if (!method.constant) cursor.exchange.emptySlots('model');
        return notify('valueChange', component, cursor, change);
      });
    };
    cursor.exchange.progress.queue({ phase: cursor.exchange.progress.phase, cursor, deliver });
  }

  #isSame(oldValue: unknown, newValue: unknown, cursor: Cursor): boolean {
    if (oldValue === newValue) return true;
    const textOf = (value: unknown): string => (value === null ? '' : toText(this.converter.format(value, cursor)));
    return (
      (typeof oldValue === typeof newValue && areEqual(oldValue, newValue)) || textOf(oldValue) === textOf(newValue)
    );
  }
}

/** The members of a field's tag. `kindOf` says how it differs from a text field. */
export const field = (kindOf?: (component: Component) => InputKind) =>
  ({
    kind: 'component',
    role: 'input',
    ...INPUT_EVENTS,
    ...processedBy(
      (component, read) => new InputProcessor(component, { ...kindOf?.(component), ...(read && { read }) }),
    ),
  }) as const;
