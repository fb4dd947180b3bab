import type { PageRequest } from '../request/request.js';

/** Whether a browser says that another origin made it send this request. A client that says nothing is no browser. */
export function isCrossSite(
  { headers, host, secure }: Pick<PageRequest, 'headers' | 'host'> & { readonly secure?: boolean },
  allowedOrigins: readonly string[],
): boolean {
  const { origin } = headers;
  if (origin !== undefined && allowedOrigins.includes(origin)) return false;
  // This is right even behind a proxy that changes the host.
  const site = headers['sec-fetch-site'];
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  if (secure && origin?.startsWith('http:')) return true;
  return origin !== undefined && URL.parse(origin)?.host !== host.toLowerCase().replace(/:(80|443)$/, '');
}
