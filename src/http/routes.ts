import type { FastifyInstance } from 'fastify';
import { apiRoutes } from './api/index.js';
import { pageRoutes } from './pages.js';
import type { Site } from './site.js';
import { refuseSlowBodies } from './slow-bodies.js';

/** Everything under the base path, for `postback serve` and for the plugin. Each part has its own parsers and errors. */
export async function siteRoutes(fastify: FastifyInstance, site: Site): Promise<void> {
  fastify.addHook('onClose', () => site.application.close());
  if (site.application.services.settings.dev) (await import('./dev/index.js')).develop(fastify, site);
  refuseSlowBodies(fastify, site.application.services.settings.requestTimeoutMs);
  fastify.register(async (scope) => pageRoutes(scope, site));
  fastify.register(async (scope) => apiRoutes(scope, site));
}
