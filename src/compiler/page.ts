/**
 * A page's tree depends only on the answers to its build-time tags, so builds are shared between requests.
 * They are kept in a decision tree: each node holds a question, each edge an answer, and each leaf a view.
 * A page without such tags has one leaf, built at boot if there is room. Any other is built when it is first asked for.
 */

import type { PostbackError, Warning } from '../errors/error.js';
import type { Cursor } from '../view/state/cursor.js';
import type { Answer, View } from '../view/tree/view.js';
import type { BuildBudget, BuildHolder } from './build-budget.js';
import { type Decision, Interview } from './expand/interview.js';
import { looksLikeFragment } from './fragments.js';
import { Build } from './mount/build.js';
import { runBuild } from './mount/run-build.js';
import { findTag, type SourceFile } from './parse/parsed.js';
import type { Sources } from './sources/sources.js';
import { beansStartedIn } from './sources/started-beans.js';
import type { Surveyor, SurveyResult } from './survey/surveyor.js';

export interface Variant {
  readonly metadataOnly?: boolean;
  readonly looksForChanges?: boolean;
  /** The request has built this page already, or is only looking at it: c:set and its like must not run. */
  readonly withoutEffects?: boolean;
}

/** What the pages of an application have in common. */
export interface Compiler {
  readonly sources: Sources;
  readonly surveyor: Surveyor;
  readonly budget: BuildBudget;
}

/** What its own file says of a page. It outlasts the parsed file. */
interface Traits {
  readonly hasMetadata: boolean;
  readonly hearsRestore: boolean;
  readonly isFragment: boolean;
}

const BYTES_IN_AN_ANSWER = 400;

export class Page implements BuildHolder {
  errors: readonly PostbackError[] = [];
  warnings: readonly Warning[] = [];
  /** The files that its survey reached. */
  uses: ReadonlySet<string> = new Set();
  wasUsed = false;
  /** The page cannot be built, whatever the request. */
  #fatal: PostbackError | undefined;
  #startedBeans: readonly string[] | undefined;
  #fingerprint: number | undefined = 0;
  #traits: Traits | undefined;
  readonly #builds = new Map<string, Decision>();
  /** All files that those builds were made from. A request can lead to more than the survey reached. */
  readonly #builtFrom = new Set<string>();

  constructor(
    readonly id: string,
    private readonly compiler: Compiler,
  ) {}

  get path(): string {
    return this.compiler.sources.pathOfView(this.id);
  }

  get hasMetadata(): boolean {
    return this.#readTraits().hasMetadata;
  }

  /** Its own f:view has an `afterPhase` method, which hears of the first phase even on a GET. */
  get hearsRestore(): boolean {
    return this.#readTraits().hearsRestore;
  }

  get isFragment(): boolean {
    return this.#readTraits().isFragment;
  }

  /** It holds a build of its whole view. */
  get isWarm(): boolean {
    return this.#builds.has(keyOf({}));
  }

  /** Of a survey in full, so it covers every branch and depends on no request. */
  get fingerprint(): number {
    this.#fingerprint ??= fingerprintOf(this.compiler.surveyor.survey({ page: this.#file(), inFull: true }));
    return this.#fingerprint;
  }

  /** The beans whose `init` it calls itself. */
  get startedBeans(): readonly string[] {
    this.#startedBeans ??= beansStartedIn(this.id, this.compiler.sources);
    return this.#startedBeans;
  }

  /**
   * Surveys the page and notes its mistakes. With `warms`, nothing is left out, and that build is kept for requests if
   * nothing had to be assumed and the budget has room. Returns roughly how many bytes were built.
   */
  compile(warms: boolean): number {
    const { sources, budget } = this.compiler;
    budget.drop(this);
    this.#traits = this.#startedBeans = undefined;
    const { hasMetadata } = this.#readTraits();
    this.errors = sources.read(this.path).errors.slice(0, 1);
    [this.warnings, this.uses, this.#fingerprint, this.#fatal] = [[], new Set(), 0, this.errors[0]];
    if (this.#fatal) return 0;

    const survey = this.#survey({}, warms);
    const { view } = survey.build;
    this.uses = view.files;
    if (survey.isFinished) this.warnings = survey.warnings;
    this.#fingerprint = survey.isAbridged ? undefined : fingerprintOf(survey);
    if (hasMetadata && this.errors.length === 0) this.#survey({ metadataOnly: true }, warms);
    if (!warms) sources.release(this.path);
    return this.#bytesOf(view);
  }

  dropBuilds(): void {
    if (this.#builds.size > 0) this.compiler.sources.release(this.path);
    this.#builds.clear();
    this.#builtFrom.clear();
  }

  /** Whether a build that it holds was made from this file. */
  isBuiltFrom(path: string): boolean {
    return this.#builtFrom.has(path);
  }

  /** The view for this request. With `replayed`, the answers of an earlier build are used again. */
  viewFor(root: Cursor, variant: Variant, replayed?: readonly Answer[]): View {
    if (this.#fatal) throw this.#fatal;
    const { exchange } = root;
    const edits = variant.metadataOnly || exchange.viewId !== this.id ? null : exchange.viewState.edits;
    const key = edits ? keyOf(variant) + edits.key : keyOf(variant);
    const interview = Interview.of(root, this.id, key, variant.withoutEffects, replayed);
    this.wasUsed = true;
    const known = interview.find(this.#builds.get(key));
    if (known) return known;

    const { metadataOnly = false, looksForChanges = false } = variant;
    const build = interview.build((oracle) => {
      const made = new Build(this.compiler.sources, {
        page: this.#file(),
        metadataOnly,
        looksForChanges,
        oracle,
        edits,
      });
      runBuild(made);
      return made;
    });
    this.#keep(key, build, build.view);
    return build.view;
  }

  #survey(variant: Variant, warms: boolean): SurveyResult {
    const { surveyor, budget } = this.compiler;
    const survey = surveyor.survey({ page: this.#file(), metadataOnly: variant.metadataOnly, inFull: warms });
    const { build, errors, isAbridged } = survey;
    this.errors = errors;
    if (build.questions.isSurvey || isAbridged) return survey;
    this.#fatal = errors[0];
    if (warms && !this.#fatal && budget.hasRoomFor(this.#bytesOf(build.view)))
      this.#keep(keyOf(variant), build, build.view);
    return survey;
  }

  #keep(key: string, build: Build, view: View): void {
    if (!build.request.metadataOnly) view.withLatestEdits = this.#rebuild;
    this.compiler.budget.spend(
      this,
      this.#bytesOf(view) + key.length + build.questions.steps.length * BYTES_IN_AN_ANSWER,
    );
    for (const path of view.files) this.#builtFrom.add(path);
    remember(this.#builds, key, build);
  }

  #bytesOf(view: View): number {
    return view.bytes + this.compiler.sources.bytesWhenParsed(this.path);
  }

  #file(): SourceFile {
    return { ...this.compiler.sources.file(this.path), viewId: this.id };
  }

  #readTraits(): Traits {
    if (this.#traits) return this.#traits;
    const file = this.compiler.sources.read(this.path);
    this.#traits = {
      hasMetadata: findTag(file.nodes, 'f:metadata') !== undefined,
      hearsRestore: findTag(file.nodes, 'f:view')?.attributes.has('afterPhase') === true,
      isFragment: looksLikeFragment(file),
    };
    return this.#traits;
  }

  /** An edit can bring build-time tags of its own, so earlier answers cannot be replayed. */
  readonly #rebuild = (root: Cursor): View =>
    this.viewFor(root, { looksForChanges: root.exchange.viewState.changes !== null, withoutEffects: true });
}

const fingerprintOf = ({ build, isFinished }: SurveyResult): number => (isFinished ? build.view.fingerprint : 0);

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
