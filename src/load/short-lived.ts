import { setFlagsFromString } from 'node:v8';

/** With fewer views than this there is little to gain. */
const MANY_VIEWS = 300;

/**
 * Runs synchronous work that builds many views and keeps only the first. From those V8 would learn that all that the
 * compiler makes is long-lived, and put the rest straight into its old generation. That costs half as much memory again.
 */
export function withShortLivedViews<T>(views: number, work: () => T): T {
  if (views < MANY_VIEWS || process.execArgv.some((flag) => flag.includes('pretenuring'))) return work();
  setFlagsFromString('--no-allocation-site-pretenuring');
  try {
    return work();
  } finally {
    setFlagsFromString('--allocation-site-pretenuring');
  }
}
