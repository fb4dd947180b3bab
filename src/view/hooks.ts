import type { ErrorCode } from '../errors/catalogue.js';
import type { ApplicationContext } from './application-context.js';
import type { FacesContext } from './context.js';
import type { FacesEvent, Phase } from './events.js';
import type { Listener, ListenerKind } from './tag.js';

export interface PhaseEvent {
  readonly phase: Phase;
  readonly phaseId: Phase;
}

export interface FailureEvent {
  /** What application code threw, or else Postback's own error. */
  readonly error: unknown;
  readonly code: ErrorCode;
  readonly phase: Phase;
}

/** The default export of a module in WEB-INF/hooks/, or an instance of it. Any method may return a promise. */
export interface Hooks {
  /** Before the first request. A failure stops the start. */
  start?(application: ApplicationContext): unknown;
  stop?(application: ApplicationContext): unknown;
  /** The only phase that `beforePhase` and `afterPhase` hear of. */
  readonly phaseId?: Phase | 'ANY_PHASE';
  beforePhase?(event: PhaseEvent, context: FacesContext): unknown;
  afterPhase?(event: PhaseEvent, context: FacesContext): unknown;
  postConstructViewMap?(event: FacesEvent, context: FacesContext): unknown;
  preDestroyViewMap?(event: FacesEvent, context: FacesContext): unknown;
  preRenderView?(event: FacesEvent, context: FacesContext): unknown;
  postRenderView?(event: FacesEvent, context: FacesContext): unknown;
  /** The error is handled once this has called `renderResponse`, `navigate` or `redirect`. */
  handleError?(event: FailureEvent, context: FacesContext): unknown;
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
