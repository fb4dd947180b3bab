import { Table } from './table.js';

/** One evaluation of one getter, call or assignment. */
export interface Step {
  /** A value or an Outcome. Undefined until the evaluation has got that far. */
  result: unknown;
}

interface Entry {
  readonly steps: Step[];
  attempt: number;
  taken: number;
}

/**
 * What the parts of expressions gave in earlier attempts at one piece of work. A later attempt takes those results, so
 * nothing is done twice, and a getter that makes a new object each time cannot keep the work from finishing.
 */
export class Journal {
  readonly #entries = new Table<Entry>();
  #attempt = 0;

  /** `hasEffects` when the work is an action or a listener, whose calls must all be made. */
  constructor(readonly hasEffects: boolean) {}

  startAttempt(): void {
    this.#attempt++;
  }

  /** `place` names a part of an expression, the rows that it is in, and the arguments of the lambdas around it. */
  nextStep(place: readonly unknown[]): Step {
    let entry = this.#entries.get(place);
    if (!entry) {
      entry = { steps: [], attempt: this.#attempt, taken: 0 };
      this.#entries.set(place, entry);
    }
    if (entry.attempt !== this.#attempt) [entry.attempt, entry.taken] = [this.#attempt, 0];
    if (entry.taken === entry.steps.length) entry.steps.push({ result: undefined });
    return entry.steps[entry.taken++] as Step;
  }
}
