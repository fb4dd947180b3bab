import { setTimeout as sleep } from 'node:timers/promises';
import { destroy } from '../beans/destroy.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { Exchange } from '../view/state/exchange.js';

/** Calls `preDestroy()` on the beans whose scope has ended with this request, and then gives `result`. */
export function endBeans<T>(exchange: Exchange, wasSaved: boolean, result: T): MaybePromise<T> {
  const beans = exchange.scopes.takeEndedBeans(wasSaved);
  if (!beans) return result;
  const report = (err: unknown): void =>
    exchange.request.log.error({ code: 'application-error', err }, 'A preDestroy() failed');
  const timer = new AbortController();
  // One that never ends must not keep the response back for ever.
  const limit = sleep(exchange.services.settings.requestTimeoutMs, null, { signal: timer.signal }).catch(() => {});
  return Promise.race([destroy(beans, report), limit]).then(() => {
    timer.abort();
    return result;
  });
}
