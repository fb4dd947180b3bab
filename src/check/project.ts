/** What the checks know of an application: its surveys, the outline of each file, and which files meet in a view. */

import type { Tag } from '../compiler/parse/parsed.js';
import type { SourceLocation } from '../errors/error.js';
import type { CompiledApplication } from '../load/compile.js';
import type { Progress } from '../load/views.js';
import { isComputed, type Outline, outlineOf, type PlacedTag } from './outline.js';
import { type BuiltFile, type Inspection, type Survey, surveyAll } from './surveys.js';

/** With one of these, only a request can say which file comes next. */
const leadsAnywhere = (tag: Tag): boolean =>
  tag.standardName.startsWith('ui:') && (isComputed(tag, 'src') || isComputed(tag, 'template'));

/** After these, a part of the view has not been built. */
const DROPS_CONTENT =
  /^(missing-file|bad-(xml|encoding|id|module|composite)|too-deep|endless-recursion|needs-java|unknown-component)$/;

const placeIn = ({ line, column }: SourceLocation): string => `${line}:${column}`;

export class Project {
  readonly surveys: readonly Survey[];
  readonly outlines: readonly Outline[];
  readonly #byPath = new Map<string, Outline>();
  /** By file, then by line and column. Only files in which something is found need one. */
  readonly #tags = new Map<string, ReadonlyMap<string, PlacedTag>>();
  readonly #leadingAnywhere: ReadonlySet<Outline>;
  readonly #surveysWith = new Map<string, Survey[]>();
  readonly #companions = new Map<string, readonly Outline[]>();
  readonly #incomplete: ReadonlySet<Survey>;

  /** `inspect` runs while the surveys are made, so it can use only `compiled` and `tagAt`. */
  constructor(
    readonly compiled: CompiledApplication,
    inspect: (project: Project, built: BuiltFile) => Inspection,
    progress?: Progress,
  ) {
    this.surveys = surveyAll(compiled, (built) => inspect(this, built), progress);
    this.outlines = compiled.sources.parsed().map(({ path }) => this.#outlineOf(path));
    this.#leadingAnywhere = new Set(this.outlines.filter(({ tags }) => tags.some(({ tag }) => leadsAnywhere(tag))));
    this.#incomplete = new Set(this.surveys.filter((survey) => this.#mayMissFiles(survey)));
    for (const survey of this.surveys) {
      for (const path of [survey.id, ...survey.uses])
        if (!this.#surveysWith.get(path)?.push(survey)) this.#surveysWith.set(path, [survey]);
    }
  }

  /** The tag that starts here, or one of whose attributes does. */
  tagAt(location: SourceLocation | undefined): PlacedTag | undefined {
    if (!location || !this.compiled.sources.bytesOf(location.file)) return undefined;
    let tags = this.#tags.get(location.file);
    if (!tags) {
      const places = this.#outlineOf(location.file).tags.flatMap((placed) =>
        [placed.tag, ...placed.tag.attributes.values()].map((one) => [placeIn(one.location), placed] as const),
      );
      tags = new Map(places);
      this.#tags.set(location.file, tags);
    }
    return tags.get(placeIn(location));
  }

  filesOf({ id, uses }: Survey): Outline[] {
    return [...new Set([id, ...uses])].flatMap((path) => this.#byPath.get(path) ?? []);
  }

  /** The survey may have missed files that a request would reach. */
  isIncomplete(survey: Survey): boolean {
    return this.#incomplete.has(survey);
  }

  /** The files that can stand in one view with this one, itself included. All of them, when that is not known. */
  companionsOf(path: string): readonly Outline[] {
    const known = this.#companions.get(path);
    if (known) return known;
    const surveys = this.#surveysWith.get(path) ?? [];
    const choosesContract = ({ uses }: Survey): boolean => [...uses].some((used) => used.startsWith('/contracts/'));
    const isOpen = (survey: Survey): boolean => survey.isLoose || choosesContract(survey) || this.isIncomplete(survey);
    const isKnown = surveys.length > 0 && !surveys.some(isOpen);
    const companions = isKnown ? [...new Set(surveys.flatMap((survey) => this.filesOf(survey)))] : this.outlines;
    this.#companions.set(path, companions);
    return companions;
  }

  #outlineOf(path: string): Outline {
    const outline = this.#byPath.get(path) ?? outlineOf(this.compiled.sources.read(path));
    this.#byPath.set(path, outline);
    return outline;
  }

  #mayMissFiles(survey: Survey): boolean {
    return (
      survey.errors.some(({ code }) => DROPS_CONTENT.test(code)) ||
      this.filesOf(survey).some((outline) => this.#leadingAnywhere.has(outline))
    );
  }
}
