/** Whose session and view channels a request listens and sends to. */
import { randomBytes } from 'node:crypto';
import type { PushSender } from '../../push/sender.js';
import type { Exchange } from './exchange.js';

/** Random, and stable for the life of the view. */
export function viewTag({ viewState: { kept } }: Exchange): string {
  kept.pushTag ??= randomBytes(16).toString('base64url');
  return kept.pushTag;
}

export function senderFor(exchange: Exchange, channel: string): PushSender {
  return exchange.services.push.sender(channel, (scope) => {
    if (scope === 'view') {
      const tag = viewTag(exchange);
      return () => tag;
    }
    // The session must start while the request can still save it, and a login later in the request changes its tag.
    const { store } = exchange;
    store.sessionTag();
    return () => store.sessionTag();
  });
}
