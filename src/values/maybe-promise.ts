/** Work stays synchronous until application code returns a promise. These helpers keep the order either way. */
export type MaybePromise<T> = T | Promise<T>;

export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof value === 'object' && value !== null && typeof (value as { then?: unknown }).then === 'function';
}

export function andThen<T, R>(value: MaybePromise<T>, next: (value: T) => MaybePromise<R>): MaybePromise<R> {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Visits each item after the one before has finished. Items added on the way are visited too. */
export function inOrder<T>(items: readonly T[], visit: (item: T) => unknown, from = 0): MaybePromise<void> {
  for (let index = from; index < items.length; index++) {
    const result = visit(items[index] as T);
    if (isPromise(result)) return Promise.resolve(result).then(() => inOrder(items, visit, index + 1));
  }
}

/** `try` and `catch` for work that may or may not return a promise. */
export function attempt<T>(work: () => MaybePromise<T>, recover: (error: unknown) => MaybePromise<T>): MaybePromise<T> {
  try {
    const result = work();
    return isPromise(result) ? Promise.resolve(result).catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}
