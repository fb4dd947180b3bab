import { PostbackError } from '../errors/error.js';
import type { PageRequest } from '../request/request.js';
import type { Supervision } from '../request/supervision.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';

/** Throws unless the embedding server lets this request enter the view. The application's guards may also answer it. */
export function admit(supervision: Supervision, viewId: string, request: PageRequest): MaybePromise<void> {
  const { mayEnter } = supervision;
  if (!mayEnter) return enter(supervision, viewId, request);
  return andThen(mayEnter(viewId, request), (answer) => {
    if (answer !== true) throw new PostbackError('forbidden', `The authorize option refused the view ${viewId}.`);
    return enter(supervision, viewId, request);
  });
}

function enter({ entered, guard }: Supervision, viewId: string, request: PageRequest): MaybePromise<void> {
  entered?.(viewId, request);
  return guard?.();
}
