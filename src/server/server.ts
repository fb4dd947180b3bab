import { type IncomingMessage, METHODS, type Server } from 'node:http';
import Fastify, { type FastifyInstance, type FastifyReply, LogController } from 'fastify';
import type { Logger } from 'pino';
import { PostbackError } from '../errors/error.js';
import { send } from '../http/send.js';
import { Site } from '../http/site.js';
import { closeAfterUnreadBodies } from '../http/unread-bodies.js';
import { ORIGIN } from '../request/address.js';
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
    // Node's limit on a whole request would cut off a steady upload. Bodies have limits of their own.
    requestTimeout: 0,
    clientErrorHandler: refuseUnreadable,
    frameworkErrors: (_error, request, reply) =>
      traffic.onRequest(request, reply, () => refuse(reply.header('connection', 'close'), 'bad-request')),
    rewriteUrl: (request) => wholePath(request, basePath),
  });
  // So that a page can refuse them with 405.
  for (const method of METHODS) if (!server.supportedMethods.includes(method)) server.addHttpMethod(method);
  // No address but the site's takes a body.
  server.removeAllContentTypeParsers();
  closeAfterUnreadBodies(server, settings.requestTimeoutMs);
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

/** The address from the root: without the origin that a gateway may put first, and with a base path that a proxy removed. */
function wholePath({ url = '/', headers }: IncomingMessage, basePath: string): string {
  let path = url;
  const [origin, host] = url[0] === '/' ? [] : (ORIGIN.exec(url) ?? []);
  if (origin) {
    // RFC 9112 lets the target's host overrule the header.
    headers.host = host;
    path = url.slice(origin.length).replace(/^\/?/, '/');
  }
  const prefix = basePath && headers['x-forwarded-prefix'];
  return prefix === basePath || prefix === `${basePath}/` ? basePath + path : path;
}
