/** Judges what the compiler has reported: which of it fails when served, and which only follows from another finding. */
import { FOREIGN_TAG, foreignWarnings } from '../compiler/parse/foreign.js';
import { literalOf } from '../compiler/parse/parsed.js';
import type { PostbackError, Warning } from '../errors/error.js';
import { type Finding, finding, hasSuggestion } from './finding.js';
import { isComputed, type PlacedTag } from './outline.js';
import type { Project } from './project.js';
import { NO_PAGE, type Survey } from './surveys.js';

export function compilerFindings(project: Project): Finding[] {
  const files = [...project.compiled.sources.parsed()];
  const errors = files.flatMap((file) => file.errors);
  const broken = new Set(errors.map(({ location }) => project.tagAt(location)?.tag));
  const foreign = files.flatMap((file) => foreignWarnings(file.foreign ?? []).filter(hasSuggestion));
  const libraries = foreignWarnings(files.flatMap((file) => file.foreign ?? []));
  const built = project.surveys.flatMap((survey) => {
    const follows = ({ code, location }: Warning): boolean => {
      const placed = project.tagAt(location);
      if (!placed) return location?.file === NO_PAGE;
      // What a file that no page uses will be given is not known, and so neither are the ids that it makes of that.
      if (survey.isLoose && /^(bad|duplicate)-id$/.test(code) && isComputed(placed.tag, 'id')) return true;
      return (code === 'application-error' && broken.has(placed.tag)) || hasUnknownParent(placed, survey);
    };
    return [
      ...survey.errors.filter((error) => !follows(error)).map((error) => buildError(error, project)),
      ...survey.warnings.filter((warning) => !follows(warning)).flatMap((one) => judged(one, project, survey)),
    ];
  });
  return [
    ...errors.map((error) => finding('error', error)),
    ...files.flatMap(({ warnings }) => warnings.map((warning) => finding('warning', warning))),
    ...foreign.map((warning) => finding('error', warning)),
    ...libraries.filter((warning) => !hasSuggestion(warning)).map((warning) => finding('warning', warning)),
    ...project.compiled.pages.compiler.surveyor.warnings.map((warning) => finding('warning', warning)),
    ...built,
  ];
}

/** It attaches itself to a tag that is not known, or to whatever will include its file. */
function hasUnknownParent({ tag, around }: PlacedTag, { isLoose }: Survey): boolean {
  if (tag.type.kind !== 'attached' && tag.standardName !== 'f:facet') return false;
  const parent = around.find(({ type }) => type.kind === 'component' || type.kind === 'composite');
  return parent ? parent.type === FOREIGN_TAG : isLoose;
}

/** No frame of its stack is in a module of the application or of a library. */
const isOurOwn = ({ code, cause }: PostbackError): boolean =>
  code === 'application-error' && cause instanceof Error && !/[/\\](WEB|META)-INF[/\\]/.test(cause.stack ?? '');

function buildError(error: PostbackError, project: Project): Finding {
  if (isOurOwn(error)) {
    const message = `Postback itself failed here, so please report this: ${error.message}`;
    return finding('error', { code: 'internal-error', message, location: error.location });
  }
  // A tag that is not known may be a naming container.
  const isInForeignTag = project.tagAt(error.location)?.around.some(({ type }) => type === FOREIGN_TAG);
  return finding(error.code === 'duplicate-id' && isInForeignTag ? 'warning' : 'error', error);
}

function judged(warning: Warning, project: Project, survey: Survey): Finding[] {
  if (warning.code !== 'missing-target') return [finding('warning', warning)];
  const tag = project.tagAt(warning.location)?.tag;
  const files = project.filesOf(survey);
  const labelled = tag?.standardName === 'h:outputLabel' ? literalOf(tag, 'for') : undefined;
  if (labelled !== undefined && files.some(({ plainIds }) => plainIds.has(labelled))) return [];
  if (survey.isLoose) return hasSuggestion(warning) ? [finding('warning', warning)] : [];
  const tags = files.flatMap((file) => file.tags.map((placed) => placed.tag));
  const steps = /"(.*)"/.exec(warning.message)?.[1]?.split(project.compiled.services.configuration.separator) ?? [];
  const leadsThroughForeignTag = tags.some(
    (one) => one.type === FOREIGN_TAG && steps.includes(literalOf(one, 'id') ?? '@'),
  );
  // Both servers pass over a target that is nowhere. One that is elsewhere in the view was meant to be found.
  const isMissed = hasSuggestion(warning) && !leadsThroughForeignTag && !project.isIncomplete(survey);
  return [finding(isMissed && tag?.standardName !== 'h:outputLabel' ? 'error' : 'warning', warning)];
}
