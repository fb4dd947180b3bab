import type { XmlAttribute, XmlElement } from '../../files/xml-tree.js';
import { standardPrefix } from './namespaces.js';
import { withOptionsAsItems } from './options.js';

const INPUTS: Readonly<Record<string, string>> = {
  button: 'h:commandButton',
  submit: 'h:commandButton',
  reset: 'h:commandButton',
  image: 'h:commandButton',
  checkbox: 'h:selectBooleanCheckbox',
  file: 'h:inputFile',
  hidden: 'h:inputHidden',
  password: 'h:inputSecret',
};

const ELEMENTS: Readonly<Record<string, string>> = {
  body: 'h:body',
  form: 'h:form',
  head: 'h:head',
  img: 'h:graphicImage',
  label: 'h:outputLabel',
  link: 'h:outputStylesheet',
  script: 'h:outputScript',
  textarea: 'h:inputTextarea',
};

export const isFacesAttribute = (attribute: XmlAttribute): boolean => standardPrefix(attribute.namespace) === 'faces';

/** The tag that a plain element with `faces:` attributes stands for. */
export function tagForElement({ local, attributes }: XmlElement): string {
  const has = (name: string): boolean => attributes.some((a) => a.local === name && isFacesAttribute(a));
  const plain = (name: string): string | undefined => attributes.find((a) => a.name === name)?.value;
  const from = (table: Readonly<Record<string, string>>, key: string): string | undefined =>
    Object.hasOwn(table, key) ? table[key] : undefined;
  switch (local) {
    case 'a':
      if (has('action') || has('actionListener')) return 'h:commandLink';
      if (has('value')) return 'h:outputLink';
      return has('outcome') ? 'h:link' : 'faces:element';
    case 'button':
      return has('outcome') ? 'h:button' : 'h:commandButton';
    case 'input':
      if (plain('type') === 'button' && has('outcome')) return 'h:button';
      return from(INPUTS, plain('type') ?? '') ?? 'h:inputText';
    case 'select':
      return plain('multiple') === undefined ? 'h:selectOneListbox' : 'h:selectManyListbox';
    default:
      return from(ELEMENTS, local) ?? 'faces:element';
  }
}

/** Elements whose `name` becomes the component's id. */
const takesIdFromName = (element: XmlElement): boolean => /^(input|select|textarea)$/.test(element.local);

const PASS_THROUGH = 'jakarta.faces.passthrough';

/** A pass-through element written as its tag: `faces:` attributes are the tag's, and the others pass through. */
export function asTagElement(element: XmlElement): XmlElement {
  const isGiven = (name: string): boolean =>
    element.attributes.some((other) => isFacesAttribute(other) && other.local === name);
  const attributes = element.attributes.map((attribute) => {
    if (isFacesAttribute(attribute)) {
      const { name, local, location } = attribute;
      const afterPrefix = { ...location, column: location.column + name.length - local.length };
      return { ...attribute, name: local, namespace: '', location: afterPrefix };
    }
    // Passed through, it would rename the field, and what was typed would be lost. Beside faces:id, the later one counts.
    if (attribute.name === 'name' && takesIdFromName(element)) return { ...attribute, name: 'id' };
    // Passed through, it would show the model's value in place of what was typed.
    if (attribute.name === 'value' && takesIdFromName(element) && !isGiven('value')) return attribute;
    const isPassedOn = standardPrefix(attribute.namespace) === 'pt';
    return isPassedOn ? attribute : { ...attribute, local: attribute.name, namespace: PASS_THROUGH };
  });
  const { name, location } = element;
  const elementName = { name: 'elementName', local: 'elementName', namespace: PASS_THROUGH, value: name, location };
  const children = element.local === 'select' ? withOptionsAsItems(element) : element.children;
  return { ...element, attributes: [...attributes, elementName], children };
}
