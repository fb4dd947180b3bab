import type { ComponentHandle } from '../public/component-handle.js';
import type { FacesContext } from '../public/context.js';
import type { Component, Loop } from '../tree/component.js';
import type { RowRange } from '../tree/row-range.js';
import { itemAt } from '../tree/row-range.js';
import type { Exchange } from './exchange.js';

/** What a renderer hands down to the markup inside it, innermost first. */
interface Held {
  readonly key: object;
  readonly value: unknown;
  readonly outer: Held | null;
}

/**
 * A request, at the current row of each loop around a component: all that an expression or a renderer needs at run
 * time. Entering a row makes a new cursor, so an event can simply keep the one at which it arose.
 * Outside all loops there is the request's root cursor.
 */
export class Cursor {
  #prefix: string | undefined;

  constructor(
    readonly exchange: Exchange,
    readonly parent: Cursor | null,
    readonly loop: Loop | null,
    /** Changes only when an input in the row replaces it in the list. */
    public item: unknown,
    readonly index: number,
    readonly range: RowRange | null,
    private readonly holds: Held | null = null,
  ) {}

  get context(): FacesContext {
    return this.exchange.context;
  }

  enter(loop: Loop, range: RowRange, index: number): Cursor {
    return new Cursor(this.exchange, this, loop, itemAt(range, index), index, range, this.holds);
  }

  /** The same position, with a value that `held` gives back, also in the rows that are entered from there. */
  holding(key: object, value: unknown): Cursor {
    const { exchange, parent, loop, item, index, range, holds } = this;
    return new Cursor(exchange, parent, loop, item, index, range, { key, value, outer: holds });
  }

  held(key: object): unknown {
    let held = this.holds;
    while (held && held.key !== key) held = held.outer;
    return held?.value ?? null;
  }

  handleOf(component: Component): ComponentHandle {
    return this.exchange.services.api.handle(component, this);
  }

  /** This cursor or the outer one that stands in a row of `loop`. Null outside its rows. */
  of(loop: Loop): Cursor | null {
    let cursor: Cursor | null = this;
    while (cursor !== null && cursor.loop !== loop) cursor = cursor.parent;
    return cursor;
  }

  /** What the client ids in this row start with. */
  get prefix(): string {
    if (this.#prefix === undefined) {
      const { component } = this.loop as Loop;
      const { separator } = component.view;
      this.#prefix = component.clientId(this.parent as Cursor) + separator + this.index + separator;
    }
    return this.#prefix;
  }
}

/** What `varStatus` names. */
export class LoopStatus {
  readonly #range: RowRange;
  readonly index: number;

  constructor(range: RowRange, index: number) {
    this.#range = range;
    this.index = index;
  }

  get count(): number {
    return (this.index - this.#range.begin) / this.#range.step + 1;
  }
  get current(): unknown {
    return itemAt(this.#range, this.index);
  }
  get first(): boolean {
    return this.index === this.#range.begin;
  }
  get last(): boolean {
    return this.index + this.#range.step >= this.#range.end;
  }
  get even(): boolean {
    return this.count % 2 === 1;
  }
  get odd(): boolean {
    return !this.even;
  }
  get begin(): number | null {
    return this.#range.written?.begin ?? null;
  }
  get end(): number | null {
    return this.#range.written?.end ?? null;
  }
  get step(): number | null {
    return this.#range.written?.step ?? null;
  }
}
