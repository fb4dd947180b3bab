/** Finding widgets: the search keywords and the functions that PrimeFaces adds. */
import { badAttribute, type Component, isComponent, type Library, toText, withContext } from '../../library/index.js';
import { targetsIn } from './requests.js';

function rootOf(component: Component): Component {
  return component.parent ? rootOf(component.parent) : component;
}

function everythingIn(component: Component): Component[] {
  const inside = [...component.facets.values(), component.children].flat().filter(isComponent);
  return [component, ...inside.flatMap(everythingIn)];
}

export const SEARCH_KEYWORDS: Library['searchKeywords'] = {
  widgetVar: (from, name) =>
    everythingIn(rootOf(from)).filter(
      (other) => other.has('widgetVar') && other.writtenAttribute('widgetVar').constant?.value === name,
    ),
};

/** What the functions need of `#{component}`, `#{cc}` or `#{view}`, which pages pass as the place to start from. */
interface Start {
  findComponent(expression: string): Found | null;
}

interface Found {
  readonly clientId: string;
  getAttribute(name: string): unknown;
}

function resolve(expression: string, start: Start): Found {
  const found = start.findComponent(expression);
  if (found) return found;
  throw badAttribute(`No component is found by "${expression}".`);
}

const withId = (id: string, start: Start): Found => resolve(`@root:@id(${id})`, start);
const widgetVarOf = (found: Found): string =>
  toText(found.getAttribute('widgetVar')) || `widget_${found.clientId.replace(/\W/g, '_')}`;

export const FUNCTIONS: Library['functions'] = {
  resolveComponent: resolve,
  resolveClientId: (expression: string, start: Start) => resolve(expression, start).clientId,
  resolveClientIds: (expressions: string, start: Start) =>
    targetsIn(expressions)
      .ids.map((id) => resolve(id, start).clientId)
      .join(' '),
  resolveFirstComponentWithId: withId,
  resolveWidgetVar: (expression: string, start: Start) => widgetVarOf(resolve(expression, start)),
  component: withContext((context, id: string) => withId(id, context).clientId),
  widgetVar: withContext((context, id: string) => `PF('${widgetVarOf(withId(id, context))}')`),
};
