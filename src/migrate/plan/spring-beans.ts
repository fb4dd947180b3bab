/** The beans of Spring's XML files, in the form of managed beans. */
import type { ManagedBean } from '../../config/managed-beans.js';
import { parseXml } from '../../files/xml.js';
import type { XmlElement } from '../../files/xml-tree.js';

const childrenNamed = ({ children }: XmlElement, name: string): XmlElement[] =>
  children.flatMap((child) => (child.kind === 'element' && child.local === name ? child : []));

const attributeOf = (element: XmlElement | undefined, name: string): string | undefined =>
  element?.attributes.find((attribute) => attribute.name === name)?.value;

/** Throws a PostbackError for a file that is not well-formed. */
export function readSpringBeans(bytes: Buffer, path: string): ManagedBean[] {
  if (!bytes.includes('springframework.org/schema/beans') && !bytes.includes('spring-beans')) return [];
  return childrenNamed(parseXml(bytes, path).root, 'bean').flatMap((bean) => {
    const [name, className] = [attributeOf(bean, 'id') ?? attributeOf(bean, 'name'), attributeOf(bean, 'class')];
    if (!name || !className) return [];
    const properties = childrenNamed(bean, 'property').map((property) => {
      const reference = attributeOf(property, 'ref') ?? attributeOf(childrenNamed(property, 'ref')[0], 'bean');
      // Any other value becomes an expression that cannot be resolved, and so is not ported.
      const value = reference ? `#{${reference}}` : (attributeOf(property, 'value') ?? '#{an element of its own}');
      return { name: attributeOf(property, 'name') ?? '', className: undefined, value };
    });
    return { name, className, scope: attributeOf(bean, 'scope') ?? 'singleton', properties };
  });
}
