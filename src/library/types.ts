/**
 * The types of postback/library. The classes in src/view satisfy them, and are what tags receive.
 * Whatever is added here must be kept for ever.
 */
import type { ComponentHandle } from '../view/public/component-handle.js';
import type { FacesContext } from '../view/public/context.js';
import type { BackingClass } from '../view/public/modules.js';
import type { RowRange } from '../view/tree/row-range.js';
import type { AttributeSpec, Control } from '../view/tree/tag.js';

/** A request, at the current row of each loop around a component. */
export interface Cursor {
  readonly context: FacesContext;
  /** Of the innermost loop. Outside all loops they are null, -1 and null. */
  readonly item: unknown;
  readonly index: number;
  readonly range: RowRange | null;
  handleOf(component: Component): ComponentHandle;
}

/** It is declared as a method so that a function which takes the classes behind these types satisfies it. */
export type Callback<Arguments extends unknown[], Result> = { call(...args: Arguments): Result }['call'];

/** Makes the markup for one request. What it returns may hold placeholders, so join it but do not read it. */
export type Render = Callback<[cursor: Cursor], string>;
export type Write = Callback<[out: Writer], void>;

/** Something that each request evaluates, unless it is constant. */
export interface Value<T = unknown> {
  get(cursor: Cursor): T;
  readonly constant?: { readonly value: unknown } | undefined;
}

/** A component or a run of markup, for `Writer.nodes`. */
export type ViewNode = object;

/** One use of a tag. All requests share it. */
export interface Component {
  readonly id: string;
  /** As the page wrote it, with its prefix. */
  readonly tagName: string;
  /** Those of its tag. */
  readonly family: string | undefined;
  readonly role: string | undefined;
  readonly parent: Component | null;
  readonly children: readonly ViewNode[];
  readonly childComponents: readonly Component[];
  readonly facets: ReadonlyMap<string, readonly ViewNode[]>;
  /** The page gave it an id, or Ajax or a label must be able to find its element. Known once `setUp` has run. */
  readonly needsId: boolean;
  /** Between the parts of a client id. */
  readonly separator: string;
  /** For `render`: constant outside loops. */
  readonly clientIdValue: Value;
  clientId(cursor: Cursor): string;
  isRendered(cursor: Cursor): boolean;
  has(name: string): boolean;
  /** For `render`: constant wherever it can be. */
  attribute(name: string): Value;
  flag(name: string, absent?: boolean): Value;
  /** For the phases and `rows`: it also sees what code has set earlier in the same request. */
  phaseAttribute(name: string): Value;
  /** As the page wrote it, whatever code has set. For `setUp`, and for `assign`. */
  writtenAttribute(name: string): Value;
  passThrough(name: string): Value | undefined;
  /** @deprecated Another name of `phaseAttribute`. */
  live(name: string): Value;
}

/** Takes the description of a component's markup, once, when the view is compiled. */
export interface Writer {
  /** Markup that is safe as it is. */
  markup(text: string): this;
  /** A value, escaped. */
  text(value: Value): this;
  /** A value that is markup already. */
  html(value: Value): this;
  /** ` name="value"`, or nothing when the value is null. */
  attribute(name: string, value: Value): this;
  /** Markup that is made for each request. It must do its own escaping. */
  dynamic(render: Render): this;
  when(test: Value, then: (out: this) => void, otherwise?: (out: this) => void): this;
  /** The markup for a value that has few forms. It is described once for each, when a request first has it. */
  byValue(value: Value, write: (out: this, found: unknown) => void): this;
  /** Evaluates a value once for all that `write` describes, which reads it through `held`. */
  hold(value: Value, write: (out: this, held: Value) => void): this;
  nodes(nodes: readonly ViewNode[] | undefined): this;
  /** Compiles a part on its own, for use in `dynamic`. */
  fragment(write: (out: this) => void): Render;
}

/** A component in one row, taking part in a postback. */
export interface Participant {
  readonly component: Component;
  readonly clientId: string;
  readonly cursor: Cursor;
  readonly handle: ComponentHandle;
  /** @deprecated Another name of `cursor`. */
  readonly row: Cursor;
}

/** What a component does in phases 2 to 4. */
export interface Processor {
  /** It takes its turn after its children, not before. */
  readonly afterChildren?: boolean;
  decode?(participant: Participant): void | Promise<void>;
  validate?(participant: Participant): void | Promise<void>;
  update?(participant: Participant): void | Promise<void>;
}

export type AttributeSpecs = Readonly<Record<string, AttributeSpec>>;

export interface TagBase {
  /** One sentence, for the tag reference. */
  readonly description: string;
  readonly attributes: AttributeSpecs;
  /** It takes attributes of any name. */
  readonly anyAttribute?: boolean;
}

/** A tag that becomes a component. */
export interface ComponentTag extends TagBase {
  readonly kind: 'component';
  /** What it is to attached tags and composites. An input or a command gets it from `field` or `command`. */
  readonly role?: 'input' | 'output' | 'command' | 'column';
  /** A name by which related tags recognise each other's components. */
  readonly family?: string;
  /** What a field or a command is to a program that fills in forms, such as the JSON API. */
  readonly control?: Control;
  /** The element that a label belongs to is inside its own, and has the client id and this suffix as its id. */
  readonly labelledSuffix?: string;
  /** Its markup needs faces.js. */
  readonly needsScript?: boolean;
  /** Its id is part of the client ids inside it. */
  readonly namingContainer?: boolean;
  /** It has a variable, which its attribute `var` names. With `rows`, it must also be a naming container. */
  readonly iterates?: boolean;
  /** Attributes that name variables, with what each holds in a row. Unless it is listed, `var` holds the item. */
  readonly variables?: Readonly<Record<string, Callback<[cursor: Cursor], unknown>>>;
  /** The tag that takes its place when the page sets `var`, for one that is a loop only then. */
  readonly withVariable?: ComponentTag;
  /** As the child of a loop it stands outside the rows, as a facet does. Its expressions may still name the variable. */
  readonly outsideRows?: boolean;
  /** The facets that it renders. */
  readonly facets?: readonly string[];
  /** Those of them that stand in its rows, and so see its variable. */
  readonly rowFacets?: readonly string[];
  /** The events that client behaviours can name, and the DOM event of each. Any other DOM event is accepted too. */
  readonly events?: Readonly<Record<string, string>>;
  readonly defaultEvent?: string;
  /** It writes no element of its own, so an Ajax update finds it by a pair of comments. */
  readonly elementless?: boolean;
  /** The class of the object that each use has in each row, whose fields last as long as the view. */
  readonly backing?: BackingClass;
  /** Pieces of its markup that an Ajax response can hold by themselves. See `sendPart`. */
  readonly parts?: Readonly<Record<string, Callback<[component: Component, out: Writer], void>>>;
  /** Called once the whole view stands, in page order. */
  setUp?(component: Component): void;
  /** The rows to visit. The function that it returns serves all requests. */
  rows?(component: Component): Callback<[cursor: Cursor], RowRange>;
  /** Called once for each component. */
  process?(component: Component): Processor;
  /** In Apply Request Values, when it is the source of an Ajax request and neither disabled nor read-only. */
  decodeAjax?(participant: Participant): unknown;
  /** What the event of an Ajax behaviour tells its listener, besides the component. */
  eventDetails?(event: string, participant: Participant): object | undefined | Promise<object | undefined>;
  /** Whether a child or a facet takes part in phases 2 to 4. A loop is asked in each of its rows. */
  visits?(child: Component, cursor: Cursor): boolean;
  /** Whether a loop's rows take part at all. If not, nobody asks which they are, which spares a lazy model a query. */
  visitsRows?(component: Component, cursor: Cursor): boolean;
  /** Describes the markup. Called when the view is compiled, not for each request. */
  render(component: Component, out: Writer): void;
}

/** One use of an attached tag. `attachedAttribute` reads its attributes. */
export interface Attachment {
  readonly tagName: string;
  /** Evaluates an attribute while the view is built. Null when it is absent or empty. */
  text(name: string): string | null;
}

/** A tag that adds something to the component around it. */
export interface AttachedTag extends TagBase {
  readonly kind: 'attached';
  /** The kind of target that it needs in a composite's interface. Without one, it attaches to the composite itself. */
  readonly holder?: 'valueHolder' | 'editableValueHolder' | 'actionSource' | 'clientBehavior';
  attach(component: Component, attachment: Attachment): void;
}

/** One use of a build-time tag, as it stands in its file. */
export interface WrittenTag {
  readonly name: string;
  readonly children: readonly object[];
}

/** What a build-time tag works with. A view is built once for each set of answers, and shared. */
export interface Expansion {
  /** An attribute, as it is outside all loops. */
  value(tag: WrittenTag, name: string): Value;
  /** Makes the tree depend on a value. Undefined while the page is checked at boot, when there is no request. */
  ask<T extends string | number | boolean | null>(value: Value, convert: (found: unknown) => T): T | undefined;
  /** Asks for an attribute as text. Null when it is absent, empty or not known. */
  text(tag: WrittenTag, name: string): string | null;
  /** Builds the nodes unless `taken` is false. */
  branch(taken: boolean | undefined, nodes: readonly object[]): void;
  /** Builds the tag's children if the test is true. Once it is false, a postback can use none of them, unlike under c:if. */
  guard(tag: WrittenTag, test: Value): void;
  /** In a tag file: unless its user has given the attribute `name`, that name means this attribute of `tag`, or null. */
  defineUnlessGiven(tag: WrittenTag, name: string, attribute: string): void;
  /** Gives a name to a value, for what follows in this file. */
  define(tag: WrittenTag, name: string, value: Value): void;
  /** Has `work` done whenever the view is built or restored for a request. */
  effect(work: Callback<[root: Cursor], void>): void;
}

/** A tag that runs while the view is built, as c:if does, and leaves no component. */
export interface BuildTag extends TagBase {
  readonly kind: 'build';
  /** A prefix that it declares for the rest of its file, given the text of its attributes. */
  declares?(attributes: Readonly<Record<string, string>>): readonly [prefix: string, namespace: string];
  expand(tag: WrittenTag, expansion: Expansion): void;
}

export type Tag = ComponentTag | AttachedTag | BuildTag;

export interface Variant {
  /** With its usual prefix, such as `h:form`. */
  readonly of: string;
  readonly description: string;
  /** Besides those of the standard tag. */
  readonly attributes?: AttributeSpecs;
  /** Gives the members that replace those of the standard tag, which is of the kind that `of` implies. */
  change?(standard: never): Partial<Tag>;
}

export interface FieldConverter {
  /** Fails by `context.reject`. It may return a promise. */
  parse(submitted: unknown, cursor: Cursor): unknown;
  format(value: unknown, cursor: Cursor): string;
}

/** One step of a search expression. `argument` is what stands in its brackets. */
export type SearchKeyword = Callback<
  [from: Component, argument: string],
  Component | readonly Component[] | null | undefined
>;

/** The default export of a module in WEB-INF/libraries, or in a package's META-INF/libraries. */
export interface Library {
  readonly namespaces: readonly string[];
  /** It has only some of the tags of these namespaces. Any other is marked as unsupported, and shows its children. */
  readonly isPartial?: boolean;
  readonly tags?: Readonly<Record<string, Tag>>;
  /** Further tags, each of which is a standard one under another name. */
  readonly variants?: Readonly<Record<string, Variant>>;
  /** By id. `attribute` reads those of the tag that names the converter. The application's own come first. */
  readonly converters?: Readonly<
    Record<string, Callback<[component: Component, attribute: (name: string) => Value], FieldConverter>>
  >;
  readonly functions?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** By name, without the `@`. */
  readonly searchKeywords?: Readonly<Record<string, SearchKeyword>>;
}
