import { setTimeout as sleep } from 'node:timers/promises';
import type { Argument, Connection, Reply } from './connection.js';
import { LEASE_MS, OUTCOME, type ScriptName } from './scripts.js';

const LONGEST_WAIT_MS = 10_000;
const LONGEST_PAUSE_MS = 40;
const EXTEND_EVERY_MS = LEASE_MS / 3;
/** Ten minutes: a request that never ends must not hold its session for ever. */
const MAX_EXTENSIONS = 600;
const MAX_SUBMISSION_KEY_LENGTH = 256;
/** After a login, requests with the old cookie may be on their way for so long. */
const LOGIN_GRACE_MS = 2000;

export interface Fetched {
  readonly outcome: number;
  readonly record: Buffer | null;
  readonly view: Buffer | null;
  readonly flash: Buffer | null;
}

export interface Saving {
  readonly record: Buffer | undefined;
  readonly flash: { readonly id: string; readonly data: Buffer } | undefined;
  readonly view: { readonly id: string; readonly data: Buffer } | undefined;
  /** The view state that the request came with. */
  readonly posted: { readonly id: string; readonly replaces: string } | undefined;
}

/** One request's calls about one session in Redis, and its lease. Methods reject with a plain Error that says why. */
export class RedisSession {
  /** Undefined until the session has been found alive, if only empty. */
  private versionRead: string | undefined;
  private submissionKey = '';
  /** Runs while the lease is held. */
  private extending: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly key: string,
    private readonly requestId: string,
    private readonly now: () => number,
  ) {}

  get wasRead(): boolean {
    return this.versionRead !== undefined;
  }

  async read(viewStateId: string, flashId: string): Promise<Fetched> {
    return this.fetched(await this.connection.run('begin', this.key, [` ${viewStateId} ${flashId}`, '']));
  }

  /** Reads, and holds the session until `save`, `end` or `release`. */
  async lease(viewStateId: string, flashId: string, submissionKey = ''): Promise<Fetched> {
    const { connection, key, requestId } = this;
    this.submissionKey = submissionKey.slice(0, MAX_SUBMISSION_KEY_LENGTH);
    const undo = (): void => void connection.release(key, requestId, this.submissionKey);
    const reply = await this.whenFree('begin', [`${requestId} ${viewStateId} ${flashId}`, this.submissionKey], undo);
    if (reply[0] === OUTCOME.busy) throw new Error(`another request held the session for ${LONGEST_WAIT_MS} ms`);
    if (reply[0] === OUTCOME.done) {
      let left = MAX_EXTENSIONS;
      this.extending = setInterval(() => {
        // If this fails the lease lapses, and the version check in `save` still protects newer state.
        connection.run('extend', key, [requestId]).catch(() => {});
        if (--left === 0) clearInterval(this.extending);
      }, EXTEND_EVERY_MS).unref();
    }
    return this.fetched(reply);
  }

  /** With `ended`, the second value is how many microseconds ago. */
  async save({ record, flash, view, posted }: Saving): Promise<Reply> {
    const words = [this.requestId, this.versionRead, view?.id, posted?.id, posted?.replaces, flash?.id].join(' ');
    const reply = await this.whenFree('save', [words, record ?? '', flash?.data ?? '', view?.data ?? '']);
    if (reply[0] === OUTCOME.done) this.stopExtending();
    return reply;
  }

  /** False if a login finds that the session has changed since it was read. */
  async end(reason: 'logout' | 'login'): Promise<boolean> {
    const terms = reason === 'login' ? `${this.versionRead ?? '*'} ${LOGIN_GRACE_MS}` : '* 0';
    const [outcome] = await this.connection.run('end', this.key, [`${this.requestId} ${terms}`]);
    if (outcome === OUTCOME.done) this.stopExtending();
    return outcome === OUTCOME.done;
  }

  /** Never rejects. */
  async release(forgetSubmission: boolean): Promise<void> {
    if (!this.extending) return;
    this.stopExtending();
    await this.connection.release(this.key, this.requestId, forgetSubmission ? this.submissionKey : '');
  }

  private stopExtending(): void {
    clearInterval(this.extending);
    this.extending = undefined;
  }

  private fetched([outcome, version, record, view, flash]: Reply): Fetched {
    if (outcome !== OUTCOME.done) return { outcome, record: null, view: null, flash: null };
    this.versionRead = String(version);
    return { outcome, record, view, flash } as Fetched;
  }

  private async whenFree(script: ScriptName, args: readonly Argument[], undo?: () => void): Promise<Reply> {
    const deadline = this.now() + LONGEST_WAIT_MS;
    for (let pause = 2; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      const reply = await this.connection.run(script, this.key, args, undo);
      if (reply[0] !== OUTCOME.busy || this.now() > deadline) return reply;
      await sleep(pause * (0.5 + Math.random()));
    }
  }
}
