/** A notice says why a request was not carried out. It is a message like any other, but is shown even without h:messages. */
import type { ErrorCode } from '../errors/catalogue.js';
import { escapeHtml } from '../view/escape.js';
import type { Exchange } from '../view/exchange.js';

export function addNotice(exchange: Exchange, code: ErrorCode, key: string): void {
  const text = exchange.services.standardMessages.text(key, [], exchange.locale);
  exchange.notice = { code, message: exchange.messages.add(null, { severity: 'error', ...text }) };
}

export function withNotice({ notice }: Exchange, html: string): string {
  if (!notice || notice.message.rendered) return html;
  notice.message.rendered = true;
  const start = /<body(?:\s[^>]*)?>/.exec(html) ?? /(?=<form\s)|$/.exec(html);
  const at = (start?.index ?? 0) + (start?.[0].length ?? 0);
  return `${html.slice(0, at)}<p data-faces class="faces-page-notice" role="alert"><strong>${escapeHtml(notice.message.summary)}</strong></p>${html.slice(at)}`;
}
