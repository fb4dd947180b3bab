import type { StateLog, StateOptions } from './options.js';
import type { StateStore } from './store.js';
import { createTokenStore } from './token/store.js';

export { StateCodec } from './codec/codec.js';
export { Unstorable } from './codec/unstorable.js';
export type { StateLog, StateOptions } from './options.js';
export type * from './store.js';

export async function createStateStore(options: StateOptions, _log: StateLog): Promise<StateStore> {
  if (options.mode !== 'token') throw new RangeError(`There is no ${options.mode} store.`);
  return createTokenStore(options);
}
