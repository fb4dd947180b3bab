/** The pieces of markup that all widgets share. */
import {
  type Component,
  combine,
  derive,
  type ElementOptions,
  element,
  escapeHtml,
  fixed,
  jsonAttribute,
  type OwnAttributes,
  overridableText,
  toBoolean,
  toText,
  type Value,
  type Write,
  type Writer,
} from '../../library/index.js';

/** Joins class names. A value that is null, empty or false adds none. */
export function classes(...names: readonly (string | Value)[]): Value<string | null> {
  const values = names.map((name) => (typeof name === 'string' ? fixed(name) : name));
  return combine(values, (...all) => all.filter(Boolean).map(toText).join(' ') || null);
}

/** `text` while the test is true, and otherwise `otherwise`. */
export const onlyIf = (test: Value, text: string, otherwise: string | null = null): Value<string | null> =>
  derive(test, (on) => (toBoolean(on) ? text : otherwise));

export const orElse = (value: Value, fallback: Value | string): Value =>
  combine([value, typeof fallback === 'string' ? fixed(fallback) : fallback], (given, usual) =>
    given === null || given === '' ? usual : given,
  );

export const isGiven = (value: Value): Value<boolean> => derive(value, (found) => found !== null && found !== '');

/** The id of an element inside a widget: its client id and a suffix such as `_input`. */
export const innerId = (component: Component, suffix: string): Value<string> =>
  derive(component.clientIdValue, (clientId) => clientId + suffix);

/** A text of the widgets' own, which the message bundle can replace under `postback.widgets.KEY`. */
export const wording = (component: Component, key: string, text: string): Value<string> =>
  overridableText(component, `postback.widgets.${key}`, text);

/** An icon that a page names by its classes, or nothing when there are none. */
export function writeIcon(out: Writer, icon: Value, className = ''): void {
  const markup = (names: unknown): string =>
    names
      ? `<span class="${className && `${className} `}ui-icon ${escapeHtml(toText(names))}" aria-hidden="true"></span>`
      : '';
  out.html(derive(icon, markup));
}

/** One of the theme's own icons, which need no font. glyphs.css has their names. */
export const glyph = (name: string): string => `<span class="ui-glyph ui-glyph-${name}" aria-hidden="true"></span>`;

/** A button that shows only a glyph, such as the one that closes a dialog. */
export function writeGlyphButton(out: Writer, className: string, name: string, label: Value, attributes = ''): void {
  out
    .markup(`<button type="button" class="ui-glyph-button ${className}"${attributes}`)
    .attribute('aria-label', label)
    .markup(`>${glyph(name)}</button>`);
}

/** The facet of this name, or else the text of the attribute. */
export function writeFacetOr(out: Writer, component: Component, name: string, attribute = name): void {
  const facet = component.facets.get(name);
  if (facet) out.nodes(facet);
  else out.text(component.attribute(attribute));
}

export const hasFacetOr = (component: Component, name: string, attribute = name): Value<boolean> =>
  component.facets.has(name) ? fixed(true) : isGiven(component.attribute(attribute));

/** Attributes by name, for `Root.options`. A flag is a boolean, and `absent` is its default. */
export const texts = (component: Component, names: string): Record<string, Value> =>
  Object.fromEntries(
    names.split(' ').map((name) => [name, derive(component.attribute(name), (text) => toText(text) || null)]),
  );

export const switches = (component: Component, names: string, absent = false): Record<string, Value> =>
  Object.fromEntries(names.split(' ').map((name) => [name, component.flag(name, absent)]));

/** The values as one object, without those that are null or false. Null when none is left. */
export function optionsOf(options: Readonly<Record<string, Value>>): Value<object | null> {
  const names = Object.keys(options);
  return combine(Object.values(options), (...values) => {
    const given = names.map((name, index) => [name, values[index]]).filter(([, value]) => (value ?? false) !== false);
    return given.length > 0 ? Object.fromEntries(given) : null;
  });
}

export interface Root extends ElementOptions {
  /** The page's `styleClass` is added. */
  readonly class?: string | Value;
  readonly attributes?: OwnAttributes;
  /** The name that its browser code gave to `define`. */
  readonly widget?: string;
  /** For that code, as JSON. */
  readonly options?: Readonly<Record<string, Value>>;
}

/** A widget's outermost element. It always has the client id, since a selector may find it for an update. */
export function writeRoot(out: Writer, component: Component, name: string, root: Root, content?: Write): void {
  const attributes = {
    id: component.clientIdValue,
    class: classes(root.class ?? '', component.attribute('styleClass')),
    'data-widget': root.widget,
    'data-widget-var': component.attribute('widgetVar'),
    ...root.attributes,
  };
  const extra = (part: Writer): void => {
    if (root.options)
      part.html(derive(optionsOf(root.options), (options) => (options ? jsonAttribute('data-options', options) : '')));
    root.extra?.(part);
  };
  element(out, component, name, attributes, content, { ...root, extra });
}

/** A CSS length from an attribute, in which a bare number means pixels. */
export const lengthOf = (value: unknown): string =>
  /^\d+(\.\d+)?$/.test(toText(value).trim()) ? `${toText(value).trim()}px` : toText(value);

/** For `Root.attributes`: these CSS properties, where their values are given, and then the page's own `style`. */
export function styleWith(component: Component, properties: Readonly<Record<string, Value>>): Value<string | null> {
  const names = Object.keys(properties);
  return combine(
    [...Object.values(properties), component.attribute('style')],
    (...values) =>
      values
        .map((value, index) => (toText(value) && index < names.length ? `${names[index]}:${value}` : toText(value)))
        .filter(Boolean)
        .join(';') || null,
  );
}
