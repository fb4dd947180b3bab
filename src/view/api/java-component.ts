/** The members that a component has from its Java class, where they are not simply its attributes. */
import { toNumber, toText } from '../../el/index.js';
import { passThroughOf, SET_PASS_THROUGH } from '../html/pass-through.js';
import type { ComponentHandle } from '../public/component-handle.js';
import type { Cursor } from '../state/cursor.js';
import type { Component } from '../tree/component.js';
import { AttributeMap } from './attribute-map.js';
import { Enumeration } from './request-maps.js';

/** By the name of a standard tag: its family and its renderer type. */
const KINDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    body: 'Output Body',
    button: 'OutcomeTarget Button',
    column: 'Column',
    commandButton: 'Command Button',
    commandLink: 'Command Link',
    commandScript: 'Command Script',
    dataTable: 'Data Table',
    doctype: 'Output Doctype',
    form: 'Form Form',
    graphicImage: 'Graphic Image',
    head: 'Output Head',
    inputFile: 'Input File',
    inputHidden: 'Input Hidden',
    inputSecret: 'Input Secret',
    inputText: 'Input Text',
    inputTextarea: 'Input Textarea',
    link: 'OutcomeTarget Link',
    message: 'Message Message',
    messages: 'Messages Messages',
    outputFormat: 'Output Format',
    outputLabel: 'Output Label',
    outputLink: 'Output Link',
    outputText: 'Output Text',
    panelGrid: 'Panel Grid',
    panelGroup: 'Panel Group',
    param: 'Parameter',
    selectBooleanCheckbox: 'SelectBoolean Checkbox',
    selectItem: 'SelectItem',
    selectItems: 'SelectItems',
    selectManyCheckbox: 'SelectMany Checkbox',
    selectManyListbox: 'SelectMany Listbox',
    selectManyMenu: 'SelectMany Menu',
    selectOneListbox: 'SelectOne Listbox',
    selectOneMenu: 'SelectOne Menu',
    selectOneRadio: 'SelectOne Radio',
    subview: 'NamingContainer',
    view: 'ViewRoot',
  }),
);

/** The h: tag of a component family and a renderer type, each without its package. */
export const tagOfRenderer = (family: unknown, type: unknown): string | undefined =>
  [...KINDS].find(([, kind]) => kind === `${family} ${type}`)?.[0];

function kindOf({ composite, tagName }: Component, part: 0 | 1): string | null {
  const kind = composite ? 'NamingContainer Composite' : KINDS.get(tagName.replace(/.*:/, ''));
  const name = kind?.split(' ')[part];
  return name ? `jakarta.faces.${name}` : null;
}

const isSelectMany = (component: Component): boolean => kindOf(component, 0) === 'jakarta.faces.SelectMany';

/** The properties that are another name for `value`. */
export function isValueAlias(component: Component, name: string): boolean {
  if (name === 'selected') return component.type.control === 'checkbox';
  if (name === 'selectedValues') return isSelectMany(component);
  return name === 'url' && kindOf(component, 0) === 'jakarta.faces.Graphic' && !component.has('url');
}

/** Undefined when the component has no such member. */
export function javaMember(name: string, handle: ComponentHandle, component: Component, cursor: Cursor): unknown {
  const { type } = component;
  if (isValueAlias(component, name)) return name === 'selected' ? toText(handle.value) === 'true' : handle.value;
  switch (name) {
    case 'family':
      return kindOf(component, 0) ?? type.family ?? null;
    case 'rendererType':
      return kindOf(component, 1);
    case 'transient':
      return false;
    case 'inView':
      return component.view.id === cursor.exchange.view?.id && cursor.exchange.view.byStaticId.has(component.staticId);
    case 'containerClientId':
      return handle.clientId;
    case 'facetsAndChildren':
      return new Enumeration([...handle.facets.values(), ...handle.children]);
    case 'passThroughAttributes':
      return new AttributeMap({
        names: () => passThroughOf(component, cursor).keys(),
        read: (key) => passThroughOf(component, cursor).get(key),
        write: (key, value) => handle.setAttribute(SET_PASS_THROUGH + key, value),
      });
    case 'defaultEventName':
      return type.defaultEvent ?? null;
    case 'submitted':
      return type.role === 'form' ? cursor.exchange.params.has(handle.clientId) : undefined;
    case 'header':
    case 'footer':
      return type.facets?.includes(name) || type.role === 'column' ? (handle.facets.get(name) ?? null) : undefined;
    case 'first':
    case 'rows':
      return type.rows && toNumber(handle.getAttribute(name));
    case 'rowAvailable':
      return type.rows && handle.rowIndex >= 0;
    case 'actionExpression':
      return type.role === 'command' ? expressionOf(component.attributes.get('action')?.origin.text) : undefined;
    default:
      return undefined;
  }
}

class Expression {
  constructor(readonly expressionString: string) {}

  toString(): string {
    return this.expressionString;
  }
}

export const expressionOf = (text: string | null | undefined): object | null => (text ? new Expression(text) : null);
