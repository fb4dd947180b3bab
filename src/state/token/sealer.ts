import { createCipheriv, createDecipheriv, type KeyObject } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { deriveKey } from '../common/keys.js';
import type { RandomPool } from '../common/random.js';

/**
 * Sealed text is base64url of
 *
 *     form (1 byte) | time in ms (6, big-endian) | nonce (12) | AES-256-GCM ciphertext | tag (16)
 *
 * The form, the time and the caller's context are authenticated with it.
 */
const FORM = { plain: 1, deflated: 2 } as const;
const TIME_BYTES = 6;
const NONCE_START = 1 + TIME_BYTES;
const NONCE_BYTES = 12;
const BODY_START = NONCE_START + NONCE_BYTES;
const TAG_BYTES = 16;
/** Random nonces are safe for 2^32 messages under one key, which a busy site would pass in days. */
const KEY_PERIOD_MS = 3_600_000;
const MAX_CACHED_KEYS = 256;

export interface Opened {
  readonly sealedAt: number;
  /** It was sealed with a secret other than the first. */
  readonly hasOtherSecret: boolean;
  /** Null when it is longer than the limit. */
  readonly data: Buffer | null;
}

/** The time that sealed text claims. Nothing vouches for it until the text is opened. */
export function claimedTime(text: string | undefined): number {
  const start = Buffer.from(text?.slice(0, 12) ?? '', 'base64url');
  return start.length < NONCE_START ? 0 : start.readUIntBE(1, TIME_BYTES);
}

export class Sealer {
  private readonly keysByPeriod = new Map<number, readonly KeyObject[]>();

  constructor(
    private readonly secrets: readonly string[],
    private readonly random: RandomPool,
  ) {}

  /** The text opens only with the same `context`. Data longer than `compressAbove` is compressed if that helps. */
  seal(data: Buffer, context: string, time: number, compressAbove: number): string {
    const deflated = data.length > compressAbove ? deflateRawSync(data, { level: 3 }) : data;
    const form = deflated.length < data.length ? FORM.deflated : FORM.plain;
    const body = form === FORM.deflated ? deflated : data;
    const nonce = this.random.bytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.keysAt(time)[0] as KeyObject, nonce);
    cipher.setAAD(Buffer.from(`${form} ${time} ${context}`));
    const bytes = Buffer.allocUnsafe(BODY_START + body.length + TAG_BYTES);
    bytes[0] = form;
    bytes.writeUIntBE(time, 1, TIME_BYTES);
    bytes.set(nonce, NONCE_START);
    bytes.set(cipher.update(body), BODY_START);
    cipher.final();
    bytes.set(cipher.getAuthTag(), BODY_START + body.length);
    return bytes.toString('base64url');
  }

  /** Null unless the text is exactly what `seal` made for this context. */
  open(text: string, context: string, maxBytes: number): Opened | null {
    const bytes = Buffer.from(text, 'base64url');
    // Node's decoder skips what it does not understand, so many texts give the same bytes.
    if (bytes.length < BODY_START + TAG_BYTES || bytes.toString('base64url') !== text) return null;
    const form = bytes[0];
    if (form !== FORM.plain && form !== FORM.deflated) return null;
    const sealedAt = bytes.readUIntBE(1, TIME_BYTES);
    const associated = Buffer.from(`${form} ${sealedAt} ${context}`);
    const keys = this.keysAt(sealedAt);
    for (const key of keys) {
      const body = decrypt(bytes, key, associated);
      if (body === null) continue;
      const hasOtherSecret = key !== keys[0];
      if (form === FORM.deflated) return { sealedAt, hasOtherSecret, data: inflate(body, maxBytes) };
      return { sealedAt, hasOtherSecret, data: body.length > maxBytes ? null : body };
    }
    return null;
  }

  private keysAt(time: number): readonly KeyObject[] {
    const period = Math.floor(time / KEY_PERIOD_MS);
    let keys = this.keysByPeriod.get(period);
    if (!keys) {
      if (this.keysByPeriod.size >= MAX_CACHED_KEYS) this.keysByPeriod.clear();
      keys = this.secrets.map((secret) => deriveKey(secret, `seal ${period}`));
      this.keysByPeriod.set(period, keys);
    }
    return keys;
  }
}

function decrypt(bytes: Buffer, key: KeyObject, associated: Buffer): Buffer | null {
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(NONCE_START, BODY_START));
  decipher.setAAD(associated).setAuthTag(bytes.subarray(-TAG_BYTES));
  const body = decipher.update(bytes.subarray(BODY_START, -TAG_BYTES));
  try {
    decipher.final();
    return body;
  } catch {
    return null;
  }
}

function inflate(body: Buffer, maxOutputLength: number): Buffer | null {
  try {
    return inflateRawSync(body, { maxOutputLength });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return null;
    throw error;
  }
}
