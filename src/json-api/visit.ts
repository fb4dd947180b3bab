/** One run of the lifecycle on behalf of a client of the API. */

import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import type { ViewAddress } from '../compiler/pages.js';
import type { CookieJar } from '../driver/cookie-jar.js';
import type { FieldValue } from '../driver/forms.js';
import type { Unfinished } from '../driver/open-page.js';
import { type OpenPage, type ShownForms, shownForms } from '../driver/open-page.js';
import { unfinishedOf } from '../driver/unfinished.js';
import { PostbackError } from '../errors/error.js';
import { pageRequest } from '../http/page-request.js';
import type { Success } from '../lifecycle/lifecycle.js';
import type { Model, RecordedAction } from '../request/model.js';
import type { Parameters } from '../request/parameters.js';
import { withRedactingLog } from '../request/redaction.js';
import type { PageRequest } from '../request/request.js';
import { viewUrl } from '../request/urls.js';
import type { Application } from '../serve/application.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import { resumable } from '../values/suspension.js';
import type { DrivenRequest, Driver, Exchange } from '../view/state/exchange.js';
import { additionsOf, unknownIdsOf } from './additions.js';
import { refuseShadowing, toJson } from './model-json.js';

export interface Plan {
  readonly address: ViewAddress;
  readonly method: string;
  readonly query: string;
  readonly params: Parameters;
  readonly uploads?: PageRequest['uploads'];
  readonly headers: IncomingHttpHeaders;
  readonly jar: CookieJar;
  readonly model: Model | undefined;
  /** What stands in the fields. Without it, the forms are not described. */
  readonly entered?: (() => ReadonlyMap<string, FieldValue>) | undefined;
  /** Runs once the view is restored. */
  readonly prepare?: ((exchange: Exchange) => MaybePromise<void>) | undefined;
}

export class Visit {
  readonly request: DrivenRequest;
  forms: ShownForms = { described: [], open: [] };
  /** The members that a response has only with a model. */
  backEnd: { model: unknown; actions: RecordedAction[] } | undefined;
  #unfinished: Unfinished | undefined;
  #unknownIds: string[] = [];

  constructor(
    { services }: Application,
    call: FastifyRequest,
    private readonly plan: Plan,
  ) {
    const { address, method, query, params, uploads, model, entered } = plan;
    const { basePath, maxDepth, dev } = services.settings;
    const base = pageRequest(call, { rawPath: '', query }, address, basePath, params);
    const path = viewUrl(base, address.viewId);
    const driver: Driver = {
      restored: (exchange) => {
        if (model) refuseShadowing(model, exchange);
        return plan.prepare?.(exchange);
      },
      // Before the state is saved, so that a failure here saves nothing, and within the request's time limit.
      rendered: (exchange, rendering) =>
        resumable(() => {
          if (rendering && entered) this.forms = shownForms(exchange, rendering, entered());
          if (rendering?.updates) this.#unknownIds = unknownIdsOf(exchange);
          if (!model) return;
          refuseShadowing(model, exchange);
          this.#unfinished = rendering ? unfinishedOf(exchange, rendering, model) : undefined;
          this.backEnd = { model: toJson(model, maxDepth), actions: model.actions };
        }),
    };
    const headers = { ...plan.headers, cookie: plan.jar.header(path) || undefined };
    this.request = withRedactingLog({ ...base, method, path, headers, uploads, model, driver }, dev);
  }

  /** The members that every way of calling has in common, apart from the page itself. */
  extras({ exchange }: Success): object {
    const unknownIds = this.#unknownIds.length > 0 ? this.#unknownIds : undefined;
    return { ...additionsOf(exchange), unknownIds, ...this.backEnd };
  }

  /** Undefined when there is nothing to post back to or to render again. */
  openPage({ exchange, viewState }: Success, cookies?: readonly string[]): OpenPage | undefined {
    if (viewState === undefined && !this.#unfinished) return undefined;
    return {
      viewId: exchange.viewId,
      mapping: this.plan.address.mapping,
      field: viewState,
      query: exchange.viewState.query,
      language: this.plan.headers['accept-language'],
      forms: this.forms.open,
      unfinished: this.#unfinished && { ...this.#unfinished, cookies },
    };
  }
}

/** A client of the API can ask again for itself, which a person at a browser could not without losing their entries. */
export function refuseExpired({ viewId, progress: { hasExpired } }: Exchange): void {
  if (!hasExpired) return;
  const message = `The state of ${viewId} is too old, or the view has changed since. Nothing ran: render it again.`;
  throw new PostbackError('view-expired', message);
}

/** A download, for a JSON response. */
export async function toBase64(content: string | Uint8Array | Readable, limit: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of content instanceof Readable ? content : [content]) {
    chunks.push(Buffer.from(chunk));
    size += (chunks.at(-1) as Buffer).length;
    if (size > limit)
      throw new PostbackError('download-too-large', `A download is over ${limit} bytes (POSTBACK_MAX_UPLOAD_BYTES).`);
  }
  return Buffer.concat(chunks).toString('base64');
}
