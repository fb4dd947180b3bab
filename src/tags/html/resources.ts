/** Scripts and stylesheets. Each named one is written once in a page, wherever and however often it is asked for. */
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/component.js';
import { element, needsElement } from '../../view/element.js';
import { facesScript, isFacesScript } from '../../view/faces-script.js';
import { isFirstUse, resourceUrl } from '../../view/resource-urls.js';
import type { Row } from '../../view/row.js';
import type { ComponentTag } from '../../view/tag.js';
import { computed } from '../../view/value.js';
import type { ResourceTarget } from '../../view/view.js';
import type { Writer } from '../../view/writer.js';
import { COMPONENT, html, own } from '../shared/attributes.js';
import { renderNothing } from '../shared/group.js';

const RESOURCE = { ...COMPONENT, ...html('role'), ...own('converter library name value') };
const NONCE = computed(({ exchange }) => exchange.nonce ?? null);

function writeResource(component: Component, out: Writer, kind: 'script' | 'style'): void {
  const { ajaxTargets, hasComputedTargets } = component.view;
  // Mojarra writes no id here, so ours appears only where Ajax may need it.
  const common = ajaxTargets.has(component) || hasComputedTargets ? { nonce: NONCE } : { id: null, nonce: NONCE };
  if (!component.has('name')) {
    const isEmpty = component.children.length === 0 && !needsElement(component);
    if (!isEmpty) element(out, component, kind, common, () => out.nodes(component.children));
    return;
  }
  const [name, library] = [component.attribute('name'), component.attribute('library')];
  const names = (row: Row): [string, string] => [toText(name.get(row)), toText(library.get(row))];
  const url = computed((row) => resourceUrl(row.exchange, ...names(row)) ?? 'RES_NOT_FOUND');
  const tag = out.fragment((part) => {
    if (kind === 'script') element(part, component, 'script', { src: url, ...common });
    else element(part, component, 'link', { rel: 'stylesheet', href: url, ...common });
  });
  out.dynamic((row) => {
    const [resource, from] = names(row);
    if (isFacesScript(resource, from)) return facesScript(row);
    return resource !== '' && isFirstUse(component, row) ? tag(row) : '';
  });
}

function targetOf(component: Component): ResourceTarget | undefined {
  const { constant } = component.declared('target');
  const target = toText(constant?.value ?? null);
  if (constant && target === '') return undefined;
  if (target === 'head' || target === 'body' || target === 'form') return target;
  throw new PostbackError('bad-attribute', 'target must be head, body or form, and cannot depend on the request.');
}

export const outputScript: ComponentTag = {
  kind: 'component',
  description: 'A script, from a resource library or from the body of the tag, here or at a target.',
  attributes: { ...RESOURCE, ...own('target') },
  decidedWhenBuilt: ['target'],
  body: 'script',
  setUp(component) {
    const target = targetOf(component);
    if (target)
      component.view.relocated[target].push({ component, write: (out) => writeResource(component, out, 'script') });
  },
  render(component, out) {
    if (!targetOf(component)) writeResource(component, out, 'script');
  },
};

export const outputStylesheet: ComponentTag = {
  kind: 'component',
  description: 'A stylesheet, from a resource library or from the body of the tag. It always goes to the head.',
  attributes: { ...RESOURCE, ...html('media'), ...own('target') },
  body: 'style',
  setUp(component) {
    component.view.relocated.head.push({ component, write: (out) => writeResource(component, out, 'style') });
  },
  render: renderNothing,
};
