import type { StateLog, StateOptions } from './options.js';
import { createRedisStore } from './redis/store.js';
import type { StateStore } from './store.js';
import { createTokenStore } from './token/store.js';

export { StateCodec } from './codec/codec.js';
export { Unstorable } from './codec/unstorable.js';
export type { StateLog, StateOptions } from './options.js';
export { connectRedis, type RedisClient } from './redis/connect.js';
export type * from './store.js';

/** Resolves even while Redis is down. Throws `bad-setting`. */
export async function createStateStore(options: StateOptions, log: StateLog): Promise<StateStore> {
  return options.mode === 'redis' ? createRedisStore(options, log) : createTokenStore(options);
}
