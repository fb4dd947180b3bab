import type { FastifyReply } from 'fastify';
import { combinedHeader } from '../request/headers.js';
import type { PageResponse } from '../request/request.js';
import { isPromise, type MaybePromise } from '../values/maybe-promise.js';

export type Response = Omit<PageResponse, 'body'> & { readonly body: PageResponse['body'] | null };

/** What a route handler returns. A response that is ready costs no promise. */
export function send(reply: FastifyReply, response: MaybePromise<Response>): undefined | Promise<unknown> {
  if (isPromise(response)) return response.then((ready) => write(reply, ready));
  write(reply, response);
}

/** The same for a server of our own, where no hook waits for the response and a page can go straight to Node. */
export function sendDirectly(reply: FastifyReply, response: MaybePromise<PageResponse>): undefined | Promise<unknown> {
  if (response instanceof Promise) return response.then((ready) => writeDirectly(reply, ready));
  writeDirectly(reply, response);
}

function writeDirectly(reply: FastifyReply, response: PageResponse): FastifyReply | undefined {
  const { status, headers, body } = response;
  const { raw } = reply;
  if (status === 200 && typeof body === 'string') {
    headers['content-length'] = String(Buffer.byteLength(body));
    raw.writeHead(status, headers).end(body);
  } else if (status === 200 && Array.isArray(body)) {
    headers['content-length'] = String(body.reduce((sum, piece) => sum + piece.length, 0));
    raw.writeHead(status, headers).cork();
    for (const piece of body) raw.write(piece);
    raw.end();
  } else return write(reply, response);
}

function write(reply: FastifyReply, { status, headers, body }: Response): FastifyReply {
  return addHeaders(reply, headers)
    .code(status)
    .send(Array.isArray(body) ? Buffer.concat(body) : (body ?? undefined));
}

/** Adds to what an embedding server has set, on the reply or on Node's own response. */
export function addHeaders(reply: FastifyReply, headers: Response['headers']): FastifyReply {
  for (const [name, value] of Object.entries(headers)) {
    const theirs = reply.getHeader(name);
    if (theirs === undefined) reply.header(name, value);
    else reply.removeHeader(name).header(name, combinedHeader(name, [theirs].flat().map(String), value));
  }
  return reply;
}
