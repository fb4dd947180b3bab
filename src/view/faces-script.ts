import { escapeHtml } from './escape.js';
import { resourceUrl } from './resource-urls.js';
import type { Row } from './row.js';
import type { View } from './view.js';

export const isFacesScript = (name: string, library: string): boolean =>
  /^(jakarta|javax)\.faces$/.test(library) && /^(faces|jsf)\.js$/.test(name);

/** The tag that loads faces.js, with the settings that it reads. Empty when the page has it already. */
export function facesScript({ exchange }: Row): string {
  if (exchange.hasFacesScript) return '';
  exchange.hasFacesScript = true;
  const { request, nonce, services } = exchange;
  const { projectStage, separator } = services.configuration;
  const { ajaxNotice, requestTimeoutMs } = services.settings;
  let tag = `<script src="${escapeHtml(resourceUrl(exchange, 'faces.js', 'jakarta.faces') as string)}"`;
  if (projectStage !== 'Production') tag += ` data-faces-stage="${projectStage}"`;
  if (separator !== ':') tag += ` data-faces-separator="${escapeHtml(separator)}"`;
  if (request.basePath) tag += ` data-faces-context="${escapeHtml(request.basePath)}"`;
  if (!ajaxNotice) tag += ' data-faces-notice="off"';
  if (nonce) tag += ` nonce="${nonce}"`;
  // The server gives up first, because its answer says more.
  return `${tag} data-faces-timeout="${requestTimeoutMs + 5000}"></script>`;
}

/** It comes before the page's other scripts. A page without h:head gets it with its first form. */
export function includeFacesScript(view: View): void {
  for (const target of view.hasHead ? (['head'] as const) : (['head', 'form'] as const)) {
    view.relocated[target].unshift({ component: view.root, write: (out) => out.dynamic(facesScript) });
  }
}
