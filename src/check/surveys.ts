/** Builds every file at least once, with no request and through every branch. */

import { looksLikeFragment, type Surveyed, usedByOthers } from '../compiler/fragments.js';
import { compositeTag } from '../compiler/parse/libraries.js';
import { findTag, type SourceFile, type Tag } from '../compiler/parse/parsed.js';
import type { Sources } from '../compiler/sources/sources.js';
import type { Surveyor, SurveyResult } from '../compiler/survey/surveyor.js';
import type { PostbackError, SourceLocation, Warning } from '../errors/error.js';
import { packageFolder } from '../files/packages.js';
import type { CompiledApplication } from '../load/compile.js';
import type { Progress } from '../load/views.js';
import { escapeHtml } from '../markup/escape.js';
import type { Source } from '../resources/shelf.js';
import type { View } from '../view/tree/view.js';
import type { Finding } from './finding.js';

/** A build of one file. The view is let go after it has been inspected, because thousands would not fit in memory. */
export interface BuiltFile {
  readonly id: string;
  readonly view: View;
  /** It is no page, so what will stand around it is not known. */
  readonly isLoose: boolean;
}

export interface Inspection {
  readonly findings: readonly Finding[];
  /** The tags that may be judged otherwise in another view, though they stand in the same surroundings. */
  readonly dependent: readonly SourceLocation[];
}

export type Inspect = (built: BuiltFile) => Inspection;

export interface Survey extends Surveyed, Omit<BuiltFile, 'view'> {
  readonly errors: readonly PostbackError[];
  readonly warnings: readonly Warning[];
  /** Of its inspection. */
  readonly findings: readonly Finding[];
}

/** The file of the page that is made up to hold a composite. */
export const NO_PAGE = '';

/** The pages first. Then whatever no page has reached is built by itself. */
export function surveyAll(
  { sources, pages, services }: CompiledApplication,
  inspect: Inspect,
  progress?: Progress,
): Survey[] {
  const { surveyor } = pages.compiler;
  const surveys = [...pages.all()].map(({ id }, index, all) => {
    progress?.(index + 1, all.length);
    const file = sources.readView(id);
    return survey(surveyor, id, file, looksLikeFragment(file), inspect);
  });
  const reached = new Set(surveys.flatMap(({ id, uses }) => [sources.pathOfView(id), ...uses]));
  const composites = new Map(services.resources.allSources().map((source) => [source.path, source]));
  for (const path of otherFacelets(sources)) {
    if (reached.has(path)) continue;
    const [file, source] = [sources.read(path), composites.get(path)];
    const isComposite = source && (findTag(file.nodes, 'cc:interface') || findTag(file.nodes, 'cc:implementation'));
    surveys.push(survey(surveyor, path, isComposite ? pageWith(source) : file, true, inspect));
  }
  const used = usedByOthers(surveys);
  return surveys.filter(({ id }) => !used.has(id));
}

function otherFacelets({ manifest, services: { configuration } }: Sources): string[] {
  const tagFiles = [...configuration.tagLibraries.values()].flatMap(({ tags }) =>
    [...tags.values()].flatMap((tag) => (tag.kind === 'file' ? tag.source : [])),
  );
  const endings = ['.xhtml', '.view.xml', ...configuration.viewSuffixes];
  return [...manifest.paths()].filter(
    (path) => !packageFolder(path) && (tagFiles.includes(path) || endings.some((ending) => path.endsWith(ending))),
  );
}

function survey(surveyor: Surveyor, id: string, page: SourceFile, isLoose: boolean, inspect: Inspect): Survey {
  let findings: readonly Finding[] = [];
  const inspectView = ({ build: { view } }: SurveyResult): SourceLocation[] => {
    const inspection = inspect({ id, view, isLoose });
    findings = inspection.findings;
    return [...inspection.dependent, ...findings.map(({ location }) => location)];
  };
  const { build, errors, warnings } = surveyor.survey({ page, isLoose, fileOfFailure: id, inspect: inspectView });
  const uses = new Set([...build.view.files].filter((file) => file !== id));
  return { id, uses, errors, warnings, findings, isLoose };
}

function pageWith({ library, name }: Source): SourceFile {
  const tag: Tag = {
    kind: 'tag',
    name,
    standardName: name,
    type: compositeTag(library, name),
    attributes: new Map(),
    passThrough: new Map(),
    children: [],
    location: { file: NO_PAGE, line: 1, column: 1 },
    key: 0,
    escape: escapeHtml,
  };
  return { path: NO_PAGE, declaration: null, doctype: null, nodes: [tag], errors: [], warnings: [] };
}
