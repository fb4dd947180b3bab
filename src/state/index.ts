import type { StateLog, StateOptions } from './common/options.js';
import type { StateStore } from './common/store.js';
import { createRedisStore } from './redis/store.js';
import { createTokenStore } from './token/store.js';

export { StateCodec } from './codec/codec.js';
export { Unstorable } from './codec/unstorable.js';
export type { StateLog, StateOptions } from './common/options.js';
export type * from './common/store.js';
export { parseRedisUrl } from './redis/address.js';
export { connectRedis, type RedisClient } from './redis/connect.js';

/** Resolves even while Redis is down. Throws `bad-setting`. */
export async function createStateStore(options: StateOptions, log: StateLog): Promise<StateStore> {
  return options.mode === 'redis' ? createRedisStore(options, log) : createTokenStore(options);
}
