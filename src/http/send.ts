import type { FastifyReply } from 'fastify';
import { isPromise, type MaybePromise } from '../values/maybe-promise.js';
import type { PageResponse } from '../view/request.js';

type Response = Omit<PageResponse, 'body'> & { readonly body: PageResponse['body'] | null };

/** What a route handler returns. A response that is ready costs no promise. */
export function send(reply: FastifyReply, response: MaybePromise<Response>): undefined | Promise<unknown> {
  if (isPromise(response)) return response.then((ready) => write(reply, ready));
  write(reply, response);
}

function write(reply: FastifyReply, { status, headers, body }: Response): FastifyReply {
  return reply
    .code(status)
    .headers(headers)
    .send(body ?? undefined);
}
