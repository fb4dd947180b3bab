import type { FastifyInstance } from 'fastify';
import { PostbackError } from '../errors/error.js';

/** Ends a request whose body does not arrive in time. Uploads are read later, under a limit of their own. */
export function refuseSlowBodies(fastify: FastifyInstance, limitMs: number): void {
  fastify.addHook('preParsing', (request, reply, payload, done) => {
    if (request.method !== 'POST') return done(null, payload);
    const timer = setTimeout(() => {
      if (request.body !== undefined || reply.sent || payload.listenerCount('error') === 0) return;
      const message = `The body did not arrive within ${limitMs} ms (POSTBACK_REQUEST_TIMEOUT).`;
      // Fastify then stops reading and calls the error handler. Destroying the stream would leave no way to answer.
      payload.emit('error', new PostbackError('body-too-slow', message));
    }, limitMs).unref();
    payload.on('close', () => clearTimeout(timer));
    done(null, payload);
  });
}
