/** Builds every file at least once, with no request and through every branch. */

import { looksLikeFragment, type Surveyed, usedByOthers } from '../compiler/fragments.js';
import { Build } from '../compiler/mount/build.js';
import { runBuild } from '../compiler/mount/run-build.js';
import { compositeTag } from '../compiler/parse/libraries.js';
import { findTag, type SourceFile, type Tag } from '../compiler/parse/parsed.js';
import type { Sources } from '../compiler/sources/sources.js';
import { type PostbackError, toPostbackError } from '../errors/error.js';
import { packageFolder } from '../files/packages.js';
import type { CompiledApplication } from '../load/compile.js';
import { escapeHtml } from '../markup/escape.js';
import type { Source } from '../resources/shelf.js';
import type { View } from '../view/tree/view.js';

export interface Survey extends Surveyed {
  readonly view: View;
  readonly errors: readonly PostbackError[];
  /** It is no page, so what will stand around it is not known. */
  readonly isLoose: boolean;
}

/** The file of the page that is made up to hold a composite. */
export const NO_PAGE = '';

/** The pages first. Then whatever no page has reached is built by itself. */
export function surveyAll({ sources, pages, services }: CompiledApplication): Survey[] {
  const surveys = [...pages.all()].map(({ id }) => {
    const file = sources.readView(id);
    return survey(sources, id, file, looksLikeFragment(file));
  });
  const reached = new Set(surveys.flatMap(({ id, uses }) => [sources.pathOfView(id), ...uses]));
  const composites = new Map(services.resources.allSources().map((source) => [source.path, source]));
  for (const path of otherFacelets(sources)) {
    if (reached.has(path)) continue;
    const [file, source] = [sources.read(path), composites.get(path)];
    const isComposite = source && (findTag(file.nodes, 'cc:interface') || findTag(file.nodes, 'cc:implementation'));
    surveys.push(survey(sources, path, isComposite ? pageWith(source) : file, true));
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

function survey(sources: Sources, id: string, page: SourceFile, isLoose: boolean): Survey {
  const errors: PostbackError[] = [];
  const report = (error: PostbackError): void => void errors.push(error);
  const build = new Build(sources, {
    page,
    metadataOnly: false,
    looksForChanges: false,
    oracle: () => undefined,
    report,
  });
  if (isLoose) build.view.contracts = sources.services.resources.allContracts;
  try {
    runBuild(build);
  } catch (thrown) {
    report(toPostbackError(thrown, { file: id, line: 1, column: 1 }));
  }
  const uses = new Set([...build.view.files].filter((file) => file !== id));
  return { id, view: build.view, uses, errors, isLoose };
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
