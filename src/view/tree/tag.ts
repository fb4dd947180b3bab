/** What a tag is to the compiler. Built-in tags and an application's own are defined through these same types. */

import type { Reference } from '../../el/index.js';
import type { SourceLocation } from '../../errors/error.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { BackingClass } from '../public/modules.js';
import type { Component } from './component.js';
import type { Cursor, Participant } from './request-types.js';
import type { RowRange } from './row-range.js';
import type { Attribute, Origin, Value } from './value.js';
import type { Writer } from './writer.js';

export interface AttributeSpec {
  readonly required?: boolean;
  /** It is copied to the element, under this name. */
  readonly html?: string;
  /** It is copied as `name="name"` when true. */
  readonly boolean?: boolean;
  /** It is evaluated in the tag's own rows, and so sees the tag's variable. */
  readonly perRow?: boolean;
  /** The version of Faces that added it. An application that declares an older one was written to have it ignored. */
  readonly since?: number;
  /** It is accepted for the sake of existing pages, and has no effect. `postback check` says so. */
  readonly ignored?: boolean;
}

export interface TagBase {
  /** One sentence, for the tag reference. */
  readonly description: string;
  readonly attributes: Readonly<Record<string, AttributeSpec>>;
  /** It takes attributes of any name. */
  readonly anyAttribute?: boolean;
  /** Its body is the text of a script or a stylesheet. */
  readonly body?: 'script' | 'style';
}

export type Control =
  | 'text'
  | 'textarea'
  | 'password'
  | 'hidden'
  | 'file'
  | 'checkbox'
  | 'dropDown'
  | 'listBox'
  | 'button'
  | 'link'
  | 'script';

/** A tag that becomes a component. */
export interface ComponentTag extends TagBase {
  readonly kind: 'component';
  /** What it is to attached tags, retargeting and the JSON API. */
  readonly role?: 'root' | 'head' | 'body' | 'form' | 'input' | 'output' | 'command' | 'column' | 'composite';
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
  /** It has a variable. With `rows`, it is a naming container that numbers them. */
  readonly iterates?: boolean;
  /** Attributes that name variables, with what each holds in a row. Unless it is listed, `var` holds the item. */
  readonly variables?: Readonly<Record<string, (cursor: Cursor) => unknown>>;
  /** The tag that takes its place when the page sets `var`, for one that is a loop only then. */
  readonly withVariable?: ComponentTag;
  /** As the child of a loop it stands outside the rows, as a facet does. Its expressions may still name the variable. */
  readonly outsideRows?: boolean;
  /** The facets that it renders. */
  readonly facets?: readonly string[];
  /** Those of them that stand in its rows, and so see its variable. */
  readonly rowFacets?: readonly string[];
  /** The events that f:ajax can name, and the DOM event of each. Any other DOM event is accepted too. */
  readonly events?: Readonly<Record<string, string>>;
  readonly defaultEvent?: string;
  /** Its events are not the DOM's, and the page may give them any name. */
  readonly anyEvent?: boolean;
  /** It writes no element of its own, so an Ajax update finds it by a pair of comments. */
  readonly elementless?: boolean;
  /** It is an f:param, which its parent reads. */
  readonly isParameter?: boolean;
  /** Attributes that shape the view, and so are evaluated when it is built. */
  readonly decidedWhenBuilt?: readonly string[];
  /** The class of the object that each use has in each row. */
  readonly backing?: BackingClass;
  /** The application made it, or its renderer. */
  readonly isOwn?: boolean;
  /** Called once the whole view stands, in page order: for checks, and for telling the view what it needs. */
  setUp?(component: Component): void;
  /** The items to visit. The function that it returns serves all requests. */
  rows?(component: Component): (cursor: Cursor) => RowRange;
  /** What it does in phases 2 to 4. Called once for each component. */
  process?(component: Component): Processor;
  /** For a field: what `process` gives, with another way to find what was submitted. */
  input?(component: Component, read?: (participant: Participant) => unknown): Processor;
  /** In Apply Request Values, when it is the source of an Ajax request and neither disabled nor read-only. */
  decodeAjax?(participant: Participant): unknown;
  /** What the event of an Ajax behaviour tells its listener, besides the component. */
  eventDetails?(event: string, participant: Participant): MaybePromise<object | undefined>;
  /** Whether a child or a facet takes part in phases 2 to 4. A loop is asked in each of its rows. */
  visits?(child: Component, cursor: Cursor): boolean;
  /** Whether a loop's rows take part at all. If not, nobody asks which they are, which spares a lazy model a query. */
  visitsRows?(component: Component, cursor: Cursor): boolean;
  /** Pieces of its markup that an Ajax response can hold by themselves. */
  readonly parts?: Readonly<Record<string, (component: Component, out: Writer) => void>>;
  /** Describes the markup. Called when the view is compiled, not for each request. */
  render(component: Component, out: Writer): void;
}

export interface ListedOption {
  /** What is submitted to choose it. */
  readonly value: string;
  readonly label: string;
  readonly disabled: boolean;
  readonly selected: boolean;
}

export interface Processor {
  /** It takes its turn after its children, not before. */
  readonly afterChildren?: boolean;
  /** Reads the request. */
  decode?(participant: Participant): MaybePromise<void>;
  validate?(participant: Participant): MaybePromise<void>;
  update?(participant: Participant): MaybePromise<void>;
  /** The view had expired: show what the person had entered, and do nothing else. */
  recall?(participant: Participant): void;
  /** For a select: what it offers now. */
  options?(cursor: Cursor): ListedOption[];
  /** The name under which it is submitted, where that is not its client id. */
  fieldName?(cursor: Cursor): string;
  /** For a view's metadata only: what it adds to the view's address, if its value is not null. */
  asParameter?(cursor: Cursor): readonly [name: string, value: string | null];
  /** For a view's metadata only: the state is about to be saved. */
  beforeSave?(participant: Participant, modelDecides?: boolean): void;
}

/** A tag that adds something to the component around it. */
export interface AttachedTag extends TagBase {
  readonly kind: 'attached';
  /** The kind of target that it needs in a composite's interface. Without one, it attaches to the composite itself. */
  readonly holder?: 'valueHolder' | 'editableValueHolder' | 'actionSource' | 'clientBehavior';
  /** When the tag is wrapped round components: whether it applies to this one. */
  appliesTo?(component: Component, attachment: Attachment): boolean;
  attach(component: Component, attachment: Attachment): void;
}

/** One use of an attached tag, on its way to a component. */
export interface Attachment {
  readonly type: AttachedTag;
  readonly tagName: string;
  readonly origin: Origin;
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The composite that the page attached it to. Its relative ids start there. */
  readonly anchor?: Component | undefined;
  /** It stands round the component, not inside it. */
  readonly wrapping?: boolean | undefined;
  /** Evaluates an attribute while the view is built. */
  text(name: string): string | null;
}

export type Listener = (event: object, cursor: Cursor) => unknown;
export type ListenerKind =
  | 'action'
  | 'valueChange'
  | 'preRenderView'
  | 'preRenderComponent'
  | 'postRenderView'
  | 'postAddToView'
  | 'preRemoveFromView'
  | 'postConstructViewMap'
  | 'preDestroyViewMap'
  | 'postRestoreState'
  | 'preValidate'
  | 'postValidate'
  | 'beforePhase'
  | 'afterPhase';

export interface AttachedConverter {
  /** Throws a Rejection or a Refusal. `property` is the one behind the value, if the caller has found it already. */
  parse(submitted: unknown, cursor: Cursor, property?: Reference | null): MaybePromise<unknown>;
  format(value: unknown, cursor: Cursor): string;
}

export interface AttachedValidator {
  /** A tag inside an input overrides a wrapping one with the same id. */
  readonly id: string | null;
  readonly wrapping: boolean;
  readonly disabled?: Value | undefined;
  /** It stands for `required="true"`. */
  readonly requires?: boolean;
  /** Throws a Rejection or a Refusal. */
  validate(value: unknown, cursor: Cursor): unknown;
}

/** A client behaviour on a component, such as f:ajax. */
export interface Behavior {
  /** Of two of one kind for the same event, the closer replaces one that is wrapped round it. */
  readonly kind: 'ajax' | AttachedTag | null;
  /** The name of the function in the browser that gets the event, with `data`. */
  readonly handler: string | undefined;
  readonly data: Value;
  /** The author's JavaScript, which runs first. */
  readonly script: Value;
  readonly decode: ((participant: Participant) => unknown) | undefined;
  readonly event: string;
  readonly wrapping: boolean;
  /** Where its relative ids start. */
  readonly anchor: Component;
  readonly location: SourceLocation;
  readonly execute: Value;
  readonly render: Value;
  readonly listener: Value | undefined;
  readonly immediate: Value;
  readonly disabled: Value;
  readonly delay: Value;
  readonly resetValues: Value;
  readonly onevent: Value;
  readonly onerror: Value;
}

export interface Attachments {
  readonly converter?: AttachedConverter;
  readonly validators?: readonly AttachedValidator[];
  readonly listeners?: ReadonlyMap<ListenerKind, readonly Listener[]>;
  readonly behaviors?: readonly Behavior[];
  readonly passThrough?: ReadonlyMap<string, Value>;
  /** Each gives a map of further pass-through attributes. */
  readonly passThroughMaps?: readonly Value[];
  /** For a component that takes part in postbacks: the build-time choice that has made it. */
  readonly premise?: Premise;
}

/**
 * Why a part of a view was built: a test that was true, or an item that a c:forEach had. A postback replays such
 * choices so that what was typed is not lost, but by then they may no longer hold.
 */
export interface Premise {
  /** Names it in every build of its page. */
  readonly key: string;
  readonly outer: Premise | null;
  /** The choice would be the same if it were made now. */
  holds(root: Cursor): boolean;
  /** What it led to must not be used: a turn of c:forEach has lost its item, or the test of a guard fails. */
  readonly isGone?: ((root: Cursor) => boolean) | undefined;
}
