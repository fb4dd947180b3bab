/**
 * The toolkit that the functions in WEB-INF/components and WEB-INF/renderers receive. It is made of the same parts as
 * postback/library, and fills in what a role implies. It has been released, so it stays as it is.
 */

import type { ResourceUse } from '../../components/resources.js';
import type { ShownOption } from '../../components/select/choices.js';
import type {
  AttributeSpecs,
  Callback,
  Component,
  Cursor,
  Participant,
  Processor,
  Value,
  Writer,
} from '../../library/types.js';
import type { Message } from '../../request/messages.js';
import type { ComponentHandle } from '../../view/public/component-handle.js';
import type { BackingClass } from '../../view/public/modules.js';
import type { RowRange } from '../../view/tree/row-range.js';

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
  rows?(component: Component): Callback<[cursor: Cursor], RowRange>;
  process?(component: Component): Processor;
  render(component: Component, out: Writer): void;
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
  computed(get: (cursor: Cursor) => unknown): Value;
  /** A pure function of values. It runs only once when they are all constant. */
  combine(values: readonly Value[], compute: (...values: unknown[]) => unknown): Value;
  toText(value: unknown): string;
  toList(value: unknown): readonly unknown[];
  /** As text that is safe between elements and in a quoted attribute, for `Writer.dynamic`. */
  escape(value: unknown): string;
  handle(component: Component, cursor: Cursor): ComponentHandle;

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
  resource(component: Component, resource: ResourceUse): void;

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
