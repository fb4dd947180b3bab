import type { Cluster, Redis, RedisOptions } from 'ioredis';
import { PostbackError } from '../../errors/error.js';
import type { StateLog } from '../common/options.js';
import { parseRedisUrl, type RedisAddress } from './address.js';
import { dropWhenSilent } from './patience.js';
import { nameClusterNodes, nameSentinelHosts, tlsFor } from './server-names.js';

export type RedisClient = Redis | Cluster;

/** A connection that has been silent for this many timeouts is dropped, so that later commands fail at once. */
const TIMEOUTS_UNTIL_DROPPED = 3;
const SLOTS_REFRESH_MS = 5000;
/** Each problem is logged once until the connection is ready again. So many are remembered. */
const MAX_PROBLEMS = 20;

const retryDelay = (attempt: number): number => Math.min(attempt * 50, 500);

/**
 * Resolves once the connection is ready, or has failed, or `timeoutMs` has passed. It keeps reconnecting until
 * `disconnect()`; meanwhile commands fail instead of waiting, and none is sent twice. Throws `bad-setting`.
 */
export async function connectRedis(url: string, timeoutMs: number, log: StateLog): Promise<RedisClient> {
  const address = parseRedisUrl(url);
  const client = await createClient(address, timeoutMs);
  dropWhenSilent(client, timeoutMs * TIMEOUTS_UNTIL_DROPPED);
  const problems = new Set<string>();
  client.on('ready', () => problems.clear());
  client.on('error', (error: Error) => {
    // ioredis would go on in database 0, which may be another application's.
    if (isAboutSelect(error)) client.disconnect(true);
    if (problems.has(error.message)) return;
    if (problems.size >= MAX_PROBLEMS) problems.clear();
    problems.add(error.message);
    log.warn({ reason: error.message }, 'Redis cannot be reached');
  });
  const failure = await new Promise<Error | undefined>((resolve) => {
    const timer = setTimeout(() => resolve(undefined), timeoutMs);
    const settle = (error?: Error): void => {
      clearTimeout(timer);
      resolve(error);
    };
    client.once('ready', settle);
    client.once('error', settle);
  });
  if (!failure || !isAboutSelect(failure) || !failure.message.startsWith('ERR')) return client;
  client.disconnect();
  throw new PostbackError('bad-setting', `REDIS_URL names database ${address.db}, and Redis says: ${failure.message}.`);
}

const isAboutSelect = (error: Error): boolean => (error as { command?: { name: string } }).command?.name === 'select';

async function createClient(address: RedisAddress, timeoutMs: number): Promise<RedisClient> {
  const { Cluster, Redis } = await import('ioredis');
  const { kind, nodes, username, password, db, tls } = address;
  const patience = timeoutMs * TIMEOUTS_UNTIL_DROPPED;
  const shared = {
    username,
    password,
    tls,
    connectTimeout: patience,
    disconnectTimeout: 0,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
  } satisfies RedisOptions;
  if (kind === 'cluster') {
    const cluster = new Cluster(nodes, {
      redisOptions: shared,
      enableOfflineQueue: false,
      clusterRetryStrategy: retryDelay,
      slotsRefreshInterval: SLOTS_REFRESH_MS,
      // Certificates are issued for names, so the name must reach TLS unresolved.
      dnsLookup: (host, done) => done(null, host),
    });
    return tls ? nameClusterNodes(cluster, tls) : cluster;
  }
  const options = {
    ...shared,
    db,
    enableOfflineQueue: false,
    retryStrategy: retryDelay,
    // The server has become a replica; a new connection finds the master.
    reconnectOnError: ({ message }) => message.includes('READONLY'),
  } satisfies RedisOptions;
  if (kind === 'single') return new Redis({ ...options, ...nodes[0], tls: tls && tlsFor(nodes[0]?.host, tls) });
  const client = new Redis({
    lazyConnect: true,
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
  if (tls) nameSentinelHosts(client, tls);
  // A failure is reported as an event too.
  client.connect().catch(() => {});
  return client;
}
