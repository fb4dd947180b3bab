import { Readable } from 'node:stream';
import type { FastifyReply, onSendHookHandler } from 'fastify';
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
    const pieces = body.map((piece) => Buffer.from(piece));
    headers['content-length'] = lengthOf(pieces);
    raw.writeHead(status, headers).cork();
    for (const piece of pieces) raw.write(piece);
    raw.end();
  } else return write(reply, response);
}

const lengthOf = (pieces: readonly Buffer[]): string => String(pieces.reduce((sum, { length }) => sum + length, 0));

/** The long page that a reply is about to send. */
const LONG_PAGE = Symbol('long page');
type Reply = FastifyReply & { [LONG_PAGE]?: { readonly whole: string; readonly pieces: readonly string[] } };

function write(reply: Reply, { status, headers, body }: Response): FastifyReply {
  addHeaders(reply, headers).code(status);
  if (!Array.isArray(body)) return reply.send(body ?? undefined);
  // An embedding server's hooks expect a page to be a string. V8 copies the pieces into one only if a hook reads it.
  const whole = body.reduce((text, piece) => text + piece, '');
  reply[LONG_PAGE] = { whole, pieces: body };
  return reply.send(whole);
}

/** The last of the onSend hooks. A long page that the others have left as it was goes out in its pieces. */
export const sendPieces: onSendHookHandler = (_request, reply: Reply, payload, done) => {
  const page = reply[LONG_PAGE];
  if (!page || payload !== page.whole) return done(null, payload);
  const pieces = page.pieces.map((piece) => Buffer.from(piece));
  reply.header('content-length', lengthOf(pieces));
  done(null, Readable.from(pieces));
};

/** Adds to what an embedding server has set, on the reply or on Node's own response. */
export function addHeaders(reply: FastifyReply, headers: Response['headers']): FastifyReply {
  for (const [name, value] of Object.entries(headers)) {
    const theirs = reply.getHeader(name);
    if (theirs === undefined) reply.header(name, value);
    else reply.removeHeader(name).header(name, combinedHeader(name, [theirs].flat().map(String), value));
  }
  return reply;
}
