import type { XmlDocument, XmlElement, XmlNode } from '../../files/xml-tree.js';
import type { Prefixes } from './expressions.js';
import { standardPrefix } from './namespaces.js';

export function doctypeOf({ doctype }: XmlDocument, html5: boolean): string | null {
  if (!doctype) return null;
  const { name, publicId, systemId } = doctype;
  if (html5 && name.toLowerCase() === 'html') return '<!DOCTYPE html>';
  if (html5 && publicId?.includes('DTD XHTML')) return `<!DOCTYPE ${name}>`;
  const ids = [publicId, systemId].filter((id) => id !== null).map((id) => ` "${id}"`);
  return `<!DOCTYPE ${name}${publicId ? ' PUBLIC' : systemId ? ' SYSTEM' : ''}${ids.join('')}>`;
}

/** `<faces-view>` is not written, so what it declares passes to the elements in it. */
export function topNodes({ root, children }: XmlDocument): readonly XmlNode[] {
  if (root.local !== 'faces-view') return children;
  const inherit = (node: XmlNode, outer: Prefixes): XmlNode => {
    if (node.kind !== 'element') return node;
    const declarations = new Map([...outer, ...node.declarations]);
    // A tag writes no declarations either.
    const isTag = standardPrefix(node.namespace) !== undefined;
    const inside = isTag ? node.children.map((child) => inherit(child, declarations)) : node.children;
    return { ...node, declarations, children: inside };
  };
  return root.children.map((child) => inherit(child, root.declarations));
}

interface Found {
  readonly element: XmlElement;
  readonly prefixes: Prefixes;
}

/** The elements that replace the whole file: a composite's two parts, or the first composition or component. */
export function essentialElements({ root }: XmlDocument): Found[] {
  const parts = find(root, new Map(), /^cc:(interface|implementation)$/, []);
  return parts.length > 0 ? parts : find(root, new Map(), /^ui:(composition|component)$/, []).slice(0, 1);
}

function find(element: XmlElement, outer: Prefixes, wanted: RegExp, found: Found[]): Found[] {
  const prefixes = element.declarations.size > 0 ? new Map([...outer, ...element.declarations]) : outer;
  const name = structuralNameOf(element, prefixes);
  if (name && wanted.test(name)) found.push({ element, prefixes });
  else if (name !== 'ui:remove')
    for (const child of element.children) if (child.kind === 'element') find(child, prefixes, wanted, found);
  return found;
}

/** The standard name of a ui: or cc: tag. */
function structuralNameOf(element: XmlElement, prefixes: Prefixes): string | undefined {
  const alias = element.attributes.find(({ name }) => name === 'jsfc')?.value.split(':');
  const library = standardPrefix(alias ? (prefixes.get(alias[0] as string) ?? '') : element.namespace);
  return library === 'ui' || library === 'cc' ? `${library}:${alias?.[1] ?? element.local}` : undefined;
}
