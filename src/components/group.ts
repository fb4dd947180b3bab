import type { ComponentTag } from '../view/tree/tag.js';
import { COMPONENT } from './attributes.js';

/** A component that writes its children and nothing else. */
export function group(description: string, more: Partial<ComponentTag> = {}): ComponentTag {
  return {
    kind: 'component',
    description,
    attributes: COMPONENT,
    elementless: true,
    render: (component, out) => void out.nodes(component.children),
    ...more,
  };
}

/** For a component that another one reads. */
export function renderNothing(): void {}
