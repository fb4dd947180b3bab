/** FNV-1a. Generated ids are made of it, so it must never change: pages in browsers hold those ids across deploys. */
export function hashText(text: string, seed = 0x811c9dc5): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

/** The same as `hashText(String(number), seed)` for a hash, whose digits V8 is slow to write. */
export function hashNumber(number: number, seed: number): number {
  const [high, low] = [Math.floor(number / 1e5), number % 1e5];
  return high === 0 ? hashDigits(low, 0, seed) : hashDigits(low, 4, hashDigits(high, 0, seed));
}

function hashDigits(number: number, minimumMore: number, seed: number): number {
  const before = number >= 10 || minimumMore > 0 ? hashDigits((number / 10) | 0, minimumMore - 1, seed) : seed;
  return Math.imul(before ^ (48 + (number % 10)), 0x01000193) >>> 0;
}

const FOUR_DIGITS = 36 ** 4;

/** The same as `hash.toString(36)`, which V8 is slow at beyond its small integers. */
export function inBase36(hash: number): string {
  const low = ((hash % FOUR_DIGITS) | 0).toString(36);
  return hash < FOUR_DIGITS ? low : ((hash / FOUR_DIGITS) | 0).toString(36) + low.padStart(4, '0');
}
