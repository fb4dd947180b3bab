/** `postback migrate`: from a project's Java to the modules in its web root. */
import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ConfigElement } from '../config/config-element.js';
import { type ManagedBean, readManagedBeans } from '../config/managed-beans.js';
import { readConfiguration } from '../config/read-configuration.js';
import { UNENFORCED_FOLDER } from '../config/unenforced-notes.js';
import { PostbackError } from '../errors/error.js';
import { Manifest } from '../files/manifest.js';
import { decodeText } from '../files/text.js';
import { follow, walk } from '../files/walk.js';
import { faultOfFilter, type Guard, guardInText, securityAnnotations } from './guards.js';
import { readProgram } from './java/declarations.js';
import { JavaSyntaxError, javaParser, type Syntax } from './java/syntax.js';
import { PageNames } from './plan/pages.js';
import { Plan } from './plan/plan.js';
import type { Declared } from './plan/roles.js';
import { readSpringBeans } from './plan/spring-beans.js';
import type { JavaProject } from './project.js';
import { type Counts, countsOf, decisionsOf, type Left, leftOf } from './report.js';
import { Translations } from './translate/members.js';
import { Modules, SUPPORT_FOLDER } from './write/modules.js';

const SUPPORT = fileURLToPath(new URL('../../java-support', import.meta.url));
const ENDINGS = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'];

export interface Migration {
  /** From the web root. */
  readonly written: string[];
  /** What was there already, and differs from what would have been written. */
  readonly kept: string[];
  /** The files that could not be read, each with the reason. */
  readonly unread: string[];
  readonly counts: Counts;
  readonly left: readonly Left[];
  readonly guards: readonly string[];
  readonly decisions: readonly string[];
}

export type Progress = (step: string, done: number, total?: number) => void;

export async function migrate(project: JavaProject, progress: Progress): Promise<Migration> {
  const { webRoot, sources } = project;
  const files = new NewFiles(webRoot);
  const found = Manifest.scan(webRoot);
  for (const [path, disk] of project.resources)
    if (!found.has(`/WEB-INF/classes/${path}`)) files.write(`classes/${path}`, readFileSync(disk));

  const parse = await javaParser();
  const [trees, unread, guards] = [new Map<string, Syntax>(), [] as string[], [] as Guard[]];
  for (const [index, [path, disk]] of [...sources].entries()) {
    let text = '';
    try {
      text = decodeText(readFileSync(disk), path).replace(/\r\n?/g, '\n');
      trees.set(path, parse(text));
    } catch (thrown) {
      if (!(thrown instanceof JavaSyntaxError || thrown instanceof RangeError || 'code' in (thrown as object)))
        throw thrown;
      unread.push(`${path}: ${(thrown as Error).message}`);
      guards.push(...guardInText(path, text));
    }
    progress('Reading Java', index + 1, sources.size);
  }

  const manifest = Manifest.scan(webRoot);
  const [program, declared] = [readProgram(trees, parse), declaredIn(manifest, unread)];
  const ofSpring = springBeansIn(project, unread).filter(({ className }) => program.named(className));
  const plan = new Plan(
    program,
    { ...declared, managedBeans: [...declared.managedBeans, ...ofSpring] },
    new PageNames(manifest),
  );
  const modules = new Modules(new Translations(plan), (done) => progress('Translating classes', done));
  const decisions = decisionsOf(modules);
  for (const [path, { type, role }] of [...modules.entries, ...modules.homeless.map((entry) => ['', entry] as const)]) {
    const fault = role.kind === 'filter' && (path ? faultOfFilter(modules, type, role) : 'another filter has its name');
    if (!fault) continue;
    modules.entries.delete(path);
    const text = `The filter in ${type.file.path}`;
    decisions.push(
      `${text} needs WEB-INF/filters/${type.name}.ts, because ${fault}. WEB-INF/${modules.pathOf(type)}.ts has the draft.`,
    );
    // One that only web.xml names stops the start already.
    if (type.annotations.some(({ name }) => name === 'WebFilter'))
      guards.push({ name: path ? type.name : type.qualifiedName, text });
  }
  guards.push(...securityAnnotations(plan));
  // First, so that a run that is cut short leaves nothing unguarded.
  for (const name of new Set(guards.map((guard) => guard.name))) {
    const lines = guards.filter((guard) => guard.name === name).map(({ text }) => `${text} is not enforced.\n`);
    files.write(`${UNENFORCED_FOLDER}/${name}.txt`, lines.join(''));
  }
  const texts = modules.texts();
  if ([...texts.values()].some((text) => text.includes('import * as java'))) {
    for (const [path, disk] of walk(SUPPORT)) files.write(SUPPORT_FOLDER + path, readFileSync(disk));
  }
  for (const [path, text] of texts) files.write(path, text);
  exportClasses(modules, files);
  const { written, kept } = files;
  return {
    written,
    kept,
    unread,
    counts: countsOf(modules),
    left: leftOf(modules),
    guards: guards.map(({ text }) => text),
    decisions,
  };
}

/** A configuration file that cannot be read is reported and left out. */
function declaredIn(whole: Manifest, unread: string[]): Declared {
  for (let manifest = whole; ; ) {
    try {
      const filters = ConfigElement.open(manifest, '/WEB-INF/web.xml', 'web-app')?.all('filter') ?? [];
      return {
        configuration: readConfiguration(manifest).configuration,
        managedBeans: readManagedBeans(manifest),
        filters: filters.flatMap((filter) => filter.texts('filter-class')),
      };
    } catch (thrown) {
      if (!(thrown instanceof PostbackError) || !thrown.location || !manifest.has(thrown.location.file)) throw thrown;
      unread.push(thrown.describe());
      manifest = manifest.without(thrown.location.file);
    }
  }
}

function springBeansIn({ xmlFiles }: JavaProject, unread: string[]): ManagedBean[] {
  return [...xmlFiles].flatMap(([path, disk]) => {
    try {
      return readSpringBeans(readFileSync(disk), path);
    } catch (thrown) {
      if (!(thrown instanceof PostbackError)) throw thrown;
      unread.push(thrown.describe());
      return [];
    }
  });
}

/** State can hold the instances of those classes only that a module in `beans` exports. */
function exportClasses(modules: Modules, files: NewFiles): void {
  const folder = files.pathOf('beans');
  const lists = follow(folder) ? readdirSync(folder).filter((name) => /^_classes\d*\.ts$/.test(name)) : [];
  const listed = lists.map((name) => readFileSync(join(folder, name), 'utf8')).join('');
  const lines = [...modules.classes].flatMap((type) => {
    const [name, path] = [modules.translations.plan.className(type), modules.pathOf(type)];
    const isExported = path.startsWith('beans/') || modules.isDefault(type) || listed.includes(`{ ${name} }`);
    return isExported || type.kind === 'interface' || !files.isAsWritten(`${path}.ts`)
      ? []
      : `export { ${name} } from '../${path}.js';\n`;
  });
  if (files.isAsWritten(`${SUPPORT_FOLDER}/index.ts`) && !listed.includes(`../${SUPPORT_FOLDER}/`))
    lines.push(`export { Optional, Random, StringBuilder } from '../${SUPPORT_FOLDER}/index.js';\n`);
  const head = '// View and session beans can hold instances of the classes that a module in this folder exports.\n';
  if (lines.length > 0)
    files.write(`beans/_classes${lists.length > 0 ? lists.length + 1 : ''}.ts`, head + lines.sort().join(''));
}

/** Writes under WEB-INF, and never over what is there. */
class NewFiles {
  readonly written: string[] = [];
  readonly kept: string[] = [];
  readonly #asWritten = new Set<string>();

  constructor(private readonly webRoot: string) {}

  pathOf(path: string): string {
    return join(this.webRoot, 'WEB-INF', path);
  }

  isAsWritten(path: string): boolean {
    return this.#asWritten.has(path);
  }

  write(path: string, content: string | Buffer): void {
    const rivals = path.endsWith('.ts') ? ENDINGS.map((ending) => path.replace(/ts$/, ending)) : [path];
    const taken = rivals.find((each) => lstatSync(this.pathOf(each), { throwIfNoEntry: false }));
    if (taken === undefined) {
      mkdirSync(dirname(this.pathOf(path)), { recursive: true });
      writeFileSync(this.pathOf(path), content, { flag: 'wx' });
      this.written.push(`WEB-INF/${path}`);
    } else if (
      !follow(this.pathOf(taken))?.isFile() ||
      !readFileSync(this.pathOf(taken)).equals(Buffer.from(content))
    ) {
      this.kept.push(`WEB-INF/${taken}`);
      return;
    }
    this.#asWritten.add(path);
  }
}
