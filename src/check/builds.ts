/** Judges what the compiler has reported: which of it is certain, and which only follows from another finding. */
import { FOREIGN_TAG, foreignWarnings } from '../compiler/parse/foreign.js';
import { literalOf, type Tag } from '../compiler/parse/parsed.js';
import { formatLocation, type Warning } from '../errors/error.js';
import { type Finding, finding, hasSuggestion, type Severity } from './finding.js';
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
      return (code === 'application-error' && broken.has(placed.tag)) || hasUnknownParent(placed, survey);
    };
    return [
      ...survey.errors.filter((error) => !follows(error)).map((error) => buildError(error, project)),
      ...survey.warnings.filter((warning) => !follows(warning)).flatMap((one) => judged(one, project, survey)),
    ];
  });
  return [
    ...errors.map((error) => finding('error', error)),
    ...files.flatMap(({ warnings }) => warnings.map((warning) => finding(ofAttribute(warning, project), warning))),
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

function buildError(error: Warning, project: Project): Finding {
  // A tag that is not known may be a naming container.
  const isInForeignTag = project.tagAt(error.location)?.around.some(({ type }) => type === FOREIGN_TAG);
  return finding(error.code === 'duplicate-id' && isInForeignTag ? 'warning' : 'error', error);
}

function judged(warning: Warning, project: Project, survey: Survey): Finding[] {
  if (warning.code === 'unknown-attribute') return [finding(ofAttribute(warning, project), warning)];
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
  // Where the path that would work is known, the id was not left for a request to bring.
  const mayComeLater = !hasSuggestion(warning) && tags.some(mayBringIds);
  return [
    finding(leadsThroughForeignTag || mayComeLater || project.isIncomplete(survey) ? 'warning' : 'error', warning),
  ];
}

/** Application code may add children to a bound container. */
function mayBringIds(tag: Tag): boolean {
  const { type, attributes } = tag;
  return isComputed(tag, 'id') || (attributes.has('binding') && type.kind === 'component' && type.role === undefined);
}

/** A near spelling makes it a mistake, unless some page reads the attribute back. */
function ofAttribute(warning: Warning, project: Project): Severity {
  const { code, location } = warning;
  if (code !== 'unknown-attribute' || !location || !hasSuggestion(warning)) return 'warning';
  const written = [...(project.tagAt(location)?.tag.attributes ?? [])];
  const name = written.find(([, text]) => formatLocation(text.location) === formatLocation(location))?.[0] ?? '';
  const reading = new RegExp(`\\battr(ibute)?s(\\.|\\[['"])${name.replace(/\W/g, '.')}\\b`);
  const isRead = project.companionsOf(location.file).some(({ texts }) => {
    return texts.some(({ text }) => reading.test(text.template.source));
  });
  return isRead ? 'warning' : 'error';
}
