import { PostbackError } from '../../errors/error.js';
import type { StateLog, StateOptions } from '../common/options.js';
import { RandomPool } from '../common/random.js';
import type { StateStore } from '../common/store.js';
import { connectRedis } from './connect.js';
import { Connection } from './connection.js';
import { RedisExchange } from './exchange.js';
import { Fields } from './field.js';

export async function createRedisStore(options: StateOptions, log: StateLog): Promise<StateStore> {
  if (!options.redisUrl) throw new PostbackError('bad-setting', 'To keep state in Redis, set REDIS_URL.');
  if (/[{}]/.test(options.redisPrefix)) {
    throw new PostbackError('bad-setting', 'POSTBACK_REDIS_PREFIX must not hold braces, which choose a hash slot.');
  }
  const connection = new Connection(await connectRedis(options.redisUrl, options.redisTimeoutMs, log), options, log);
  const services = { options, log, connection, random: new RandomPool(), fields: new Fields(options.secrets) };
  return {
    mode: 'redis',
    open: (request) => new RedisExchange(request, services).open(),
    isReady: () => connection.isReady(),
    close: () => connection.close(),
  };
}
