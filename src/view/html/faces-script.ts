import { escapeHtml } from '../../markup/escape.js';
import type { Resource } from '../../resources/resources.js';
import type { Cursor } from '../state/cursor.js';
import type { Services } from '../tree/services.js';
import type { View } from '../tree/view.js';

export const isFacesScript = (name: string, library: string): boolean =>
  /^(jakarta|javax)\.faces$/.test(library) && /^(faces|jsf)\.js$/.test(name);

/** What follows the base path in the tag that loads faces.js: its address, and the settings that it reads. */
function addressAndSettings({ configuration, settings, resources }: Services): string {
  const { projectStage, separator } = configuration;
  const { url } = resources.find('faces.js', 'jakarta.faces', { localePrefix: null, contracts: [] }) as Resource;
  let text = `${escapeHtml(url)}"`;
  if (projectStage !== 'Production') text += ` data-faces-stage="${projectStage}"`;
  if (separator !== ':') text += ` data-faces-separator="${escapeHtml(separator)}"`;
  if (!settings.ajaxNotice) text += ' data-faces-notice="off"';
  // The server gives up first, because its answer says more.
  return `${text} data-faces-timeout="${settings.requestTimeoutMs + 5000}"`;
}

/** Empty when the page has it already. */
export function facesScript({ exchange }: Cursor): string {
  if (exchange.rendering.hasFacesScript) return '';
  exchange.rendering.assumeFacesScript(true);
  const { request, nonce, services } = exchange;
  const basePath = escapeHtml(request.basePath);
  let tag = `<script src="${basePath}${services.shared.once('faces.js', () => addressAndSettings(services))}`;
  if (basePath) tag += ` data-faces-context="${basePath}"`;
  if (nonce) tag += ` nonce="${nonce}"`;
  return `${tag}></script>`;
}

/** It comes before the page's other scripts. A page without h:head gets it with its first form. */
export function includeFacesScript(view: View): void {
  for (const target of view.hasHead ? (['head'] as const) : (['head', 'form'] as const)) {
    view.relocated[target].unshift({ component: view.root, write: (out) => out.dynamic(facesScript) });
  }
}
