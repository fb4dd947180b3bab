import type { BeanDefinition } from '../../beans/definitions.js';
import type { BeanScope, CarriedBeans } from '../../beans/scope.js';
import type { Configuration } from '../../config/configuration.js';
import type { Settings } from '../../config/settings.js';
import type { Bundles, LocaleChooser } from '../../i18n/index.js';
import type { Push } from '../../push/push.js';
import type { StandardMessages } from '../../request/standard-messages.js';
import type { QueryParams } from '../../request/urls.js';
import type { Resources } from '../../resources/resources.js';
import type { Guards } from '../../security/guards.js';
import type { StateCodec } from '../../state/index.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { ComponentHandle } from '../public/component-handle.js';
import type { ApplicationContext, FacesContext, RenderOptions } from '../public/context.js';
import type { Conversation } from '../public/flows.js';
import type { Hooks } from '../public/hooks.js';
import type { Converter, ListenerObject, Validator } from '../public/modules.js';
import type { Component } from './component.js';
import type { AttributeOverrides } from './overrides.js';
import type { Cursor } from './request-types.js';
import type { Shared } from './shared.js';
import type { AttachedConverter, ComponentTag, Listener, ListenerKind } from './tag.js';
import type { Value } from './value.js';

/** What views need of their application. One object, shared by all requests. */
export interface Services {
  readonly configuration: Configuration;
  readonly settings: Settings;
  readonly beans: ReadonlyMap<string, BeanDefinition>;
  readonly beanOfClass: ReadonlyMap<unknown, BeanDefinition>;
  /** All that bean modules export. */
  readonly exportedClasses: readonly unknown[];
  readonly applicationScope: BeanScope;
  readonly application: ApplicationContext;
  readonly push: Push;
  readonly guards: Guards;
  readonly converters: Registry<Converter>;
  /** Those that libraries bring, by id. */
  readonly libraryConverters: ReadonlyMap<string, LibraryConverter>;
  readonly validators: Registry<Validator>;
  readonly listeners: Registry<ListenerObject>;
  readonly backings: Backings;
  readonly hooks: ApplicationHooks;
  /** Those that libraries add, without their `@`. */
  readonly searchKeywords: ReadonlyMap<string, SearchKeyword>;
  /** By a class, or by the simple name that faces-config.xml gives one. */
  readonly converterIdsByClass: ReadonlyMap<unknown, string>;
  /** What f:importConstants imports. Throws for a type that nothing exports. */
  constants(type: string): unknown;
  readonly bundles: Bundles;
  readonly locales: LocaleChooser;
  readonly standardMessages: StandardMessages;
  readonly resources: Resources;
  readonly codec: StateCodec;
  readonly navigator: Navigator;
  /** Null unless the application has flows, client windows, conversations or protected views. */
  readonly carry: ((root: Cursor) => CarriedScopes) | null;
  readonly api: ApiFactory;
  readonly overrides: AttributeOverrides;
  readonly shared: Shared;
  /** Stands for the view state until that is known. Random, so that no page text can ask for the state. */
  readonly stateMarker: string;
  /** The same for markup that has been set aside. */
  readonly chunkMarker: string;
}

/** The application's modules of one kind. `create` gives a fresh object with the tag's attributes assigned. */
export interface Registry<T> {
  /** For the other methods: what an id means in this file, which may belong to a package. */
  idIn(file: string, id: string): string;
  has(id: string): boolean;
  ids(): Iterable<string>;
  create(id: string, options?: Readonly<Record<string, unknown>>): T;
}

export type LibraryConverter = (component: Component, attribute: (name: string) => Value) => AttachedConverter;

/** One step of a search expression. `argument` is what stands in its brackets. */
export type SearchKeyword = (from: Component, argument: string) => Component | readonly Component[] | null | undefined;

export interface Backings {
  /** The tag of the class behind the composite in `file`. Undefined when it has none. */
  backingOf(file: string, componentType: string | undefined): ComponentTag | undefined;
}

/** Where an outcome leads. */
export interface Destination {
  readonly viewId: string;
  readonly redirect: boolean;
  readonly includeViewParams: boolean;
  readonly params: QueryParams;
  readonly fragment?: string | undefined;
  /** From disableClientWindow. */
  readonly isForNewWindow?: boolean | undefined;
}

export interface Navigator {
  /** Renders another view, which sees a copy of the session, and leaves the request as it is. */
  renderToString(cursor: Cursor, file: string, options: RenderOptions): Promise<string>;
  /** Null when the outcome leads nowhere, so the view stays. `source` may name the document of a flow. */
  resolve(cursor: Cursor, outcome: string | null, action?: string, source?: Component): Destination | null;
  /** The address. `params` replace the destination's own of the same name, which replace the view parameters. */
  url(cursor: Cursor, destination: Destination, params?: QueryParams): string;
  /** Goes to where an action's outcome leads. */
  navigate(
    cursor: Cursor,
    outcome: string | null,
    action?: string,
    alwaysRedirect?: boolean,
    source?: Component,
  ): MaybePromise<void>;
}

export interface FlowNavigator extends Pick<Navigator, 'resolve'> {
  /** Passes through the nodes that lie before the next view, and enters and leaves flows on the way. */
  follow(cursor: Cursor, outcome: string | null, action?: string, source?: Component): MaybePromise<Destination | null>;
}

/** One request's client window, run of a flow and conversation. src/flows/ implements it. */
export interface CarriedScopes extends CarriedBeans {
  /** Once the view's state has been read. It may navigate or redirect. False when the request's conversation has ended. */
  arrive(): MaybePromise<boolean>;
  /** Each of these three is undefined in an application that has no such thing. */
  readonly flows: FlowNavigator | undefined;
  readonly windowId: string | undefined;
  readonly conversation: Conversation | undefined;
  readonly currentFlow: object | null;
  readonly flowScope: Map<string, unknown> | null;
  /** As request parameters. */
  readonly ids: Readonly<Record<string, string>>;
  /** What the address of a view must carry. */
  paramsFor(destination: Pick<Destination, 'viewId' | 'params' | 'isForNewWindow'>): QueryParams;
  /** Before the state is saved: hands the ids to the view, and to a redirect. */
  finish(): void;
}

/** A listener that every view gets, as if it had an f:event. */
export interface Subscription {
  readonly kind: ListenerKind;
  /** The simple name of the Java class whose components it hears of. Without one, it hears of all. */
  readonly source: string | undefined;
  readonly listener: Listener;
}

/** An application's hooks, sorted by what they want, so that a request pays only for those that exist. */
export interface ApplicationHooks {
  readonly lifetime: readonly Hooks[];
  readonly phases: readonly Hooks[];
  readonly errorHandlers: readonly Hooks[];
  readonly subscriptions: readonly Subscription[];
}

/** Makes the objects that application code sees. They are built on the state of a request, which so cannot import them. */
export interface ApiFactory {
  context(root: Cursor): FacesContext;
  handle(component: Component, cursor: Cursor): ComponentHandle;
  isHandle(object: object): boolean;
  /** Points a handle that application code may be holding at another build of its component, or another row. */
  move(handle: ComponentHandle, component: Component, cursor: Cursor): void;
}
