import { setImmediate as nextTurn } from 'node:timers/promises';
import { isPromise, type MaybePromise } from '../../values/maybe-promise.js';
import { type Retry, resume, Suspension } from '../../values/suspension.js';
import { Journal } from './journal.js';
import { Outcome } from './outcome.js';
import { Table } from './table.js';

/** What was asked for: the name of a member, the object that has it, and the arguments of a call. */
export type Question = readonly [member: unknown, base: unknown, ...args: unknown[]];

/** Promises that are already settled never let other requests run, so a long series of them pauses now and then. */
const WAITS_BETWEEN_PAUSES = 1024;

/** The request that waits. */
export interface Waiter {
  /** Throws when the request should not go on. */
  startsWaiting(question: Question, until: Promise<unknown>): void;
}

/** The promises that the expressions of one request have met. */
export class Awaited {
  /** False until there is something to look up, which is all that most requests ever ask. */
  isActive = false;
  /** Set while work is attempted again, and while an action runs. */
  journal: Journal | null = null;
  /** How often the outcomes have been dropped. */
  generation = 0;
  #listeners = 0;
  #outcomes: Table<Outcome> | undefined;
  #waits = 0;

  constructor(private readonly waiter?: Waiter) {}

  /** An action or a listener has started and not finished. */
  get isListening(): boolean {
    return this.#listeners > 0;
  }

  /** Runs an action or a listener. */
  listening<T>(work: () => MaybePromise<T>): MaybePromise<T> {
    this.#listeners++;
    let result: MaybePromise<T> | undefined;
    try {
      result = work();
      return isPromise(result) ? Promise.resolve(result).finally(() => this.#listeners--) : result;
    } finally {
      if (!isPromise(result)) this.#listeners--;
    }
  }

  /** For what application code reads through a component. A listener cannot be started again, so it gets a promise. */
  forCaller<T>(read: () => T): MaybePromise<T> {
    if (!this.isListening) return read();
    try {
      return this.keeping(null, read);
    } catch (thrown) {
      if (thrown instanceof Suspension && thrown.retry) return resume(thrown, read);
      throw thrown;
    }
  }

  /** Whether reading a member of this name may have been done before. */
  concerns(member: string): boolean {
    return this.isActive && (this.journal !== null || this.#outcomes?.hasKeysThatStartWith(member) === true);
  }

  /** The model may have changed. */
  forget(): void {
    this.generation++;
    this.#outcomes = undefined;
    this.isActive = this.journal !== null;
  }

  recall(question: Question): Outcome | undefined {
    return this.#outcomes?.get(question);
  }

  remember(question: Question, outcome: Outcome): Outcome {
    this.#outcomes ??= new Table();
    this.#outcomes.set(question, outcome);
    this.isActive = true;
    return outcome;
  }

  /** Starts to follow a promise that application code has given. `again` asks for it anew. */
  follow(question: Question, promise: PromiseLike<unknown>, again?: () => unknown): Outcome {
    const pauses = ++this.#waits % WAITS_BETWEEN_PAUSES === 0;
    const outcome = new Outcome(pauses ? Promise.resolve(promise).finally(nextTurn) : promise, again);
    this.waiter?.startsWaiting(question, outcome.until);
    return outcome;
  }

  /** What `compute` gives, or what its promise resolves to. It is not called while such a result is remembered. */
  ask(question: Question, compute: () => unknown): unknown {
    const known = this.recall(question);
    if (known) return this.valueOf(known);
    const result = compute();
    return isPromise(result) ? this.valueOf(this.remember(question, this.follow(question, result, compute))) : result;
  }

  /** Throws a Suspension while the outcome is pending. */
  valueOf(outcome: Outcome, journal = this.journal): unknown {
    if (outcome.isPending) throw new Suspension(outcome.until, this.retryWith(journal));
    return outcome.value;
  }

  /** Does work that has effects, such as an action. However often it has to wait, each of its calls is made once. */
  perform<T>(work: () => MaybePromise<T>, hasEffects = true): MaybePromise<T> {
    const journal = new Journal(hasEffects);
    try {
      const result = this.keeping(journal, work);
      return isPromise(result) ? this.#whenDone(result, work, journal) : result;
    } catch (thrown) {
      return resume(thrown, work, this.retryWith(journal));
    }
  }

  #whenDone<T>(result: Promise<T>, work: () => MaybePromise<T>, journal: Journal): Promise<T> {
    return Promise.resolve(result).catch((thrown) => resume(thrown, work, this.retryWith(journal)));
  }

  /** All attempts that are made through the result share a journal: this one, or else a new one. */
  retryWith(journal: Journal | null): Retry {
    const shared = journal ?? new Journal(false);
    return Object.assign(<T>(work: () => T): T => this.keeping(shared, work), { hasEffects: shared.hasEffects });
  }

  /** Makes one attempt at the work with this journal, or with none. */
  keeping<T>(journal: Journal | null, work: () => T): T {
    const outer = this.journal;
    if (journal !== outer) journal?.startAttempt();
    this.#use(journal);
    try {
      return work();
    } finally {
      this.#use(outer);
    }
  }

  #use(journal: Journal | null): void {
    this.journal = journal;
    this.isActive = journal !== null || this.#outcomes !== undefined;
  }
}
