import type { FastifyInstance } from 'fastify';
import type { Application } from '../app/application.js';

const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

export function healthRoutes(fastify: FastifyInstance, application: Application): void {
  fastify.get('/healthz', (_request, reply) => void reply.headers(HEADERS).send({ status: 'alive' }));
  fastify.get('/readyz', async (_request, reply) => {
    const isReady = await application.store.isReady();
    return reply
      .code(isReady ? 200 : 503)
      .headers(HEADERS)
      .send({ status: isReady ? 'ready' : 'store-unavailable' });
  });
}
