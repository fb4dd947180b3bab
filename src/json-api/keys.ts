import { createHash, timingSafeEqual } from 'node:crypto';
import { PostbackError } from '../errors/error.js';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Digests have one length, and every key is compared, so the time tells nothing about any of them. */
export function hasKey(authorization: string | undefined, keys: readonly string[]): boolean {
  const given = /^Bearer +(\S.*)$/i.exec(authorization ?? '')?.[1];
  if (given === undefined) return false;
  const offered = digest(given);
  return keys.map((key) => timingSafeEqual(offered, digest(key))).includes(true);
}

export function requireKey(authorization: string | undefined, keys: readonly string[], what: string): void {
  if (keys.length === 0)
    throw new PostbackError('api-keys-unset', `${what} is refused, because POSTBACK_API_KEYS is not set.`);
  if (!hasKey(authorization, keys))
    throw new PostbackError('api-key-needed', `${what} needs "Authorization: Bearer" with one of POSTBACK_API_KEYS.`);
}
