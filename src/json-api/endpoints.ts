/** What each route of the API does. It is loaded by the first call, so that boot pays nothing for it. */
import type { FastifyRequest } from 'fastify';
import { viewAtUrl, viewNamed } from '../driver/view-names.js';
import { PostbackError } from '../errors/error.js';
import type { Site } from '../http/site.js';
import { UploadFolder } from '../http/upload-folder.js';
import { describeComposites, listViews } from '../load/inventory.js';
import { type Call, login, postback, render } from './browsing.js';
import { Handles } from './handles.js';
import { requireKey } from './keys.js';
import { relay } from './relay.js';
import { RequestChecker } from './requests.js';

export class Endpoints {
  readonly #checker = new RequestChecker();
  readonly #handles: Handles;

  constructor(private readonly site: Site) {
    this.#handles = new Handles(site.application.services.settings);
  }

  /** The view that a call would enter, from a body that has not been checked yet. */
  viewOf(body: unknown): string | undefined {
    const { application } = this.site;
    const { viewState, view, url } = (body ?? {}) as Record<string, unknown>;
    if (typeof viewState === 'string') return this.#viewIn(viewState);
    if (typeof view === 'string') return viewNamed(application, view)?.address.viewId;
    return typeof url === 'string' ? viewAtUrl(application, url)?.address.viewId : undefined;
  }

  render(request: FastifyRequest): Promise<object> {
    return this.#call(request, (call) => render(call, this.#checker.check('RenderRequest', request.body)));
  }

  postback(request: FastifyRequest): Promise<object> {
    return this.#call(request, (call) => postback(call, this.#checker.check('PostbackRequest', request.body)));
  }

  login(request: FastifyRequest): Promise<object> {
    return this.#call(request, (call) => login(call, this.#checker.check('LoginRequest', request.body)));
  }

  relay(request: FastifyRequest): Promise<object> {
    this.#requireKey(request, 'Relaying');
    return this.#call(request, (call) => relay(call, this.#checker.check('RelayRequest', request.body)));
  }

  views(request: FastifyRequest): object {
    this.#requireKey(request, 'Listing views');
    const query: Record<string, unknown> = { ...(request.query as object) };
    if (typeof query.depth === 'string' && /^\d+$/.test(query.depth)) query.depth = Number(query.depth);
    const { path, depth } = this.#checker.check('ViewsQuery', query);
    return listViews(this.site.application.compiled, path, depth);
  }

  components(request: FastifyRequest): object {
    this.#requireKey(request, 'Listing components');
    return { components: describeComposites(this.site.application.compiled) };
  }

  async #call(request: FastifyRequest, answer: (call: Call) => Promise<object>): Promise<object> {
    if ((request.body as { model?: unknown } | null)?.model !== undefined) this.#requireKey(request, 'A model');
    const { application } = this.site;
    const folder = new UploadFolder(application.services.settings, request.log);
    try {
      return await answer({ application, request, handles: this.#handles, folder });
    } finally {
      await folder.remove();
    }
  }

  #requireKey({ headers }: FastifyRequest, what: string): void {
    requireKey(headers.authorization, this.site.application.services.settings.apiKeys, what);
  }

  #viewIn(viewState: string): string | undefined {
    try {
      return this.#handles.openPage(viewState).viewId;
    } catch (thrown) {
      if (thrown instanceof PostbackError) return undefined;
      throw thrown;
    }
  }
}
