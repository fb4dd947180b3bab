import { COMPONENT, html, own } from '../../components/attributes.js';
import { renderNothing } from '../../components/group.js';
import { writeResource } from '../../components/resources.js';
import { toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Component } from '../../view/tree/component.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import type { ResourceTarget } from '../../view/tree/view.js';

const RESOURCE = { ...COMPONENT, ...html('role'), ...own('converter library name value') };

function targetOf(component: Component): ResourceTarget | undefined {
  const { constant } = component.writtenAttribute('target');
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
