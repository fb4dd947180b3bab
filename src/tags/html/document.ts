import { toText } from '../../el/index.js';
import { element } from '../../view/element.js';
import { unescaped } from '../../view/escape.js';
import type { ComponentTag } from '../../view/tag.js';
import { combine } from '../../view/value.js';
import { COMPONENT, html, own, POINTER_AND_KEYS, UNIVERSAL } from '../shared/attributes.js';

export const head: ComponentTag = {
  kind: 'component',
  description: "The page's head, which also receives scripts and stylesheets from elsewhere.",
  attributes: { ...COMPONENT, ...html('dir lang xmlns') },
  role: 'head',
  setUp({ view }) {
    view.hasHead = true;
  },
  render: (component, out) =>
    element(out, component, 'head', {}, () => out.nodes(component.children).relocated(component.view, 'head')),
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
  render(component, out) {
    const { view } = component;
    element(out, component, 'body', {}, () => {
      if (!view.hasHead) out.relocated(view, 'head');
      out.nodes(component.children).relocated(view, 'body');
    });
  },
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
