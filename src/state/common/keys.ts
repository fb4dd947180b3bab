import { createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';

/** Each purpose has a key of its own, so that nothing made for one is accepted for another. */
export function deriveKey(secret: string, purpose: string): KeyObject {
  return createSecretKey(Buffer.from(hkdfSync('sha256', secret, 'postback', purpose, 32)));
}
