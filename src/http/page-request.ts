/** Reads a Fastify request as a request for a page. */
import type { FastifyRequest } from 'fastify';
import type { ViewAddress } from '../compiler/pages.js';
import type { Parameters } from '../view/parameters.js';
import type { PageRequest } from '../view/request.js';

export interface Address {
  /** As it was sent. */
  readonly rawPath: string;
  /** Decoded, and without the base path. */
  readonly path: string;
  readonly query: string;
}

export function addressOf({ url }: FastifyRequest, basePath: string): Address {
  const mark = url.indexOf('?');
  const rawPath = mark < 0 ? url : url.slice(0, mark);
  // A router may accept other spellings of the base path, to which the browser would send none of our cookies.
  const path = rawPath.startsWith(basePath) ? rawPath.slice(basePath.length) : '//';
  return { rawPath, path: /[%;]/.test(path) ? decodePath(path) : path, query: mark < 0 ? '' : url.slice(mark + 1) };
}

/** Bookmarks from a Java server may hold `;jsessionid=`. Text that cannot be decoded names nothing. */
function decodePath(path: string): string {
  try {
    return decodeURIComponent(path.replace(/;jsessionid=[^/]*$/i, '')).normalize();
  } catch {
    return '//';
  }
}

export function pageRequest(
  request: FastifyRequest,
  address: Address,
  view: ViewAddress,
  basePath: string,
  params: Parameters,
  takesPieces = false,
): PageRequest {
  return {
    method: request.method,
    viewId: view.viewId,
    mapping: view.mapping,
    path: address.rawPath,
    query: address.query,
    params,
    headers: request.headers,
    secure: request.protocol === 'https',
    host: request.host,
    basePath,
    log: request.log,
    user: (request as { user?: unknown }).user,
    native: request,
    takesPieces,
  };
}
