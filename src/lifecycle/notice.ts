/** A notice says why a request was not carried out. It is a message like any other, but is shown even without h:messages. */
import type { ErrorCode } from '../errors/catalogue.js';
import { escapeHtml } from '../markup/escape.js';
import type { Exchange } from '../view/state/exchange.js';

export function addNotice(exchange: Exchange, code: ErrorCode, key: string): void {
  const text = exchange.services.standardMessages.text(key, [], exchange.locale);
  exchange.progress.giveNotice({ code, message: exchange.messages.add(null, { severity: 'error', ...text }) });
}

/** Comments and code come first, because a visitor's text in them may look like a tag. */
const LANDMARK = /<!--.*?-->|<(script|style)\b.*?<\/\1|(?<body><body(?:\s[^>]*)?>)|(?<form><form\s)/gs;

/** The start of the body, or else before the first form. */
function placeIn(html: string): number {
  for (const { index, groups } of html.matchAll(LANDMARK)) {
    if (groups?.body || groups?.form) return index + (groups.body?.length ?? 0);
  }
  return html.length;
}

export function withNotice({ progress: { notice } }: Exchange, html: string): string {
  if (!notice || notice.message.rendered) return html;
  notice.message.rendered = true;
  const at = placeIn(html);
  return `${html.slice(0, at)}<p data-faces class="faces-page-notice" role="alert"><strong>${escapeHtml(notice.message.summary)}</strong></p>${html.slice(at)}`;
}
