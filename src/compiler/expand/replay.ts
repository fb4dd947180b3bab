/**
 * Answers are stored as a flat list in which each follows its question. After a deploy a page may ask other questions,
 * or the same in another order, so an answer is given only to the question that it belongs to.
 */
import type { Answer } from '../../view/tree/view.js';

export class Replay {
  #position = 0;
  /** What is left of the list, once the page has strayed from its order. Each question's next answer comes last. */
  #byQuestion: Map<Answer, Answer[]> | undefined;

  constructor(private readonly recorded: readonly Answer[]) {}

  /** Undefined for a question that was not asked before. */
  answerTo(question: number): Answer | undefined {
    const { recorded } = this;
    if (!this.#byQuestion && recorded[this.#position] === question) {
      this.#position += 2;
      return recorded[this.#position - 1];
    }
    this.#byQuestion ??= this.#rest();
    return this.#byQuestion.get(question)?.pop();
  }

  #rest(): Map<Answer, Answer[]> {
    const rest = new Map<Answer, Answer[]>();
    for (let at = this.recorded.length - 2; at >= this.#position; at -= 2) {
      const question = this.recorded[at] as Answer;
      const answers = rest.get(question) ?? [];
      answers.push(this.recorded[at + 1] as Answer);
      rest.set(question, answers);
    }
    return rest;
  }
}
