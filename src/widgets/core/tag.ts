/** Declaring a widget's tag. */
import { type AttributeSpecs, COMPONENT, type ComponentTag, html, own, STYLE } from '../../library/index.js';

export interface WidgetDefinition extends Omit<ComponentTag, 'kind'> {
  /** The bundles that it needs besides the core. */
  readonly bundles?: readonly string[];
}

/** Adds the attributes that every widget has, and has the page load the core. */
export function widget(definition: WidgetDefinition): ComponentTag & { readonly bundles: readonly string[] } {
  const attributes = { ...COMPONENT, ...STYLE, ...html('dir lang'), ...own('widgetVar'), ...definition.attributes };
  return { bundles: [], ...definition, kind: 'component', attributes };
}

/** Attributes that existing pages set, and that have no effect here. */
export const ignored = (names: string): AttributeSpecs =>
  Object.fromEntries(names.split(' ').map((name) => [name, { ignored: true }]));

/** For a tag's `events`: those that its browser code fires by name, with `Widget.fire` or `Widget.request`. */
export const widgetEvents = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, `widget-${name}`]));
