import type { Expansion } from '../../compiler/expand/expansion.js';
import type { Tag } from '../../compiler/parse/parsed.js';
import type { Attribute } from '../../view/tree/value.js';
import { clientFor, ownNames } from './templates.js';

/** A tag file is a template whose parameters are the tag's attributes. */
export function expandTagFile(source: string, tag: Tag, expansion: Expansion): void {
  const { clients } = expansion.environment;
  // All are read before any is set, so that one attribute cannot hide a name that another uses.
  const attributes = [...tag.attributes.keys()].map(
    (name) => [name, expansion.aliasFor(tag, name) as Attribute] as const,
  );
  const changes = { ...ownNames(expansion, attributes.length), clients: [clientFor(tag, expansion), ...clients] };
  expansion.within(changes, () => {
    for (const [name, attribute] of attributes) expansion.alias(name, attribute);
    expansion.include(expansion.build.sources.referenced(source, '/', []), tag);
  });
}
