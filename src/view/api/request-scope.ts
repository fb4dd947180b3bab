import { type Cursor, LoopStatus } from '../state/cursor.js';
import type { Exchange } from '../state/exchange.js';
import type { RowRange } from '../tree/row-range.js';

/** What the loops around the row that is being processed call `name`. Undefined when none does. */
function rowVariable(innermost: Cursor, name: string): unknown {
  for (let cursor: Cursor | null = innermost; cursor?.loop; cursor = cursor.parent) {
    const { loop, item, range, index } = cursor;
    if (loop.variable === name) return item ?? null;
    if (loop.statusVariable === name) return new LoopStatus(range as RowRange, index);
    if (loop.otherVariables?.has(name)) return loop.otherVariables.get(name)?.(cursor) ?? null;
  }
  return undefined;
}

/** As in Java, the variables of the current rows can be read from it. They are not entered, so loops pay nothing for that. */
export class RequestScope extends Map<string, unknown> {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    super();
    this.#exchange = exchange;
  }

  override get(name: string): unknown {
    const found = rowVariable(this.#exchange.cursor, name);
    return found === undefined ? super.get(name) : found;
  }

  override has(name: string): boolean {
    return super.has(name) || rowVariable(this.#exchange.cursor, name) !== undefined;
  }
}
