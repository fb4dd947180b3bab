/** Which classes are written, and into which modules. One Java file gives one module. */
import { posix } from 'node:path';
import {
  ancestryOf,
  isField,
  isStatic,
  type JavaClass,
  type JavaFile,
  lineageOf,
  type Member,
  membersOf,
  supertypesOf,
} from '../java/model.js';
import { OF_PACKAGE } from '../plan/plan.js';
import type { Role } from '../plan/roles.js';
import type { Translations } from '../translate/members.js';
import { classText, separated } from './classes.js';
import { entryText, enumConverterText, FOLDERS } from './entries.js';
import { needsNothingElse, Writing } from './members.js';
import { itemOf, writableProperties } from './properties.js';
import { isForAll, startsWithContext } from './start.js';

export const SUPPORT_FOLDER = 'java';

/** Paths count from WEB-INF, and have no ending. */
interface Home {
  readonly path: string;
  /** The role whose module it is, and the class that has it. */
  readonly role?: Role | undefined;
  readonly main?: JavaClass | undefined;
}

export class Modules {
  /** Those that the application's roles need, directly or not. */
  readonly classes = new Set<JavaClass>();
  readonly #homes = new Map<JavaFile, Home>();
  /** Each role that gets a module, by its path. */
  readonly entries = new Map<string, { readonly type: JavaClass; readonly role: Role }>();
  /** Roles whose path is another's already, or cannot be a file's. */
  readonly homeless: { readonly type: JavaClass; readonly role: Role }[] = [];

  constructor(
    readonly translations: Translations,
    onProgress: (done: number) => void,
  ) {
    const { plan } = translations;
    for (const [type, roles] of plan.roles)
      if (roles.some((role) => role.kind !== 'bean' || !role.isService)) this.#need(type);
    for (const name of plan.pages.classNames) this.#need(plan.program.named(name));
    // Translating one class may change another, which then needs more, so this goes on until nothing is added.
    for (let before = -1, done = 0; before < this.classes.size; ) {
      before = this.classes.size;
      for (const type of this.classes) {
        for (const each of ancestryOf(type)) translations.translateClass(each);
        const role = plan.rolesOf(type).find(({ kind }) => kind !== 'functions');
        if (role && startsWithContext(translations, type, role)) translations.useContext(type);
        const out = new Writing(translations);
        classText(out, type, false);
        for (const each of plan.rolesOf(type)) entryText(out, type, each);
        for (const other of [...out.values, ...out.types, ...supertypesOf(type).map(({ own }) => own)])
          this.#need(other);
        if (done < this.classes.size) onProgress(++done);
      }
    }
    this.#place();
    for (const type of this.classes) this.#withdrawWhatCannotRun(type);
    this.#openCircles();
  }

  #need(type: JavaClass | undefined): void {
    if (type && type.kind !== 'annotation') this.classes.add(type);
  }

  #place(): void {
    const { plan } = this.translations;
    const all = [...this.classes].flatMap((type) => plan.rolesOf(type).map((role) => ({ type, role })));
    const paths = new Set<string>();
    for (const entry of all) {
      const { type, role } = entry;
      const path = `${FOLDERS[role.kind]}/${role.name}`;
      if (paths.has(path) || !/^[\p{L}\d_$][\p{L}\d_$.-]*$/u.test(role.name)) {
        this.homeless.push(entry);
        continue;
      }
      paths.add(path);
      this.entries.set(path, entry);
      // Whether a filter gets a module is decided last, so its class lives elsewhere.
      const isHome = role.kind !== 'filter' && !type.outer && role === plan.rolesOf(type)[0];
      if (isHome && !this.#homes.has(type.file)) this.#homes.set(type.file, { path, role, main: type });
    }
    const files = [...new Set([...this.classes].map(({ file }) => file))];
    const packages = files.map(({ packageName }) => packageName.split('.'));
    const shared = (packages[0] ?? []).findIndex((part, index) => packages.some((other) => other[index] !== part));
    for (const file of files.filter((each) => !this.#homes.has(each))) {
      const folders = shared < 0 ? [] : file.packageName.split('.').slice(shared);
      this.#homes.set(file, { path: posix.join('model', ...folders, plan.className(file.classes[0] as JavaClass)) });
    }
  }

  pathOf({ file }: JavaClass): string {
    return (this.#homes.get(file) as Home).path;
  }

  isDefault(type: JavaClass): boolean {
    const { main, role } = this.#homes.get(type.file) as Home;
    return main === type && /^(bean|component|functions)$/.test(role?.kind ?? '');
  }

  #withdrawWhatCannotRun(type: JavaClass): void {
    const { translations } = this;
    const { plan } = translations;
    for (const field of type.fields) {
      const injection = plan.injections.of(field);
      if (injection?.kind === 'bean' && !plan.mayHoldContext(type) && !isForAll(injection.role))
        translations.withdraw(
          field,
          `it injects the ${injection.role.scope} bean ${injection.role.name} into an object that outlasts it`,
        );
    }
    for (const block of type.initializers.filter((each) => isStatic(each) && !needsNothingElse(translations, each))) {
      if (!translations.of(block).reason)
        translations.withdraw(block, 'it would need other modules while its own is loading');
      const words = new Set(block.syntax.descendants().map(({ kind, text }) => (kind === 'identifier' ? text : '')));
      const isSetThere = (field: Member): boolean =>
        isField(field) &&
        field.kind === 'field' &&
        isStatic(field) &&
        words.has(field.name) &&
        plan.program.constantOf(field.value, type) === undefined;
      for (const field of type.fields.filter(isSetThere))
        translations.withdraw(field, 'a static block that is not ported sets it');
    }
  }

  /** A class cannot extend one whose module is still loading, so a superclass must not lead to its subclasses. */
  #openCircles(): void {
    const { translations } = this;
    const importsOf = (file: JavaFile): JavaFile[] =>
      file.classes
        .filter((type) => this.classes.has(type))
        .flatMap((type) => [
          ...lineageOf(type),
          ...membersOf(type).flatMap((member) => [...translations.of(member).needs.values]),
        ])
        .map((type) => type.file);
    const imports = new Map([...this.#homes.keys()].map((file) => [file, new Set(importsOf(file))]));
    const reachedFrom = (start: JavaFile, avoided: JavaFile): Set<JavaFile> => {
      const reached = new Set([start]);
      for (const file of reached) if (file !== avoided) for (const next of imports.get(file) ?? []) reached.add(next);
      return reached;
    };
    for (const file of this.#homes.keys()) {
      const heirs = [...this.classes].filter(
        (type) => type.file !== file && lineageOf(type).some((each) => each.file === file),
      );
      if (heirs.length === 0) continue;
      const leadsToHeir = (next: JavaFile): boolean => {
        const reached = reachedFrom(next, file);
        return heirs.some((heir) => reached.has(heir.file));
      };
      const closing = new Set([...(imports.get(file) ?? [])].filter((next) => next !== file && leadsToHeir(next)));
      for (const member of file.classes.filter((type) => this.classes.has(type)).flatMap(membersOf)) {
        const used = [...translations.of(member).needs.values].find((type) => closing.has(type.file));
        if (used)
          translations.withdraw(
            member,
            `importing ${used.name} would load a subclass before ${member.owner.name} itself`,
          );
      }
      imports.set(file, new Set(importsOf(file)));
    }
  }

  /** By path, with the ending. */
  texts(): Map<string, string> {
    const { plan } = this.translations;
    const texts = new Map<string, string>();
    const add = (path: string, source: JavaFile, body: (out: Writing) => string[]): void => {
      const out = new Writing(this.translations);
      const lines = body(out);
      texts.set(
        `${path}.ts`,
        `${separated([[`// From ${source.path}`, ...this.#imports(path, out, lines)], lines]).join('\n')}\n`,
      );
    };
    for (const [file, { path, role, main }] of this.#homes) {
      const rank = (type: JavaClass): number => (plan.isPlainEnum(type) ? 0 : lineageOf(type).length);
      const classes = file.classes.filter((type) => this.classes.has(type)).sort((a, b) => rank(a) - rank(b));
      add(path, file, (out) =>
        separated([
          ...classes.map((type) => classText(out, type, this.isDefault(type))),
          role && main && !this.isDefault(main) ? entryText(out, main, role) : [],
        ]),
      );
    }
    for (const [path, { type, role }] of this.entries)
      if (path !== this.pathOf(type)) add(path, type.file, (out) => entryText(out, type, role));
    const written = [...this.classes].flatMap((type) => [...writableProperties(type).values()]);
    const converted = [...plan.roles.values()].flat().map((role) => role.kind === 'converter' && role.forClass);
    for (const type of new Set(written.flatMap((each) => (itemOf(each) ?? each).own ?? []))) {
      if (type.kind === 'enum' && !plan.isPlainEnum(type) && !converted.includes(type) && this.classes.has(type))
        add(`converters/${plan.className(type)}ByName`, type.file, (out) => enumConverterText(out, type));
    }
    return texts;
  }

  #imports(path: string, out: Writing, lines: readonly string[]): string[] {
    const code = lines.join('\n').replace(/^\s*(\/\/|\/?\*).*$/gm, '');
    const isUsed = (name: string): boolean =>
      new RegExp(`(?<![\\w$']|[^.]\\.)${name.replaceAll('$', '\\$')}(?![\\w$])`).test(code);
    const from = (target: string): string =>
      `from '${posix.relative(posix.dirname(path), target).replace(/^(?!\.\.\/)/, './')}.js';`;
    const own = [...OF_PACKAGE.types.filter(isUsed).map((name) => `type ${name}`), ...OF_PACKAGE.values.filter(isUsed)];
    const others = [...new Set([...out.values, ...out.types])].filter(
      (type) => this.classes.has(type) && this.pathOf(type) !== path,
    );
    const ofClass = (type: JavaClass): string[] => {
      const name = out.plan.className(type);
      const clause = this.isDefault(type) ? name : `{ ${name} }`;
      return isUsed(name) ? [`import ${out.values.has(type) ? '' : 'type '}${clause} ${from(this.pathOf(type))}`] : [];
    };
    return [
      ...(own.length > 0 ? [`import { ${own.join(', ')} } from 'postback';`] : []),
      ...(/(?<![\w$.'])java\./.test(code) || code.includes('...java.')
        ? [`import * as java ${from(`${SUPPORT_FOLDER}/index`)}`]
        : []),
      ...others.sort((a, b) => this.pathOf(a).localeCompare(this.pathOf(b), 'en')).flatMap(ofClass),
    ];
  }
}
