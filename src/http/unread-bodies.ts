/**
 * A request may be answered while its body is still coming, as when that is too large. Closing a socket with unread
 * bytes resets it, and the client then loses the answer. So the rest is read and thrown away, for a limited time.
 */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

export function closeAfterUnreadBodies(fastify: FastifyInstance, limitMs: number): void {
  function onAnswered(this: ServerResponse): void {
    const { req } = this;
    if (!req.complete && req.httpVersionMajor === 1 && req.socket instanceof Socket) discardRest(req, limitMs);
  }

  fastify.addHook('onRequest', ({ headers }, reply, done) => {
    // Before Node's own listener, which is the one that closes the socket.
    if (headers['content-length'] || headers['transfer-encoding']) reply.raw.prependListener('finish', onAnswered);
    done();
  });
}

function discardRest(request: IncomingMessage, limitMs: number): void {
  const { socket } = request;
  const timer = setTimeout(() => socket.destroy(), limitMs).unref();
  const stop = (): void => clearTimeout(timer);
  // Node closes a connection through this method. Until the body has ended, only our side of it is closed.
  socket.destroySoon = () => void socket.end();
  socket.once('close', stop);
  request.unpipe().resume();
  request.once('end', () => {
    stop();
    socket.off('close', stop);
    Reflect.deleteProperty(socket, 'destroySoon');
    if (socket.writableEnded) socket.destroySoon();
  });
}
