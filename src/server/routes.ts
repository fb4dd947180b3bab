import type { FastifyInstance } from 'fastify';
import { pageRoutes } from '../http/pages.js';
import type { Site } from '../http/site.js';
import { refuseSlowBodies } from '../http/slow-bodies.js';
import { apiRoutes } from '../json-api/index.js';

/** Everything under the base path, for `postback serve` and for the plugin. Each part has its own parsers and errors. */
export async function siteRoutes(fastify: FastifyInstance, site: Site): Promise<void> {
  fastify.addHook('onClose', () => site.application.close());
  if (site.application.services.settings.dev) (await import('../dev/index.js')).develop(fastify, site);
  refuseSlowBodies(fastify, site.application.services.settings.requestTimeoutMs);
  fastify.register(async (scope) => pageRoutes(scope, site));
  if (site.application.services.settings.jsonApi !== 'off') fastify.register(async (scope) => apiRoutes(scope, site));
}
