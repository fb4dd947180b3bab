/** What a composite's cc:extension tags hold. Views never need it, so it is read from the file when asked for. */
import { standardPrefix } from '../compiler/parse/namespaces.js';
import type { Manifest } from '../files/manifest.js';
import { parseXml } from '../files/xml.js';
import type { XmlElement, XmlNode } from '../files/xml-tree.js';

export interface ExtensionElement {
  /** Without its prefix. */
  readonly name: string;
  readonly namespace: string;
  readonly attributes: Record<string, string>;
  /** Text that is only white space is left out. */
  readonly children: (ExtensionElement | string)[];
}

export interface Extension extends Pick<ExtensionElement, 'attributes' | 'children'> {
  /** The tag that it stands in, such as `interface` or `attribute`, and that tag's `name`. */
  readonly parent: { readonly tag: string; readonly name: string | null };
}

function plain({ local, namespace, attributes, children }: XmlElement): ExtensionElement {
  const content = (node: XmlNode): (ExtensionElement | string)[] => {
    if (node.kind === 'element') return [plain(node)];
    return (node.kind === 'text' || node.kind === 'cdata') && node.text.trim() !== '' ? [node.text] : [];
  };
  const values = Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
  return { name: local, namespace, attributes: values, children: children.flatMap(content) };
}

function extensionsIn(parent: ExtensionElement): Extension[] {
  return parent.children.flatMap((child) => {
    if (typeof child === 'string') return [];
    if (child.name !== 'extension' || standardPrefix(child.namespace) !== 'cc') return extensionsIn(child);
    const { attributes, children } = child;
    return [{ parent: { tag: parent.name, name: parent.attributes.name ?? null }, attributes, children }];
  });
}

export const extensionsOf = (manifest: Manifest, file: string): Extension[] =>
  extensionsIn(plain(parseXml(manifest.read(file), file).root));
