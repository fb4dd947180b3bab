/** Views that only the application's own links may open. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { Pages } from '../compiler/pages.js';
import type { Configuration } from '../config/configuration.js';
import { PostbackError } from '../errors/error.js';
import { RANK, UrlPatterns } from '../security/url-patterns.js';
import type { Exchange } from '../view/state/exchange.js';

export const TOKEN = 'jakarta.faces.Token';

export function protectedViewIds(configuration: Configuration, pages: Pages): Set<string> {
  const patterns = new UrlPatterns(configuration);
  const isProtected = (path: string): boolean =>
    configuration.protectedViews.some((pattern) => patterns.rank(pattern, { path, kind: 'view' }) !== RANK.none);
  return new Set(Array.from(pages.all(), ({ id }) => id).filter(isProtected));
}

/** It is derived from the browser's cookie, so every instance knows it, and no other browser can use it. */
export function tokenFor({ store, response }: Exchange): string {
  response.headers['cache-control'] ??= 'no-store';
  return createHash('sha256').update(`protected-view ${store.browserId()}`).digest('base64url').slice(0, 22);
}

export function demandToken(exchange: Exchange, viewId: string): void {
  const given = Buffer.from(exchange.params.get(TOKEN) ?? '');
  const expected = Buffer.from(tokenFor(exchange));
  if (given.length !== expected.length || !timingSafeEqual(given, expected) || comesFromElsewhere(exchange))
    throw new PostbackError('protected-view', `${viewId} is protected, and no link of the application led to it.`);
}

/** An address may leak with its token, so the standard also looks at where the request comes from. */
function comesFromElsewhere({ request: { headers, host }, services }: Exchange): boolean {
  const site = headers['sec-fetch-site'];
  const from = URL.parse(headers.origin ?? headers.referer ?? '');
  if (from && services.settings.allowedOrigins.includes(from.origin)) return false;
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  return from !== null && from.host !== host.toLowerCase().replace(/:(80|443)$/, '');
}
