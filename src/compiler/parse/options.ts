import type { XmlElement, XmlNode } from '../../files/xml-tree.js';
import { isXhtml, standardPrefix } from './namespaces.js';

/** The text in an element. Undefined when there are elements in it. */
export function textIn({ children }: XmlElement): string | undefined {
  if (children.some(({ kind }) => kind === 'element')) return undefined;
  const texts = children.map((child) => (child.kind === 'text' || child.kind === 'cdata' ? child.text : ''));
  return texts.join('').trim();
}

const isOption = ({ namespace, local, attributes }: XmlElement): boolean =>
  isXhtml(namespace) && /^opt(ion|group)$/.test(local) && !attributes.some(({ name }) => name === 'jsfc');

const givesNoItems = ({ namespace, local }: XmlElement): boolean =>
  standardPrefix(namespace) === 'f' && !local.startsWith('selectItem');

/** The options of a pass-through select become its items. Beside other items they are a designer's samples. */
export function withOptionsAsItems({ children }: XmlElement): readonly XmlNode[] {
  const isPlain = children.every((child) => child.kind !== 'element' || isOption(child) || givesNoItems(child));
  return isPlain ? children.map(asItem) : children;
}

function asItem(node: XmlNode): XmlNode {
  if (node.kind !== 'element' || !isOption(node)) return node;
  const given = (name: string): string | undefined => node.attributes.find((found) => found.name === name)?.value;
  const isGroup = node.local === 'optgroup';
  const text = isGroup ? undefined : textIn(node);
  const disabled = given('disabled');
  const attributes = Object.entries({
    itemValue: given('value') ?? text,
    itemLabel: given('label') ?? text,
    itemDisabled: disabled === '' || disabled === 'disabled' ? 'true' : disabled,
  }).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, local: name, namespace: '', value, location: node.location }],
  );
  const local = isGroup ? 'selectItemGroup' : 'selectItem';
  return {
    ...node,
    local,
    namespace: 'jakarta.faces.core',
    attributes,
    children: isGroup ? node.children.map(asItem) : [],
  };
}
