/** The report of ui:debug. */
import { inspect } from 'node:util';
import type { ScopeName } from '../beans/definitions.js';
import { toText } from '../el/index.js';
import { toPostbackError } from '../errors/error.js';
import { saveView } from '../lifecycle/stored-view.js';
import { escapeHtml } from '../markup/escape.js';
import { debug } from '../tags/ui/debug.js';
import type { Exchange } from '../view/state/exchange.js';
import type { Component } from '../view/tree/component.js';
import { code, panel, pre } from './markup.js';
import { waitsTable } from './waits.js';

const SCOPES: readonly ScopeName[] = ['request', 'view', 'session', 'application'];
const STORED: readonly ScopeName[] = ['view', 'session'];
const MAX_COMPONENTS = 5000;

/** Empty unless the view has a ui:debug that is rendered. Its state has been saved, so nothing here can change that. */
export function debugPanel(exchange: Exchange): string {
  const { view, root } = exchange;
  const isShown = (component: Component | null): boolean =>
    !component || (isShown(component.parent) && component.isRendered(root));
  const tag = view?.components.find((component) => component.type === debug && isShown(component));
  if (!view || !tag) return '';
  const sections = [
    `<h1>${escapeHtml(view.id)}</h1>`,
    `<h2>Size of the state</h2>${orWhyNot(() => sizes(exchange))}`,
    `<h2>Waited for</h2>${waitsTable(exchange)}`,
    ...SCOPES.map((scope) => `<h2>${scope}Scope</h2>${orWhyNot(() => contents(exchange, scope))}`),
    `<h2>Component tree</h2>${pre(tree(view.root, ''))}`,
  ];
  return panel('dialog', 'debug', 'ui:debug', sections.join(''), toText(tag.phaseAttribute('hotkey').get(root)) || 'D');
}

function orWhyNot(describe: () => string): string {
  try {
    return describe();
  } catch (thrown) {
    return `<p>Not available: ${escapeHtml(toPostbackError(thrown).message)}</p>`;
  }
}

/** The beans that have been used, and the entries of the scope's map. */
function entriesOf({ scopes }: Exchange, scope: ScopeName): [string, unknown][] {
  const [beans, values] = scopes.named(scope).contents();
  return [...Object.entries(beans), ...(values ?? [])];
}

function contents(exchange: Exchange, scope: ScopeName): string {
  const shown = (value: unknown): string => inspect(value, { depth: 4, maxStringLength: 200, maxArrayLength: 30 });
  const lines = entriesOf(exchange, scope).map(([name, value]) => `${name} = ${shown(value)}`);
  return pre(lines.join('\n')) || '<p>Empty.</p>';
}

function sizes(exchange: Exchange): string {
  const row = (name: string, bytes: number): string => `<tr><td>${name}</td><td>${bytes} bytes</td></tr>`;
  const isSaved =
    !exchange.viewState.isTransient && (exchange.rendering.formsWritten > 0 || exchange.progress.partial !== null);
  const rows = STORED.flatMap((scope) => {
    if (scope === 'view' && !isSaved) return row('<b>The view saves no state</b>', 0);
    const whole = scope === 'view' ? saveView(exchange) : exchange.scopes.sessionBytes();
    const parts = entriesOf(exchange, scope)
      .map(([name, value]) => [name, exchange.scopes.encode(value, String).length] as const)
      .sort(([, a], [, b]) => b - a);
    const title = scope === 'view' ? 'View state' : 'Session';
    return [row(`<b>${title}</b>`, whole?.length ?? 0), ...parts.map(([name, bytes]) => row(code(name), bytes))];
  });
  return `<table>${rows.join('')}</table><p>Before compression and encryption.</p>`;
}

function tree(component: Component, indent: string): string {
  if (component.order > MAX_COMPONENTS) return '';
  const written = [...component.attributes]
    .filter(([name, { origin }]) => name !== 'id' && origin.text !== undefined)
    .map(([name, { origin }]) => ` ${name}="${origin.text}"`);
  const inner = (nodes: Component['children'], deeper: string): string =>
    nodes.map((node) => ('segments' in node ? '' : tree(node, deeper))).join('');
  const facets = [...component.facets].map(
    ([name, nodes]) => `${indent}  facet ${name}\n${inner(nodes, `${indent}    `)}`,
  );
  const line = `${indent}${component.tagName} #${component.staticId}${written.join('')}\n`;
  return line + facets.join('') + inner(component.children, `${indent}  `);
}
