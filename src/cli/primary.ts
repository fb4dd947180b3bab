/** The process that starts the workers of `--workers N`, and replaces them. It loads no application. */
import cluster, { type Worker } from 'node:cluster';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.js';
import { secretsFor } from '../serve/secrets.js';
import type { FromWorker } from './messages.js';
import { onStopSignal } from './signals.js';
import { Totals, tell } from './totals.js';

const FIRST_PAUSE_MS = 100;
/** A worker that has lived this long has been no part of a crash loop. */
const LONGEST_PAUSE_MS = 30_000;
/** Workers bound their own drain. This is for one whose event loop is stuck. */
const GRACE_MS = 2000;

export class Primary {
  readonly #workers = new Set<Worker>();
  readonly #serving = new Set<Worker>();
  readonly #totals = new Totals();
  readonly #env: NodeJS.ProcessEnv;
  #state: 'starting' | 'serving' | 'stopping' = 'starting';

  constructor(
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {
    this.#env = { POSTBACK_SECRET: secretsFor(settings, process.env, log).join(',') };
  }

  start(): void {
    onStopSignal((signal) => this.#stop(signal));
    process.on('exit', () => this.#killAll());
    for (let count = 0; count < this.settings.workers; count++) this.#fork(0);
  }

  #fork(lastPause: number): void {
    if (this.#state === 'stopping') return;
    const worker = cluster.fork(this.#env);
    const born = performance.now();
    let failure: string | undefined;
    this.#workers.add(worker);
    worker.on('error', (error) => {
      failure ??= error.message;
    });
    worker.on('message', (message: FromWorker) => {
      if (message.type === 'serving') this.#onServing(worker, message.url);
      else if (message.type === 'failed') failure = message.line;
      else if (message.type === 'scrape') this.#totals.askedBy(worker);
      else if (message.type === 'snapshot') this.#totals.reported(worker, message.snapshot);
    });
    // Unlike the exit event, this one comes after the last message.
    worker.process.on('close', (code, signal) => {
      const wasServing = this.#serving.delete(worker);
      this.#workers.delete(worker);
      this.#totals.remove(worker);
      const reason = failure ?? `A worker ended with ${signal ?? `exit code ${code}`}.`;
      const pause = performance.now() - born > LONGEST_PAUSE_MS ? 0 : lastPause * 2;
      if (this.#state === 'starting') this.#giveUp(reason);
      else if (this.#state === 'serving') this.#replace(worker, reason, pause);
      else this.#onStopped(wasServing && code !== 0);
    });
  }

  #onServing(worker: Worker, url: string): void {
    this.#serving.add(worker);
    this.#totals.add(worker);
    if (this.#state !== 'starting' || this.#serving.size < this.settings.workers) return;
    this.#state = 'serving';
    this.log.info({ workers: this.#serving.size }, `Serving ${url}`);
  }

  #replace(ended: Worker, reason: string, wantedPause: number): void {
    const pauseMs = Math.min(Math.max(wantedPause, FIRST_PAUSE_MS), LONGEST_PAUSE_MS);
    this.log.error({ worker: ended.process.pid, pauseMs }, `${reason} Another will take its place.`);
    setTimeout(() => this.#fork(pauseMs), pauseMs);
  }

  #giveUp(line: string): void {
    console.error(line);
    process.exitCode = 1;
    this.#state = 'stopping';
    this.#killAll();
    this.#onStopped(true);
  }

  #stop(signal: NodeJS.Signals): void {
    this.#state = 'stopping';
    for (const worker of this.#workers) {
      if (this.#serving.has(worker)) tell(worker, { type: 'stop', signal });
      else worker.process.kill('SIGKILL');
    }
    setTimeout(() => process.exit(1), Math.min(this.settings.drainTimeoutMs + GRACE_MS, 2 ** 31 - 1));
    this.#onStopped(false);
  }

  #onStopped(hasFailed: boolean): void {
    if (hasFailed) process.exitCode = 1;
    if (this.#workers.size === 0) process.exit();
  }

  #killAll(): void {
    for (const worker of this.#workers) worker.process.kill('SIGKILL');
  }
}
