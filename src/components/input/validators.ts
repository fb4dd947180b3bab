import { STANDARD_VALIDATORS, type ValueCheck } from '../../convert/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Validator } from '../../view/public/modules.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component } from '../../view/tree/component.js';
import type { AttachedValidator } from '../../view/tree/tag.js';
import { call, evaluate, located, type Value } from '../../view/tree/value.js';
import { NO_OPTIONS, optionValues, standardId, type TagOptions } from './converters.js';
import { sharingKey, standardInstances } from './standard-instances.js';

export type Check = AttachedValidator['validate'];

const run = (validator: Validator, component: Component, value: unknown, cursor: Cursor): unknown =>
  validator.validate(cursor.exchange.context, cursor.handleOf(component), value);

const checkWith =
  (instance: (cursor: Cursor) => ValueCheck): Check =>
  (value, cursor) =>
    instance(cursor)(value);

/** The application's own validator of that id comes before a standard one. */
export function validatorById(component: Component, id: string, options: TagOptions): Check {
  const { services } = component.view;
  const moduleId = services.validators.idIn(component.origin.location.file, id);
  if (services.validators.has(moduleId)) {
    return (value, cursor) =>
      run(services.validators.create(moduleId, optionValues(options, cursor)), component, value, cursor);
  }
  const definition = STANDARD_VALIDATORS.get(standardId(id));
  if (!definition) {
    const suggestion = nearSpelling(id, [...services.validators.ids(), ...STANDARD_VALIDATORS.keys()]);
    throw new PostbackError('unknown-validator', `There is no validator ${id} in WEB-INF/validators.`, { suggestion });
  }
  const key = sharingKey(definition, options);
  const make = (): Check => checkWith(standardInstances(definition, options, services));
  return key === undefined ? make() : services.shared.once(key, make);
}

/** `binding` gives the validator. While it gives null, `otherwise` applies. */
export function boundValidator(component: Component, binding: Value, otherwise: Check | undefined): Check {
  return (value, cursor) => {
    const found = evaluate(binding, cursor) as Validator | null;
    if (found === null && otherwise) return otherwise(value, cursor);
    if (typeof found?.validate === 'function') return run(found, component, value, cursor);
    throw located(
      new PostbackError('unknown-validator', `${binding.origin?.text} has no method validate.`),
      binding.origin,
    );
  };
}

/** The `validator` attribute: the id of a validator, or a method. */
function attributeCheck(component: Component): Check | undefined {
  const method = component.writtenAttribute('validator');
  // A composite's method attribute is a method even when it is plain text.
  if (method.constant && method.invoke) return undefined;
  if (method.constant)
    return method.constant.value ? validatorById(component, String(method.constant.value), NO_OPTIONS) : undefined;
  return (value, cursor) => call(method, cursor, [cursor.exchange.context, cursor.handleOf(component), value]);
}

/** In the order in which they run. A tag overrides those with the same id that are wrapped round it further out. */
export function validatorsOf(component: Component): AttachedValidator[] {
  const attached = component.attached.validators ?? [];
  const isOverridden = ({ id, wrapping }: AttachedValidator, index: number): boolean =>
    wrapping && id !== null && attached.some((other, place) => other.id === id && (!other.wrapping || place > index));
  const validate = attributeCheck(component);
  const first = validate ? [{ id: null, wrapping: false, validate }] : [];
  return [...first, ...attached.filter((validator, index) => !isOverridden(validator, index))];
}
