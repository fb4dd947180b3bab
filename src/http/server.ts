import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import type { Application } from '../app/application.js';
import { healthRoutes } from './health.js';
import { siteRoutes } from './routes.js';
import { Site } from './site.js';

/** The server of `postback serve`. */
export function createServer(application: Application, log: FastifyBaseLogger): FastifyInstance {
  const { basePath, trustProxy } = application.services.settings;
  const server = Fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy,
  });
  const site = new Site(application, false, {});
  healthRoutes(server, site);
  server.register(async (scope) => siteRoutes(scope, site), { prefix: basePath });
  return server;
}
