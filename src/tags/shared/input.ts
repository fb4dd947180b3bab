/** What every input does in phases 2 to 4: take what was submitted, convert it, validate it, and write it to the model. */

import { Refusal } from '../../convert/index.js';
import { areEqual, isEmpty, type Reference, toBoolean, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { andThen, isPromise, type MaybePromise } from '../../values/maybe-promise.js';
import type { Component } from '../../view/component.js';
import { eventFor, notify } from '../../view/events.js';
import { Rejection } from '../../view/messages.js';
import type { Participant } from '../../view/participant.js';
import { redactingLog } from '../../view/redaction.js';
import type { Row } from '../../view/row.js';
import { followItem } from '../../view/rows.js';
import type { AttachedConverter, AttachedValidator, Processor } from '../../view/tag.js';
import { assign, call, evaluate, type Value } from '../../view/value.js';
import { FieldRules } from '../schema/field-rules.js';
import { converterOf, propertyOf } from './converters.js';
import { refuse } from './refusals.js';
import { validatorsOf } from './validators.js';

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
const isOn = ({ disabled }: AttachedValidator, row: Row): boolean => !disabled || !toBoolean(evaluate(disabled, row));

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
  readonly #isRequired: (row: Row) => boolean;
  readonly #hasListeners: boolean;

  constructor(component: Component, kind: InputKind = {}) {
    const validators = validatorsOf(component);
    this.#kind = kind;
    this.converter = kind.converter ?? converterOf(component);
    this.#validators = validators.filter((validator) => !validator.requires);
    this.#requirers = validators.filter((validator) => validator.requires);
    this.#rules = new FieldRules(component, validators);
    this.#model = component.declared('value');
    this.#component = component;
    this.#isPlain = !['disabled', 'readonly', 'immediate'].some((name) => component.has(name));
    this.#isRequired = component.liveFlag('required');
    this.#hasListeners =
      component.has('valueChangeListener') || component.attached.listeners?.has('valueChange') === true;
  }

  isRequired(row: Row): boolean {
    return (
      this.#isRequired(row) || (this.#requirers.length > 0 && this.#requirers.some((validator) => isOn(validator, row)))
    );
  }

  isLocked(row: Row): boolean {
    return this.#is('disabled', row) || this.#is('readonly', row);
  }

  protected isImmediate(row: Row): boolean {
    return this.#is('immediate', row);
  }

  #is(name: 'disabled' | 'readonly' | 'immediate', row: Row): boolean {
    return !(this.#isPlain && row.exchange.changes === null) && toBoolean(this.#component.valueNow(name, row));
  }

  decode(participant: Participant): MaybePromise<void> {
    participant.state.valid = true;
    this.#read(participant);
    if (this.isImmediate(participant.row)) return this.#convert(participant);
  }

  recall(participant: Participant): void {
    if (!this.#kind.isPrivate) this.#read(participant);
  }

  validate(participant: Participant): MaybePromise<void> {
    if (!this.isImmediate(participant.row)) return this.#convert(participant);
  }

  update(participant: Participant): void {
    const { state, row } = participant;
    const model = this.#model;
    if (!state.valid || !state.hasValue || (model.constant && !model.set)) return;
    if (state.isLeftOver && this.isLocked(row)) return;
    try {
      const item = row.range?.items[row.index];
      assign(model, row, state.value);
      if (row.range && !Object.is(row.range.items[row.index], item)) followItem(row);
      state.value = null;
      state.hasValue = false;
    } catch (thrown) {
      // A setter may refuse a value. Any other failure is a mistake in the page.
      if (thrown instanceof Rejection) return refuse(participant, thrown);
      if (!(thrown instanceof PostbackError) || thrown.code !== 'application-error') throw thrown;
      const log = redactingLog(row.exchange.request, row.exchange.services.settings.dev);
      log.error({ code: thrown.code, at: thrown.location, err: thrown.cause }, 'A setter failed');
      refuse(participant, NOT_UPDATED);
    }
  }

  #read(participant: Participant): void {
    const { row, clientId, state } = participant;
    if (this.isLocked(row)) return;
    const submitted = this.#kind.read ? this.#kind.read(participant) : row.exchange.params.get(clientId);
    if (submitted !== undefined) state.submitted = submitted;
    if (this.#kind.isPrivate) state.transient = true;
  }

  #convert(participant: Participant): MaybePromise<void> {
    const { state, row } = participant;
    const { configuration } = row.exchange.services;
    const { submitted } = state;
    if (submitted === undefined) {
      const isMissing =
        configuration.initParams.get(ALWAYS_VALIDATE) === 'true' && this.isRequired(row) && !this.isLocked(row);
      return isMissing ? refuse(participant, REQUIRED, 'requiredMessage') : undefined;
    }
    const property = propertyOf(this.#model, row);
    const ruled = property && this.#rules.mayApplyTo(property) ? property : null;
    let value: unknown;
    try {
      value =
        submitted === '' && configuration.emptyStringIsNull ? null : this.converter.parse(submitted, row, property);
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
    const { row } = participant;
    const isBlank = value === null || value === '' || isEmptyList(value);
    if (isBlank && this.isRequired(row)) return refuse(participant, REQUIRED, 'requiredMessage');
    const skips = isBlank && !row.exchange.services.configuration.validateEmptyFields;
    if (skips || this.#validators.length === 0) return this.#applyRules(participant, value, ruled);
    const validating = this.#runValidators(participant, value, isBlank, 0);
    if (!validating) return this.#applyRules(participant, value, ruled);
    return validating.then(() => this.#applyRules(participant, value, ruled));
  }

  /** All of them run, also after one has refused the value. */
  #runValidators(participant: Participant, value: unknown, isBlank: boolean, from: number): Promise<void> | undefined {
    const { row } = participant;
    for (let index = from; index < this.#validators.length; index++) {
      const validator = this.#validators[index] as AttachedValidator;
      if (!isOn(validator, row) || (isBlank && validator.id?.startsWith('jakarta.faces.'))) continue;
      try {
        const result = validator.validate(value, row);
        if (!isPromise(result)) continue;
        return Promise.resolve(result)
          .catch((thrown) => refuse(participant, thrown, 'validatorMessage'))
          .then(() => this.#runValidators(participant, value, isBlank, index + 1));
      } catch (thrown) {
        refuse(participant, thrown, 'validatorMessage');
      }
    }
  }

  #applyRules(participant: Participant, value: unknown, ruled: Reference | null): MaybePromise<void> {
    if (!ruled) return this.#accept(participant, value);
    return andThen(this.#rules.validate(participant, ruled, value), () => this.#accept(participant, value));
  }

  #accept(participant: Participant, value: unknown): void {
    const { state, row } = participant;
    try {
      if (state.valid) this.#kind.check?.(value, participant);
    } catch (thrown) {
      refuse(participant, thrown);
    }
    if (!state.valid) return row.exchange.failValidation();
    if (this.#hasListeners) {
      // As in Mojarra, a choice that was cleared is announced again until the model has taken it.
      const isLocal = state.hasValue && !isEmptyList(state.value);
      this.#announceChange(participant, isLocal ? state.value : evaluate(this.#component.live('value'), row), value);
    }
    state.source = state.submitted;
    state.submitted = undefined;
    state.value = value;
    state.hasValue = true;
    state.isLeftOver = false;
  }

  #announceChange({ component, row, state }: Participant, oldValue: unknown, newValue: unknown): void {
    if (this.#isSame(oldValue, newValue, row)) return;
    const deliver = (): unknown => {
      // A schema may have refused the value since.
      if (state.failed) return;
      const change = { oldValue, newValue };
      const method = component.declared('valueChangeListener');
      const first = method.constant ? null : call(method, row, [{ ...eventFor(component, row), ...change }]);
      return andThen(first, () => notify('valueChange', component, row, change));
    };
    row.exchange.events.push({ phase: row.exchange.phase, row, deliver });
  }

  #isSame(oldValue: unknown, newValue: unknown, row: Row): boolean {
    if (oldValue === newValue) return true;
    const textOf = (value: unknown): string => (value === null ? '' : toText(this.converter.format(value, row)));
    return (
      (typeof oldValue === typeof newValue && areEqual(oldValue, newValue)) || textOf(oldValue) === textOf(newValue)
    );
  }
}
