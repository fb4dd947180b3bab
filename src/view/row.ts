import type { Component } from './component.js';
import type { FacesContext } from './context.js';
import type { Exchange } from './exchange.js';

/** A place in a view that repeats. Expressions are linked to the loop whose variable they name. */
export interface Loop {
  readonly component: Component;
  readonly outer: Loop | null;
  readonly variable: string | undefined;
  readonly statusVariable: string | undefined;
  /** The tag that made it, which tells two loops with the same variable apart. */
  readonly origin: object;
}

/** The items that a loop visits. `end` is exclusive. */
export interface RowRange {
  readonly items: readonly unknown[];
  readonly begin: number;
  readonly end: number;
  readonly step: number;
  /** What the tag's attributes said, for `varStatus`. */
  readonly written?: Readonly<Record<'begin' | 'end' | 'step', number | undefined>>;
}

/**
 * All that an expression or a renderer needs at run time: the request, and the current item of each loop around it.
 * A row keeps its place and its item, so an event simply keeps its row.
 * Outside all loops there is the request's root row.
 */
export class Row {
  #prefix: string | undefined;

  constructor(
    readonly exchange: Exchange,
    readonly parent: Row | null,
    readonly loop: Loop | null,
    /** Changes only when an input in the row replaces it in the list. */
    public item: unknown,
    readonly index: number,
    readonly range: RowRange | null,
  ) {}

  get context(): FacesContext {
    return this.exchange.context;
  }

  enter(loop: Loop, range: RowRange, index: number): Row {
    return new Row(this.exchange, this, loop, range.items[index] ?? null, index, range);
  }

  /** This row or the outer one that belongs to `loop`. */
  of(loop: Loop): Row | null {
    let row: Row | null = this;
    while (row !== null && row.loop !== loop) row = row.parent;
    return row;
  }

  /** What the client ids in this row start with. */
  get prefix(): string {
    if (this.#prefix === undefined) {
      const { component } = this.loop as Loop;
      const { separator } = component.view;
      this.#prefix = component.clientId(this.parent as Row) + separator + this.index + separator;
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
    return this.#range.items[this.index] ?? null;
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
