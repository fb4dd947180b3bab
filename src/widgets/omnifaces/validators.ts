/** The tags that validate several fields together. Each must stand after the fields that it names. */
import {
  type AttributeSpecs,
  badAttribute,
  COMPONENT,
  type Component,
  type ComponentTag,
  type Cursor,
  callMethodAttribute,
  evaluate,
  fieldLabel,
  formatMessage,
  own,
  type Participant,
  required,
  search,
  toBoolean,
  toText,
} from '../../library/index.js';
import { noteTargets, targetsIn } from '../core/index.js';

/** Says which of the values are wrong. All is well when none is. */
type Rule = (values: readonly unknown[], component: Component, cursor: Cursor) => boolean[] | Promise<boolean[]>;

const isEmpty = (value: unknown): boolean =>
  value === null || value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
/** A check box that is not checked counts as empty. */
const isFilled = (value: unknown): boolean => !isEmpty(value) && value !== false;
const filled = (values: readonly unknown[]): number => values.filter(isFilled).length;
/** Dates and decimals compare by their value. */
const plain = (value: unknown): unknown =>
  isEmpty(value) ? null : typeof value === 'object' && value !== null ? value.valueOf() : value;

function validator(
  description: string,
  usualMessage: string,
  rule: Rule,
  attributes: AttributeSpecs = {},
): ComponentTag {
  return {
    kind: 'component',
    description,
    attributes: {
      ...COMPONENT,
      ...required('components'),
      ...own('disabled invalidateAll message showMessageFor'),
      ...attributes,
    },
    elementless: true,
    setUp: (component) => noteTargets(component, 'components'),
    process: (component) => ({ validate: (participant) => validate(participant, usualMessage, rule, component) }),
    render() {},
  };
}

async function validate(
  { cursor, clientId }: Participant,
  usualMessage: string,
  rule: Rule,
  component: Component,
): Promise<void> {
  const { context } = cursor;
  const attribute = (name: string): unknown => evaluate(component.phaseAttribute(name), cursor);
  const named = (name: string): Component[] =>
    targetsIn(attribute(name)).ids.flatMap((id) => {
      const found = search(component, id);
      if (found.length === 0) throw badAttribute(`${name} names ${id}, and there is no such component.`);
      return found;
    });
  if (toBoolean(attribute('disabled'))) return;
  const fields = named('components').filter(
    (input) => input.isRendered(cursor) && !toBoolean(input.phaseAttribute('disabled').get(cursor)),
  );
  const handles = fields.map((input) => cursor.handleOf(input));
  if (handles.some(({ valid }) => !valid)) return;
  const wrong = await rule(
    handles.map(({ value }) => value),
    component,
    cursor,
  );
  if (!wrong.includes(true)) return;

  const refused = toBoolean(attribute('invalidateAll') ?? true) ? handles : handles.filter((_, index) => wrong[index]);
  for (const handle of refused) handle.valid = false;
  context.failValidation();
  const labels = fields.map((input) => toText(fieldLabel(input).get(cursor)) || input.clientId(cursor));
  const summary = formatMessage(cursor, toText(attribute('message')) || usualMessage, [labels.join(', ')]);
  const idsOf = (some: typeof handles): string[] => some.map((handle) => handle.clientId);
  const byKeyword: Record<string, (string | null)[]> = {
    '@this': [clientId],
    '@global': [null],
    '@all': idsOf(handles),
    '@invalid': idsOf(refused),
  };
  const places =
    byKeyword[toText(attribute('showMessageFor')) || '@this'] ??
    named('showMessageFor').map((target) => target.clientId(cursor));
  for (const place of places) context.addMessage(place, { severity: 'error', summary });
}

const ORDERS: Readonly<Record<string, (one: number, next: number) => boolean>> = {
  lt: (one, next) => one < next,
  lte: (one, next) => one <= next,
  gt: (one, next) => one > next,
  gte: (one, next) => one >= next,
};

const inOrder: Rule = (values, component, cursor) => {
  const type = toText(evaluate(component.phaseAttribute('type'), cursor)).toLowerCase() || 'lt';
  const holds = ORDERS[type];
  if (!holds) throw badAttribute(`type must be one of ${Object.keys(ORDERS).join(', ')}.`);
  const given = values.filter((value) => !isEmpty(value)).map(plain) as number[];
  const isSorted = given.slice(1).every((next, index) => holds(given[index] as number, next));
  return values.map(() => !isSorted);
};

const byMethod: Rule = async (values, component, cursor) => {
  const fields = targetsIn(evaluate(component.phaseAttribute('components'), cursor)).ids.map((id) =>
    cursor.handleOf(component).findComponent(id),
  );
  const holds = await callMethodAttribute(component, 'validator', cursor, [cursor.context, fields, values]);
  return values.map(() => !toBoolean(holds));
};

export const VALIDATORS = {
  validateAll: validator('Requires all of its fields.', '{0}: Fill in all of these.', (values) =>
    values.map((value) => !isFilled(value)),
  ),
  validateAllOrNone: validator(
    'Requires all of its fields, or none.',
    '{0}: Fill in all of these, or none.',
    (values) => values.map((value) => filled(values) > 0 && !isFilled(value)),
  ),
  validateOne: validator('Requires exactly one of its fields.', '{0}: Fill in exactly one of these.', (values) =>
    values.map(() => filled(values) !== 1),
  ),
  validateOneOrMore: validator(
    'Requires at least one of its fields.',
    '{0}: Fill in at least one of these.',
    (values) => values.map(() => filled(values) === 0),
  ),
  validateOneOrNone: validator('Allows at most one of its fields.', '{0}: Fill in at most one of these.', (values) =>
    values.map((value) => filled(values) > 1 && isFilled(value)),
  ),
  validateEqual: validator('Requires the same value in all of its fields.', '{0}: These must be the same.', (values) =>
    values.map(() => new Set(values.map(plain)).size > 1),
  ),
  validateUnique: validator('Requires another value in each of its fields.', '{0}: These must all differ.', (values) =>
    values.map((value) => !isEmpty(value) && values.filter((other) => plain(other) === plain(value)).length > 1),
  ),
  validateOrder: validator(
    'Requires the values of its fields to be in order.',
    '{0}: These are in the wrong order.',
    inOrder,
    own('type'),
  ),
  validateMultiple: validator(
    'Asks a method whether the values of its fields go together.',
    '{0}: These do not go together.',
    byMethod,
    required('validator'),
  ),
};
