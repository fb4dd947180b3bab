import { PostbackError } from '../errors/error.js';
import type { PageRequest } from '../request/request.js';
import type { Supervision } from '../request/supervision.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';

/** Throws unless the embedding server lets this request enter the view. */
export function admit({ mayEnter, entered }: Supervision, viewId: string, request: PageRequest): MaybePromise<void> {
  if (!mayEnter) return entered?.(viewId, request);
  return andThen(mayEnter(viewId, request), (answer) => {
    if (answer !== true) throw new PostbackError('forbidden', `The authorize option refused the view ${viewId}.`);
    entered?.(viewId, request);
  });
}
