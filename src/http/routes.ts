import type { FastifyInstance } from 'fastify';
import { pageRoutes } from './pages.js';
import type { Site } from './site.js';

/** Everything under the base path, for `postback serve` and for the plugin. Each part has its own parsers and errors. */
export async function siteRoutes(fastify: FastifyInstance, site: Site): Promise<void> {
  fastify.addHook('onClose', () => site.application.close());
  fastify.register(async (scope) => pageRoutes(scope, site));
}
