import type { Component } from './component.js';
import type { Phase } from './events.js';
import { ComponentHandle } from './handle.js';
import type { Row } from './row.js';

/** What an input holds in one request, in one row. */
export class InputState {
  /** As it came with the request. Undefined when nothing came, and again once it has been converted and found valid. */
  submitted: unknown;
  /** The converted value, until the model takes it. */
  value: unknown = null;
  hasValue = false;
  /** The value is left over from an earlier request. The model does not take it while the input is disabled or read-only. */
  isLeftOver = false;
  valid = true;
  /** It failed in this request, as opposed to an earlier one. */
  failed = false;
  /** What `value` was converted from: stored in its place when the value itself cannot be. */
  source: unknown;
  /** It is left out of the view state: a password, a file, or a row whose loop keeps none. */
  transient = false;
  inRow = false;

  get isPristine(): boolean {
    return this.submitted === undefined && !this.hasValue && this.valid;
  }

  reset(): void {
    this.submitted = undefined;
    this.value = null;
    this.hasValue = this.failed = false;
    this.valid = true;
  }
}

/**
 * A component with a `rendered` attribute. Participants are found once, but converting or writing one field can
 * hide those after it, so each phase asks again when it comes to the first participant inside.
 */
export class Condition {
  #askedIn: Phase | undefined;
  #answer = true;

  constructor(
    private readonly component: Component,
    private readonly row: Row,
    private readonly outer: Condition | null,
  ) {}

  get holds(): boolean {
    const { phase } = this.row.exchange;
    if (this.#askedIn !== phase) {
      this.#answer = (this.outer?.holds ?? true) && this.component.isRendered(this.row);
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
    readonly row: Row,
    /** This entry marks the end of the component's children. */
    readonly closing = false,
    private readonly condition: Condition | null = null,
  ) {
    this.clientId = component.clientId(row);
  }

  get isStillRendered(): boolean {
    return this.condition === null || this.condition.holds;
  }

  get state(): InputState {
    this.#state ??= this.row.exchange.inputState(this.component, this.row, this.clientId);
    return this.#state;
  }

  get handle(): ComponentHandle {
    return new ComponentHandle(this.component, this.row);
  }
}
