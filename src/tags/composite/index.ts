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

/** Outside a composite, as in a file that is merely included, the tag has nothing to insert. */
function inComposite(expand: (tag: Tag, expansion: Expansion, use: CompositeUse) => void): BuildTag['expand'] {
  return (tag, expansion) => {
    const { composite } = expansion.environment;
    if (composite instanceof Composite) return expand(tag, expansion, composite.use);
    const message = `${tag.name} has no effect outside a composite.`;
    expansion.view.warnings.push({ code: 'misplaced-tag', message, location: tag.location });
  };
}

function isRequired(tag: Tag, expansion: Expansion): boolean {
  return !expansion.environment.assumed && expansion.ask(expansion.value(tag, 'required'), toBoolean) === true;
}

function facetFor(
  tag: Tag,
  expansion: Expansion,
  { facets, component }: CompositeUse,
): { name: string; items: readonly Item[] | undefined } {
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
  expand: inComposite((tag, expansion, { children, component }) => {
    if (children.every(isBlank) && isRequired(tag, expansion)) {
      throw new PostbackError('missing-facet', `${component.tagName} needs content.`, {
        location: component.origin.location,
      });
    }
    for (const item of children) expansion.emit(item);
  }),
};

const insertFacet: BuildTag = {
  kind: 'build',
  description: "Gives the page's facet to the component around it, or else writes it in place.",
  attributes: { ...required('name'), ...own('required') },
  expand: inComposite((tag, expansion, use) => {
    const { name, items } = facetFor(tag, expansion, use);
    if (items) expansion.emit({ kind: 'facet', name, body: items, optional: true });
  }),
};

const RENDERED_FACET = group("A composite's facet.");

const renderFacet: BuildTag = {
  kind: 'build',
  description: "Writes the page's facet in place.",
  attributes: { ...COMPONENT, ...required('name'), ...own('required') },
  expand: inComposite((tag, expansion, use) => {
    const { items = [] } = facetFor(tag, expansion, use);
    const item = expansion.component({ ...tag, type: RENDERED_FACET, children: [] });
    item.facetOf = use.component;
    item.body.push(...items);
  }),
};

export const COMPOSITE_TAGS: Readonly<Record<string, TagDefinition>> = {
  ...INTERFACE_TAGS,
  insertChildren,
  insertFacet,
  renderFacet,
};
