import type { Cluster, Redis, RedisOptions } from 'ioredis';
import type { StateLog } from '../common/options.js';
import { parseRedisUrl, type RedisAddress } from './address.js';

export type RedisClient = Redis | Cluster;

/** A connection that has been silent for this many timeouts is dropped, so that later commands fail at once. */
const TIMEOUTS_UNTIL_DROPPED = 3;
const SLOTS_REFRESH_MS = 5000;

const retryDelay = (attempt: number): number => Math.min(attempt * 50, 500);

/**
 * Resolves once the connection is ready, or has failed, or `timeoutMs` has passed. It keeps reconnecting until
 * `disconnect()`; meanwhile commands fail instead of waiting, and none is sent twice. Throws `bad-setting`.
 */
export async function connectRedis(url: string, timeoutMs: number, log: StateLog): Promise<RedisClient> {
  const client = await createClient(parseRedisUrl(url), timeoutMs);
  let lastProblem: string | undefined;
  client.on('ready', () => {
    lastProblem = undefined;
  });
  client.on('error', ({ message }: Error) => {
    if (message !== lastProblem) log.warn({ reason: message }, 'Redis cannot be reached');
    lastProblem = message;
  });
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, timeoutMs);
    const settle = (): void => resolve(clearTimeout(timer));
    client.once('ready', settle);
    client.once('error', settle);
  });
  return client;
}

async function createClient(address: RedisAddress, timeoutMs: number): Promise<RedisClient> {
  const { Cluster, Redis } = await import('ioredis');
  const { kind, nodes, username, password, db, tls } = address;
  const patience = timeoutMs * TIMEOUTS_UNTIL_DROPPED;
  const shared = {
    username,
    password,
    tls,
    connectTimeout: patience,
    socketTimeout: patience,
    disconnectTimeout: 0,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
  } satisfies RedisOptions;
  if (kind === 'cluster') {
    return new Cluster(nodes, {
      redisOptions: shared,
      enableOfflineQueue: false,
      clusterRetryStrategy: retryDelay,
      slotsRefreshInterval: SLOTS_REFRESH_MS,
      // Certificates are issued for names, so the name must reach TLS unresolved.
      dnsLookup: (host, done) => done(null, host),
    });
  }
  const options = {
    ...shared,
    db,
    enableOfflineQueue: false,
    retryStrategy: retryDelay,
    // The server has become a replica; a new connection finds the master.
    reconnectOnError: ({ message }) => message.includes('READONLY'),
  } satisfies RedisOptions;
  if (kind === 'single') return new Redis({ ...options, ...nodes[0] });
  return new Redis({
    ...options,
    sentinels: nodes,
    name: address.master,
    sentinelUsername: address.sentinelUsername,
    sentinelPassword: address.sentinelPassword,
    sentinelTLS: tls,
    enableTLSForSentinelMode: tls !== undefined,
    sentinelRetryStrategy: retryDelay,
    sentinelCommandTimeout: timeoutMs,
    failoverDetector: true,
  });
}
