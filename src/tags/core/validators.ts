import { own, required } from '../../components/attributes.js';
import { standardId } from '../../components/input/converters.js';
import { boundValidator, validatorById } from '../../components/input/validators.js';
import { STANDARD_VALIDATORS } from '../../convert/index.js';
import { PostbackError } from '../../errors/error.js';
import type { AttachedTag, AttachedValidator } from '../../view/tree/tag.js';
import { optionsOf } from './converters.js';

/** Without a `fixedId`, the tag's `validatorId` names the validator. */
export function validatorTag(description: string, fixedId?: string): AttachedTag {
  const standard = fixedId === undefined ? undefined : STANDARD_VALIDATORS.get(fixedId);
  return {
    kind: 'attached',
    description,
    attributes: own(
      ['binding', 'disabled', 'for', ...(standard?.options ?? (fixedId ? [] : ['validatorId']))].join(' '),
    ),
    anyAttribute: !standard,
    holder: 'editableValueHolder',
    appliesTo: (component) => component.type.role === 'input',
    attach(component, attachment) {
      const { attributes, tagName, wrapping = false } = attachment;
      if (component.type.role !== 'input')
        throw new PostbackError('misplaced-tag', `${tagName} belongs in an input, not in ${component.tagName}.`);
      if (!fixedId && !attributes.has('validatorId') && !attributes.has('binding')) {
        throw new PostbackError('missing-attribute', `${tagName} needs a validatorId or a binding.`);
      }
      const named = fixedId ?? attachment.text('validatorId');
      const id = named && standardId(named);
      const [binding, disabled] = ['binding', 'disabled'].map((name) => attributes.get(name)?.link(component));
      // A tag that only switches off a wrapping one needs none of its options.
      const isOff = String(disabled?.constant?.value) === 'true';
      const byId = named && !isOff ? validatorById(component, named, optionsOf(component, attachment)) : undefined;
      const validate = binding ? boundValidator(component, binding, byId) : (byId ?? ((): void => {}));
      const validator: AttachedValidator = {
        id,
        wrapping,
        disabled,
        requires: id === 'jakarta.faces.Required',
        validate,
      };
      component.attach(({ validators = [] }) => ({ validators: [...validators, validator] }));
    },
  };
}

export const validator = validatorTag('Validates with the validator that an id or a binding names.');
export const validateLength = validatorTag('Limits the length of a text.', 'jakarta.faces.Length');
export const validateLongRange = validatorTag('Limits a whole number.', 'jakarta.faces.LongRange');
export const validateDoubleRange = validatorTag('Limits a number.', 'jakarta.faces.DoubleRange');
export const validateRequired = validatorTag('Makes the input required.', 'jakarta.faces.Required');

const regex = validatorTag(
  'Requires the whole text to match a regular expression in Java syntax.',
  'jakarta.faces.RegularExpression',
);
export const validateRegex: AttachedTag = { ...regex, attributes: { ...regex.attributes, ...required('pattern') } };
