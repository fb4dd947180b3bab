import { setTimeout as sleep } from 'node:timers/promises';

const DEADLINE_MS = 60_000;

/** Waits for `check` to give something truthy, and returns that. It throws if that takes a minute. */
export async function eventually(check) {
  const deadline = performance.now() + DEADLINE_MS;
  for (let pause = 5; performance.now() < deadline; pause = Math.min(2 * pause, 50)) {
    const result = await check();
    if (result) return result;
    await sleep(pause);
  }
  throw new Error(`This never became true: ${check}`);
}
