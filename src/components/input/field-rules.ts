import type { BeanDefinition } from '../../beans/definitions.js';
import { type Reference, toBoolean, toText } from '../../el/index.js';
import { andThen, inOrder, type MaybePromise } from '../../values/maybe-promise.js';
import type { Exchange } from '../../view/state/exchange.js';
import type { Participant } from '../../view/state/participant.js';
import type { Component } from '../../view/tree/component.js';
import { slot } from '../../view/tree/slot.js';
import type { AttachedValidator } from '../../view/tree/tag.js';
import { evaluate, NULL, type Value } from '../../view/tree/value.js';
import { Draft, Fields } from './schema-draft.js';
import { acceptedBlank, isBlank, issuesIn, refuseFor } from './schema-issues.js';
import { beansWithRules, type Owned, ownerOf } from './schema-owners.js';
import { groupNames, hasRules, ruleAt, type Schema, schemasOf } from './schemas.js';

export const BEAN_VALIDATOR = 'jakarta.faces.Bean';
const DISABLE_DEFAULT = 'jakarta.faces.validator.DISABLE_DEFAULT_BEAN_VALIDATOR';

/** An f:validateBean on an input. */
export interface BeanValidator extends AttachedValidator {
  readonly groups: Value;
}

type Choice = Pick<BeanValidator, 'groups' | 'disabled'>;

/** Applies the schema of the object behind an input to the input's value. */
export class FieldRules {
  readonly #choices: readonly Choice[];
  readonly #beans: readonly BeanDefinition[];

  constructor(component: Component, validators: readonly AttachedValidator[]) {
    const tags = validators.filter((validator): validator is BeanValidator => 'groups' in validator);
    const isOff = component.view.services.configuration.initParams.get(DISABLE_DEFAULT) === 'true';
    this.#choices = tags.length > 0 || isOff ? tags : [{ groups: NULL }];
    this.#beans = beansWithRules(component);
  }

  /** All that an input pays when there is no schema. */
  mayApplyTo({ base }: Reference): boolean {
    return this.#beans.length > 0 || hasRules(base.constructor);
  }

  validate(participant: Participant, reference: Reference, value: unknown): MaybePromise<void> {
    const { cursor } = participant;
    const { base, property } = reference;
    const choices = this.#choices.filter(({ disabled }) => !disabled || !toBoolean(evaluate(disabled, cursor)));
    if (choices.length === 0) return;
    const owned: Owned | undefined = hasRules(base.constructor)
      ? { owner: base, path: [] }
      : ownerOf(base, this.#beans, cursor.exchange);
    if (!owned) return;
    const groups = choices.flatMap((choice) => groupNames(evaluate(choice.groups, cursor)));
    return inOrder([...new Set(schemasOf(owned.owner, groups))], (schema) => {
      const rule = participant.state.valid ? ruleAt(schema, [...owned.path, toText(property)]) : null;
      if (rule === undefined) postponed(cursor.exchange, owned.owner, schema).add(reference, participant);
      if (!rule) return;
      const issues = andThen(isBlank(value) ? acceptedBlank(rule, value) : value, (given) => issuesIn(rule, given));
      return andThen(issues, (found) => refuseFor(participant, found));
    });
  }
}

const POSTPONED = slot('build', () => new Map<Schema, Map<object, Fields>>());

/** A schema that cannot be taken apart is run once for all the inputs of an object, at the end of the phase. */
function postponed(exchange: Exchange, owner: object, schema: Schema): Fields {
  const { progress, root } = exchange;
  const bySchema = exchange.slot(POSTPONED);
  const byOwner = bySchema.get(schema) ?? new Map<object, Fields>();
  bySchema.set(schema, byOwner);
  const waiting = byOwner.get(owner);
  if (waiting) return waiting;
  const fields = new Fields();
  byOwner.set(owner, fields);
  const deliver = async (): Promise<void> => {
    byOwner.delete(owner);
    await (await Draft.of(owner, schema, fields)).validate();
  };
  progress.queue({ phase: progress.phase, cursor: root, deliver });
  return fields;
}
