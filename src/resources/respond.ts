import { createReadStream } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import { parsePreferences } from '../values/preferences.js';
import type { Content, Encoding } from './contents.js';

export interface ServedFile {
  /** In the application, however the address named the file. */
  readonly path: string;
  readonly content: Content;
  /** The address carries the content's current hash. */
  readonly immutable: boolean;
  /** The path of a stylesheet, if its content still holds expressions that need a request. */
  readonly unevaluated?: string | undefined;
}

export interface FileResponse {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Buffer | Readable | null;
}

/** Both ends are included. */
interface Range {
  readonly start: number;
  readonly end: number;
}

export function respondWithFile({ content, immutable }: ServedFile, request: IncomingHttpHeaders): FileResponse {
  const { compress, hash, size } = content;
  const isCurrent = request['if-range'] === undefined || request['if-range'] === `"${hash}"`;
  const range = isCurrent ? parseRange(request.range, size) : null;
  const encoding = compress && !range ? chooseEncoding(request['accept-encoding']) : null;
  const etag = encoding ? `"${hash}-${encoding}"` : `"${hash}"`;
  const headers: Record<string, string> = {
    etag,
    'cache-control': immutable ? 'public, max-age=31536000, immutable' : 'no-cache',
    'x-content-type-options': 'nosniff',
  };
  if (compress) headers.vary = 'Accept-Encoding';

  const held = request['if-none-match'];
  if (held === '*' || held?.includes(etag)) return { status: 304, headers, body: null };
  if (range && range.start >= size) return { status: 416, headers: { 'content-range': `bytes */${size}` }, body: null };

  headers['content-type'] = content.type;
  if (compress && encoding) {
    const body = compress(encoding);
    headers['content-encoding'] = encoding;
    headers['content-length'] = String(body.length);
    return { status: 200, headers, body };
  }
  const { start, end } = range ?? { start: 0, end: size - 1 };
  headers['accept-ranges'] = 'bytes';
  headers['content-length'] = String(end - start + 1);
  if (range) headers['content-range'] = `bytes ${start}-${end}/${size}`;
  return { status: range ? 206 : 200, headers, body: slice(content, { start, end }) };
}

export function chooseEncoding(header: string | undefined): Encoding | null {
  if (!header) return null;
  const preferences = parsePreferences(header);
  const qualityOf = (name: string): number | undefined => preferences.find(({ value }) => value === name)?.quality;
  const others = qualityOf('*') ?? 0;
  const [brotli, gzip] = [qualityOf('br') ?? others, qualityOf('gzip') ?? others];
  const best = Math.max(brotli, gzip);
  if (best === 0 || best < (qualityOf('identity') ?? 0)) return null;
  return brotli === best ? 'br' : 'gzip';
}

/** Null for several ranges or a malformed one: HTTP lets a server answer those with the whole file. */
function parseRange(header: string | undefined, size: number): Range | null {
  const [, first, last] = /^bytes=(\d{0,15})-(\d{0,15})$/i.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : null;
  if (last && Number(last) < Number(first)) return null;
  return { start: Number(first), end: last ? Math.min(Number(last), size - 1) : size - 1 };
}

function slice({ data }: Content, range: Range): Buffer | Readable {
  if (Buffer.isBuffer(data)) return data.subarray(range.start, range.end + 1);
  return Readable.from(readLazily(data.diskPath, range), { objectMode: false });
}

/** Opens the file at the first read, so a body that is dropped, as for HEAD, leaves nothing open. */
async function* readLazily(diskPath: string, range: Range): AsyncGenerator<Buffer> {
  yield* createReadStream(diskPath, range);
}
