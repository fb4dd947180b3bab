import { toNumber } from '../el/index.js';
import { PostbackError } from '../errors/error.js';

/** A loop's bounds may come from a request. */
export const MAX_COUNTED_ROWS = 100_000;

/** An attribute that counts something. Undefined when it is not set. */
export function wholeNumber(value: unknown, name: string, least = 0): number | undefined {
  if (value === null || value === '') return undefined;
  const number = Math.trunc(Number(toNumber(value)));
  if (number >= least && Number.isFinite(number)) return number;
  throw new PostbackError('bad-attribute', `${name} must be a whole number of at least ${least}, but is ${value}.`);
}
