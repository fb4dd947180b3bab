import { startRedis } from './redis.js';

/**
 * Runs `test(t, settings, env)` in each state mode. `settings` are for serveApp, and `env` for spawnApp.
 * The quick suite has no Redis, so it reports that half as skipped.
 */
export function inBothModes(t, name, test) {
  t.test(`${name}: token`, (t) => test(t, { state: 'token' }, {}));
  return t.test(`${name}: redis`, { skip: process.env.QUICK_TESTS ? 'needs Redis' : false }, async (t) => {
    const { url } = await startRedis(t);
    await test(t, { state: 'redis', redisUrl: url }, { REDIS_URL: url });
  });
}
