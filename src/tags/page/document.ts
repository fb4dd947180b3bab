import { COMPONENT, html, own, POINTER_AND_KEYS, UNIVERSAL } from '../../components/attributes.js';
import { toText } from '../../el/index.js';
import { unescaped } from '../../markup/escape.js';
import { element, type OwnAttributes } from '../../view/html/element.js';
import type { Component } from '../../view/tree/component.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { combine } from '../../view/tree/value.js';
import type { Write, Writer } from '../../view/tree/writer.js';

export function writeHead(out: Writer, component: Component, own: OwnAttributes, content?: Write): void {
  element(out, component, 'head', own, () => {
    const { view, facets } = component;
    out.nodes(facets.get('first')).relocated(view, 'head', true).nodes(facets.get('middle'));
    content?.(out);
    out.relocated(view, 'head', false).nodes(facets.get('last'));
  });
}

export function writeBody(out: Writer, component: Component, own: OwnAttributes, content?: Write): void {
  const { view } = component;
  element(out, component, 'body', own, () => {
    if (!view.hasHead) out.relocated(view, 'head');
    content?.(out);
    out.relocated(view, 'body');
  });
}

export const head: ComponentTag = {
  kind: 'component',
  description: "The page's head, which also receives scripts and stylesheets from elsewhere.",
  attributes: { ...COMPONENT, ...html('dir lang xmlns') },
  role: 'head',
  // Pages written for PrimeFaces use these to order their resources.
  facets: ['first', 'middle', 'last'],
  setUp({ view }) {
    view.hasHead = true;
  },
  render: (component, out) => writeHead(out, component, {}, () => out.nodes(component.children)),
};

export const body: ComponentTag = {
  kind: 'component',
  description: "The page's body, which also receives the scripts that have it as their target.",
  attributes: { ...UNIVERSAL, ...POINTER_AND_KEYS, ...html('onload onunload xmlns') },
  role: 'body',
  events: {},
  setUp({ view }) {
    view.hasBody = true;
  },
  render: (component, out) => writeBody(out, component, {}, () => out.nodes(component.children)),
};

export const doctype: ComponentTag = {
  kind: 'component',
  description: 'A doctype, in place of that of the file.',
  attributes: { ...COMPONENT, ...own('converter public rootElement system value') },
  setUp({ view }) {
    view.hasDoctype = true;
  },
  render(component, out) {
    const parts = ['rootElement', 'public', 'system'].map((name) => component.attribute(name));
    const declaration = combine(parts, (...values) => {
      const [root, publicId, systemId] = values.map((value) => toText(value).replace(/["<>]/g, ''));
      const ids = [publicId, systemId].filter(Boolean).map((id) => ` "${id}"`);
      return `<!DOCTYPE ${root || 'html'}${publicId ? ' PUBLIC' : systemId ? ' SYSTEM' : ''}${ids.join('')}>`;
    });
    out.text(declaration, unescaped);
  },
};
