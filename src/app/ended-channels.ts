import { PostbackError } from '../errors/error.js';
import type { Outcome } from '../lifecycle/lifecycle.js';

/** After a logout or login has been saved, so that no socket can still open for the old session. */
export function closeEndedChannels(outcome: Outcome): Outcome {
  const { exchange, error } = outcome;
  // Of a failed request, only a logout counts.
  if (!exchange || (error && !exchange.scopes.hasEndedSession)) return outcome;
  try {
    const tag = exchange.state.endedSessionTag();
    if (tag) exchange.services.push.endSession(tag);
  } catch (thrown) {
    // Redis is away. Each socket's session is checked when it is back.
    if (!(thrown instanceof PostbackError)) throw thrown;
  }
  return outcome;
}
