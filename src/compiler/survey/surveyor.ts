/**
 * A survey builds a file with no request and through every branch, to find its mistakes. Thousands of pages may share
 * a template, so what that contributes alike to them is checked once, and later surveys leave it out.
 */
import { type PostbackError, type SourceLocation, toPostbackError, type Warning } from '../../errors/error.js';
import { Build } from '../mount/build.js';
import { runBuild } from '../mount/run-build.js';
import type { SourceFile } from '../parse/parsed.js';
import type { Sources } from '../sources/sources.js';
import { Abridgement } from './abridgement.js';
import { Parts } from './parts.js';

export interface SurveyRequest {
  readonly page: SourceFile;
  readonly metadataOnly?: boolean;
  /** Nothing is left out, because the build is to be served, or its fingerprint is needed. */
  readonly inFull?: boolean;
  /** It is no page, so it may be used with any contract. */
  readonly isLoose?: boolean;
  /** Where a failure that has no place of its own is reported, if not at the page. */
  readonly fileOfFailure?: string;
  /** For a caller with checks of its own. It gives the places that those must see again in other views. */
  readonly inspect?: (survey: SurveyResult) => readonly SourceLocation[];
}

export interface SurveyResult {
  readonly build: Build;
  readonly errors: readonly PostbackError[];
  /** Without those that the surveyor keeps for the whole application. */
  readonly warnings: readonly Warning[];
  /** No mistake has stopped the build. */
  readonly isFinished: boolean;
  /** Parts are missing from the view, so it cannot be served. */
  readonly isAbridged: boolean;
}

/** A part has no id and gives nothing to others, so leaving it out cannot be the cause of these. */
const NOT_FROM_OMISSION =
  /^(missing-(file|resource|target)|duplicate-id|needs-java|unknown-(attribute|converter|event|listener|validator))$/;

/** It is said of a tag wherever that stands, so it is no reason to look at the tag again. */
const isOfTagAlone = ({ code }: Warning): boolean => code === 'unsupported-tag';

const keyOf = ({ code, message, location }: Warning): string =>
  `${location?.file} ${location?.line} ${location?.column} ${code} ${message}`;

export class Surveyor {
  readonly #parts = new Parts();
  /** What surveys with nothing left out have found. */
  readonly #confirmed = new Set<string>();
  readonly #ofTags = new Map<string, Map<string, Warning>>();

  constructor(private readonly sources: Sources) {}

  /** The warnings that belong to no view in particular. */
  get warnings(): Warning[] {
    return [...this.#ofTags.values()].flatMap((inFile) => [...inFile.values()]);
  }

  /** The file has changed. */
  forget(path: string): void {
    this.#ofTags.delete(path);
  }

  survey(request: SurveyRequest): SurveyResult {
    const { page, inFull = false, isLoose = false, metadataOnly = false } = request;
    const abridgement = new Abridgement(this.#parts, page.path, isLoose ? 'loose' : 'page', !inFull);
    const errors: PostbackError[] = [];
    const report = (error: PostbackError): void => void (errors.includes(error) || errors.push(error));
    const oracle = (): undefined => undefined;
    const build = new Build(this.sources, { page, metadataOnly, looksForChanges: false, oracle, report, abridgement });
    const { view } = build;
    if (isLoose) view.contracts = this.sources.services.resources.allContracts;
    const searches: SourceLocation[] = [];
    view.searches = searches;
    let isFinished = true;
    try {
      runBuild(build);
    } catch (thrown) {
      report(toPostbackError(thrown, { file: request.fileOfFailure ?? view.id, line: 1, column: 1 }));
      isFinished = false;
    }
    view.searches = undefined;
    // Until its stack has been read, an error holds on to the whole build.
    for (const error of errors) void error.stack;

    const warnings = view.warnings.filter((warning) => !isOfTagAlone(warning));
    for (const warning of view.warnings.filter(isOfTagAlone)) this.#keep(warning);
    const findings = [...errors, ...warnings];
    if (!abridgement.hasLeftOut) for (const found of findings) this.#confirmed.add(keyOf(found));
    else if (!findings.every((found) => this.#isCertain(found))) return this.survey({ ...request, inFull: true });
    const result = { build, errors, warnings, isFinished, isAbridged: abridgement.hasLeftOut };
    const doubts = [
      ...searches,
      ...findings.flatMap(({ location }) => location ?? []),
      ...(request.inspect?.(result) ?? []),
    ];
    if (isFinished && view.hasRenderer) abridgement.approve(doubts);
    abridgement.end();
    return result;
  }

  #keep(warning: Warning): void {
    const { file = '', line, column } = warning.location ?? {};
    const inFile = this.#ofTags.get(file) ?? new Map<string, Warning>();
    this.#ofTags.set(file, inFile.set(`${line} ${column}`, warning));
  }

  /** A keyword such as `@next` may mean a part. */
  #isCertain(found: Warning): boolean {
    return (NOT_FROM_OMISSION.test(found.code) && !found.message.includes('@')) || this.#confirmed.has(keyOf(found));
  }
}
