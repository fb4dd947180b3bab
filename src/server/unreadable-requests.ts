import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { ErrorCode } from '../errors/catalogue.js';
import { PostbackError } from '../errors/error.js';
import { errorResponse } from '../serve/error-response.js';

const CODES: Readonly<Record<string, ErrorCode>> = {
  HPE_HEADER_OVERFLOW: 'headers-too-large',
  ERR_HTTP_REQUEST_TIMEOUT: 'body-too-slow',
};

/** Answers what Node could not read as HTTP. Nothing is logged: the error holds the raw bytes, cookies included. */
export function refuseUnreadable({ code = '' }: NodeJS.ErrnoException, socket: Socket): void {
  if (code === 'ECONNRESET' || !socket.writable) return void socket.destroy();
  const error = new PostbackError(CODES[code] ?? 'bad-request', 'The request is not HTTP that can be read.');
  const { status, headers, body } = errorResponse(error, { ajax: false });
  const all = { ...headers, 'content-length': Buffer.byteLength(body as string), connection: 'close' };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n${body}`);
  socket.destroySoon();
}
