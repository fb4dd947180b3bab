import { randomFillSync } from 'node:crypto';

const POOL_BYTES = 4096;
/** The length of what `id` returns. */
export const ID_LENGTH = 22;

/** Secure random bytes, fetched in bulk: one call to the generator costs as much as sealing a small state. */
export class RandomPool {
  private pool = Buffer.alloc(0);
  private used = 0;

  bytes(length: number): Buffer {
    if (this.used + length > this.pool.length) {
      this.pool = randomFillSync(Buffer.allocUnsafeSlow(POOL_BYTES));
      this.used = 0;
    }
    this.used += length;
    return this.pool.subarray(this.used - length, this.used);
  }

  /** 128 bits, as URL-safe text. */
  id(): string {
    return this.bytes(16).toString('base64url');
  }
}
