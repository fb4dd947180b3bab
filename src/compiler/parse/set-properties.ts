/**
 * Java refuses an expression in `var`, so composites that let the page name it use
 * `<c:set target="#{component}" property="var" .../>`. Components never change here, so such a tag is read as an attribute.
 */
import { literalOf, type ParsedNode, type ParsedText } from './parsed.js';

const compact = (text: ParsedText | undefined): string | undefined =>
  text?.template.source.replace(/\s/g, '').replace(/^\$/, '#');

function propertySetBy(node: ParsedNode, binding: string | undefined): string | undefined {
  if (node.kind !== 'tag' || !node.attributes.has('value')) return undefined;
  if (node.standardName === 'f:attribute') return /^var(Status)?$/.exec(literalOf(node, 'name') ?? '')?.[0];
  const target = node.standardName === 'c:set' ? compact(node.attributes.get('target')) : undefined;
  return target && (target === '#{component}' || target === binding) ? literalOf(node, 'property') : undefined;
}

/** Moves what the children of a component set on it into `attributes`, and returns the other children. */
export function takeProperties(attributes: Map<string, ParsedText>, children: ParsedNode[]): ParsedNode[] {
  const binding = compact(attributes.get('binding'));
  return children.filter((child) => {
    const name = propertySetBy(child, binding);
    if (name === undefined || child.kind !== 'tag') return true;
    // f:attribute gives way to what the tag says, and c:set does not.
    if (child.standardName === 'c:set' || !attributes.has(name))
      attributes.set(name, child.attributes.get('value') as ParsedText);
    return false;
  });
}
