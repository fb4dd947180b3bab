import type { Component } from './component.js';
import { ComponentHandle } from './handle.js';
import type { Row } from './row.js';

/** What an input holds in one request, in one row. */
export class InputState {
  /** As it came with the request. Undefined when nothing came, and again once it has been converted and found valid. */
  submitted: unknown;
  /** The converted value, until the model takes it. */
  value: unknown = null;
  hasValue = false;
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

/** A component in one row, taking part in phases 2 to 4. */
export class Participant {
  readonly clientId: string;
  #state: InputState | undefined;

  constructor(
    readonly component: Component,
    readonly row: Row,
    /** This entry marks the end of the component's children. */
    readonly closing = false,
  ) {
    this.clientId = component.clientId(row);
  }

  get state(): InputState {
    this.#state ??= this.row.exchange.inputState(this.component, this.row, this.clientId);
    return this.#state;
  }

  get handle(): ComponentHandle {
    return new ComponentHandle(this.component, this.row);
  }
}
