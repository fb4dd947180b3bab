/** Reads a Fastify request as a request for a page. */

import type { FastifyRequest } from 'fastify';
import type { ViewAddress } from '../compiler/pages.js';
import type { Address } from '../request/address.js';
import type { Parameters } from '../request/parameters.js';
import type { PageRequest } from '../request/request.js';

export function pageRequest(
  request: FastifyRequest,
  address: Pick<Address, 'rawPath' | 'query'>,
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
    plainLog: undefined,
    user: (request as { user?: unknown }).user,
    native: request,
    takesPieces,
  };
}
