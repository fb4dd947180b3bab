/** Writing a component's element: its own attributes, the page's, the pass-through ones and its Ajax behaviours. */

import { toList, toText } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { escapeHtml, unescaped } from '../../markup/escape.js';
import type { Cursor } from '../state/cursor.js';
import type { Component } from '../tree/component.js';
import { computed, derive, fixed, isAbsent, type Value } from '../tree/value.js';
import type { Writer } from '../tree/writer.js';
import { writeBehaviors } from './behaviors.js';
import { SET_PASS_THROUGH, setPassThrough } from './pass-through.js';

export const VOID_ELEMENTS: ReadonlySet<string> = new Set(
  'area base basefont br col embed frame hr img input isindex link meta param source track wbr'.split(' '),
);

/** A value that is never null, so its attribute is always written. */
export interface Always {
  readonly always: Value;
  /** It holds nothing that needs escaping. */
  readonly safe?: boolean;
}

/** By HTML name. Null or undefined leaves the attribute out, even if the page gave it. */
export type OwnAttributes = Readonly<Record<string, string | Value | Always | null | undefined>>;

/** Whether the page has asked for anything that takes an element to show. */
export function needsElement(component: Component): boolean {
  const { passThrough, passThroughMaps } = component.attached;
  if (component.needsId || passThrough || passThroughMaps) return true;
  return htmlAttributeNames(component).some(([name]) => component.has(name));
}

/** The same for a request, in which code may have set such an attribute. */
export function hasElement(component: Component): Value {
  const isNeeded = needsElement(component);
  if (isNeeded || !component.looksForChanges) return fixed(isNeeded);
  const isShown = (name: string): boolean =>
    name.startsWith(SET_PASS_THROUGH) || component.type.attributes[name]?.html !== undefined;
  return computed((cursor) => {
    const changed = cursor.exchange.viewState.changes?.get(component.stateKey(cursor));
    return changed !== undefined && [...changed].some(([name, value]) => value !== null && isShown(name));
  });
}

/** Those that the page gave, and in a build that looks for changes all that could be set. */
function htmlAttributeNames(component: Component): [name: string, html: string][] {
  const { type, attributes, looksForChanges } = component;
  const found: [string, string][] = [];
  for (const name of htmlNamesOf(type.attributes)) {
    const spec = looksForChanges || component.has(name) ? type.attributes[name] : undefined;
    if (spec?.html && !(spec.since && isOlderThan(spec.since, component))) found.push([name, spec.html]);
  }
  for (const name of attributes.keys()) {
    if (name.startsWith('on') && /^on[a-z]+$/.test(name) && !Object.hasOwn(type.attributes, name))
      found.push([name, name]);
  }
  return found;
}

const HTML_NAMES = new WeakMap<object, readonly string[]>();

function htmlNamesOf(specs: Component['type']['attributes']): readonly string[] {
  let names = HTML_NAMES.get(specs);
  if (!names) {
    names = Object.keys(specs).filter((name) => specs[name]?.html);
    HTML_NAMES.set(specs, names);
  }
  return names;
}

function isOlderThan(version: number, { view }: Component): boolean {
  return Number.parseFloat(view.services.configuration.facesVersion ?? '') < version;
}

/** The attributes that the page gave and that go to the element as they are. */
export function htmlAttributes(component: Component): Record<string, Value> {
  const found: Record<string, Value> = {};
  for (const [name, html] of htmlAttributeNames(component)) {
    const value = component.attribute(name);
    if (component.type.attributes[name]?.boolean)
      found[html] = derive(component.flag(name), (on) => (on ? html : null));
    else if (EMPTY_FOR_NULL.has(html) && component.has(name)) found[html] = derive(value, (text) => text ?? '');
    else found[html] = NUMERIC.has(html) ? derive(value, (number) => (number === '' ? null : number)) : value;
  }
  return found;
}

/** Mojarra writes an expression that gives null as empty text. These are the attributes in which that is valid HTML. */
const EMPTY_FOR_NULL: ReadonlySet<string> = new Set(['alt', 'style', 'title']);

/** Empty text in these would be invalid HTML. */
const NUMERIC: ReadonlySet<string> = new Set(['maxlength', 'size', 'rows', 'cols', 'border', 'tabindex']);

/** The name that `elementName` gives the element, or else `usual`. */
export function elementName(component: Component, usual: string): string {
  const name = component.attached.passThrough?.get('elementName');
  if (!name) return usual;
  if (name.constant && /^[a-zA-Z][\w:.-]*$/.test(toText(name.constant.value))) return toText(name.constant.value);
  throw new PostbackError('bad-attribute', 'elementName must be the literal name of an element.');
}

export interface ElementOptions {
  /** Leaves out f:ajax, for an element that is not the control itself. */
  readonly withoutBehaviors?: boolean;
  /** Writes further attributes, each with a space before it. */
  readonly extra?: (out: Writer) => void;
}

/** Writes the element and returns. A void element has no `content`, unless `elementName` has made it another. */
export function element(
  out: Writer,
  component: Component,
  usualName: string,
  own: OwnAttributes,
  content?: (out: Writer) => void,
  options: ElementOptions = {},
): void {
  const name = elementName(component, usualName);
  out.markup(`<${name}`);
  writeAttributes(out, component, own);
  options.extra?.(out);
  if (!options.withoutBehaviors) writeBehaviors(out, component);
  out.markup(VOID_ELEMENTS.has(name) ? ' />' : '>');
  content?.(out);
  if (!VOID_ELEMENTS.has(name)) out.markup(`</${name}>`);
}

/** Pass-through attributes replace the component's own, which replace those that the page gave the tag. */
export function writeAttributes(out: Writer, component: Component, own: OwnAttributes): void {
  const { passThrough = [], passThroughMaps } = component.attached;
  const id = component.needsId ? component.clientIdValue : undefined;
  const all = new Map<string, OwnAttributes[string]>().set('id', id);
  for (const name in own) all.set(name, own[name]);
  const given = htmlAttributes(component);
  for (const name in given) if (!Object.hasOwn(own, name)) all.set(name, given[name]);
  for (const [name, value] of passThrough) all.set(name, value);
  const written: [string, Value | Always][] = [];
  for (const [name, value] of all) {
    if (value !== null && value !== undefined && name !== 'elementName')
      written.push([name, typeof value === 'string' ? fixed(value) : value]);
  }
  if (!passThroughMaps && !component.looksForChanges) return writeEach(out, written);
  const set = computed((cursor) => setPassThrough(component, cursor));
  const maps = [...(passThroughMaps ?? []), ...(component.looksForChanges ? [set] : [])];
  out.when(
    passThroughMaps ? fixed(true) : derive(set, (map) => (map as Map<string, unknown>).size > 0),
    (part) => part.dynamic((cursor) => attributesWithMaps(written, maps, cursor)),
    (part) => writeEach(part, written),
  );
}

function writeEach(out: Writer, written: readonly [string, Value | Always][]): void {
  for (const [name, value] of written) {
    if ('always' in value) out.requiredAttribute(name, value.always, value.safe ? unescaped : escapeHtml);
    else if (!isAbsent(value)) out.attribute(name, value);
  }
}

function attributesWithMaps(
  written: readonly [string, Value | Always][],
  maps: readonly Value[],
  cursor: Cursor,
): string {
  const values = new Map(
    written.map(([name, value]) => [name, 'always' in value ? toText(value.always.get(cursor)) : value.get(cursor)]),
  );
  for (const map of maps) {
    for (const { key, value } of toList(map.get(cursor)) as { key: unknown; value: unknown }[]) {
      values.set(checkAttributeName(toText(key)), value ?? null);
    }
  }
  return [...values].map(([name, value]) => (value === null ? '' : ` ${name}="${escapeHtml(toText(value))}"`)).join('');
}

/** A name cannot be escaped, so one that could end the tag is refused. */
export function checkAttributeName(name: string): string {
  if (/^[^\s"'<>/=&\p{Cc}]+$/u.test(name)) return name;
  throw new PostbackError('bad-attribute', `"${name}" cannot be the name of an HTML attribute.`);
}
