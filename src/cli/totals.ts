import type { Worker } from 'node:cluster';
import { type Readings, type Snapshot, sum } from '../server/operations/metrics.js';
import type { FromPrimary } from './messages.js';

/** A worker that is stuck must not hold up a scrape. Its last numbers stand in. */
const PATIENCE_MS = 2000;

/** A worker may end at any moment, which its exit event reports. */
export const tell = (worker: Worker, message: FromPrimary): void => void worker.send(message, () => {});

/** Adds up the workers' metrics, in the primary process. No counter ever falls, even when a worker dies. */
export class Totals {
  readonly #latest = new Map<Worker, Snapshot>();
  #ofEnded: Readings = {};
  readonly #awaited = new Set<Worker>();
  readonly #askers = new Set<Worker>();
  #timer: NodeJS.Timeout | undefined;

  add(worker: Worker): void {
    this.#latest.set(worker, { counters: {}, gauges: {} });
  }

  remove(worker: Worker): void {
    this.#ofEnded = sum([this.#ofEnded, this.#latest.get(worker)?.counters ?? {}]);
    this.#latest.delete(worker);
    this.#stopAwaiting(worker);
  }

  askedBy(asker: Worker): void {
    this.#askers.add(asker);
    if (this.#timer) return;
    this.#timer = setTimeout(() => this.#answer(), PATIENCE_MS);
    for (const worker of this.#latest.keys()) {
      this.#awaited.add(worker);
      tell(worker, { type: 'report' });
    }
  }

  reported(worker: Worker, snapshot: Snapshot): void {
    if (this.#latest.has(worker)) this.#latest.set(worker, snapshot);
    this.#stopAwaiting(worker);
  }

  #stopAwaiting(worker: Worker): void {
    if (this.#awaited.delete(worker) && this.#awaited.size === 0) this.#answer();
  }

  #answer(): void {
    const all = [...this.#latest.values()];
    const snapshot = {
      counters: sum([this.#ofEnded, ...all.map(({ counters }) => counters)]),
      gauges: sum(all.map(({ gauges }) => gauges)),
    };
    for (const asker of this.#askers) tell(asker, { type: 'totals', snapshot });
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#askers.clear();
    this.#awaited.clear();
  }
}
