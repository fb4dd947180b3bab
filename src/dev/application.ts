import { type PostbackError, toPostbackError } from '../errors/error.js';
import { isAjax } from '../lifecycle/ajax/partial-request.js';
import { errorXml } from '../lifecycle/ajax/partial-response.js';
import type { Failure } from '../lifecycle/lifecycle.js';
import { HTML, XML } from '../lifecycle/respond.js';
import type { CompiledApplication } from '../load/compile.js';
import { escapeHtml } from '../markup/escape.js';
import type { PageRequest, PageResponse } from '../request/request.js';
import { Application } from '../serve/application.js';
import { errorHeaders, logFailure } from '../serve/error-response.js';
import type { StateStore } from '../state/index.js';
import { ClickWatch } from './click.js';
import { debugPanel } from './debug.js';
import { errorDetails, errorDocument } from './error-page.js';
import { code, list, panel, withPanels } from './markup.js';
import { waitNotes } from './waits.js';

/** Answers as in production, and adds what a developer needs to know. */
export class DevApplication extends Application {
  readonly #failures = new WeakSet<PageResponse>();

  constructor(
    compiled: CompiledApplication,
    store: StateStore,
    private readonly version: string,
    /** Why the files as they are now cannot be served. `compiled` is then an earlier state of them. */
    private readonly fault?: PostbackError,
  ) {
    super(compiled, store);
  }

  override async handle(request: PageRequest): Promise<PageResponse> {
    if (this.fault) return this.fail(request, { error: this.fault, cookies: [] });
    const watch = new ClickWatch();
    const response = await super.handle({ ...request, driver: watch });
    const { exchange } = watch;
    if (!exchange || this.#failures.has(response)) return response;
    try {
      return withPanels(request, response, this.version, notes(request, watch) + debugPanel(exchange));
    } catch (thrown) {
      return this.fail(request, { error: toPostbackError(thrown), exchange, cookies: [] });
    }
  }

  /** A refusal looks as it will to visitors. A mistake is shown in full, in place of the application's error page. */
  override async fail(watched: PageRequest, failure: Failure): Promise<PageResponse> {
    const request = { ...watched, driver: undefined };
    const response =
      failure.error.status < 500
        ? withPanels(request, await super.fail(request, failure), this.version, refusal(failure.error))
        : this.#inFull(request, failure);
    this.#failures.add(response);
    return response;
  }

  #inFull(request: PageRequest, failure: Failure): PageResponse {
    const { error, exchange, cookies } = failure;
    logFailure(request.log, error, { view: exchange?.viewId ?? request.viewId, phase: exchange?.progress.phase });
    exchange?.response.dropDownload();
    const details = errorDetails(this.compiled.sources.manifest, request, failure);
    const headers = errorHeaders(error, cookies);
    if (!isAjax(request)) {
      const body = errorDocument(request, error, details);
      return withPanels(
        request,
        { status: error.status, headers: { ...headers, 'content-type': HTML }, body },
        this.version,
        '',
      );
    }
    const body = errorXml({ name: error.code, message: error.message });
    const response = {
      status: error.status === 500 ? 200 : error.status,
      headers: { ...headers, 'content-type': XML },
      body,
    };
    return withPanels(request, response, this.version, panel('dialog', 'error', 'Error', details));
  }
}

function refusal({ code: name, message, status }: PostbackError): string {
  return status === 404
    ? ''
    : panel('aside', 'notes', 'Development notes', `<h2>${name}</h2><p>${escapeHtml(message)}</p>`);
}

/** Logs them too. */
function notes({ log, viewId: view }: PageRequest, watch: ClickWatch): string {
  const click = watch.explain();
  const messages = watch.unshownMessages();
  let content = watch.exchange ? waitNotes(watch.exchange, log) : '';
  if (click) {
    const { source, reasons } = click;
    log.warn({ code: 'no-action', view, source }, `No action ran for ${source}. ${reasons.join(' ')}`);
    content += `<h2>No action ran for ${code(source)}</h2>${list(reasons.map(escapeHtml))}`;
  }
  for (const { clientId, summary } of messages)
    log.warn({ code: 'unshown-message', view, clientId }, `No tag showed the message: ${summary}`);
  if (messages.length > 0) {
    const lines = messages.map(
      ({ clientId, summary }) => `${clientId ? `${code(clientId)}: ` : ''}${escapeHtml(summary)}`,
    );
    const where = watch.exchange?.progress.partial ? ', and render it with the Ajax request' : '';
    content += `<h2>Messages that no tag showed</h2>${list(lines)}<p>Add an h:message or h:messages${where}.</p>`;
  }
  return content && panel('aside', 'notes', 'Development notes', content);
}
