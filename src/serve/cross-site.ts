import type { PageRequest } from '../request/request.js';
import { LOGIN_ACTION } from '../security/guards.js';
import { hasReturnCookie } from '../security/return-address.js';

/**
 * A page whose referrer policy is `no-referrer` posts with the origin `null`, as a foreign sandboxed frame does too, and
 * over plain HTTP no Sec-Fetch-Site tells the two apart. Only the browser's SameSite cookie can.
 */
export const hidesOrigin = ({ headers }: Pick<PageRequest, 'headers'>): boolean =>
  headers.origin === 'null' && headers['sec-fetch-site'] === undefined;

/** A post that hides its origin passes here if it has a view state, which opens only with the cookie. A login has none. */
export function isForeignPost(request: PageRequest, allowedOrigins: readonly string[]): boolean {
  if (!isCrossSite(request, allowedOrigins)) return false;
  if (!hidesOrigin(request)) return true;
  return request.viewId === LOGIN_ACTION
    ? !hasReturnCookie(request)
    : request.params.standard('ViewState') === undefined;
}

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
