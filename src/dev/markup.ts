/** Adds what development mode has to say to a response. It brings no inline script or style, so a policy lets it pass. */
import { escapeHtml } from '../markup/escape.js';
import type { PageRequest, PageResponse } from '../request/request.js';

export const DEV_PATH = '/postback.dev/';

export const code = (text: string): string => `<code>${escapeHtml(text)}</code>`;
export const pre = (text: string): string => (text ? `<pre tabindex="0">${escapeHtml(text)}</pre>` : '');
export const list = (items: readonly string[]): string =>
  `<ul>${items.map((item) => `<li>${item}</li>`).join('')}</ul>`;

export const styleLink = ({ basePath }: PageRequest): string =>
  `<link rel="stylesheet" href="${escapeHtml(basePath)}${DEV_PATH}style.css" />`;

/** `tag` is `aside` for what shows at once, and `dialog` for what reload.js opens. */
export function panel(tag: 'aside' | 'dialog', name: string, label: string, content: string, hotkey?: string): string {
  const key = hotkey === undefined ? '' : ` data-hotkey="${escapeHtml(hotkey)}"`;
  const close = '<button type="button" data-close="">Close</button>';
  return `<${tag} class="postback-dev" id="postback-${name}" aria-label="${label}"${key}>${close}${content}</${tag}>`;
}

/** Anything but a page or a partial response is left as it is. */
export function withPanels(
  request: PageRequest,
  response: PageResponse,
  version: string,
  panels: string,
): PageResponse {
  const { body, headers } = response;
  if (typeof body !== 'string' || headers['content-disposition']) return response;
  const type = String(headers['content-type']);
  const content = panels && styleLink(request) + panels;
  if (type.startsWith('text/xml') && body.endsWith('</partial-response>')) {
    // XML forbids most control characters, and a message may quote any.
    const text = escapeHtml(content).replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, '\ufffd');
    const at = body.includes('</changes>') ? body.lastIndexOf('</changes>') : body.lastIndexOf('</partial-response>');
    return { ...response, body: inserted(body, at, `<extension id="postback-dev">${text}</extension>`) };
  }
  if (!/^(text\/html|application\/xhtml\+xml)/.test(type)) return response;
  const end = body.lastIndexOf('</body>');
  const added = `<div id="postback-dev">${content}</div>${scriptTag(request, version)}`;
  return { ...response, body: inserted(body, end < 0 ? body.length : end, added) };
}

const inserted = (text: string, at: number, added: string): string => text.slice(0, at) + added + text.slice(at);

function scriptTag({ basePath, method, params, query, path }: PageRequest, version: string): string {
  const firstQuery = params.get('faces.query') ?? query;
  // Reloading the answer to a POST would run its action again.
  const again = method === 'POST' ? ` data-again="${escapeHtml(path + (firstQuery && `?${firstQuery}`))}"` : '';
  return `<script src="${escapeHtml(basePath)}${DEV_PATH}reload.js" data-version="${version}"${again}></script>`;
}
