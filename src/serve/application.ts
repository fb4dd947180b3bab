import type { Pages } from '../compiler/pages.js';
import { PostbackError, toPostbackError } from '../errors/error.js';
import { isAjax } from '../lifecycle/ajax/partial-request.js';
import { type Failure, Lifecycle, type RequestResult } from '../lifecycle/lifecycle.js';
import { HTML, respond } from '../lifecycle/respond.js';
import type { CompiledApplication } from '../load/compile.js';
import { startHooks } from '../load/hooks.js';
import { cookiesAfter } from '../request/cookies.js';
import { Parameters } from '../request/parameters.js';
import { withRedactingLog } from '../request/redaction.js';
import type { Logger, PageRequest, PageResponse } from '../request/request.js';
import type { Supervision } from '../request/supervision.js';
import { viewUrl, withParams } from '../request/urls.js';
import type { StateStore } from '../state/index.js';
import { andThen, type MaybePromise } from '../values/maybe-promise.js';
import type { DrivenRequest } from '../view/state/exchange.js';
import type { Services } from '../view/tree/services.js';
import { isForeignPost } from './cross-site.js';
import { closeEndedChannels } from './ended-channels.js';
import { errorPageFor } from './error-pages.js';
import { adviceFor, errorHeaders, errorResponse, logFailure } from './error-response.js';

/** A compiled application with its store: all that is needed to answer requests for pages, without HTTP. */
export class Application {
  readonly services: Services;
  readonly pages: Pages;
  #lifecycle: Lifecycle;
  #stopHooks: (() => Promise<void>) | undefined;

  constructor(
    readonly compiled: CompiledApplication,
    readonly store: StateStore,
  ) {
    this.services = compiled.services;
    this.pages = compiled.pages;
    this.#lifecycle = new Lifecycle(this.services, this.pages, store, {});
  }

  supervise(supervision: Supervision): void {
    this.#lifecycle = new Lifecycle(this.services, this.pages, this.store, supervision);
  }

  /** Runs the lifecycle. Never throws. */
  run(sent: DrivenRequest): MaybePromise<RequestResult> {
    const { dev, allowedOrigins } = this.services.settings;
    const request = withRedactingLog(sent, dev);
    if (request.method !== 'POST' || !isForeignPost(request, allowedOrigins))
      return this.services.push.hub
        ? andThen(this.#lifecycle.run(request), closeEndedChannels)
        : this.#lifecycle.run(request);
    return {
      error: new PostbackError('cross-site', 'A POST came from an origin that POSTBACK_ALLOWED_ORIGINS does not list.'),
      cookies: [],
    };
  }

  /** Answers as a browser expects. Never throws. */
  handle(request: DrivenRequest): MaybePromise<PageResponse> {
    const result = this.run(request);
    return result instanceof Promise
      ? result.then((ready) => this.#answer(request, ready))
      : this.#answer(request, result);
  }

  #answer(request: PageRequest, result: RequestResult): MaybePromise<PageResponse> {
    if (result.error) return this.fail(request, result);
    try {
      return respond(result);
    } catch (thrown) {
      return this.fail(request, { ...result, error: toPostbackError(thrown) });
    }
  }

  /** Logs the failure, and answers with the application's error page if it has one that works. */
  fail(sent: DrivenRequest, { error, exchange, cookies }: Failure): MaybePromise<PageResponse> {
    const request = withRedactingLog(sent, this.services.settings.dev);
    logFailure(request.log, error, { view: exchange?.viewId ?? request.viewId, phase: exchange?.progress.phase });
    exchange?.response.dropDownload();
    const ajax = isAjax(request);
    const query = [...new URLSearchParams(request.params.get('faces.query') ?? request.query)];
    const again = this.pages.at(request.viewId) ? withParams(viewUrl(request, request.viewId), query) : undefined;
    const plain = errorResponse(error, { ajax, cookies, again });
    const location = ajax ? undefined : errorPageFor(error, this.services.configuration.errorPages);
    if (location === undefined) return plain;
    // The page must see a logout that the failed request made, and must not wait again for a store that is away.
    const isStoreAway = error.code === 'store-unavailable';
    const cookie = isStoreAway ? '' : cookiesAfter(request.headers.cookie, cookies);
    return andThen(
      this.#errorPage({ ...request, headers: { ...request.headers, cookie } }, error, location),
      (page) => {
        if (!page) return plain;
        const { 'set-cookie': own = [], ...headers } = page.headers;
        const allCookies = isStoreAway ? cookies : [...cookies, ...own];
        return {
          ...page,
          status: page.status === 200 ? error.status : page.status,
          headers: { ...headers, ...errorHeaders(error, allCookies) },
        };
      },
    );
  }

  #errorPage(request: PageRequest, error: PostbackError, location: string): MaybePromise<PageResponse | null> {
    const [path = '', query = ''] = location.split('?');
    const viewId = this.pages.has(path) ? path : this.pages.at(path)?.viewId;
    const { manifest } = this.compiled.sources;
    if (viewId === undefined)
      return manifest.has(path) && /\.html?$/.test(path)
        ? { status: 200, headers: { 'content-type': HTML }, body: manifest.read(path) }
        : null;
    const facts = {
      status_code: error.status,
      message: adviceFor(error),
      request_uri: request.path,
      exception: error.cause ?? error,
    };
    const attributes = Object.entries(facts).flatMap(([name, value]) =>
      ['jakarta', 'javax'].map((era) => [`${era}.servlet.error.${name}`, value] as const),
    );
    const forwarded = {
      ...request,
      method: 'GET',
      viewId,
      query,
      params: new Parameters().addEncoded(query),
      attributes,
      file: undefined,
      isErrorPage: true,
    };
    return andThen(this.#lifecycle.run(forwarded), (result) => {
      if (!result.error) return respond(result);
      logFailure(request.log, result.error, { view: viewId });
      return null;
    });
  }

  /** Calls the application's start hooks. If one fails, the application is closed again. */
  async start(log: Logger): Promise<void> {
    try {
      if (this.services.guards.fault) throw this.services.guards.fault;
      this.#stopHooks = await startHooks(this.services, log);
    } catch (thrown) {
      await this.close();
      throw thrown;
    }
  }

  async stopHooks(): Promise<void> {
    await this.#stopHooks?.();
  }

  async close(): Promise<void> {
    await this.stopHooks();
    this.services.push.hub?.close();
    return this.store.close();
  }
}
