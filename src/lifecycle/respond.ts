/** Turns the result of a request into what a browser expects. */

import { Readable } from 'node:stream';
import { stringifySetCookie } from 'cookie';
import { PostbackError } from '../errors/error.js';
import { dispositionOf } from '../request/file-names.js';
import { joinedLists } from '../request/headers.js';
import type { PageResponse } from '../request/request.js';
import type { Download } from '../request/response.js';
import { changesInPieces, changesXml, redirectXml } from './ajax/partial-response.js';
import type { Update } from './ajax/updates.js';
import { declaringUtf8, encodePage } from './encode-page.js';
import type { Success } from './lifecycle.js';
import type { Rendering } from './render.js';

export const HTML = 'text/html; charset=utf-8';
export const XML = 'text/xml; charset=utf-8';

/** Only our own forms hold the marker, so the state goes nowhere else. */
export function withViewState({ exchange, viewState }: Success, markup: string): string {
  return exchange.rendering.formsWritten === 0
    ? markup
    : markup.replaceAll(exchange.services.stateMarker, viewState as string);
}

export function respond(result: Success): PageResponse {
  const { exchange, rendering, viewState } = result;
  const { response, nonce, scopes } = exchange;
  const { partial, isPostback } = exchange.progress;
  const headers: PageResponse['headers'] = { 'x-content-type-options': 'nosniff' };
  const cookies = response.cookies.length > 0 ? [...result.cookies, ...response.cookies] : result.cookies;
  if (cookies.length > 0) headers['set-cookie'] = [...cookies];
  if (viewState !== undefined || cookies.length > 0 || isPostback || scopes.usesSession)
    headers['cache-control'] = 'no-store';
  if (nonce && partial) headers['faces-nonce'] = nonce;
  else if (nonce)
    headers['content-security-policy'] = `script-src 'self' 'nonce-${nonce}'; object-src 'none'; base-uri 'self'`;

  let { status } = response;
  let body: PageResponse['body'] = '';
  if (response.download) body = download(result, response.download, headers);
  else if (partial) {
    headers['content-type'] = XML;
    body = response.redirect === undefined ? changes(result, rendering) : redirectXml(response.redirect);
  } else if (response.redirect !== undefined) {
    status = status >= 300 && status < 400 ? status : 302;
    headers.location = response.redirect;
  } else {
    const { contentType = 'text/html', encoding } = response;
    const isUsual = contentType === 'text/html' && !encoding;
    headers['content-type'] = isUsual ? HTML : `${contentType}; charset=${encoding?.name ?? 'utf-8'}`;
    const html = rendering?.html ?? '';
    // In HTML the declaration is only a comment, which Mojarra leaves as it is.
    body = page(result, contentType === 'text/html' ? html : declaringUtf8(html), contentType);
  }
  Object.assign(headers, response.headers);
  if (response.variesByLanguage || exchange.services.configuration.supportedLocales.length > 0)
    headers.vary = joinedLists(headers.vary, 'Accept-Language');
  return { status, headers, body };
}

function page(result: Success, html: string, contentType: string): PageResponse['body'] {
  const { response } = result.exchange;
  const { chunks } = result.exchange.rendering;
  const pieces = chunks && !chunks.isEmpty ? chunks.piecesOf(html) : null;
  if (response.encoding)
    return encodePage(withViewState(result, pieces?.join('') ?? html), response.encoding, contentType);
  return pieces ? pieces.map((piece) => withViewState(result, piece)) : withViewState(result, html);
}

function changes(result: Success, rendering: Rendering | null): string | string[] {
  const { exchange, viewState } = result;
  const { services } = exchange;
  const { notice, validationFailed } = exchange.progress;
  const { inputs } = exchange.viewState;
  // A client that speaks the older names may know no others.
  const prefix = exchange.request.params.has('javax.faces.partial.ajax') ? 'javax' : 'jakarta';
  const parts = rendering?.updates ?? (rendering ? [['jakarta.faces.ViewRoot', rendering.html] as const] : []);
  const asSent = ([id, markup]: Update): Update => [
    prefix === 'javax' ? id.replace(/^jakarta(?=\.faces\.)/, prefix) : id,
    withViewState(result, markup),
  ];
  const updates = prefix === 'javax' || exchange.rendering.formsWritten > 0 ? parts.map(asSent) : parts;
  const { separator } = services.configuration;
  const state =
    viewState === undefined
      ? undefined
      : ([`j_id1${separator}${prefix}.faces.ViewState${separator}0`, viewState] as const);
  const invalid = validationFailed
    ? [...inputs].filter(([, state]) => state.failed).map(([clientId]) => clientId)
    : null;
  const error = notice && !notice.message.rendered ? { name: notice.code, message: notice.message.summary } : undefined;
  const { scripts = [], changes: added = [], callbackJson = null } = exchange.response.additionsIfAny ?? {};
  const pageChanges = [...(rendering?.inserts ?? []), ...added].map((change) =>
    'markup' in change ? { ...change, markup: withViewState(result, change.markup) } : change,
  );
  const all = { updates, state, pageChanges, scripts, callbackJson, invalid, error };
  const { chunks } = exchange.rendering;
  return chunks && !chunks.isEmpty
    ? changesInPieces(all, (markup) => chunks.piecesOf(markup).map((piece) => withViewState(result, piece)))
    : changesXml(all);
}

/** Proxies commonly allow 4 KB for all headers. */
const MAX_STATE_IN_COOKIE = 2800;

function download(
  { exchange, viewState }: Success,
  { content, name, type, size, inline }: Download,
  headers: PageResponse['headers'],
): PageResponse['body'] {
  if (exchange.progress.partial) {
    if (content instanceof Readable) content.destroy();
    throw new PostbackError('bad-argument', 'A file cannot answer an Ajax request. Remove f:ajax from the command.');
  }
  headers['content-type'] = type ?? 'application/octet-stream';
  headers['content-disposition'] = dispositionOf(name, inline);
  if (size !== undefined && content instanceof Readable) headers['content-length'] = String(size);
  // faces.js waits for this cookie, to know that the page stays and the form may be sent again, and with which state.
  const state = viewState !== undefined && viewState.length <= MAX_STATE_IN_COOKIE ? viewState : '';
  const key = exchange.params.get('faces.submission');
  if (key && /^\w{1,64}$/.test(key)) {
    headers['set-cookie'] = [
      ...(headers['set-cookie'] ?? []),
      stringifySetCookie('faces.download', key + state, {
        path: exchange.request.basePath || '/',
        maxAge: 60,
        sameSite: 'lax',
      }),
    ];
  }
  return typeof content === 'string' || content instanceof Readable
    ? content
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}
