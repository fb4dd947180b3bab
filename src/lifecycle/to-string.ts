/** Rendering a view for something other than a browser, such as an e-mail. Nothing of it is saved. */

import type { Pages } from '../compiler/pages.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { Parameters } from '../request/parameters.js';
import type { PageRequest } from '../request/request.js';
import type { StateExchange } from '../state/index.js';
import type { RenderOptions } from '../view/public/context.js';
import type { DrivenRequest } from '../view/state/exchange.js';
import { Exchange } from '../view/state/exchange.js';
import type { Services } from '../view/tree/services.js';
import { endBeans } from './end-beans.js';
import { execute } from './execute.js';
import { render } from './render.js';
import { restore } from './restore.js';

/** A view may render another, and so by mistake itself. */
const depthOf = (request: PageRequest): number => (request.outer ? depthOf(request.outer) + 1 : 0);

/** A request that may read a session, and saves nothing. */
export function detachedExchange(services: Services, request: PageRequest, session: () => Buffer | null): Exchange {
  const refuse = (): never => {
    throw new PostbackError('bad-argument', 'A view that is rendered to a string cannot start or end a session.');
  };
  const state: StateExchange = {
    view: { status: 'none' },
    session,
    flash: () => null,
    sessionTag: refuse,
    endedSessionTag: () => undefined,
    browserId: refuse,
    invalidateSession: refuse,
    renewSessionId: refuse,
    commit: refuse,
    abandon: () => {},
  };
  return new Exchange(services, request, state, {});
}

/** `outer` gives the headers, the user and the log, and `session` what the view sees of the session. */
export async function renderToString(
  services: Services,
  pages: Pages,
  outer: PageRequest,
  session: () => Buffer | null,
  viewId: string,
  { model, params = {}, locale }: RenderOptions,
): Promise<string> {
  if (depthOf(outer) >= services.settings.maxDepth)
    throw new PostbackError('endless-recursion', `Views render each other without end, through ${viewId}.`);
  const page = pages.withPrivate(viewId);
  const query = String(new URLSearchParams(params));
  const request: DrivenRequest = {
    ...outer,
    outer,
    driver: undefined,
    uploads: undefined,
    method: 'GET',
    viewId: page.id,
    query,
    params: new Parameters().addEncoded(query),
    model: modelOf(services, model),
  };
  const exchange = detachedExchange(services, request, session);
  if (locale) exchange.context.locale = locale;
  try {
    await restore(exchange, page);
    if (exchange.view) await execute(exchange);
    const rendering = await render(exchange, { get: (id) => (id === page.id ? page : pages.get(id)) });
    if (rendering?.html !== undefined) return rendering.html.replaceAll(services.stateMarker, '');
  } catch (thrown) {
    throw toPostbackError(thrown);
  } finally {
    await endBeans(exchange, false, null);
  }
  throw new PostbackError('bad-argument', `${page.id} answered with a redirect or a file, so it has no markup.`);
}

/** Pages are linked to their beans when they are compiled, so a variable of that name would silently go unseen. */
export function modelOf({ beans }: Services, model: object = {}): Map<string, unknown> {
  const variables = new Map(model instanceof Map ? model : Object.entries(model));
  const taken = [...variables.keys()].find((name) => beans.has(name));
  if (taken) throw new PostbackError('bad-argument', `The model cannot hold ${taken}, which is the name of a bean.`);
  return variables;
}
