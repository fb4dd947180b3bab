/** Static files and resources, behind whatever guards them. */
import { PostbackError, toPostbackError } from '../errors/error.js';
import { respond } from '../lifecycle/respond.js';
import { combinedHeader, strictestCaching } from '../request/headers.js';
import type { PageRequest } from '../request/request.js';
import { respondWithFile } from '../resources/respond.js';
import { personalStylesheet } from '../serve/stylesheets.js';
import type { FileTarget } from '../serve/targets.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { Response } from './send.js';
import type { Site } from './site.js';

export function serveFile(site: Site, file: FileTarget, request: PageRequest): MaybePromise<Response> {
  const target = { path: file.path, kind: file.isResource ? 'resource' : 'file' } as const;
  const isCovered = site.application.services.guards.coverOf(target, request.method) !== null;
  return isCovered || site.supervision.mayFetch
    ? serveGuarded(site, file, request, isCovered)
    : contentOf(site, file, request);
}

function contentOf({ application }: Site, file: FileTarget, request: PageRequest): MaybePromise<Response> {
  if (!file.unevaluated) return respondWithFile(file, request.headers);
  return personalStylesheet(application, { ...request, viewId: '' }, file.unevaluated, String(file.content.data));
}

async function serveGuarded(site: Site, file: FileTarget, request: PageRequest, isCovered: boolean): Promise<Response> {
  const { application } = site;
  const { mayFetch } = site.supervision;
  try {
    if (mayFetch && (await mayFetch(file.path, request)) !== true)
      throw new PostbackError('forbidden', `The authorizeFile option refused ${file.path}.`);
    const result = isCovered ? await application.run(request) : undefined;
    if (result?.error) return await application.fail(request, result);
    if (result?.exchange.response.isComplete) return respond(result);

    const response = await contentOf(site, file, request);
    const { headers: added = {}, cookies: own = [] } = result?.exchange.response ?? {};
    const cookies = [...(result?.cookies ?? []), ...own];
    const headers: Response['headers'] = { ...response.headers, ...(cookies.length > 0 && { 'set-cookie': cookies }) };
    for (const [name, value] of Object.entries(added))
      headers[name] = name in headers ? combinedHeader(name, [value].flat(), headers[name] as string) : value;
    // A shared cache would hand the file to those whom the guards refuse.
    headers['cache-control'] = strictestCaching(headers['cache-control'], 'private');
    return { ...response, headers };
  } catch (thrown) {
    return application.fail(request, { error: toPostbackError(thrown), cookies: [] });
  }
}
