import type { FastifyInstance } from 'fastify';
import type { Site } from './site.js';

const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

export function healthRoutes(fastify: FastifyInstance, site: Site): void {
  fastify.get('/healthz', (_request, reply) => void reply.headers(HEADERS).send({ status: 'alive' }));
  fastify.get('/readyz', async (_request, reply) => {
    const isReady = await site.application.store.isReady();
    return reply
      .code(isReady ? 200 : 503)
      .headers(HEADERS)
      .send({ status: isReady ? 'ready' : 'store-unavailable' });
  });
}
