import { escapeHtml, escapeScript } from '../markup/escape.js';
import type { Exchange } from '../view/state/exchange.js';

/** Adds what `executeScript` was given to the end of a whole page. An Ajax response carries it by itself. */
export function withScripts(exchange: Exchange, html: string): string {
  const { additionsIfAny, contentType = 'text/html' } = exchange.response;
  if (!additionsIfAny?.scripts.length || exchange.progress.partial || !contentType.includes('html')) return html;
  const nonce = exchange.nonce ? ` nonce="${exchange.nonce}"` : '';
  // The code may call what other scripts set up once the page has been parsed.
  const elements = additionsIfAny.scripts.map((code) => {
    const script = `addEventListener('DOMContentLoaded',()=>{${escapeScript(code)}\n})`;
    return `<script data-faces${nonce}>${contentType === 'text/html' ? script : escapeHtml(script)}</script>`;
  });
  const end = html.lastIndexOf('</body>');
  return end < 0 ? html + elements.join('') : html.slice(0, end) + elements.join('') + html.slice(end);
}
