import { PostbackError } from '../errors/error.js';
import { addressOf, type Delivery } from './addresses.js';

/** Sends to the browsers that have one channel open. It can be kept and used after its request has ended. */
export interface PushSender {
  /**
   * With `users`, sends to the sockets whose `user` attribute is that id or one of those ids.
   * Resolves once the message is on its way, and never rejects. A message that cannot be sent as JSON throws at once.
   */
  send(message: unknown, users?: PushUser | Iterable<PushUser>): Promise<void>;
}

/** Compared as text. */
export type PushUser = string | number | bigint;

export function createSender(
  channel: string,
  ownAddress: () => string,
  maxBytes: number,
  publish: (delivery: Delivery) => Promise<void>,
): PushSender {
  return {
    send(message: unknown, ...recipients: unknown[]): Promise<void> {
      // An id that turns out to be undefined must not make a private message public, so arguments are counted.
      const addresses =
        recipients.length === 0 ? [ownAddress()] : userIds(recipients[0]).map((id) => addressOf('user', channel, id));
      return publish([addresses, toJson(message, maxBytes)]);
    },
  };
}

function userIds(users: unknown): string[] {
  const all = typeof users === 'object' && users !== null && Symbol.iterator in users ? users : [users];
  return [...new Set([...(all as Iterable<unknown>)].map(userId))];
}

/** Objects are refused because all of them would have the same text, and so hear each other's messages. */
export function userId(user: unknown): string {
  if (typeof user === 'string' || typeof user === 'number' || typeof user === 'bigint') return String(user);
  const found = user === null || user === undefined ? user : typeof user;
  throw new PostbackError('bad-argument', `The user of a push channel must be a text or a number, not ${found}.`);
}

function plain(_key: string, value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  return typeof value === 'bigint' ? String(value) : value;
}

function toJson(message: unknown, maxBytes: number): string {
  let json: string | undefined;
  let cause: unknown;
  try {
    json = JSON.stringify(message, plain);
  } catch (thrown) {
    cause = thrown;
  }
  if (json === undefined)
    throw new PostbackError('bad-argument', 'A push message must be a value that JSON can hold.', { cause });
  const size = Buffer.byteLength(json);
  if (size <= maxBytes) return json;
  throw new PostbackError(
    'bad-argument',
    `The push message takes ${size} bytes, and the limit is ${maxBytes}. Send less, or raise POSTBACK_MAX_PUSH_BYTES.`,
  );
}
