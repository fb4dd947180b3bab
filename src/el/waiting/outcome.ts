import { resume } from '../../values/suspension.js';

/** A promise whose state synchronous code can read. */
export class Outcome {
  /** Never rejects: a failure belongs to the expression that reads the outcome. */
  readonly until: Promise<unknown>;
  #state: 'pending' | 'fulfilled' | 'rejected' = 'pending';
  #result: unknown;

  /** `again` makes the promise anew, should the code behind it have been ended by a Suspension. */
  constructor(promise: PromiseLike<unknown>, again?: () => unknown) {
    const fulfil = (value: unknown): void => this.#settle('fulfilled', value ?? null);
    const reject = (thrown: unknown): void => this.#settle('rejected', thrown);
    const recover = async (thrown: unknown): Promise<unknown> => resume(thrown, again as () => unknown);
    this.until = Promise.resolve(promise).then(fulfil, (thrown) =>
      again ? recover(thrown).then(fulfil, reject) : reject(thrown),
    );
  }

  get isPending(): boolean {
    return this.#state === 'pending';
  }

  /** Throws what the promise was rejected with. */
  get value(): unknown {
    if (this.#state === 'rejected') throw this.#result;
    return this.#result;
  }

  #settle(state: 'fulfilled' | 'rejected', result: unknown): void {
    this.#state = state;
    this.#result = result;
  }
}
