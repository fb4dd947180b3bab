/** What a request has waited for. */
import { escapeHtml } from '../markup/escape.js';
import type { Logger } from '../request/request.js';
import type { Exchange } from '../view/state/exchange.js';
import { code, list } from './markup.js';

/** From this many promises for one model, a getter is taken to be asking for each row. */
const SUSPICIOUS_SERIES = 10;

const ADVICE = 'If each is a query, fetch the values together with the rows, or all in one query.';

/** For ui:debug. */
export function waitsTable({ waits }: Exchange): string {
  if (!waits) return '<p>No expression met a promise.</p>';
  const rows = waits.all.map(
    ({ subject, count, milliseconds }) =>
      `<tr><td>${code(subject)}</td><td>${count} ×</td><td>${milliseconds.toFixed(1)} ms</td></tr>`,
  );
  return `<table>${rows.join('')}</table><p>The times are sums, and the waits of rows overlap.</p>`;
}

/** Logs all that was waited for, and gives the note on getters that ask once for each row. */
export function waitNotes({ waits, viewId: view }: Exchange, log: Logger): string {
  if (!waits) return '';
  const parts = waits.all.map(
    ({ subject, count, milliseconds }) => `${subject} (${count} ×, ${milliseconds.toFixed(1)} ms)`,
  );
  log.info({ view }, `Waited for ${parts.join(', ')}`);
  const lines = waits.all
    .filter(({ longestSeries }) => longestSeries >= SUSPICIOUS_SERIES)
    .map(
      ({ subject, longestSeries }) => `${subject} was waited for ${longestSeries} times, once for each row or item.`,
    );
  for (const line of lines) log.warn({ code: 'asks-for-each-row', view }, `${line} ${ADVICE}`);
  return lines.length > 0 ? `<h2>Asked once for each row</h2>${list(lines.map(escapeHtml))}<p>${ADVICE}</p>` : '';
}
