/** `postback check`: everything that can be said of an application without serving it. */

import { byNamespace, meantNamespace } from '../compiler/parse/foreign.js';
import type { ForeignElement } from '../compiler/parse/parsed.js';
import { PostbackError } from '../errors/error.js';
import { Manifest } from '../files/manifest.js';
import { type CompiledApplication, compileApplication } from '../load/compile.js';
import type { Progress } from '../load/views.js';
import { wrongFolder } from '../load/wrong-folder.js';
import { beanFindings } from './beans.js';
import { compilerFindings } from './builds.js';
import { ExpressionCheck } from './expressions.js';
import { fileFindings } from './files.js';
import { type Finding, finding, inOrder } from './finding.js';
import { flowFindings } from './flows.js';
import { ignoredAttributeFindings } from './ignored-attributes.js';
import { Names } from './names.js';
import { Origins } from './origins.js';
import { inspectOutcomes, ruleFindings } from './outcomes.js';
import { Project } from './project.js';
import { referenceFindings } from './references.js';
import type { Shape } from './shapes.js';
import { structureFindings } from './structure.js';
import type { BuiltFile, Inspection } from './surveys.js';
import { suspectFindings } from './suspects.js';
import { typedFindings, WITHOUT_TYPESCRIPT } from './typed.js';

export interface Report {
  readonly manifest: Manifest;
  readonly project: Project;
  /** What could not be checked. */
  readonly note: string | undefined;
  readonly fileCount: number;
  readonly findings: readonly Finding[];
  /** By name, with the members that the pages use. */
  readonly missingBeans: ReadonlyMap<string, Shape>;
  /** By the name of a bean that exists. */
  readonly missingMembers: ReadonlyMap<string, Shape>;
  /** The elements of third-party tag libraries, by namespace. */
  readonly libraries: ReadonlyMap<string, readonly ForeignElement[]>;
}

export async function checkApplication(
  root: string,
  env: NodeJS.ProcessEnv = {},
  progressOf?: (verb: string) => Progress | undefined,
): Promise<Report> {
  const manifest = Manifest.scan(root);
  const { compiled, faults } = await compileWhatCanBe(manifest, env, progressOf?.('Read'));
  const project = new Project(compiled, inspect, progressOf?.('Checked'));
  const names = new Names(project);
  const origins = new Origins(project, names);
  const expressions = new ExpressionCheck(project, names, origins);
  const typed = typedFindings(project, names, origins);
  const isNoApplication = project.outlines.length === 0;
  const findings = [
    ...[...faults, ...compiled.errors].map((error) => finding('error', error)),
    ...[...compiled.warnings, ...compiled.unenforced].map((warning) => finding('warning', warning)),
    ...wrongFolder(compiled).map((warning) => finding(isNoApplication ? 'error' : 'warning', warning)),
    ...ruleFindings(compiled),
    ...flowFindings(compiled),
    ...fileFindings(project),
    ...[...compiled.services.beans.values()].flatMap((bean) => beanFindings(bean, manifest)),
    ...project.outlines.flatMap((outline) => [
      ...referenceFindings(project, outline),
      ...suspectFindings(outline, compiled.services.beans),
    ]),
    ...project.surveys.flatMap((survey) => survey.findings),
    ...project.outlines.flatMap(ignoredAttributeFindings),
    ...compilerFindings(project),
    ...expressions.findings,
    ...(typed ?? []),
  ];
  const foreign = [...compiled.sources.parsed()].flatMap((file) => file.foreign ?? []);
  return {
    manifest,
    project,
    note: typed ? undefined : WITHOUT_TYPESCRIPT,
    fileCount: project.outlines.length,
    findings: inOrder(findings),
    missingBeans: expressions.missing.beans,
    missingMembers: expressions.missing.members,
    libraries: new Map([...byNamespace(foreign)].filter(([namespace]) => !meantNamespace(namespace))),
  };
}

function inspect(project: Project, built: BuiltFile): Inspection {
  const { findings, dependent } = inspectOutcomes(project.compiled, built);
  return { findings: [...structureFindings(project, built), ...findings], dependent };
}

/** A configuration file that cannot be read is reported and left out, so that the pages still get their findings. */
async function compileWhatCanBe(
  whole: Manifest,
  { POSTBACK_MAX_DEPTH }: NodeJS.ProcessEnv,
  progress: Progress | undefined,
): Promise<{ compiled: CompiledApplication; faults: PostbackError[] }> {
  const faults: PostbackError[] = [];
  for (let manifest = whole; ; ) {
    try {
      const options = { manifest, isCheck: true, progress };
      return { compiled: await compileApplication(whole.root, {}, { POSTBACK_MAX_DEPTH }, options), faults };
    } catch (thrown) {
      if (!(thrown instanceof PostbackError) || !thrown.location || !manifest.has(thrown.location.file)) throw thrown;
      faults.push(thrown);
      manifest = manifest.without(thrown.location.file);
    }
  }
}
