import type { FastifyInstance } from 'fastify';
import type { Site } from '../../http/site.js';
import type { Snapshot } from './metrics.js';
import type { Traffic } from './traffic.js';

const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

/** For the platform: outside the base path, and never logged, counted or shed. */
export function probeRoutes(
  fastify: FastifyInstance,
  site: Site,
  traffic: Traffic,
  totals = async (): Promise<Snapshot> => traffic.metrics.snapshot(),
): void {
  const readiness = async (): Promise<string> => {
    if (traffic.isDraining) return 'draining';
    return (await site.application.store.isReady()) ? 'ready' : 'store-unavailable';
  };

  fastify.get('/healthz', (_request, reply) => void reply.headers(HEADERS).send({ status: 'alive' }));
  fastify.get('/readyz', async (_request, reply) => {
    const status = await readiness();
    return reply
      .code(status === 'ready' ? 200 : 503)
      .headers(HEADERS)
      .send({ status });
  });
  if (!site.application.services.settings.metrics) return;
  fastify.get('/metrics', async (_request, reply) => {
    const { expose } = await import('./exposition.js');
    const { type, text } = await expose(await totals());
    return reply.headers(HEADERS).type(type).send(text);
  });
}
