/** Scripts and stylesheets. Each named one is written once in a page, wherever and however often it is asked for. */

import { constantAttribute } from '../compiler/link/link.js';
import { toText } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { element, needsElement } from '../view/html/element.js';
import { facesScript, isFacesScript } from '../view/html/faces-script.js';
import { isFirstUse, resourceUrl } from '../view/html/resource-urls.js';
import type { Cursor } from '../view/state/cursor.js';
import { Component } from '../view/tree/component.js';
import type { ComponentTag } from '../view/tree/tag.js';
import { computed } from '../view/tree/value.js';
import type { Writer } from '../view/tree/writer.js';
import { renderNothing } from './group.js';

const NONCE = computed(({ exchange }) => exchange.nonce ?? null);

export function writeResource(component: Component, out: Writer, kind: 'script' | 'style'): void {
  const { ajaxTargets, hasComputedTargets } = component.view;
  // Mojarra writes no id here, so ours appears only where Ajax may need it.
  const common = ajaxTargets.has(component) || hasComputedTargets ? { nonce: NONCE } : { id: null, nonce: NONCE };
  // Code may give a name to a tag that has no body.
  if (!component.has('name') && !(component.looksForChanges && component.children.length === 0)) {
    const isEmpty = component.children.length === 0 && !needsElement(component);
    if (!isEmpty) element(out, component, kind, common, () => out.nodes(component.children));
    return;
  }
  const [name, library] = [component.attribute('name'), component.attribute('library')];
  const names = (cursor: Cursor): [string, string] => [toText(name.get(cursor)), toText(library.get(cursor))];
  const url = computed((cursor) => resourceUrl(cursor.exchange, ...names(cursor)) ?? 'RES_NOT_FOUND');
  const tag = out.fragment((part) => {
    if (kind === 'script') element(part, component, 'script', { src: url, ...common });
    else element(part, component, 'link', { rel: 'stylesheet', href: url, ...common });
  });
  out.dynamic((cursor) => {
    const [resource, from] = names(cursor);
    if (isFacesScript(resource, from)) return facesScript(cursor);
    return resource !== '' && isFirstUse(component, cursor) ? tag(cursor) : '';
  });
}

const ADDED_RESOURCE: ComponentTag = {
  kind: 'component',
  description: 'A resource that a tag needs.',
  attributes: {},
  render: renderNothing,
};

/** As if an h:outputScript or h:outputStylesheet stood where the component does. */
export function addResource(
  component: Component,
  { name, library = '', target = 'head', first = false }: ResourceUse,
): void {
  const { origin, id, place, escape: escaping, tagName, view } = component;
  const kind = name.endsWith('.css') ? 'style' : 'script';
  const moved = view.relocated[kind === 'style' ? 'head' : target];
  if (!moved) throw new PostbackError('bad-attribute', 'target must be head, body or form.');
  const key = `${library}:${name}`;
  if (moved.some((other) => other.key === key)) return;
  const attributes = new Map(
    Object.entries({ name, library }).map(([attribute, value]) => [attribute, constantAttribute(value, origin)]),
  );
  const tag = new Component(
    { type: ADDED_RESOURCE, tagName, origin, id, hasOwnId: false, key: 0, attributes, escape: escaping },
    place,
  );
  moved.push({ component: tag, write: (out) => writeResource(tag, out, kind), key, isFirst: first });
}

export interface ResourceUse {
  /** One that ends in `.css` is a stylesheet, and any other a script. */
  readonly name: string;
  readonly library?: string;
  /** Where a script goes. Defaults to `head`. */
  readonly target?: 'head' | 'body' | 'form';
  /** In the head, it comes before the page's own, which can so override it or use it. */
  readonly first?: boolean;
}
