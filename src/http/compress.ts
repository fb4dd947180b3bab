/** Compressing pages and Ajax responses, which POSTBACK_COMPRESS turns on. */
import type { IncomingHttpHeaders } from 'node:http';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import { joinedLists } from '../request/headers.js';
import type { PageResponse } from '../request/request.js';
import { chooseEncoding } from '../resources/respond.js';
import type { MaybePromise } from '../values/maybe-promise.js';

/** Less than this fits into one packet anyway. */
const MIN_BYTES = 1024;
const TEXT = /^(text\/|application\/([\w.-]+\+)?(xml|json)\b)/;

/** A page is compressed anew for each request, so these levels put speed before size. */
const COMPRESSORS = {
  br: (bytes: Buffer) => promisify(brotliCompress)(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 3 } }),
  gzip: (bytes: Buffer) => promisify(gzip)(bytes, { level: 3 }),
};

export function compressed(response: PageResponse, asked: IncomingHttpHeaders): MaybePromise<PageResponse> {
  const { status, headers, body } = response;
  const isPage = TEXT.test(String(headers['content-type'])) && !headers['content-disposition'];
  if (
    !isPage ||
    headers['content-encoding'] ||
    !(typeof body === 'string' || Array.isArray(body) || body instanceof Buffer)
  )
    return response;
  headers.vary = joinedLists(headers.vary, 'Accept-Encoding');
  // Another site could put its guesses into the page, and learn a secret in it from the compressed size.
  const isFromOtherSite = asked['sec-fetch-site'] === 'cross-site' || asked['sec-fetch-site'] === 'same-site';
  const encoding = isFromOtherSite ? null : chooseEncoding(asked['accept-encoding']);
  if (!encoding) return response;
  const bytes = Buffer.concat([body].flat().map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece)));
  if (bytes.length < MIN_BYTES) return response;
  return COMPRESSORS[encoding](bytes).then((packed) => ({
    status,
    headers: { ...headers, 'content-encoding': encoding, 'content-length': String(packed.length) },
    body: packed,
  }));
}
