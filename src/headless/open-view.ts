import { CookieJar } from '../driver/cookie-jar.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { endBeans } from '../lifecycle/end-beans.js';
import { execute } from '../lifecycle/execute.js';
import { beforeSave, save, stateRequest } from '../lifecycle/lifecycle.js';
import { render } from '../lifecycle/render.js';
import { withViewState } from '../lifecycle/respond.js';
import { buildForRendering, restore } from '../lifecycle/restore.js';
import type { PageRequest } from '../request/request.js';
import type { Application } from '../serve/application.js';
import type { ViewHandle } from '../view/public/component-handle.js';
import type { FacesContext } from '../view/public/context.js';
import { Exchange } from '../view/state/exchange.js';

/** Plain data, from which `restore` brings the view back. */
export interface SavedView {
  readonly viewId: string;
  /** Null for a view without a form, which saves nothing. */
  readonly viewState: string | null;
  /** The state belongs to the browser that has these cookies. */
  readonly cookie: string;
}

export interface RenderedView extends SavedView {
  /** Empty when application code has answered in another way, such as by `redirect`. */
  readonly html: string;
  readonly redirect: string | null;
}

/** A view in the middle of a request, which rendering it ends. */
export interface OpenView {
  readonly context: FacesContext;
  readonly root: ViewHandle;
  /** Builds the whole tree. Until then, a created view has only its metadata. */
  build(): Promise<void>;
  render(): Promise<RenderedView>;
}

/** A GET runs its view parameters and view actions. A postback is only restored. */
export async function openView(application: Application, request: PageRequest): Promise<OpenView> {
  const { services, pages, store } = application;
  const exchange = new Exchange(services, request, await store.open(stateRequest(request, false)), {});
  let hasEnded = false;
  const step = async <T>(work: () => T | Promise<T>): Promise<T> => {
    if (hasEnded) throw new PostbackError('bad-argument', 'This view has been rendered, or has failed. Open it again.');
    try {
      return await work();
    } catch (thrown) {
      hasEnded = true;
      await exchange.store.abandon(exchange.progress.actionRan);
      await endBeans(exchange, false, null);
      throw toPostbackError(thrown);
    }
  };
  await step(async () => {
    await restore(exchange, pages.get(request.viewId));
    if (exchange.progress.hasExpired)
      throw new PostbackError('view-expired', `The state of ${request.viewId} is too old, or the view has changed.`);
    if (exchange.view && !exchange.progress.isPostback) await execute(exchange);
    // The program acts once, as an action does, and not in every request, as a listener of the first phase would.
    exchange.progress.enter('INVOKE_APPLICATION');
  });
  const finish = async (): Promise<RenderedView> => {
    hasEnded = true;
    const result = await save(exchange, await beforeSave(exchange, await render(exchange, pages)), pages);
    await endBeans(exchange, true, null);
    const jar = CookieJar.fromHeader(request.headers.cookie).after([...result.cookies, ...exchange.response.cookies]);
    return {
      viewId: exchange.viewId,
      viewState: result.viewState ?? null,
      cookie: jar.header(request.path),
      html: withViewState(result, result.rendering?.html ?? ''),
      redirect: exchange.response.redirect ?? null,
    };
  };
  return {
    context: exchange.context,
    root: exchange.context.viewRoot,
    build: () => step(() => buildForRendering(exchange, pages.get(exchange.viewId))),
    render: () => step(finish),
  };
}
