/**
 * A view is a tree of components and markup that all requests share. Nothing in it belongs to a request:
 * what differs (submitted text, local values, attributes set at run time) is in the Exchange, by client id.
 * The compiler and the tags fill a component in while the view is built; afterwards it only gains memoised links.
 */
import { toBoolean } from '../el/index.js';
import type { Escape } from './escape.js';
import type { Loop, Row, RowRange } from './row.js';
import type { Attachments, ComponentTag, Processor } from './tag.js';
import { type Attribute, derive, fixed, NULL, type Origin, type Site, type Value, varied } from './value.js';
import type { View } from './view.js';

export type ViewNode = Component | Markup;

/** A run of text and plain elements, with the expressions in it. */
export class Markup {
  constructor(readonly segments: readonly (string | MarkupValue)[]) {}
}

export interface MarkupValue {
  readonly value: Value;
  readonly escape: Escape;
  /** The value is all of this attribute, which is left out when the value is empty. */
  readonly attribute?: string | undefined;
}

/** Where a component goes. */
export interface Place {
  readonly view: View;
  readonly parent: Component | null;
  /** The closest naming container. */
  readonly container: Component | null;
  readonly form: Component | null;
  /** The innermost loop whose variable is in force. */
  readonly loop: Loop | null;
  /** The innermost loop whose row index is part of the client id. */
  readonly idLoop: Loop | null;
  /** What client ids start with, after that row's own prefix. */
  readonly prefix: string;
  /** The same from the root, without row indexes. */
  readonly staticPrefix: string;
}

export interface ComponentSource {
  readonly type: ComponentTag;
  /** As written: `h:inputText`. */
  readonly tagName: string;
  readonly origin: Origin;
  readonly id: string;
  readonly hasOwnId: boolean;
  readonly attributes: Map<string, Attribute>;
  /** How text is escaped where the tag stands. */
  readonly escape: Escape;
}

/** A composite as its page and its own file see it. Its `children` in the tree are its implementation. */
export interface CompositeModel {
  readonly file: string;
  /** Not counting facets and whitespace. */
  readonly childCount: number;
  /** `cc.attrs.name`, with its default and its type. */
  attribute(name: string): Value;
  /** What the page wrote inside the tag, inserted or not. */
  pageChildren(): readonly Component[];
  /** The first component of each facet that the page gave, or the composite itself for a facet of plain markup. */
  pageFacets(): ReadonlyMap<string, Component>;
  /** What a facet holds, without whitespace. Null stands for a run of markup. */
  facetContent(name: string): readonly (Component | null)[];
  /** The attributes that the page wrote, and those that have a default. */
  givenNames(): Iterable<string>;
}

const TRUE = fixed(true);
const NO_FACETS: ReadonlyMap<string, readonly ViewNode[]> = new Map();
const NOTHING_ATTACHED: Attachments = Object.freeze({});

export class Component implements Site {
  /** A composite's is settled once its file, and so its backing class, is known. */
  type: ComponentTag;
  readonly tagName: string;
  readonly origin: Origin;
  readonly id: string;
  /** The page gave it an id, so its element has one. */
  readonly hasOwnId: boolean;
  readonly attributes: Map<string, Attribute>;
  readonly escape: Escape;
  readonly place: Place;
  /** The client id without row indexes, which is unique in the view. */
  readonly staticId: string;
  /** Its position in the page. */
  readonly order: number;

  children: readonly ViewNode[] = [];
  facets = NO_FACETS;
  attached = NOTHING_ATTACHED;
  /** The loop that it runs, if it iterates. */
  ownLoop: Loop | null = null;
  /** For a naming container, the components directly in it. */
  members: Map<string, Component> | undefined;
  /** The facets and children that have something to do in phases 2 to 4, here or further down. */
  active: readonly Component[] = [];
  composite: CompositeModel | undefined;
  processor: Processor | undefined;
  rangeOf: ((row: Row) => RowRange) | undefined;

  readonly #idInRow: string;
  #linked: Map<string, Value> | undefined;
  #hasRendered: boolean | undefined;
  #isRendered: Value | undefined;
  #replaced: ReadonlyMap<string, Value> | undefined;

  constructor(source: ComponentSource, place: Place) {
    this.type = source.type;
    this.tagName = source.tagName;
    this.origin = source.origin;
    this.id = source.id;
    this.hasOwnId = source.hasOwnId;
    this.attributes = source.attributes;
    this.escape = source.escape;
    this.place = place;
    this.staticId = place.staticPrefix + source.id;
    this.#idInRow = place.idLoop ? place.prefix + source.id : this.staticId;
    this.order = place.view.components.length;
  }

  get component(): Component {
    return this;
  }
  get view(): View {
    return this.place.view;
  }
  get parent(): Component | null {
    return this.place.parent;
  }
  get loop(): Loop | null {
    return this.place.loop;
  }

  get childComponents(): Component[] {
    return this.children.filter((child) => child instanceof Component);
  }

  clientId(row: Row): string {
    const { idLoop } = this.place;
    if (idLoop === null) return this.#idInRow;
    const own = row.of(idLoop);
    if (own) return own.prefix + this.#idInRow;
    return idLoop.component.clientId(row) + this.view.separator + this.#idInRow;
  }

  /** The client id for a renderer: constant outside loops. */
  get clientIdValue(): Value {
    return this.place.idLoop ? { get: (row) => this.clientId(row), clientIdOf: this } : fixed(this.staticId);
  }

  has(name: string): boolean {
    return this.attributes.has(name) || this.#replaced?.has(name) === true;
  }

  /** The attribute as the page wrote it, whatever has been set at run time. */
  declared(name: string, absent: Value = NULL): Value {
    const attribute = this.attributes.get(name);
    if (!attribute) return absent;
    this.#linked ??= new Map();
    let value = this.#linked.get(name);
    if (!value) {
      const seesOwnRow = this.ownLoop && this.type.attributes[name]?.perRow;
      value = attribute.link(seesOwnRow ? { component: this, loop: this.ownLoop } : this);
      this.#linked.set(name, value);
    }
    return value;
  }

  /** The attribute with whatever has been set at run time. For phases, in which that can happen at any moment. */
  live(name: string, absent: Value = NULL): Value {
    const declared = this.declared(name, absent);
    return varied(declared, { constant: undefined, get: (row) => this.valueNow(name, row, declared) });
  }

  /**
   * The attribute for a renderer. It is constant wherever it can be: a request that has changed an attribute is
   * rendered by an "open" build of the view, and only there does a renderer look for changes.
   */
  attribute(name: string, absent: Value = NULL): Value {
    return this.#replaced?.get(name) ?? (this.isOpen ? this.live(name, absent) : this.declared(name, absent));
  }

  /** Lets one renderer describe the markup of another, with other attributes than the page's. */
  withAttributes(attributes: Readonly<Record<string, Value>>, render: () => void): void {
    this.#replacing(new Map([...(this.#replaced ?? []), ...Object.entries(attributes)]), render);
  }

  /** For a renderer that asks for attributes later, during a request: `work` then sees those that it sees now. */
  forLater<A extends unknown[], R>(work: (...args: A) => R): (...args: A) => R {
    const replaced = this.#replaced;
    return replaced ? (...args) => this.#replacing(replaced, () => work(...args)) : work;
  }

  #replacing<R>(replaced: ReadonlyMap<string, Value>, work: () => R): R {
    const outer = this.#replaced;
    this.#replaced = replaced;
    try {
      return work();
    } finally {
      this.#replaced = outer;
    }
  }

  /** A boolean attribute for a renderer. */
  flag(name: string, absent = false): Value {
    return derive(this.attribute(name, absent ? TRUE : NULL), toBoolean);
  }

  /** A boolean attribute for phases. */
  liveFlag(name: string, absent = false): (row: Row) => boolean {
    const declared = this.declared(name, absent ? TRUE : NULL);
    const usual = declared.constant && !declared.set ? toBoolean(declared.constant.value) : undefined;
    return (row) =>
      usual !== undefined && row.exchange.changes === null ? usual : toBoolean(this.valueNow(name, row, declared));
  }

  /** What `live` would give. */
  valueNow(name: string, row: Row, declared: Value = this.declared(name)): unknown {
    const changed = row.exchange.changes?.get(this.stateKey(row));
    return changed?.has(name) ? changed.get(name) : declared.get(row);
  }

  get hasRendered(): boolean {
    this.#hasRendered ??= this.attributes.has('rendered');
    return this.#hasRendered;
  }

  isRendered(row: Row): boolean {
    if (row.exchange.changes === null && !this.hasRendered) return true;
    this.#isRendered ??= this.live('rendered', TRUE);
    return toBoolean(this.#isRendered.get(row));
  }

  /** It has something to do in phases 2 to 4, or something inside it has. */
  get isActive(): boolean {
    const { behaviors, listeners } = this.attached;
    const listens = listeners?.has('preValidate') || listeners?.has('postValidate');
    return Boolean(this.processor || behaviors || listens || this.active.length > 0);
  }

  /** A listener that runs while the page is being written may change its component at the last moment. */
  get isOpen(): boolean {
    return this.view.isOpen || this.attached.listeners?.has('preRenderComponent') === true;
  }

  /** Names its changed attributes. Rows share them unless their loop has `rowStatePreserved`. */
  stateKey(row: Row): string {
    return this.keepsRowState(row) ? this.clientId(row) : this.staticId;
  }

  keepsRowState(row: Row): boolean {
    for (let loop = this.place.idLoop; loop; loop = loop.component.place.idLoop) {
      if (toBoolean(loop.component.declared('rowStatePreserved').get(row))) return true;
    }
    return false;
  }

  /** While the view is being built. */
  replace(name: string, attribute: Attribute): void {
    this.attributes.set(name, attribute);
    this.#linked?.delete(name);
  }

  /** For attached tags, while the view is being built. */
  attach(change: (attached: Attachments) => Partial<Attachments>): void {
    this.attached = { ...this.attached, ...change(this.attached) };
  }

  isInside(ancestor: Component): boolean {
    for (let parent = this.parent; parent; parent = parent.parent) if (parent === ancestor) return true;
    return false;
  }
}
