/** What an application's modules export. */

import type { Phase } from '../../request/phases.js';
import type { MaybePromise } from '../../values/maybe-promise.js';
import type { ComponentHandle } from './component-handle.js';
import type { ApplicationContext, FacesContext } from './context.js';
import type { FacesEvent, ValueChangeEvent } from './events.js';
import type { PhaseEvent } from './hooks.js';

type AnyClass = abstract new (...args: never[]) => unknown;

export interface Converter {
  /** It converts values of this class wherever a component names no converter. On a class, it is static. */
  readonly forClass?: AnyClass | readonly AnyClass[];
  getAsObject(context: FacesContext, component: ComponentHandle, submitted: unknown): MaybePromise<unknown>;
  getAsString(context: FacesContext, component: ComponentHandle, value: unknown): MaybePromise<string>;
}

export interface Validator {
  validate(context: FacesContext, component: ComponentHandle, value: unknown): MaybePromise<void>;
}

/** That of a component or a view, or else the application's start or stop, which has only `application`. */
export type SystemEvent = Partial<FacesEvent> & { readonly application?: ApplicationContext };

/** What `type` or `binding` names on a listener tag. */
export interface ListenerObject {
  /** The only phase that it hears of. */
  readonly phaseId?: Phase | 'ANY_PHASE';
  /** For a system-event-listener of faces-config.xml. The application's own events have no context. */
  processEvent?(event: SystemEvent, context?: FacesContext): unknown;
  processAction?(event: FacesEvent, context: FacesContext): unknown;
  processValueChange?(event: ValueChangeEvent, context: FacesContext): unknown;
  beforePhase?(event: PhaseEvent, context: FacesContext): unknown;
  afterPhase?(event: PhaseEvent, context: FacesContext): unknown;
}

export type BackingClass = new (context: FacesContext, component: ComponentHandle) => object;

/** What the `behavior-id` of a tag names. It has the tag's attributes as its properties. */
export interface ClientBehaviorObject {
  /** JavaScript for the event. If it returns false, the behaviours after it and the event's own effect are left out. */
  getScript(context: FacesContext, component: ComponentHandle): string | null;
  /** When an Ajax request names the component as its source, and this event. */
  decode?(context: FacesContext, component: ComponentHandle): unknown;
}
