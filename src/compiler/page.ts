/**
 * A page's tree depends only on the answers to its build-time tags, so builds are shared between requests.
 * They are kept in a decision tree: each node holds a question, each edge an answer, and each leaf a view.
 * A page without such tags has one leaf, built at boot. Any other is built when an answer is first seen.
 */

import type { PostbackError, Warning } from '../errors/error.js';
import { toPostbackError } from '../errors/error.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Edits } from '../view/tree/edits.js';
import type { Answer, View } from '../view/tree/view.js';
import type { Oracle, Step } from './expand/questions.js';
import { Replay } from './expand/replay.js';
import { Build } from './mount/build.js';
import { runBuild } from './mount/run-build.js';
import { findTag } from './parse/parsed.js';
import { beansStartedIn } from './sources/init-calls.js';
import type { Sources } from './sources/sources.js';

type Decision = { readonly step: Step; readonly next: Map<Answer, Decision> } | { readonly view: View };

export interface Variant {
  readonly metadataOnly?: boolean;
  readonly looksForChanges?: boolean;
  /** The request has built this page already, or is only looking at it: c:set and its like must not run. */
  readonly withoutEffects?: boolean;
}

const BYTES_IN_A_NODE = 100;

/** Bounds the builds that requests cause, over all pages. When it is spent, they are all dropped. */
export class BuildBudget {
  static readonly NODES = 60_000;
  #spent = 0;
  readonly #holders = new Set<Map<string, Decision>>();

  spend(holder: Map<string, Decision>, nodes: number): void {
    if (this.#spent + nodes > BuildBudget.NODES) {
      for (const other of this.#holders) other.clear();
      this.#holders.clear();
      this.#spent = 0;
    }
    this.#spent += nodes;
    this.#holders.add(holder);
  }
}

export class Page {
  readonly errors: PostbackError[] = [];
  readonly warnings: Warning[] = [];
  readonly hasMetadata: boolean;
  /** Its own f:view has an `afterPhase` method, which hears of the first phase even on a GET. */
  readonly hearsRestore: boolean;
  /** Of the survey, so it covers every branch and depends on no request. */
  fingerprint = 0;
  /** The files that its survey reached. */
  uses: ReadonlySet<string> = new Set();
  /** The page cannot be built, whatever the request. */
  #fatal: PostbackError | undefined;
  #startedBeans: readonly string[] | undefined;
  readonly #atBoot = new Map<string, Decision>();
  readonly #onDemand = new Map<string, Decision>();

  constructor(
    readonly id: string,
    private readonly sources: Sources,
    private readonly budget: BuildBudget,
  ) {
    this.hasMetadata = findTag(sources.readView(id).nodes, 'f:metadata') !== undefined;
    this.hearsRestore = findTag(sources.readView(id).nodes, 'f:view')?.attributes.has('afterPhase') === true;
  }

  /** The beans whose `init` it calls itself. */
  get startedBeans(): readonly string[] {
    this.#startedBeans ??= beansStartedIn(this.id, this.sources);
    return this.#startedBeans;
  }

  /**
   * Builds the page with no request, going into every branch, and notes its mistakes.
   * Returns that build, which serves requests only if nothing had to be assumed.
   */
  compile(): View | undefined {
    const view = this.#survey({});
    if (this.hasMetadata && this.errors.length === 0) this.#survey({ metadataOnly: true });
    this.fingerprint = view?.fingerprint ?? 0;
    if (view) this.uses = view.files;
    this.warnings.push(...(view?.warnings ?? []));
    return view;
  }

  /** The view for this request. With `replayed`, the answers of an earlier build are used again. */
  viewFor(root: Cursor, variant: Variant, replayed?: readonly Answer[]): View {
    if (this.#fatal) throw this.#fatal;
    const { exchange } = root;
    const edits = variant.metadataOnly || exchange.viewId !== this.id ? null : exchange.viewState.edits;
    const key = edits ? keyOf(variant) + edits.key : keyOf(variant);
    const answers: Answer[] = [];
    const replay = replayed?.length ? new Replay(replayed) : undefined;
    const answer = (step: Step): Answer => {
      const earlier = step.question === null ? undefined : replay?.answerTo(step.question);
      const fresh = (step.isEffect ? !variant.withoutEffects : earlier === undefined) ? step.run(root) : null;
      answers.push(earlier === undefined ? fresh : earlier);
      return answers.at(-1) as Answer;
    };
    let decision = this.#atBoot.get(key) ?? this.#onDemand.get(key);
    while (decision && 'step' in decision) decision = decision.next.get(answer(decision.step));
    if (decision) return decision.view;

    const build = this.#build({ ...variant, edits }, (step, position) =>
      position < answers.length ? answers[position] : answer(step),
    );
    const view = runBuild(build);
    this.budget.spend(this.#onDemand, view.weight + key.length / BYTES_IN_A_NODE + answers.length);
    remember(this.#onDemand, key, build);
    return view;
  }

  #survey(variant: Variant): View | undefined {
    const report = (error: PostbackError): void => void (this.errors.includes(error) || this.errors.push(error));
    let build: Build | undefined;
    let view: View | undefined;
    try {
      build = this.#build(variant, () => undefined, report);
      view = runBuild(build);
    } catch (thrown) {
      report(toPostbackError(thrown, { file: this.id, line: 1, column: 1 }));
    }
    if (build?.questions.isSurvey) return view;
    this.#fatal ??= this.errors[0];
    if (build && !this.#fatal) remember(this.#atBoot, keyOf(variant), build);
    return view;
  }

  #build(
    { metadataOnly = false, looksForChanges = false, edits }: Variant & { readonly edits?: Edits | null },
    oracle: Oracle,
    report?: (error: PostbackError) => void,
  ): Build {
    const page = { ...this.sources.file(this.sources.pathOfView(this.id)), viewId: this.id };
    const build = new Build(this.sources, { page, metadataOnly, looksForChanges, oracle, report, edits });
    if (!metadataOnly) build.view.withLatestEdits = this.#rebuild;
    return build;
  }

  /** An edit can bring build-time tags of its own, so earlier answers cannot be replayed. */
  readonly #rebuild = (root: Cursor): View =>
    this.viewFor(root, { looksForChanges: root.exchange.viewState.changes !== null, withoutEffects: true });
}

const keyOf = ({ metadataOnly, looksForChanges }: Variant): string =>
  metadataOnly ? 'metadata' : looksForChanges ? 'open' : 'plain';

function remember(roots: Map<string, Decision>, key: string, { questions, view }: Build): void {
  let holder: Map<Answer, Decision> = roots;
  let edge: Answer = key;
  for (const [position, step] of questions.steps.entries()) {
    let decision = holder.get(edge);
    if (!decision || !('step' in decision)) {
      decision = { step, next: new Map() };
      holder.set(edge, decision);
    }
    [holder, edge] = [decision.next, questions.answers[position] as Answer];
  }
  holder.set(edge, { view });
}
