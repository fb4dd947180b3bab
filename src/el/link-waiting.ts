/** The parts of an expression that run application code, and so may be given a promise. */
import { isPromise } from '../values/maybe-promise.js';
import { readProperty } from './access.js';
import type { Evaluate, Frame, Waiting } from './linked.js';
import { accessorOf } from './members.js';
import type { Awaited, Question } from './waiting/awaited.js';
import { Journal, type Step } from './waiting/journal.js';
import { Outcome } from './waiting/outcome.js';

/** A part that is evaluated once for each place, however often the work around it starts again. */
abstract class Part<C> {
  constructor(protected readonly waiting: Waiting<C>) {}

  /** Gives a value or an Outcome. */
  protected abstract start(awaited: Awaited, context: C, frame: Frame | undefined): unknown;

  evaluate(context: C, frame?: Frame): unknown {
    const awaited = this.waiting.awaitedBy(context);
    const step = awaited.journal?.nextStep(this.#placeOf(context, frame));
    const result = step?.result === undefined ? this.start(awaited, context, frame) : step.result;
    if (step && !isIterator(result)) step.result = result;
    return result instanceof Outcome ? this.valueOf(result, context, frame, step) : result;
  }

  protected valueOf(outcome: Outcome, context: C, frame: Frame | undefined, step?: Step): unknown {
    const awaited = this.waiting.awaitedBy(context);
    if (step || !outcome.isPending) return awaited.valueOf(outcome);
    // The next attempt then needs neither the object nor the arguments again, which may be new ones by then.
    const journal = new Journal(false);
    journal.nextStep(this.#placeOf(context, frame)).result = outcome;
    return awaited.valueOf(outcome, journal);
  }

  #placeOf(context: C, innermost: Frame | undefined): unknown[] {
    const place = [this, ...this.waiting.rowsOf(context)];
    for (let frame = innermost; frame; frame = frame.outer) place.push(...frame.args);
    return place;
  }
}

/** An earlier attempt may have used it up. */
const isIterator = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && Symbol.iterator in value && 'next' in value;

export type Operation = (base: unknown, member: unknown, args: readonly unknown[]) => unknown;

export interface Operands<C> {
  readonly base: Evaluate<C>;
  readonly member: Evaluate<C>;
  /** Absent for a property. */
  readonly args?: (context: C, frame?: Frame) => unknown[];
}

const NO_ARGUMENTS: readonly unknown[] = [];

/** The reading of a property, or a call. It is null when the object is. */
export class Access<C> extends Part<C> {
  constructor(
    waiting: Waiting<C>,
    private readonly operands: Operands<C>,
    private readonly operate: Operation,
  ) {
    super(waiting);
  }

  /** For a caller that has read the property itself, and found a promise. */
  waitFor(promise: Promise<unknown>, base: unknown, member: string, context: C, frame?: Frame): unknown {
    const outcome = this.#follow(this.waiting.awaitedBy(context), promise, base, member, NO_ARGUMENTS);
    return this.valueOf(outcome, context, frame);
  }

  protected start(awaited: Awaited, context: C, frame: Frame | undefined): unknown {
    const { operands } = this;
    const base = operands.base(context, frame);
    if (base === null) return null;
    const member = operands.member(context, frame);
    const args = operands.args ? operands.args(context, frame) : NO_ARGUMENTS;
    const known = awaited.isActive && this.#isRemembered(awaited) && awaited.recall(this.#question(base, member, args));
    if (known) return known;
    const result = this.operate(base, member, args);
    return isPromise(result) ? this.#follow(awaited, result, base, member, args) : result;
  }

  #follow(awaited: Awaited, promise: Promise<unknown>, ...operands: Parameters<Operation>): Outcome {
    const question = this.#question(...operands);
    const outcome = awaited.follow(question, promise, () => this.operate(...operands));
    return this.#isRemembered(awaited) ? awaited.remember(question, outcome) : outcome;
  }

  /** An action that calls a method twice means it to run twice. */
  #isRemembered({ journal }: Awaited): boolean {
    return !this.operands.args || !journal?.hasEffects;
  }

  #question(base: unknown, member: unknown, args: readonly unknown[]): Question {
    if (!this.operands.args) return [member, base];
    const property = args.length === 0 ? propertyBehind(Object(base), String(member)) : undefined;
    return property === undefined ? [member, base, args.length, ...args] : [property, base];
  }
}

/** `getBooks()` and `books` are one question, unless the object has both. */
function propertyBehind(base: object, method: string): string | undefined {
  const accessor = accessorOf(method);
  return accessor && !accessor.writes && !(method in base && accessor.property in base) ? accessor.property : undefined;
}

/** A part that gives a promise of its own making when it has had to wait, such as `a; b`. */
export class Procedure<C> extends Part<C> {
  constructor(
    waiting: Waiting<C>,
    private readonly run: (context: C, frame: Frame | undefined, awaited: Awaited) => unknown,
  ) {
    super(waiting);
  }

  protected start(awaited: Awaited, context: C, frame: Frame | undefined): unknown {
    const result = this.run(context, frame, awaited);
    return isPromise(result) ? new Outcome(result) : result;
  }
}

/** Reads a property as an expression would, for code that has the object in hand. */
export function readAwaited(awaited: Awaited, base: unknown, key: unknown): unknown {
  const known = awaited.isActive ? awaited.recall([key, base]) : undefined;
  if (known) return awaited.valueOf(known);
  const value = readProperty(base, key);
  return isPromise(value) ? awaited.ask([key, base], () => value) : value;
}
