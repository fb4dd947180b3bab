import { Server } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import type { Traffic } from './traffic.js';

const POLL_MS = 25;

/** Fails /readyz, serves on for `delayMs`, stops listening, and closes once every request has its answer. */
export async function drain(fastify: FastifyInstance, traffic: Traffic, delayMs: number): Promise<void> {
  traffic.isDraining = true;
  await sleep(delayMs);
  // The HTTP server's own close() would also cut off responses that are complete but not yet sent.
  Server.prototype.close.call(fastify.server);
  // Twice, since a connection that has just been accepted has no request yet.
  for (let quiet = 0; quiet < 2; quiet = traffic.metrics.inFlight === 0 ? quiet + 1 : 0) await sleep(POLL_MS);
  fastify.server.closeAllConnections();
  await fastify.close();
}
