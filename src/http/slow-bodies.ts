import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { PostbackError } from '../errors/error.js';

/** How often the bodies under way are looked at, and so how much later than its limit one may be refused. */
const SWEEP_MS = 50;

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

  // Most bodies come with their headers, so only those that a sweep finds missing get a timer.
  const started: Parameters<typeof watch>[] = [];
  const sweep = (): void => {
    for (const post of started.splice(0)) if (isReading(post[0], post[1])) watch(...post);
  };
  fastify.addHook('preParsing', (request, reply, payload, done) => {
    if (request.method === 'POST') {
      const last = started.at(-1);
      if (!last) setTimeout(sweep, SWEEP_MS).unref();
      else if (!isReading(last[0], last[1])) started.pop();
      started.push([request, reply, payload]);
    }
    done(null, payload);
  });
}
