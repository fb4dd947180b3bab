import type { BeanDefinition } from '../beans/definitions.js';
import type { BeanScope } from '../beans/scope.js';
import type { Configuration } from '../config/configuration.js';
import type { Settings } from '../config/settings.js';
import type { Bundles, LocaleChooser } from '../i18n/index.js';
import type { Push } from '../push/push.js';
import type { Resources } from '../resources/resources.js';
import type { StateCodec } from '../state/index.js';
import type { Locale } from '../values/locale.js';
import type { MaybePromise } from '../values/maybe-promise.js';
import type { ApplicationContext } from './application-context.js';
import type { FacesContext } from './context.js';
import type { Phase } from './events.js';
import type { ComponentHandle } from './handle.js';
import type { ApplicationHooks } from './hooks.js';
import type { Row } from './row.js';
import type { Shared } from './shared.js';
import type { StandardMessages } from './standard-messages.js';
import type { ComponentTag } from './tag.js';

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
  readonly converters: Registry<Converter>;
  readonly validators: Registry<Validator>;
  readonly listeners: Registry<ListenerObject>;
  readonly backings: Backings;
  readonly hooks: ApplicationHooks;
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
  readonly shared: Shared;
  /** Stands for the view state until that is known. Random, so that no page text can ask for the state. */
  readonly stateMarker: string;
  /** The same for markup that has been set aside. */
  readonly chunkMarker: string;
}

/** The application's modules of one kind. `create` gives a fresh object with the tag's attributes assigned. */
export interface Registry<T> {
  has(id: string): boolean;
  ids(): Iterable<string>;
  create(id: string, options?: Readonly<Record<string, unknown>>): T;
}

export interface Backings {
  /** The tag of the class behind the composite in `file`. Undefined when it has none. */
  backingOf(file: string, componentType: string | undefined): ComponentTag | undefined;
}

type AnyClass = abstract new (...args: never[]) => unknown;

export interface Converter {
  /** It converts values of this class wherever a component names no converter. On a class, it is static. */
  readonly forClass?: AnyClass | readonly AnyClass[];
  getAsObject(context: FacesContext, component: ComponentHandle, submitted: unknown): MaybePromise<unknown>;
  getAsString(context: FacesContext, component: ComponentHandle, value: unknown): string;
}

export interface Validator {
  validate(context: FacesContext, component: ComponentHandle, value: unknown): MaybePromise<void>;
}

/** What `type` or `binding` names on a listener tag. */
export interface ListenerObject {
  /** The only phase that it hears of. */
  readonly phaseId?: Phase | 'ANY_PHASE';
  /** For a system-event-listener of faces-config.xml. The application's own events have no context. */
  processEvent?(event: object, context?: FacesContext): unknown;
  processAction?(event: object, context: FacesContext): unknown;
  processValueChange?(event: object, context: FacesContext): unknown;
  beforePhase?(event: object, context: FacesContext): unknown;
  afterPhase?(event: object, context: FacesContext): unknown;
}

export type QueryParams = readonly (readonly [name: string, value: string])[];

/** Where an outcome leads. */
export interface Destination {
  readonly viewId: string;
  readonly redirect: boolean;
  readonly includeViewParams: boolean;
  readonly params: QueryParams;
  readonly fragment?: string | undefined;
}

export interface RenderOptions {
  /** Further variables for the page. */
  readonly model?: object;
  /** For its view parameters. */
  readonly params?: Readonly<Record<string, string>>;
  readonly locale?: Locale | string;
}

export interface Navigator {
  /** Renders another view, which sees a copy of the session, and leaves the request as it is. */
  renderToString(row: Row, file: string, options: RenderOptions): Promise<string>;
  /** Null when the outcome leads nowhere, so the view stays. */
  resolve(row: Row, outcome: string | null, action?: string): Destination | null;
  /** The address. `params` replace the destination's own of the same name, which replace the view parameters. */
  url(row: Row, destination: Destination, params?: QueryParams): string;
  /** Goes to where an action's outcome leads. */
  navigate(row: Row, outcome: string | null, action?: string, alwaysRedirect?: boolean): MaybePromise<void>;
}
