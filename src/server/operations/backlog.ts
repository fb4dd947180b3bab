const TICK_MS = 100;
/** One long pause, for garbage or a slow action, is no overload. */
const LATE_TURNS = 2;

/**
 * Notices that requests arrive faster than the CPU answers them. Such requests queue in the kernel, where nothing can
 * count them. But the event loop takes all that wait in one turn, so the age of a turn is how long they have waited.
 */
export class Backlog {
  readonly #timer: NodeJS.Timeout;
  #due = performance.now() + TICK_MS;
  #lateTurns = 0;

  constructor(private readonly limitMs: number) {
    this.#timer = setInterval(() => this.tick(performance.now()), TICK_MS).unref();
  }

  tick(now: number): void {
    this.#lateTurns = now - this.#due > this.limitMs ? this.#lateTurns + 1 : 0;
    this.#due = now + TICK_MS;
  }

  /** Whether a request that gets its turn now has waited too long. The first of each turn are always served. */
  isTooLong(now: number): boolean {
    return this.#lateTurns >= LATE_TURNS && now - this.#due > this.limitMs;
  }

  close(): void {
    clearInterval(this.#timer);
  }
}
