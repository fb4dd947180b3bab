/**
 * The public face of src/view/tag.ts. The classes that built-in tags work with satisfy these interfaces, and are what
 * an application's tags receive. Whatever is added here must be kept for ever.
 */
import type { FacesContext } from '../../view/context.js';
import type { ComponentHandle } from '../../view/handle.js';
import type { BackingClass } from '../../view/instances.js';
import type { Message } from '../../view/messages.js';
import type { AttributeSpec } from '../../view/tag.js';
import type { ShownOption } from '../select/choices.js';

/** A request, at one row of each loop around a component. */
export interface Row {
  readonly context: FacesContext;
  /** Of the innermost loop. Outside all loops they are null and -1. */
  readonly item: unknown;
  readonly index: number;
}

/** A function of a row. It is declared as a method so that one which takes the internal Row satisfies it. */
type OfRow<Result> = { get(row: Row): Result }['get'];

/** Something that each request evaluates, unless it is constant. */
export interface Value<T = unknown> {
  get(row: Row): T;
  readonly constant?: { readonly value: unknown } | undefined;
}

/** A component or a run of markup, for `Writer.nodes`. */
export type ViewNode = object;

/** One use of a tag. All requests share it. */
export interface Component {
  readonly id: string;
  readonly tagName: string;
  readonly parent: Component | null;
  readonly children: readonly ViewNode[];
  readonly childComponents: readonly Component[];
  readonly facets: ReadonlyMap<string, readonly ViewNode[]>;
  readonly clientIdValue: Value;
  has(name: string): boolean;
  /** For `render`: constant wherever it can be. */
  attribute(name: string): Value;
  flag(name: string, absent?: boolean): Value;
  /** For `process` and `rows`: it also sees what is set earlier in the same request. */
  live(name: string): Value;
}

/** Takes the description of a component's markup, once, when the view is compiled. */
export interface Writer {
  /** Markup that is safe as it is. */
  markup(text: string): this;
  /** A value, escaped. */
  text(value: Value): this;
  /** ` name="value"`, or nothing when the value is null. */
  attribute(name: string, value: Value): this;
  /** Markup that is made for each request. It must do its own escaping. */
  dynamic(render: OfRow<string>): this;
  when(test: Value, then: (out: this) => void, otherwise?: (out: this) => void): this;
  nodes(nodes: readonly ViewNode[] | undefined): this;
  /** Compiles a part on its own, for use in `dynamic`. */
  fragment(write: (out: this) => void): OfRow<string>;
}

/** A component in one row, taking part in a postback. */
export interface Participant {
  readonly clientId: string;
  readonly row: Row;
  readonly handle: ComponentHandle;
}

export interface Processor {
  /** It takes its turn after its children, not before. */
  readonly afterChildren?: boolean;
  decode?(participant: Participant): void | Promise<void>;
  validate?(participant: Participant): void | Promise<void>;
  update?(participant: Participant): void | Promise<void>;
}

/** The items that a loop visits. `end` is exclusive. */
export interface RowRange {
  readonly items: readonly unknown[];
  readonly begin: number;
  readonly end: number;
  readonly step: number;
}

export type AttributeSpecs = Readonly<Record<string, AttributeSpec>>;

/** A tag with a role is the built-in tag of that kind without its markup: attributes, Ajax events and processing. */
export type Role =
  | 'input'
  | 'password'
  | 'checkbox'
  | 'file'
  | 'selectOne'
  | 'selectMany'
  | 'command'
  | 'output'
  | 'label'
  | 'message'
  | 'link'
  | 'column'
  | 'form'
  | 'head'
  | 'body';

/** What a tag declares, in either style. */
export interface TagTraits {
  readonly attributes?: AttributeSpecs;
  readonly anyAttribute?: boolean;
  readonly role?: Role;
  readonly namingContainer?: boolean;
  /** The facets that it renders. */
  readonly facets?: readonly string[];
  /** The events that f:ajax can name, and the DOM event of each. Any other DOM event is accepted too. */
  readonly events?: Readonly<Record<string, string>>;
  readonly defaultEvent?: string;
  /** It writes no element of its own, so an Ajax update finds it by a pair of comments. */
  readonly elementless?: boolean;
}

export interface ComponentTag extends TagTraits {
  /** The class of the object that each use has in each row, whose fields last as long as the view. */
  readonly backing?: BackingClass;
  /** Called once the whole view stands. */
  setUp?(component: Component): void;
  /** Makes it a loop, with the attributes `var`, `varStatus` and `rowKey`. */
  rows?(component: Component): OfRow<RowRange>;
  process?(component: Component): Processor;
  render(component: Component, out: Writer): void;
}

export interface Resource {
  /** One that ends in `.css` is a stylesheet, and any other a script. */
  readonly name: string;
  readonly library?: string;
  /** Where a script goes. Defaults to `head`. */
  readonly target?: 'head' | 'body' | 'form';
}

/** What the built-in tags find out about a component in order to write it. */
export interface Readings {
  /** What an input or an output shows: what was submitted, or else its value as its converter writes it. */
  readonly shownValue: unknown;
  /** What a select offers, in order. */
  readonly options: readonly ShownOption[];
  /** The f:param children that are not disabled. */
  readonly params: readonly (readonly [name: string | null, value: unknown])[];
  /** A field's own messages, or those that `for`, `globalOnly` and `redisplay` choose. They then count as shown. */
  readonly messages: readonly Readonly<Message>[];
  /** The client id that `for` names. */
  readonly forClientId: string | null;
  /** Where an h:link with these attributes and parameters leads. Null when it is disabled or leads nowhere. */
  readonly outcomeUrl: string | null;
  /** What an h:graphicImage with these attributes loads: `name` and `library`, or else `url` or `value`. */
  readonly sourceUrl: string | null;
}

export type Readers = { readonly [Name in keyof Readings]: (component: Component) => Value<Readings[Name]> };

/** What built-in tags are made of. */
export interface Toolkit extends Readers {
  fixed(value: unknown): Value;
  computed(get: (row: Row) => unknown): Value;
  /** A pure function of values. It runs only once when they are all constant. */
  combine(values: readonly Value[], compute: (...values: unknown[]) => unknown): Value;
  toText(value: unknown): string;
  toList(value: unknown): readonly unknown[];
  /** As text that is safe between elements and in a quoted attribute, for `Writer.dynamic`. */
  escape(value: unknown): string;
  handle(component: Component, row: Row): ComponentHandle;

  /**
   * The component's own element, with its id, the page's HTML and pass-through attributes, and f:ajax.
   * The `form` of a form also gets its hidden fields, and it, a `head` and a `body` the resources that go there.
   */
  element(
    out: Writer,
    component: Component,
    name: string,
    attributes?: Readonly<Record<string, string | Value | null>>,
    content?: (out: Writer) => void,
  ): void;
  /** Writes `content` once for each row of a loop. */
  eachRow(out: Writer, component: Component, content: (out: Writer) => void): void;
  /** Writes `content` with the columns that are rendered. It is described once for each such set. */
  withColumns(out: Writer, table: Component, content: (out: Writer, columns: readonly Component[]) => void): void;
  /** For `setUp`. */
  resource(component: Component, resource: Resource): void;

  /** Converts, validates and updates the model, as the role says. `read` gives what was submitted, or undefined when nothing was. */
  input(component: Component, read?: (participant: Participant) => unknown): Processor;
  /** Runs the listeners and the action, and navigates. */
  command(component: Component, isTriggered?: (participant: Participant) => boolean): Processor;

  /** A built-in tag, such as `h:inputText`, to spread into another. */
  standard(name: string): ComponentTag;
  /** While `render` runs, the component has these attributes in place of the page's. */
  withAttributes(component: Component, attributes: Readonly<Record<string, Value>>, render: () => void): void;
}

/** The default export of a module in WEB-INF/components. */
export type ComponentFactory = (tools: Toolkit) => ComponentTag;

/** The default export of a module in WEB-INF/renderers. What it returns replaces those parts of `usual`. */
export type RendererFactory = (tools: Toolkit, usual: ComponentTag) => Partial<ComponentTag>;
