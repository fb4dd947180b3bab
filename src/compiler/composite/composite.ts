import { ComponentHandle } from '../../view/api/handle.js';
import type { Cursor } from '../../view/state/cursor.js';
import type { Component, CompositeModel } from '../../view/tree/component.js';
import { computed, fixed, invoke, NULL, type Site, type Value, withMembers } from '../../view/tree/value.js';
import { type ComponentItem, type Item, isBlank, isWrapping } from '../expand/items.js';
import type { Environment, Name } from '../link/environment.js';
import { anchored, WrittenAttribute } from '../link/link.js';
import type { Tag } from '../parse/parsed.js';
import type { CompositeInterface } from '../sources/composite-interface.js';
import { coercionTo, inputTypeOf } from './attribute-types.js';
import { backingMember } from './backing-member.js';

export interface CompositeUse {
  readonly component: Component;
  readonly file: string;
  readonly library: string | null;
  readonly declared: CompositeInterface;
  /** Where the interface has build-time tags: the names that each declaration sees. */
  readonly namesAt?: ReadonlyMap<Tag, Name | null> | undefined;
  /** What the page wrote inside the tag. It is built where it is inserted. */
  readonly children: readonly Item[];
  readonly facets: ReadonlyMap<string, readonly Item[]>;
  /** The component of an item: the inserted one, or else one that is not in the view. */
  componentOf(item: ComponentItem): Component;
}

const property =
  (name: keyof ComponentHandle) =>
  (component: Component): Value =>
    computed((cursor) => new ComponentHandle(component, cursor)[name]);

/** As in Java, `cc.attrs` also gives the component's own properties, and there `parent` is of any kind. */
const COMPONENT_PROPERTIES: ReadonlyMap<string, (component: Component) => Value> = new Map([
  ['clientId', (component: Component) => component.clientIdValue],
  ['parent', ({ parent }: Component) => computed((cursor) => parent && new ComponentHandle(parent, cursor))],
  ...(['childCount', 'facetCount', 'namingContainer'] as const).map((name) => [name, property(name)] as const),
]);

const MARKUP = Object.freeze({ rendered: true, childCount: 0 });
const isMarkup = (item: Item): boolean => item.kind === 'markup';

/** One use of a composite: what `cc` means in its file. `cc.attrs.x` links straight to what the page wrote. */
export class Composite implements CompositeModel {
  readonly component: Component;
  readonly file: string;
  readonly library: string | null;
  /** What is in force in its own file. */
  readonly environment: Environment;
  /** Attributes whose meaning is the same wherever in the composite they are used. */
  readonly #linked = new Map<string, Value>();

  constructor(
    readonly use: CompositeUse,
    outer: Environment,
  ) {
    this.component = use.component;
    this.file = use.file;
    this.library = use.library;
    this.environment = { ...outer, composite: this, path: 0, catcher: null };
  }

  get callsInit(): boolean {
    return this.use.declared.callsInit;
  }

  get childCount(): number {
    return contentOf(this.use.children).length;
  }

  pageChildren(): Component[] {
    return contentOf(this.use.children).flatMap((item) =>
      item.kind === 'component' ? [this.use.componentOf(item)] : [],
    );
  }

  pageFacets(): Map<string, Component> {
    const first = (items: readonly Item[]): Component => {
      const item = items.find((candidate) => candidate.kind === 'component');
      return item ? this.use.componentOf(item) : this.component;
    };
    return new Map([...this.use.facets].map(([name, items]) => [name, first(items)]));
  }

  facetContent(name: string): (Component | null)[] {
    const items = contentOf(this.use.facets.get(name) ?? []);
    return items.map((item) => (item.kind === 'component' ? this.use.componentOf(item) : null));
  }

  givenNames(): string[] {
    return [...this.use.declared.attributes.keys(), ...this.component.attributes.keys()].filter((name) =>
      this.source(name),
    );
  }

  /** `note` hears of each attribute that an expression uses. */
  variable(site: Site, note: (value: Value) => Value): Value {
    const { component } = this;
    const handle = (cursor: Cursor): ComponentHandle => new ComponentHandle(component, cursor);
    const attrs: Value = { get: (cursor) => handle(cursor).attrs, member: (name) => note(this.attribute(name, site)) };
    const member = (name: string): Value | undefined => {
      if (name === 'attrs') return attrs;
      if (name === 'id') return fixed(component.id);
      if (name === 'clientId') return component.clientIdValue;
      if (name === 'children' && contentOf(this.use.children).some(isMarkup)) return this.#childrenWithMarkup();
      return name === 'childCount' ? fixed(this.childCount) : backingMember(component, name);
    };
    return { get: handle, member };
  }

  attribute(name: string, site: Site = this.component): Value {
    if (name === 'id') return fixed(this.component.id);
    const own = COMPONENT_PROPERTIES.get(name);
    if (own && !this.component.has(name) && !this.use.declared.attributes.has(name)) return own(this.component);
    const isPlain = site.loop === this.component.loop && !site.innerLoop && !this.#mayNameComponent(name);
    if (!isPlain) return this.#link(name, site);
    const value = this.#linked.get(name) ?? this.#link(name, site);
    this.#linked.set(name, value);
    return value;
  }

  /** What the page or else the default says, for a target inside the composite. Undefined when neither says anything. */
  source(name: string): ReturnType<typeof anchored> | undefined {
    const given = this.component.attributes.get(name);
    return given ? anchored(given, this.component) : this.#defaultOf(name);
  }

  #defaultOf(name: string): WrittenAttribute | undefined {
    const tag = this.use.declared.attributes.get(name)?.tag;
    const text = tag?.attributes.get('default');
    const names = tag && this.use.namesAt?.get(tag);
    return text && new WrittenAttribute(text, names ? { ...this.environment, names } : this.environment);
  }

  /** Java makes a component of each run of markup, so a page that gave only text has given children. */
  #childrenWithMarkup(): Value {
    const content = contentOf(this.use.children);
    return computed((cursor) =>
      content.map((item) =>
        item.kind === 'component' ? new ComponentHandle(this.use.componentOf(item), cursor) : MARKUP,
      ),
    );
  }

  #mayNameComponent(name: string): boolean {
    return this.component.attributes.get(name)?.origin.text?.includes('component') ?? false;
  }

  #link(name: string, site: Site): Value {
    const declared = this.use.declared.attributes.get(name);
    const given = this.source(name)?.link(site) ?? (name === 'rendered' ? fixed(true) : NULL);
    if (declared?.isMethod) return asMethod(given);

    const otherwise = this.component.has(name) ? this.#defaultOf(name)?.link(site) : undefined;
    const coerce = coercionTo(declared?.type, name);
    // An attribute that nobody has set is null, even if its type is primitive.
    const found = this.source(name) ? completed(given, otherwise, coerce) : given;
    const type = inputTypeOf(declared?.type);
    const value = type ? withMembers(found, { type }) : found;
    const writesThrough = given.set !== undefined && this.component.has(name);
    return writesThrough && !this.component.looksForChanges
      ? value
      : this.#withOwnState(name, value, writesThrough, coerce);
  }

  /** A write to an attribute that names no property is kept for this instance. */
  #withOwnState(name: string, value: Value, writesThrough: boolean, coerce?: (value: unknown) => unknown): Value {
    const { component } = this;
    const usual = value.get;
    const get = (cursor: Cursor): unknown => {
      const changed = cursor.exchange.viewState.changes?.get(component.stateKey(cursor));
      return changed?.has(name) ? changed.get(name) : usual(cursor);
    };
    const constant = component.looksForChanges ? undefined : value.constant;
    if (writesThrough) return withMembers(value, { get, constant, member: undefined });
    const set = (cursor: Cursor, written: unknown): void =>
      cursor.exchange.viewState.setAttribute(component, cursor, name, coerce ? coerce(written) : written);
    return withMembers(value, { get, constant, set, reference: undefined, member: undefined, name: undefined });
  }
}

/** Without whitespace and attached tags, but with what those are wrapped round. */
function contentOf(items: readonly Item[]): Item[] {
  return items.flatMap((item) => {
    if (item.kind === 'attached') return isWrapping(item) ? contentOf(item.body) : [];
    return isBlank(item) ? [] : [item];
  });
}

function completed(
  given: Value,
  otherwise: Value | undefined,
  coerce: ((value: unknown) => unknown) | undefined,
): Value {
  if (!otherwise && !coerce) return given;
  const finish = coerce ?? ((value: unknown) => value);
  const known = given.constant?.value === null && otherwise ? otherwise.constant : given.constant;
  const first = given.get;
  const second = otherwise?.get;
  const get = (cursor: Cursor): unknown => finish(first(cursor) ?? second?.(cursor) ?? null);
  return withMembers(given, { get, member: undefined, constant: known && { value: finish(known.value) } });
}

/** Reading a method attribute, as `not empty cc.attrs.action` does, must not call it. */
function asMethod(given: Value): Value {
  if (given.constant) return { ...given, invoke: () => given.constant?.value };
  const method = computed(
    (cursor) =>
      (...args: unknown[]) =>
        invoke(given, cursor, args),
  );
  return {
    ...given,
    ...method,
    set: undefined,
    member: undefined,
    invoke: (cursor, args) => invoke(given, cursor, args),
  };
}
