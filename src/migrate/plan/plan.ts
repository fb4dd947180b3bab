/** What is decided about a project's classes before any method is translated. */
import { capitalized } from '../../values/identifiers.js';
import {
  ancestryOf,
  annotationOf,
  descendsFrom,
  isStatic,
  type JavaClass,
  type JavaField,
  type JavaMethod,
  progenyOf,
  supertypesOf,
} from '../java/model.js';
import type { Program } from '../java/program.js';
import type { Syntax } from '../java/syntax.js';
import { is } from '../java/types.js';
import { CONTEXT } from '../library/faces.js';
import { propertyOf } from './accessors.js';
import { INJECTING, Injections } from './injection.js';
import { MemberNames } from './member-names.js';
import type { PageNames } from './pages.js';
import { type Declared, findRoles, type Role } from './roles.js';

/** The types that modules import from `postback`, and the values. */
export const OF_PACKAGE = {
  types:
    'ApplicationContext ComponentHandle FacesContext FacesEvent PhaseEvent PushSender UploadedFile ValueChangeEvent'.split(
      ' ',
    ),
  values: ['Decimal', 'Locale'],
};

const GLOBALS =
  'Array BigInt Boolean Date Error Function Map Math Number Object Promise Readonly Record Set String Symbol';
const HARMLESS_CALL = /^(Arrays|List|Set|Map|Collections|BigDecimal|Integer|Long|Double|Boolean)$/;

export class Plan {
  readonly roles: ReadonlyMap<JavaClass, readonly Role[]>;
  readonly injections: Injections;
  readonly names: MemberNames;
  /** What a variable must not be called. */
  readonly takenNames = new Set([...GLOBALS.split(' '), ...OF_PACKAGE.types, ...OF_PACKAGE.values, 'java']);
  /** The beans that Java code can find in a scope's map. */
  readonly namesInScopeMaps: ReadonlySet<string>;
  readonly #classNames = new Map<JavaClass, string>();
  readonly #deferred = new Map<JavaClass, JavaField[]>();

  constructor(
    readonly program: Program,
    readonly declared: Declared,
    readonly pages: PageNames,
  ) {
    const roles = findRoles(program, declared, pages);
    this.roles = roles;
    this.injections = new Injections(program, roles);
    this.names = new MemberNames(program.classes, pages);
    const inMaps = [...roles.values()].flat().filter((role) => role.kind === 'bean' && role.isInScopeMap);
    this.namesInScopeMaps = new Set(inMaps.map(({ name }) => name));
    for (const type of program.classes) this.#nameClass(type);
  }

  /** Stored state knows a class by its name alone, so no two have the same. */
  #nameClass(type: JavaClass): void {
    const around = type.qualifiedName.split('.').slice(0, -1);
    let { name } = type;
    while (this.takenNames.has(name) || /^[a-z]+$/.test(name))
      name = capitalized(around.pop() || 'Own') + capitalized(name);
    this.takenNames.add(name);
    this.#classNames.set(type, name);
  }

  className(type: JavaClass): string {
    return this.#classNames.get(type) as string;
  }

  rolesOf(type: JavaClass): readonly Role[] {
    return this.roles.get(type) ?? [];
  }

  /** Postback makes its instances, or those of a subclass. */
  isManaged(type: JavaClass): boolean {
    return progenyOf(type).some((each) => this.rolesOf(each).some(({ kind }) => kind !== 'functions'));
  }

  /** An instance is made for each request, so it can keep that request's context. */
  mayHoldContext(type: JavaClass): boolean {
    const isPerRequest = (role: Role): boolean =>
      role.kind === 'bean' ? role.scope !== 'application' : role.kind !== 'functions';
    return type.kind === 'class' && progenyOf(type).some((each) => this.rolesOf(each).some(isPerRequest));
  }

  /** Only translated code calls it, so it can be given the context as a further parameter. */
  mayTakeContext(method: JavaMethod): boolean {
    const { kind, name, owner } = method;
    if (kind !== 'method' || this.rolesOf(owner).some((role) => role.kind === 'functions')) return false;
    if (isStatic(method)) return true;
    const isKnownToOthers =
      this.pages.members.has(name) ||
      this.pages.members.has(propertyOf(method) ?? name) ||
      /^(equals|hashCode|toString|compareTo)$/.test(name) ||
      method.annotations.some((each) => /^(Override|PostConstruct)$/.test(each.name) || INJECTING.test(each.name)) ||
      ancestryOf(owner).some((each) => supertypesOf(each).some(({ own }) => !own));
    return !isKnownToOthers && this.names.family(method).length === 1;
  }

  /** Its constants are strings, as everywhere in Postback. Any other enum is a class. */
  isPlainEnum({ kind, fields, methods, interfaces, initializers }: JavaClass): boolean {
    const isBare = ({ kind, syntax }: JavaField): boolean =>
      kind === 'constant' && !syntax.optional('arguments') && !syntax.optional('body');
    return kind === 'enum' && fields.every(isBare) && methods.length + interfaces.length + initializers.length === 0;
  }

  isComponent(type: JavaClass): boolean {
    return descendsFrom(type, /^UIComponent$/);
  }

  /** A logger is the console, and each of Java's objects for a request is the context. Neither needs a field. */
  isAmbient({ type }: JavaField): boolean {
    return is(type, 'Logger') || type.library?.written === CONTEXT;
  }

  /** Its one constructor is TypeScript's. In any other class, each constructor becomes a method. */
  hasOwnConstructor(type: JavaClass): boolean {
    return type.constructors.length === 1 && !type.superclass && type.subtypes.length === 0 && !this.isManaged(type);
  }

  /**
   * A bean is made again for each request, so a first value that takes code is set with its Java constructor, once.
   * So is one that may read what the constructor of a superclass has set.
   */
  deferredFields(type: JavaClass): readonly JavaField[] {
    let deferred = this.#deferred.get(type);
    if (deferred) return deferred;
    deferred = [];
    this.#deferred.set(type, deferred);
    if (!this.isManaged(type) && !type.superclass?.own) return deferred;
    const inherited = ancestryOf(type)
      .slice(1)
      .flatMap(({ fields }) => fields);
    const late = [...inherited, ...type.fields.filter((field) => this.injections.of(field))].filter(
      (field) => !isStatic(field),
    );
    for (const field of type.fields) {
      if (isStatic(field) || !field.value || this.isAmbient(field) || this.injections.of(field)) continue;
      const readsLate = ({ kind, text }: Syntax): boolean =>
        kind === 'identifier' && late.some(({ name }) => name === text);
      if (!field.value.descendants().some((syntax) => this.#runsCode(syntax, type) || readsLate(syntax))) continue;
      deferred.push(field);
      late.push(field);
    }
    return deferred;
  }

  #runsCode(syntax: Syntax, place: JavaClass): boolean {
    if (syntax.kind === 'method_invocation') return !HARMLESS_CALL.test(syntax.optional('object')?.text ?? '');
    if (syntax.kind !== 'object_creation_expression') return /^(update|assignment)_expression$/.test(syntax.kind);
    const { own } = this.program.typeOf(syntax.part('type'), place);
    if (!own) return false;
    const bare = own.constructors.find(({ parameters }) => parameters.length === 0);
    return this.isManaged(own) || syntax.part('arguments').children.length > 0 || !bare || !this.doesNothing(bare);
  }

  doesNothing({ owner, body, parameters }: JavaMethod): boolean {
    const isEmpty =
      parameters.length === 0 && (body?.children ?? []).every(({ text }) => /^super\s*\(\s*\)\s*;$/.test(text));
    if (!isEmpty || this.deferredFields(owner).length > 0 || owner.initializers.some((each) => !isStatic(each)))
      return false;
    const parent = owner.superclass?.own;
    const inherited = parent?.constructors.find((each) => each.parameters.length === 0);
    return !parent || (inherited !== undefined && this.doesNothing(inherited));
  }

  /** The constructor that the container calls. */
  managedConstructor({ constructors }: JavaClass): JavaMethod | undefined {
    const injected = constructors.find((each) => annotationOf(each, INJECTING));
    return injected ?? constructors.find(({ parameters }) => parameters.length === 0) ?? constructors[0];
  }
}
