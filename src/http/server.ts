import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import type { Application } from '../app/application.js';
import { healthRoutes } from './health.js';
import { pageRoutes } from './pages.js';

/** The server of `postback serve`. */
export function createServer(application: Application, log: FastifyBaseLogger): FastifyInstance {
  const { basePath, trustProxy } = application.services.settings;
  const server = Fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy,
  });
  healthRoutes(server, application);
  server.register(async (pages) => pageRoutes(pages, application), { prefix: basePath });
  server.addHook('onClose', () => application.close());
  return server;
}
