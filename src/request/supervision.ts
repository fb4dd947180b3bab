import type { MaybePromise } from '../values/maybe-promise.js';
import type { Phase } from './phases.js';
import type { PageRequest } from './request.js';

/** What the server around an application decides about each request, and learns from it. */
export interface Supervision {
  /** Asked before a view is entered, by whatever way. Only `true` lets the request in. */
  readonly mayEnter?: ((viewId: string, request: PageRequest) => unknown) | undefined;
  /** The same for a static file or a resource, by its path in the application. */
  readonly mayFetch?: ((path: string, request: PageRequest) => unknown) | undefined;
  /** Of one request: asks the application's own guards about the view that it is about to render. */
  readonly guard?: (() => MaybePromise<void>) | undefined;
  readonly entered?: ((viewId: string, request: PageRequest) => void) | undefined;
  readonly meter?: Meter | undefined;
}

export interface Meter {
  /** Null for the many requests whose phases are not timed. */
  timePhases(): PhaseTimer | null;
  saved(view: Buffer | null | undefined, session: Buffer | undefined): void;
  expired(): void;
  failed(code: string): void;
}

export interface PhaseTimer {
  /** Ends the phase before. Null ends the last one. */
  enter(phase: Phase | null): void;
}
