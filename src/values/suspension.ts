/**
 * Expressions and renderers are synchronous, so that a page which never waits pays nothing for being able to. Work that
 * does meet a promise is ended by a Suspension, and the nearest step that can safely start again does so afterwards.
 */
import { PostbackError } from '../errors/error.js';
import { isPromise, type MaybePromise } from './maybe-promise.js';

/** Runs work again in such a way that its expressions go on from where they stopped. */
export interface Retry {
  <T>(work: () => T): T;
  /** The work is an action or a listener, so nothing of it may be tried ahead of its turn. */
  readonly hasEffects?: boolean;
}

const plainly: Retry = (work) => work();

const MAX_ATTEMPTS = 2000;

/** Work that asks for something new at each attempt would otherwise never end. */
export function tooManyAttempts(attempts: number): PostbackError | undefined {
  if (attempts <= MAX_ATTEMPTS) return undefined;
  const advice = 'Does an expression pass a new object to an async method each time that it is evaluated?';
  return new PostbackError('endless-recursion', `One step has had to wait ${MAX_ATTEMPTS} times. ${advice}`);
}

export class Suspension {
  /** It has a `retry` when an expression met a promise, and none when it met a bean whose `init()` is under way. */
  constructor(
    readonly until: Promise<unknown>,
    readonly retry?: Retry | undefined,
  ) {}
}

export function resumable<T>(work: () => MaybePromise<T>): MaybePromise<T> {
  try {
    const result = work();
    return isPromise(result) ? Promise.resolve(result).catch((thrown) => resume(thrown, work)) : result;
  } catch (thrown) {
    return resume(thrown, work);
  }
}

/** For a `catch`: does the work again once the wait is over. Anything but a Suspension is thrown on at once. */
export function resume<T>(thrown: unknown, work: () => MaybePromise<T>, retry: Retry = plainly): Promise<T> {
  if (!(thrown instanceof Suspension)) throw thrown;
  return keepTrying(thrown, work, retry);
}

async function keepTrying<T>(first: Suspension, work: () => MaybePromise<T>, usual: Retry): Promise<T> {
  let [suspension, retry] = [first, usual];
  for (let attempts = 0; ; ) {
    const endless = suspension.retry && tooManyAttempts(++attempts);
    if (endless) throw endless;
    retry = suspension.retry ?? retry;
    await suspension.until;
    try {
      const result = retry(work);
      return isPromise(result) ? await result : result;
    } catch (thrown) {
      if (!(thrown instanceof Suspension)) throw thrown;
      suspension = thrown;
    }
  }
}

/**
 * For the `catch` round a loop over items. Starting the loop again for each item that waits would be quadratic, so the
 * Suspension that this gives lasts until all the `remaining` items have been tried, and have what they wait for.
 */
export function lookingAhead<T>(thrown: unknown, remaining: () => Iterable<T>, visit: (item: T) => unknown): unknown {
  if (!(thrown instanceof Suspension) || !thrown.retry || thrown.retry.hasEffects) return thrown;
  const { retry, until } = thrown;
  const tryAll = async (): Promise<void> => {
    try {
      for (const item of retry(() => [...remaining()])) {
        const result = resumable(() => void retry(() => visit(item)));
        if (result) await result;
      }
    } catch {
      // The loop meets the same failure in its turn, if it gets that far.
    }
  };
  return new Suspension(until.then(tryAll), retry);
}

/** `items.map(compute)` for a function that evaluates expressions. It may be called more than once for an item. */
export function mapItems<T, R>(items: readonly T[], compute: (item: T, index: number) => R): R[] {
  const results: R[] = [];
  try {
    while (results.length < items.length) results.push(compute(items[results.length] as T, results.length));
    return results;
  } catch (thrown) {
    const remaining = (): [number, T][] => [...items.entries()].slice(results.length);
    throw lookingAhead(thrown, remaining, ([index, item]) => compute(item, index));
  }
}
