import type { IncomingMessage, Server } from 'node:http';
import Fastify, { type FastifyInstance, type FastifyReply, LogController } from 'fastify';
import type { Logger } from 'pino';
import { PostbackError } from '../errors/error.js';
import { send } from '../http/send.js';
import { Site } from '../http/site.js';
import type { Application } from '../serve/application.js';
import { errorResponse } from '../serve/error-response.js';
import type { Snapshot } from './operations/metrics.js';
import { probeRoutes } from './operations/probes.js';
import { requestIds } from './operations/request-log.js';
import { Traffic } from './operations/traffic.js';
import { siteRoutes } from './routes.js';
import { refuseUnreadable } from './unreadable-requests.js';

export interface ServerOptions {
  readonly traffic?: Traffic;
  /** The metrics of all workers, where there are several. */
  readonly totals?: (() => Promise<Snapshot>) | undefined;
}

/** Node's own limit on receiving one request, which Fastify turns off. */
const RECEIVE_TIMEOUT_MS = 300_000;

/** The server of `postback serve`. */
export function createServer(application: Application, log: Logger, options: ServerOptions = {}): FastifyInstance {
  const { settings } = application.services;
  const { basePath, trustProxy } = settings;
  const { traffic = new Traffic(settings, log), totals } = options;
  const site = new Site(application, false, traffic.supervision);
  // Given a logger, Fastify would make a child of it for each request, at any level. So only our routes get it.
  const server = Fastify<Server>({
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestIds(trustProxy !== false),
    trustProxy,
    schemaController: { compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas } },
    requestTimeout: RECEIVE_TIMEOUT_MS,
    clientErrorHandler: refuseUnreadable,
    frameworkErrors: (_error, request, reply) => traffic.onRequest(request, reply, () => refuse(reply, 'bad-request')),
    ...(basePath && { rewriteUrl: (request: IncomingMessage) => withStrippedPrefix(request, basePath) }),
  });
  server.addHook('onClose', async () => traffic.close());
  probeRoutes(server, site, traffic, totals);
  server.register(async (counted) => {
    counted.log = log;
    counted.addHook('onRequest', traffic.onRequest);
    counted.setNotFoundHandler((_request, reply) => refuse(reply, 'not-found'));
    counted.register((scope) => siteRoutes(scope, site), { prefix: basePath });
  });
  return server;
}

/** Replaces Fastify's schema compilers, whose loading would be a tenth of the start. */
function noSchemas(): never {
  throw new Error('This server compiles no route schemas.');
}

function refuse(reply: FastifyReply, code: 'bad-request' | 'not-found'): void {
  send(reply, errorResponse(new PostbackError(code, 'No route takes this request.'), { ajax: false }));
}

/** Puts back the base path that a proxy says it has removed. The header can name no other, so anybody may send it. */
function withStrippedPrefix({ url = '/', headers }: IncomingMessage, basePath: string): string {
  const prefix = headers['x-forwarded-prefix'];
  const isStripped = (prefix === basePath || prefix === `${basePath}/`) && !url.startsWith(`${basePath}/`);
  return isStripped ? basePath + url : url;
}
