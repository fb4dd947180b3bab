/** A foreign element is sent as markup, so the tags that belong to it must not be taken by the component around it. */
import type { XmlElement, XmlNode } from '../../files/xml-tree.js';
import type { Libraries } from './libraries.js';
import { standardPrefix } from './namespaces.js';

/** These are no attached tags, but the component around them would read them. */
const READ_BY_PARENT = /^f:(attributes|param|selectItems?)$/;

/** Attributes that component libraries take for methods. Written as markup, they would be read, or even called. */
const METHOD = /^(action|listener|validator|\w+(Listener|Method|Function))$/;

/** The element without its methods, validators, listeners and the like. What its facets hold stands in place. */
export function withoutOrphans(element: XmlElement, libraries: Libraries): XmlElement {
  const children = element.children.flatMap((child): readonly XmlNode[] => {
    if (child.kind !== 'element') return [child];
    const name = `${standardPrefix(child.namespace)}:${child.local}`;
    if (name.startsWith('c:')) return [withoutOrphans(child, libraries)];
    if (name === 'f:facet') {
      const inherit = (node: XmlNode): XmlNode =>
        node.kind === 'element'
          ? { ...node, declarations: new Map([...child.declarations, ...node.declarations]) }
          : node;
      return withoutOrphans(child, libraries).children.map(inherit);
    }
    // f:event may be about the whole view, and a tag that is wrapped round components belongs to those.
    const isOwn = name !== 'f:event' && !child.children.some(({ kind }) => kind === 'element');
    const isAttached = libraries.library(child.namespace)?.tags.get(child.local)?.kind === 'attached';
    return READ_BY_PARENT.test(name) || (isAttached && isOwn) ? [] : [child];
  });
  const attributes = element.attributes.filter(({ name, value }) => !METHOD.test(name) || !/[#$]\{/.test(value));
  return { ...element, attributes, children };
}
