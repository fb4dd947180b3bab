/** What the primary process and its workers tell each other. */
import type { Snapshot } from '../server/operations/metrics.js';

export type FromWorker =
  | { readonly type: 'serving'; readonly url: string }
  | { readonly type: 'failed'; readonly line: string }
  /** The worker is being scraped, and needs everybody's numbers. */
  | { readonly type: 'scrape' }
  | { readonly type: 'snapshot'; readonly snapshot: Snapshot };

export type FromPrimary =
  | { readonly type: 'stop'; readonly signal: NodeJS.Signals }
  | { readonly type: 'report' }
  | { readonly type: 'totals'; readonly snapshot: Snapshot };
