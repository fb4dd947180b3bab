/**
 * Once anything listens for upgrades, Node hands it every request with an Upgrade header, such as the `h2c` that some
 * HTTP clients offer with each request. This takes those under one path, and lets the server answer the others as usual.
 */
import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { Server as TlsServer } from 'node:tls';

type Upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer) => void;
type PathListener = Upgrade & { readonly postbackPath?: string };

/** Returns the function that stops listening. */
export function takeUpgrades(server: Server, postbackPath: string, take: Upgrade): () => void {
  const listener: PathListener = Object.assign<Upgrade, object>(
    (request, socket, head) => {
      const all = server.listeners('upgrade') as PathListener[];
      // A listener that is not ours decides for itself. Several applications on one server leave the rest to the first.
      const taker = all.find((other) => other.postbackPath && isWebSocketUnder(other.postbackPath, request));
      if (taker === listener) take(request, socket, head);
      else if (!taker && all[0] === listener && all.every((other) => other.postbackPath))
        decline(server, request, socket, head);
    },
    { postbackPath },
  );
  server.on('upgrade', listener);
  return () => void server.off('upgrade', listener);
}

function isWebSocketUnder(path: string, { method, url, headers }: IncomingMessage): boolean {
  return method === 'GET' && headers.upgrade?.toLowerCase() === 'websocket' && url?.startsWith(path) === true;
}

/** Gives the connection back to the server, with the same request but for its Upgrade header. */
function decline(server: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  const lines = [`${method} ${url} HTTP/${httpVersion}`];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    if (rawHeaders[index]?.toLowerCase() !== 'upgrade') lines.push(`${rawHeaders[index]}: ${rawHeaders[index + 1]}`);
  }
  socket.unshift(Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'), head]));
  server.emit(server instanceof TlsServer ? 'secureConnection' : 'connection', socket);
}
