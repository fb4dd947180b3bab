import type { Snapshot } from '../server/operations/metrics.js';
import type { FromPrimary, FromWorker } from './messages.js';

/** Resolves once the message is on its way, or the primary process has gone. */
export function tellPrimary(message: FromWorker): Promise<void> {
  return new Promise((resolve) => process.send?.(message, () => resolve()));
}

/** A worker's side of its link to the primary process. */
export class PrimaryLink {
  readonly #scrapes: ((totals: Snapshot) => void)[] = [];

  listen(own: () => Snapshot, stop: (signal: NodeJS.Signals) => void): void {
    process.on('message', (message: FromPrimary) => {
      if (message.type === 'stop') stop(message.signal);
      else if (message.type === 'report') void tellPrimary({ type: 'snapshot', snapshot: own() });
      else if (message.type === 'totals') for (const resolve of this.#scrapes.splice(0)) resolve(message.snapshot);
    });
  }

  /** The metrics of all workers. */
  readonly totals = (): Promise<Snapshot> =>
    new Promise((resolve) => {
      if (this.#scrapes.push(resolve) === 1) void tellPrimary({ type: 'scrape' });
    });
}
