import type { ErrorCode } from '../../errors/catalogue.js';
import type { Phase } from '../../request/phases.js';
import type { ApplicationContext, FacesContext } from './context.js';
import type { FacesEvent } from './events.js';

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
