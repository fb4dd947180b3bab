import type { RequestResult } from '../lifecycle/lifecycle.js';

/** After a logout or login has been saved, so that no socket can still open for the old session. */
export function closeEndedChannels(result: RequestResult): RequestResult {
  const { exchange, error } = result;
  const tag = exchange?.store.endedSessionTag();
  // Of a failed request, only a logout counts.
  if (exchange && tag && (!error || exchange.scopes.hasEndedSession)) exchange.services.push.endSession(tag);
  return result;
}
