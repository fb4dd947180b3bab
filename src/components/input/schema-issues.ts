import { Refusal } from '../../convert/index.js';
import { andThen, inOrder, type MaybePromise } from '../../values/maybe-promise.js';
import type { Exchange } from '../../view/state/exchange.js';
import type { Participant } from '../../view/state/participant.js';
import { refuse } from './refusals.js';
import type { Issue, Schema } from './schemas.js';

export const isBlank = (value: unknown): boolean => value === null || value === '';

export function issuesIn(schema: Schema, value: unknown): MaybePromise<readonly Issue[]> {
  return andThen(schema['~standard'].validate(value), ({ issues }) => issues ?? []);
}

/** A form cannot leave a value out, so an empty field may stand for null or undefined. Gives the one that the rule accepts. */
export function acceptedBlank(rule: Schema, blank: unknown): MaybePromise<unknown> {
  const firstOf = ([candidate, ...rest]: unknown[]): MaybePromise<unknown> =>
    andThen(issuesIn(rule, candidate), (issues) => {
      if (issues.length === 0) return candidate;
      return rest.length > 0 ? firstOf(rest) : blank;
    });
  return firstOf([...new Set([blank, null, undefined])]);
}

/** A message in braces is a key of the bundle ValidationMessages, as in Bean Validation. */
export function messageOf({ message }: Issue, { services, locale }: Exchange): string {
  const key = /^\{([^{}]+)\}$/.exec(message)?.[1];
  return (key && services.bundles.find('ValidationMessages', locale)?.get(key)) ?? message;
}

export function refuseFor(participant: Participant, issues: readonly Issue[]): MaybePromise<void> {
  const { component, cursor } = participant;
  const messages = new Set(issues.map((issue) => messageOf(issue, cursor.exchange)));
  return inOrder([...messages].slice(0, component.has('validatorMessage') ? 1 : undefined), (message) =>
    refuse(participant, new Refusal('validator.BeanValidator.MESSAGE', [message]), 'validatorMessage'),
  );
}
