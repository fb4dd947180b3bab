import type { Question } from '../../el/index.js';

/** The promises that one getter, method or function has given in a request. */
export interface Wait {
  /** Such as `Catalog.books` or `Catalog.find()`. */
  readonly subject: string;
  count: number;
  /** Summed over promises that may have overlapped. */
  milliseconds: number;
  /** The most that were asked for while the model stayed the same, and so for different objects or arguments. */
  longestSeries: number;
  series: number;
  /** Of the latest series. */
  generation: number;
}

/** What a request has waited for. It is kept in development mode only. */
export class Waits {
  readonly #bySubject = new Map<string, Wait>();

  get all(): Wait[] {
    return [...this.#bySubject.values()];
  }

  /** `generation` changes whenever what was remembered is dropped. */
  note(question: Question, until: Promise<unknown>, generation: number): void {
    const subject = subjectOf(question);
    const wait = this.#bySubject.get(subject) ?? {
      subject,
      count: 0,
      milliseconds: 0,
      longestSeries: 0,
      series: 0,
      generation,
    };
    this.#bySubject.set(subject, wait);
    wait.count++;
    wait.series = wait.generation === generation ? wait.series + 1 : 1;
    wait.generation = generation;
    wait.longestSeries = Math.max(wait.longestSeries, wait.series);
    const start = performance.now();
    until.then(() => {
      wait.milliseconds += performance.now() - start;
    });
  }
}

function subjectOf([member, base, ...rest]: Question): string {
  const holder = typeof base === 'object' && base !== null ? base.constructor?.name : undefined;
  const name = typeof member === 'string' && !(base instanceof Map) ? member : '[key]';
  return `${holder && holder !== 'Object' ? `${holder}.` : ''}${name}${rest.length > 0 ? '()' : ''}`;
}
