/** Static files and resources, behind whatever guards them. */
import { PostbackError, toPostbackError } from '../errors/error.js';
import { strictestCaching } from '../request/headers.js';
import type { PageRequest } from '../request/request.js';
import { respondWithFile } from '../resources/respond.js';
import { personalStylesheet } from '../serve/stylesheets.js';
import type { FileTarget } from '../serve/targets.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { Response } from './send.js';
import type { Site } from './site.js';

export function serveFile(site: Site, file: FileTarget, request: PageRequest): MaybePromise<Response> {
  return site.supervision.mayFetch ? serveGuarded(site, file, request) : contentOf(site, file, request);
}

function contentOf({ application }: Site, file: FileTarget, request: PageRequest): MaybePromise<Response> {
  if (!file.unevaluated) return respondWithFile(file, request.headers);
  return personalStylesheet(application, { ...request, viewId: '' }, file.unevaluated, String(file.content.data));
}

async function serveGuarded(site: Site, file: FileTarget, request: PageRequest): Promise<Response> {
  const { application, supervision } = site;
  try {
    if ((await supervision.mayFetch?.(file.path, request)) !== true)
      throw new PostbackError('forbidden', `The authorizeFile option refused ${file.path}.`);
  } catch (thrown) {
    return application.fail(request, { error: toPostbackError(thrown), cookies: [] });
  }
  const response = await contentOf(site, file, request);
  // A shared cache would hand the file to those whom the guard refuses.
  response.headers['cache-control'] = strictestCaching(response.headers['cache-control'], 'private');
  return response;
}
