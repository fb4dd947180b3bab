import type { Phase } from '../../request/phases.js';
import type { ComponentHandle } from '../public/component-handle.js';
import type { Component } from '../tree/component.js';
import type { Cursor } from './cursor.js';
import type { InputState } from './input-state.js';

/**
 * A component with a `rendered` attribute. Participants are found once, but converting or writing one field can
 * hide those after it, so each phase asks again when it comes to the first participant inside.
 */
export class Condition {
  #askedIn: Phase | undefined;
  #answer = true;

  constructor(
    private readonly component: Component,
    private readonly cursor: Cursor,
    private readonly outer: Condition | null,
  ) {}

  get holds(): boolean {
    const { phase } = this.cursor.exchange.progress;
    if (this.#askedIn !== phase) {
      this.#answer = (this.outer?.holds ?? true) && this.component.isRendered(this.cursor);
      this.#askedIn = phase;
    }
    return this.#answer;
  }
}

/** A component in one row, taking part in phases 2 to 4. */
export class Participant {
  readonly clientId: string;
  #state: InputState | undefined;

  constructor(
    readonly component: Component,
    readonly cursor: Cursor,
    /** This entry marks the end of the component's children. */
    readonly closing = false,
    private readonly condition: Condition | null = null,
  ) {
    this.clientId = component.clientId(cursor);
  }

  get isStillRendered(): boolean {
    return this.condition === null || this.condition.holds;
  }

  get state(): InputState {
    this.#state ??= this.cursor.exchange.viewState.inputState(this.component, this.cursor, this.clientId);
    return this.#state;
  }

  get handle(): ComponentHandle {
    return this.cursor.handleOf(this.component);
  }

  /** @deprecated The name under which the package `postback` offers `cursor`. */
  get row(): Cursor {
    return this.cursor;
  }
}
