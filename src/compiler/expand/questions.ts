import { toPostbackError } from '../../errors/error.js';
import { hashText } from '../../values/hash.js';
import { Suspension } from '../../values/suspension.js';
import type { Cursor } from '../../view/state/cursor.js';
import { type Premise, somePremise } from '../../view/tree/premise.js';
import { slot } from '../../view/tree/slot.js';
import { evaluate, type Value } from '../../view/tree/value.js';
import type { Answer } from '../../view/tree/view.js';

/** One thing that building a view asks of a request. The tree depends on the answers and on nothing else. */
export interface Step {
  run(root: Cursor): Answer;
  /** It does something, such as c:set with a scope, so it runs again when answers are replayed. */
  readonly isEffect: boolean;
  /** Names what is asked, the same after a deploy. Null when there is no answer worth keeping. */
  readonly question: number | null;
  /** The answer for a value that is null, which builds the least. */
  readonly blank?: Answer;
}

/** Gives the answer to the step at each position. Undefined means that there is no request to ask. */
export type Oracle = (step: Step, position: number) => Answer | undefined;

/** The answer of a step that failed inside c:catch. */
const FAILED = '\0failed';

/** What each c:catch has caught, by the key of its tag. */
export const CAUGHT_ERRORS = slot('build', () => new Map<string, unknown>());

/** By the key of a premise. It is asked once, because an effect under it may change the answer. */
const VERDICTS = slot('build', () => new Map<string, boolean>());

/** A postback is replaying a choice that it would not make now. */
export function isStale(premise: Premise, root: Cursor): boolean {
  const { isPostback, phase } = root.exchange.progress;
  if (!isPostback || phase !== 'RESTORE_VIEW') return false;
  const verdicts = root.exchange.slot(VERDICTS);
  return somePremise(premise, ({ key, holds }) => {
    if (!verdicts.has(key)) verdicts.set(key, holds(root));
    return !verdicts.get(key);
  });
}

/** Unwinds the build to the c:catch around the step that failed. */
export class CaughtFailure {}

/** The steps of one build, with their answers. */
export class Questions {
  readonly steps: Step[] = [];
  readonly answers: Answer[] = [];
  /** Some question had no request to answer it, so this build is only a survey for mistakes. */
  isSurvey = false;

  constructor(private readonly oracle: Oracle) {}

  /** Undefined in a survey, unless the value is constant. */
  ask<T extends Answer>(value: Value, convert: (found: unknown) => T, catcher: string | null): T | undefined {
    if (value.constant) return convert(value.constant.value);
    // One expression may be asked for its truth at one place, and for its text at another.
    const blank = convert(null);
    const question = hashText(`${value.signature} ${typeof blank} ${catcher !== null}`);
    const answer = this.#take(
      { run: (root) => convert(evaluate(value, root)), isEffect: false, question, blank },
      catcher,
    );
    if (answer === undefined) this.isSurvey = true;
    return answer as T | undefined;
  }

  effect(work: (root: Cursor) => void, catcher: string | null): void {
    const run = (root: Cursor): null => {
      work(root);
      return null;
    };
    const question = catcher === null ? null : hashText(catcher);
    if (this.#take({ run, isEffect: true, question }, catcher) === undefined && catcher !== null) this.isSurvey = true;
  }

  /** For the view state, and from there for a Replay. */
  recorded(): Answer[] {
    return this.steps.flatMap(({ question }, at) => (question === null ? [] : [question, this.answers[at] as Answer]));
  }

  #take(unguarded: Step, catcher: string | null): Answer | undefined {
    const step = catcher === null ? unguarded : guarded(unguarded, catcher);
    const answer = this.oracle(step, this.steps.length);
    this.steps.push(step);
    this.answers.push(answer ?? null);
    if (answer === FAILED && catcher !== null) throw new CaughtFailure();
    return answer;
  }
}

function guarded(step: Step, catcher: string): Step {
  const run = (root: Cursor): Answer => {
    try {
      return step.run(root);
    } catch (thrown) {
      if (thrown instanceof Suspension) throw thrown;
      const error = toPostbackError(thrown);
      // Without its state the request cannot be answered at all.
      if (error.status === 503) throw error;
      root.exchange.slot(CAUGHT_ERRORS).set(catcher, error.code === 'application-error' ? error.cause : error);
      return FAILED;
    }
  };
  return { ...step, run };
}
