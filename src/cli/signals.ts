/** A terminal, npm and the primary process may each pass on the same signal. */
const SAME_SIGNAL_MS = 1000;

/** Calls `stop` once. A later signal ends the process at once. Calling the result does what a signal would. */
export function onStopSignal(stop: (signal: NodeJS.Signals) => void): (signal: NodeJS.Signals) => void {
  let since: number | undefined;
  const begin = (signal: NodeJS.Signals): void => {
    if (since !== undefined) return;
    since = performance.now();
    stop(signal);
  };
  for (const signal of ['SIGTERM', 'SIGINT'] as const) {
    process.on(signal, () => {
      if (since !== undefined && performance.now() - since > SAME_SIGNAL_MS) process.exit(1);
      begin(signal);
    });
  }
  return begin;
}
