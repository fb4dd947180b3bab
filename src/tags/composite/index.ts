import type { CompositeUse } from '../../compiler/composite/composite.js';
import { Composite } from '../../compiler/composite/composite.js';
import type { BuildTag, Expansion } from '../../compiler/expand/expansion.js';
import { type Item, isBlank } from '../../compiler/expand/items.js';
import type { Tag, TagDefinition } from '../../compiler/parse/parsed.js';
import { COMPONENT, own, required } from '../../components/attributes.js';
import { group } from '../../components/group.js';
import { toBoolean } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { INTERFACE_TAGS } from './interface.js';

function useAround(tag: Tag, { environment }: Expansion): CompositeUse {
  if (environment.composite instanceof Composite) return environment.composite.use;
  throw new PostbackError('misplaced-tag', `${tag.name} belongs inside cc:implementation.`);
}

function isRequired(tag: Tag, expansion: Expansion): boolean {
  return !expansion.environment.assumed && expansion.ask(expansion.value(tag, 'required'), toBoolean) === true;
}

function facetFor(tag: Tag, expansion: Expansion): { name: string; items: readonly Item[] | undefined } {
  const { facets, component } = useAround(tag, expansion);
  const name = expansion.text(tag, 'name') ?? '';
  const items = facets.get(name);
  if (!items && isRequired(tag, expansion)) {
    throw new PostbackError('missing-facet', `${component.tagName} needs the facet ${name}.`, {
      location: component.origin.location,
    });
  }
  return { name, items };
}

const insertChildren: BuildTag = {
  kind: 'build',
  description: 'What the page wrote inside the tag.',
  attributes: own('required'),
  expand(tag, expansion) {
    const { children, component } = useAround(tag, expansion);
    if (children.every(isBlank) && isRequired(tag, expansion)) {
      throw new PostbackError('missing-facet', `${component.tagName} needs content.`, {
        location: component.origin.location,
      });
    }
    for (const item of children) expansion.emit(item);
  },
};

const insertFacet: BuildTag = {
  kind: 'build',
  description: "Gives the page's facet to the component around it, or else writes it in place.",
  attributes: { ...required('name'), ...own('required') },
  expand(tag, expansion) {
    const { name, items } = facetFor(tag, expansion);
    if (items) expansion.emit({ kind: 'facet', name, body: items, optional: true });
  },
};

const RENDERED_FACET = group("A composite's facet.");

const renderFacet: BuildTag = {
  kind: 'build',
  description: "Writes the page's facet in place.",
  attributes: { ...COMPONENT, ...required('name'), ...own('required') },
  expand(tag, expansion) {
    const { items = [] } = facetFor(tag, expansion);
    const item = expansion.component({ ...tag, type: RENDERED_FACET, children: [] });
    item.facetOf = useAround(tag, expansion).component;
    item.body.push(...items);
  },
};

export const COMPOSITE_TAGS: Readonly<Record<string, TagDefinition>> = {
  ...INTERFACE_TAGS,
  insertChildren,
  insertFacet,
  renderFacet,
};
