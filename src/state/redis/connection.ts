import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { StateLog, StateOptions } from '../common/options.js';
import type { RedisClient } from './connect.js';
import { afterListening } from './patience.js';
import { KEY_COUNT, luaScripts, PROBE_ARGUMENTS, type ScriptName } from './scripts.js';

export type Reply = readonly [outcome: number, ...values: unknown[]];
export type Argument = string | Buffer;
type Script = (...keysAndArguments: Argument[]) => Promise<Reply>;

/** Keys spread evenly over a cluster, so this many for each master reach all of them. */
const PROBES_PER_MASTER = 8;
const RELEASE_ATTEMPTS = 240;
const RELEASE_PAUSE_MS = 250;
const MAX_PENDING_RELEASES = 10_000;

/** Runs the scripts, each within the timeout. */
export class Connection {
  private readonly scripts = new Map<string, Script>();
  private pendingReleases = 0;
  private closed = false;
  private lastRefusal: string | undefined;

  constructor(
    private readonly client: RedisClient,
    private readonly options: StateOptions,
    private readonly log: StateLog,
  ) {
    for (const [name, lua] of Object.entries(luaScripts(options))) {
      client.defineCommand(`postback_${name}`, { lua, numberOfKeys: KEY_COUNT });
      this.scripts.set(name, (Reflect.get(client, `postback_${name}Buffer`) as Script).bind(client));
    }
  }

  /** A digest, so that a list of keys gives nobody the cookies. The braces choose the hash slot. */
  keyOf(browserId: string, userId: string): string {
    const digest = createHash('sha256').update(`${browserId} ${userId}`).digest('base64url');
    return `${this.options.redisPrefix}{${digest.slice(0, 22)}}`;
  }

  /** A script that failed may still have run, or run later. `undo` is called once it no longer can. */
  run(name: ScriptName, key: string, args: readonly Argument[], undo?: () => void): Promise<Reply> {
    this.batchWrites();
    const sent = (this.scripts.get(name) as Script)(key, `${key}:views`, `${key}:submissions`, ...args);
    return this.inTime(sent, undo);
  }

  /** Frees a lease and a submission key. If Redis is away, it resolves and keeps trying for a minute. */
  async release(key: string, requestId: string, submissionKey: string): Promise<void> {
    const attempt = (): Promise<boolean> => succeeds(this.run('release', key, [requestId, submissionKey]));
    if (!(await attempt()) && this.pendingReleases < MAX_PENDING_RELEASES) void this.keepTrying(attempt);
  }

  /** Whether state can be written. A server that is full, read-only or refuses scripts would still answer a PING. */
  async isReady(): Promise<boolean> {
    const { client, options } = this;
    if (client.status !== 'ready') return false;
    const count = 'nodes' in client ? client.nodes('master').length * PROBES_PER_MASTER : 1;
    const keys = Array.from({ length: count }, (_, number) => `${options.redisPrefix}{probe ${number}}`);
    try {
      await Promise.all(keys.map((key) => this.run('probe', key, PROBE_ARGUMENTS)));
      this.lastRefusal = undefined;
      return true;
    } catch (error) {
      const reason = (error as Error).message;
      if (reason !== this.lastRefusal) this.log.warn({ reason }, 'Redis does not take state');
      this.lastRefusal = reason;
      return false;
    }
  }

  async close(): Promise<void> {
    const { client } = this;
    this.closed = true;
    // Lets what has been sent finish.
    const servers = 'nodes' in client ? client.nodes('master') : [client];
    if (client.status === 'ready') await succeeds(this.inTime(Promise.all(servers.map((server) => server.ping()))));
    client.disconnect();
  }

  /** The commands of one turn of the event loop share a system call, for less CPU than ioredis's own pipelining. */
  private batchWrites(): void {
    const socket = 'stream' in this.client ? this.client.stream : undefined;
    if (!socket || socket.writableCorked) return;
    socket.cork();
    setImmediate(() => socket.uncork());
  }

  private async keepTrying(attempt: () => Promise<boolean>): Promise<void> {
    this.pendingReleases++;
    for (let left = RELEASE_ATTEMPTS; left > 0 && !this.closed; left--) {
      await sleep(RELEASE_PAUSE_MS, undefined, { ref: false });
      if (await attempt()) break;
    }
    this.pendingReleases--;
  }

  private inTime<T>(sent: Promise<T>, undo?: () => void): Promise<T> {
    const { redisTimeoutMs } = this.options;
    return new Promise((resolve, reject) => {
      let late = false;
      const giveUp = (): void => {
        late = true;
        reject(new Error(`no answer within ${redisTimeoutMs} ms (POSTBACK_REDIS_TIMEOUT)`));
      };
      const stopWaiting = afterListening(redisTimeoutMs, giveUp);
      sent.then(
        (reply) => {
          stopWaiting();
          if (late) undo?.();
          resolve(reply);
        },
        ({ message }: Error) => {
          stopWaiting();
          undo?.();
          // The original error holds the command's arguments, which are users' data and must not reach a log.
          reject(new Error(this.client.status === 'ready' ? message : 'there is no connection'));
        },
      );
    });
  }
}

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}
