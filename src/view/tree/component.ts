/**
 * A view is a tree of components and markup that all requests share. Nothing in it belongs to a request:
 * what differs (submitted text, local values, attributes set at run time) is in its ViewState, by client id.
 * The compiler and the tags fill a component in while the view is built; afterwards it only gains memoised links.
 */

import { toBoolean } from '../../el/index.js';
import type { Escape } from '../../markup/escape.js';
import type { Cursor } from './request-types.js';
import type { RowRange } from './row-range.js';
import type { Attachments, ComponentTag, Processor } from './tag.js';
import { type Attribute, derive, fixed, NULL, type Origin, type Site, type Value, withMembers } from './value.js';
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
  /** A hash of its tag and of the way to that, in the page or in its composite. */
  readonly key: number;
  readonly attributes: Map<string, Attribute>;
  /** How text is escaped where the tag stands. */
  readonly escape: Escape;
}

/** A composite as its page and its own file see it. Its `children` in the tree are its implementation. */
export interface CompositeModel {
  readonly file: string;
  readonly library: string | null;
  /** Its implementation calls the `init` of its backing object. */
  readonly callsInit: boolean;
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
const NONE: readonly never[] = [];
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
  readonly key: number;
  readonly attributes: Map<string, Attribute>;
  readonly escape: Escape;
  readonly place: Place;
  /** The client id without row indexes, which is unique in the view. */
  readonly staticId: string;
  /** Its position in the page. */
  readonly order: number;

  children: readonly ViewNode[] = NONE;
  facets = NO_FACETS;
  attached = NOTHING_ATTACHED;
  /** The loop that it runs, if it iterates. */
  ownLoop: Loop | null = null;
  /** For a naming container, the components directly in it. */
  members: Map<string, Component> | undefined;
  /** The facets and children that have something to do in phases 2 to 4, here or further down. */
  active: readonly Component[] = NONE;
  composite: CompositeModel | undefined;
  processor: Processor | undefined;
  rangeOf: ((cursor: Cursor) => RowRange) | undefined;

  readonly #idInRow: string;
  #linked: Map<string, Value> | undefined;
  #hasRendered: boolean | undefined;
  #isRendered: Value | undefined;

  constructor(source: ComponentSource, place: Place) {
    this.type = source.type;
    this.tagName = source.tagName;
    this.origin = source.origin;
    this.id = source.id;
    this.hasOwnId = source.hasOwnId;
    this.key = source.key;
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

  get family(): string | undefined {
    return this.type.family;
  }
  get role(): ComponentTag['role'] {
    return this.type.role;
  }
  /** Between the parts of a client id. */
  get separator(): string {
    return this.view.separator;
  }

  passThrough(name: string): Value | undefined {
    return this.attached.passThrough?.get(name);
  }

  get childComponents(): Component[] {
    return this.children.filter((child) => child instanceof Component);
  }

  clientId(cursor: Cursor): string {
    const { idLoop } = this.place;
    if (idLoop === null) return this.#idInRow;
    const own = cursor.of(idLoop);
    if (own) return own.prefix + this.#idInRow;
    return idLoop.component.clientId(cursor) + this.view.separator + this.#idInRow;
  }

  /** The client id for a renderer: constant outside loops. */
  get clientIdValue(): Value {
    return this.place.idLoop ? { get: (cursor) => this.clientId(cursor), clientIdOf: this } : fixed(this.staticId);
  }

  has(name: string): boolean {
    return this.attributes.has(name) || this.view.services.overrides.find(this, name) !== undefined;
  }

  /** The attribute as the page wrote it, whatever has been set at run time. */
  writtenAttribute(name: string, absent: Value = NULL): Value {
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
  phaseAttribute(name: string, absent: Value = NULL): Value {
    const declared = this.writtenAttribute(name, absent);
    return withMembers(declared, { constant: undefined, get: (cursor) => this.readAttribute(name, cursor, declared) });
  }

  /** @deprecated The name under which the package `postback` offers `phaseAttribute`. */
  live(name: string): Value {
    return this.phaseAttribute(name);
  }

  /**
   * The attribute for a renderer. It is constant wherever it can be: a request that has changed an attribute is
   * rendered by another build of the view, and only there does a renderer look for changes.
   */
  attribute(name: string, absent: Value = NULL): Value {
    return (
      this.view.services.overrides.find(this, name) ??
      (this.looksForChanges ? this.phaseAttribute(name, absent) : this.writtenAttribute(name, absent))
    );
  }

  /** A boolean attribute for a renderer. */
  flag(name: string, absent = false): Value {
    return derive(this.attribute(name, absent ? TRUE : NULL), toBoolean);
  }

  /** A boolean attribute for phases. */
  phaseFlag(name: string, absent = false): (cursor: Cursor) => boolean {
    const declared = this.writtenAttribute(name, absent ? TRUE : NULL);
    const usual = declared.constant && !declared.set ? toBoolean(declared.constant.value) : undefined;
    return (cursor) =>
      usual !== undefined && cursor.exchange.viewState.changes === null
        ? usual
        : toBoolean(this.readAttribute(name, cursor, declared));
  }

  /** What `phaseAttribute` gives for this cursor. */
  readAttribute(name: string, cursor: Cursor, declared: Value = this.writtenAttribute(name)): unknown {
    const changed = cursor.exchange.viewState.changes?.get(this.stateKey(cursor));
    return changed?.has(name) ? changed.get(name) : declared.get(cursor);
  }

  get hasRendered(): boolean {
    this.#hasRendered ??= this.attributes.has('rendered');
    return this.#hasRendered;
  }

  isRendered(cursor: Cursor): boolean {
    if (cursor.exchange.viewState.changes === null && !this.hasRendered) return true;
    this.#isRendered ??= this.phaseAttribute('rendered', TRUE);
    return toBoolean(this.#isRendered.get(cursor));
  }

  /** It has something to do in phases 2 to 4, or something inside it has. */
  get isActive(): boolean {
    const { behaviors, listeners } = this.attached;
    const listens = listeners?.has('preValidate') || listeners?.has('postValidate');
    return Boolean(this.processor || this.type.decodeAjax || behaviors || listens || this.active.length > 0);
  }

  /** A listener that runs while the page is being written may change its component at the last moment. */
  get looksForChanges(): boolean {
    return this.view.looksForChanges || this.attached.listeners?.has('preRenderComponent') === true;
  }

  /** Its element has an id when the page gave one, or when Ajax or a label must be able to find it. */
  get needsId(): boolean {
    const { hasOwnId, attached, view } = this;
    return hasOwnId || attached.behaviors !== undefined || view.ajaxTargets.has(this) || view.labels.has(this);
  }

  /** Names its changed attributes. Rows share them unless their loop has `rowStatePreserved`. */
  stateKey(cursor: Cursor): string {
    return this.keepsRowState(cursor) ? this.clientId(cursor) : this.staticId;
  }

  keepsRowState(cursor: Cursor): boolean {
    for (let loop = this.place.idLoop; loop; loop = loop.component.place.idLoop) {
      if (toBoolean(loop.component.writtenAttribute('rowStatePreserved').get(cursor))) return true;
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

/** By name, with what each holds at a cursor that stands in one of the loop's rows. */
export type LoopVariables = ReadonlyMap<string, (cursor: Cursor) => unknown>;

/** A place in a view that repeats. Expressions are linked to the loop whose variable they name. */
export interface Loop {
  readonly component: Component;
  readonly outer: Loop | null;
  readonly variable: string | undefined;
  readonly statusVariable: string | undefined;
  readonly otherVariables: LoopVariables | undefined;
  /** The tag that made it, which tells two loops with the same variable apart. */
  readonly origin: object;
}
