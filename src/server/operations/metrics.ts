/** What one process counts. Recording only adds to numbers; they get their names and labels when they are scraped. */

import type { Phase } from '../../request/phases.js';
import type { Meter, PhaseTimer } from '../../request/supervision.js';

export type RequestKind = 'page' | 'postback' | 'ajax' | 'api' | 'resource' | 'other';

/** Values by series, which is the JSON of its metric, ending and labels. Those of several processes add up. */
export type Readings = Record<string, number>;

export interface Snapshot {
  readonly counters: Readings;
  /** These mean nothing once their process has ended. */
  readonly gauges: Readings;
}

const SECONDS = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30];
const PHASE_SECONDS = [0.00001, 0.00005, ...SECONDS];
const BYTES = [64, 256, 1024, 4096, 16_384, 65_536, 262_144, 1_048_576];
const STORE_ERRORS = ['store-unavailable', 'state-not-saved', 'state-unreadable'];
/** A prime, so that a regular pattern of requests cannot hide from the sample. */
const TIMED_ONE_IN = 61;

const series = (metric: string, labels: object = {}, ending = ''): string => JSON.stringify([metric, ending, labels]);

export function sum(all: readonly Readings[]): Readings {
  const total: Readings = {};
  for (const readings of all)
    for (const [key, value] of Object.entries(readings)) total[key] = (total[key] ?? 0) + value;
  return total;
}

class Histogram {
  readonly #counts: Float64Array;
  #sum = 0;

  constructor(private readonly bounds: readonly number[]) {
    this.#counts = new Float64Array(bounds.length + 1);
  }

  observe(value: number): void {
    const { bounds } = this;
    let bucket = 0;
    while (bucket < bounds.length && value > (bounds[bucket] as number)) bucket++;
    (this.#counts[bucket] as number)++;
    this.#sum += value;
  }

  read(into: Readings, metric: string, labels: object): void {
    let count = 0;
    for (const [bucket, le] of [...this.bounds, '+Inf'].entries()) {
      count += this.#counts[bucket] as number;
      into[series(metric, { ...labels, le }, '_bucket')] = count;
    }
    into[series(metric, labels, '_sum')] = this.#sum;
    into[series(metric, labels, '_count')] = count;
  }
}

export class Metrics implements Meter {
  inFlight = 0;
  readonly #requests = new Map<RequestKind, { readonly byStatus: Map<number, number>; readonly times: Histogram }>();
  readonly #phases = new Map<Phase, Histogram>();
  readonly #sizes = { view: new Histogram(BYTES), session: new Histogram(BYTES) };
  readonly #storeErrors = new Map(STORE_ERRORS.map((code) => [code, 0]));
  #expired = 0;
  #shed = 0;
  #untilTimed = 0;

  answered(kind: RequestKind, status: number, ms: number): void {
    let requests = this.#requests.get(kind);
    if (!requests) {
      requests = { byStatus: new Map(), times: new Histogram(SECONDS) };
      this.#requests.set(kind, requests);
    }
    requests.byStatus.set(status, (requests.byStatus.get(status) ?? 0) + 1);
    requests.times.observe(ms / 1000);
  }

  timePhases(): PhaseTimer | null {
    if (this.#untilTimed-- > 0) return null;
    this.#untilTimed = TIMED_ONE_IN - 1;
    let current: Phase | null = null;
    let since = 0;
    return {
      enter: (phase) => {
        const now = performance.now();
        if (current) {
          if (!this.#phases.has(current)) this.#phases.set(current, new Histogram(PHASE_SECONDS));
          this.#phases.get(current)?.observe((now - since) / 1000);
        }
        [current, since] = [phase, now];
      },
    };
  }

  saved(view: Buffer | null | undefined, session: Buffer | undefined): void {
    if (view) this.#sizes.view.observe(view.length);
    if (session) this.#sizes.session.observe(session.length);
  }

  expired(): void {
    this.#expired++;
  }

  shed(): void {
    this.#shed++;
  }

  failed(code: string): void {
    if (code === 'view-expired') this.#expired++;
    const before = this.#storeErrors.get(code);
    if (before !== undefined) this.#storeErrors.set(code, before + 1);
  }

  snapshot(): Snapshot {
    const { user, system } = process.cpuUsage();
    const counters: Readings = {
      [series('postback_expired_views_total')]: this.#expired,
      [series('postback_shed_requests_total')]: this.#shed,
      [series('process_cpu_seconds_total')]: (user + system) / 1e6,
    };
    for (const [kind, { byStatus, times }] of this.#requests) {
      for (const [status, count] of byStatus) counters[series('postback_requests_total', { kind, status })] = count;
      times.read(counters, 'postback_request_seconds', { kind });
    }
    for (const [phase, times] of this.#phases) times.read(counters, 'postback_phase_seconds', { phase });
    for (const [scope, sizes] of Object.entries(this.#sizes)) sizes.read(counters, 'postback_state_bytes', { scope });
    for (const [code, count] of this.#storeErrors) counters[series('postback_store_errors_total', { code })] = count;
    const gauges = {
      [series('postback_requests_in_flight')]: this.inFlight,
      [series('postback_workers')]: 1,
      [series('process_resident_memory_bytes')]: process.memoryUsage.rss(),
    };
    return { counters, gauges };
  }
}
