import type { Outcome } from '../lifecycle/lifecycle.js';

/** After a logout or login has been saved, so that no socket can still open for the old session. */
export function closeEndedChannels(outcome: Outcome): Outcome {
  const { exchange, error } = outcome;
  const tag = exchange?.state.endedSessionTag();
  // Of a failed request, only a logout counts.
  if (exchange && tag && (!error || exchange.scopes.hasEndedSession)) exchange.services.push.endSession(tag);
  return outcome;
}
