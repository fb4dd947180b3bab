import { isPromise, type MaybePromise } from './maybe-promise.js';

/**
 * Thrown through synchronous work, such as an expression, that meets something it must wait for:
 * in practice the first use of a bean whose `init()` is asynchronous. The work is then started again.
 */
export class Suspension {
  constructor(readonly until: Promise<unknown>) {}
}

export function resumable<T>(work: () => MaybePromise<T>): MaybePromise<T> {
  try {
    const result = work();
    return isPromise(result) ? Promise.resolve(result).catch((thrown) => resume(thrown, work)) : result;
  } catch (thrown) {
    return resume(thrown, work);
  }
}

function resume<T>(thrown: unknown, work: () => MaybePromise<T>): Promise<T> {
  if (thrown instanceof Suspension) return thrown.until.then(() => resumable(work));
  throw thrown;
}
