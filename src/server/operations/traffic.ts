/** Every request of `postback serve` but the probes passes here, to be counted, logged, and shed if need be. */
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import type { Settings } from '../../config/settings.js';
import { PostbackError } from '../../errors/error.js';
import { send } from '../../http/send.js';
import { RedactingLog } from '../../request/redaction.js';
import type { PageRequest, Logger as RequestLogger } from '../../request/request.js';
import type { Supervision } from '../../request/supervision.js';
import { errorResponse } from '../../serve/error-response.js';
import { Backlog } from './backlog.js';
import { Metrics, type RequestKind } from './metrics.js';
import { RequestLog } from './request-log.js';

/** nginx's status for a client that left before its answer. */
const CLIENT_LEFT = 499;
const REMEMBERED_REQUESTS = 32;

const isAjax = ({ headers }: FastifyRequest): boolean => headers['faces-request'] === 'partial/ajax';

export class Traffic {
  isDraining = false;
  readonly metrics = new Metrics();
  readonly supervision: Supervision = {
    meter: this.metrics,
    entered: (viewId, request) => {
      const log = request.plainLog ?? request.log;
      if (log instanceof RequestLog) log.view ??= viewId;
      this.#latest[this.#entries++ % REMEMBERED_REQUESTS] = request;
    },
  };
  readonly #latest: PageRequest[] = [];
  #entries = 0;
  readonly #backlog: Backlog;
  readonly #logsRequests: boolean;
  readonly #apiPath: string;

  constructor(
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {
    this.#backlog = new Backlog(settings.maxQueueTimeMs);
    this.#logsRequests = log.isLevelEnabled('info');
    this.#apiPath = `${settings.basePath}/api/v1/`;
  }

  readonly onRequest = (request: FastifyRequest, reply: FastifyReply, done: (error?: Error) => void): void => {
    const began = performance.now();
    const log = new RequestLog(this.log, request.id);
    request.log = reply.log = log;
    const isOverloaded = this.metrics.inFlight >= this.settings.maxConcurrent || this.#backlog.isTooLong(began);
    if (this.isDraining) reply.raw.setHeader('connection', 'close');
    // A pipelined response that is still waiting for its socket would never report that the socket has closed.
    if (reply.raw.socket) this.#follow(request, reply, log, began);
    else reply.raw.once('socket', () => this.#follow(request, reply, log, began));
    if (isOverloaded) this.#shed(request, reply, done);
    else done();
  };

  /** For an error that belongs to no request that is known, and so probably to one of the latest. */
  get strayLog(): RequestLogger {
    return this.settings.dev ? this.log : new RedactingLog(this.log, this.#latest);
  }

  close(): void {
    this.#backlog.close();
  }

  #follow(request: FastifyRequest, reply: FastifyReply, log: RequestLog, began: number): void {
    if (this.#staysOpen(request)) return;
    this.metrics.inFlight++;
    reply.raw.on('close', () => {
      this.metrics.inFlight--;
      const ms = performance.now() - began;
      const status = reply.raw.writableEnded ? reply.raw.statusCode : CLIENT_LEFT;
      const view = log.view ?? (status >= 400 ? request.postbackView : undefined);
      const kind = this.#kindOf(request, view, status);
      this.metrics.answered(kind, status, ms);
      // No address is logged: any part of one may hold what a visitor typed, or a token.
      if (this.#logsRequests)
        this.log.info(
          { reqId: request.id, method: request.method, kind, view, status, ms: Math.round(ms * 100) / 100 },
          'request',
        );
    });
  }

  /** WebSockets, and event streams in development, are no work under way, and no drain waits for them. */
  #staysOpen({ raw, headers }: FastifyRequest): boolean {
    return (raw as { upgrade?: boolean }).upgrade || (this.settings.dev && headers.accept === 'text/event-stream');
  }

  #kindOf(request: FastifyRequest, view: string | undefined, status: number): RequestKind {
    if (request.url.startsWith(this.#apiPath)) return 'api';
    if (view === undefined) return status === 200 || status === 304 ? 'resource' : 'other';
    if (request.method !== 'POST') return 'page';
    return isAjax(request) ? 'ajax' : 'postback';
  }

  /** The application's own error page would be more work, so it is not used. */
  #shed(request: FastifyRequest, reply: FastifyReply, done: (error: Error) => void): void {
    this.metrics.shed();
    const error = new PostbackError('overloaded', 'Over POSTBACK_MAX_CONCURRENT or POSTBACK_MAX_QUEUE_TIME.');
    if (request.url.startsWith(this.#apiPath)) done(error);
    else send(reply, errorResponse(error, { ajax: isAjax(request) }));
  }
}
