import { lookingAhead, resumable, resume, Suspension } from '../../values/suspension.js';
import type { Cursor } from '../../view/state/cursor.js';
import { slot } from '../../view/tree/slot.js';
import type { Answer, View } from '../../view/tree/view.js';
import type { Oracle, Step } from './questions.js';
import { Replay } from './replay.js';

export type Decision = { readonly step: Step; readonly next: Map<Answer, Decision> } | { readonly view: View };

/** Those that have had to wait, by their page and the key of their build. */
const UNFINISHED = slot('build', () => new Map<string, Interview>());

/** A new build starts again after each wait. From this many on, it looks for what else it will have to wait for. */
const WAITS_BEFORE_GUESSING = 4;

/** Puts the questions of one build to a request. It outlasts a Suspension, so that no step runs twice. */
export class Interview {
  readonly #answers: Answer[] = [];
  readonly #replay: Replay | undefined;
  /** What the replay gave for the step that is being run, should that have to wait. */
  #pending: { readonly earlier: Answer | undefined } | undefined;
  /** The answers of the build in use. */
  #shown: Replay | undefined;
  #waits = 0;

  private constructor(
    private readonly root: Cursor,
    private readonly page: string,
    private readonly key: string,
    private readonly withoutEffects: boolean,
    replayed: readonly Answer[] | undefined,
  ) {
    this.#replay = replayed?.length ? new Replay(replayed) : undefined;
  }

  /** With `replayed`, the answers of an earlier build are used again. */
  static of(root: Cursor, page: string, key: string, withoutEffects = false, replayed?: readonly Answer[]): Interview {
    const unfinished = root.exchange.slotIfAny(UNFINISHED);
    const earlier = unfinished?.get(`${page} ${key}`);
    unfinished?.delete(`${page} ${key}`);
    return earlier ?? new Interview(root, page, key, withoutEffects, replayed);
  }

  /** The view to which the request's answers lead, if it has been built. */
  find(start: Decision | undefined): View | undefined {
    let decision = start;
    let position = 0;
    try {
      while (decision && 'step' in decision) decision = decision.next.get(this.#answer(decision.step, position++));
      return decision?.view;
    } catch (thrown) {
      if (!(thrown instanceof Suspension)) throw thrown;
      throw this.#interrupted(new Suspension(this.#goOn(thrown, decision as Decision), thrown.retry));
    }
  }

  /** `make` builds the view with the oracle that it is given. */
  build<T>(make: (oracle: Oracle) => T): T {
    const ahead: Step[] = [];
    let suspension: Suspension | undefined;
    const oracle: Oracle = (step, position) => {
      try {
        if (!suspension) return this.#answer(step, position);
      } catch (thrown) {
        if (!(thrown instanceof Suspension) || ++this.#waits < WAITS_BEFORE_GUESSING) throw thrown;
        suspension = thrown;
      }
      // What comes after an effect may depend on it.
      if (step.isEffect) throw suspension;
      ahead.push(step);
      return step.blank ?? null;
    };
    try {
      const built = make(oracle);
      if (!suspension) return built;
    } catch (thrown) {
      if (!suspension) throw thrown instanceof Suspension ? this.#interrupted(thrown) : thrown;
    }
    const ask = (step: Step): Answer => step.run(this.root);
    throw this.#interrupted(lookingAhead(suspension, () => ahead, ask) as Suspension);
  }

  /** Follows the builds that exist as far as they lead, so that the next attempt has those answers. */
  async #goOn(suspension: Suspension, waiting: Decision): Promise<void> {
    let decision: Decision | undefined = waiting;
    for (let position = this.#answers.length; decision && 'step' in decision; position++) {
      const { step } = decision;
      const ask = (): Answer => this.#answer(step, position);
      const answer: Answer = await (decision === waiting ? resume(suspension, ask) : resumable(ask));
      decision = decision.next.get(answer);
    }
  }

  #interrupted(suspension: Suspension): Suspension {
    this.root.exchange.slot(UNFINISHED).set(`${this.page} ${this.key}`, this);
    // A caller that cannot wait gives up.
    suspension.until.catch(() => {});
    return suspension;
  }

  #answer(step: Step, position: number): Answer {
    if (position < this.#answers.length) return this.#answers[position] as Answer;
    const earlier = this.#replayed(step);
    const fresh = (step.isEffect ? !this.withoutEffects : earlier === undefined) ? this.#run(step) : null;
    this.#pending = undefined;
    this.#answers.push(earlier === undefined ? fresh : earlier);
    return this.#answers[position] as Answer;
  }

  #replayed({ question }: Step): Answer | undefined {
    if (question === null || !this.#replay) return undefined;
    this.#pending ??= { earlier: this.#replay.answerTo(question) };
    return this.#pending.earlier;
  }

  /** A listener that edits the view cannot wait for it. Its build keeps the answer that the view had, until rendering. */
  #run(step: Step): Answer {
    try {
      return step.run(this.root);
    } catch (thrown) {
      const { awaited, view } = this.root.exchange;
      const isEdit = thrown instanceof Suspension && thrown.retry && this.withoutEffects && awaited.isListening;
      if (!isEdit || view?.id !== this.page || step.question === null) throw thrown;
      this.#shown ??= new Replay(view.answers);
      return this.#shown.answerTo(step.question) ?? step.blank ?? null;
    }
  }
}
