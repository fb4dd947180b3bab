import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { PostbackError } from '../errors/error.js';

/** Ends a request whose body does not arrive in time. Uploads are read later, under a limit of their own. */
export function refuseSlowBodies(fastify: FastifyInstance, limitMs: number): void {
  const isReading = (request: FastifyRequest, reply: FastifyReply): boolean =>
    request.body === undefined && !reply.sent;

  const watch = (request: FastifyRequest, reply: FastifyReply, payload: Readable): void => {
    const timer = setTimeout(() => {
      if (!isReading(request, reply) || payload.listenerCount('error') === 0) return;
      const message = `The body did not arrive within ${limitMs} ms (POSTBACK_REQUEST_TIMEOUT).`;
      // Fastify then stops reading and calls the error handler. Destroying the stream would leave no way to answer.
      payload.emit('error', new PostbackError('body-too-slow', message));
    }, limitMs).unref();
    payload.on('close', () => clearTimeout(timer));
  };

  // Most bodies come with their headers, so only those still missing at the end of this turn get a timer.
  const started: Parameters<typeof watch>[] = [];
  const watchStarted = (): void => {
    for (const post of started.splice(0)) if (isReading(post[0], post[1])) watch(...post);
  };
  fastify.addHook('preParsing', (request, reply, payload, done) => {
    if (request.method === 'POST' && started.push([request, reply, payload]) === 1) setImmediate(watchStarted);
    done(null, payload);
  });
}
