/**
 * The address that was asked for before a login. It waits in a cookie, so that a stranger starts no session. Anybody can
 * write that cookie, so its address is checked when it is used.
 */
import { unescape as decodeLeniently } from 'node:querystring';
import { addressOf, NOWHERE } from '../request/address.js';
import { parseCookies } from '../request/cookies.js';
import type { PageRequest } from '../request/request.js';
import type { PendingResponse } from '../request/response.js';

const COOKIE = 'postback.return';
/** Once it is escaped. A browser drops a cookie of more than 4096 bytes. */
const LONGEST = 2000;
/** The browser has seen the login page, and has asked for nothing else. */
const NO_ADDRESS = '-';

/** As the cookie is SameSite, a post that carries it has not come from another site. */
export const hasReturnCookie = ({ headers }: PageRequest): boolean => parseCookies(headers.cookie).has(COOKIE);

export function rememberAddress(request: PageRequest, response: PendingResponse, address = NO_ADDRESS): void {
  const fitting = encodeURIComponent(address).length <= LONGEST ? address : address.replace(/\?.*/s, '');
  response.setCookie(COOKIE, fitting, { path: request.basePath || '/', secure: request.secure });
}

/** Undefined unless the cookie holds a path within the application. */
export function takeAddress(request: PageRequest, response: PendingResponse): string | undefined {
  const { basePath, secure, headers } = request;
  const value = parseCookies(headers.cookie).get(COOKIE);
  if (value === undefined) return undefined;
  response.setCookie(COOKIE, '', { path: basePath || '/', secure, maxAge: 0 });
  const address = decodeLeniently(value);
  const isOurs = address.startsWith(`${basePath}/`) && addressOf(address, basePath).path !== NOWHERE;
  return isOurs && /^[\x21-\x7e]+$/.test(address) ? address : undefined;
}
