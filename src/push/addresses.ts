/** An address names a set of sockets. Senders publish to it, and a ticket lists those that its socket listens to. */
import { createHash } from 'node:crypto';

export const CHANNEL_SCOPES = ['application', 'session', 'view'] as const;
export type ChannelScope = (typeof CHANNEL_SCOPES)[number];

/** `owner` is a session's tag, a view's tag or a user's id. The digest keeps those out of Redis, and tickets short. */
export function addressOf(kind: ChannelScope | 'user', channel: string, owner = ''): string {
  return createHash('sha256').update(`${kind} ${channel} ${owner}`).digest('base64url').slice(0, 22);
}

/** Every socket that must close when the session ends. No channel has the empty name. */
export const endingOf = (sessionTag: string): string => addressOf('session', '', sessionTag);

/** What travels between instances: a message as JSON, or null to close the sockets. */
export type Delivery = readonly [addresses: readonly string[], json: string | null];
