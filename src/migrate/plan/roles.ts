/** What each class is to the application, by its annotations and by the configuration files. */
import type { Configuration } from '../../config/configuration.js';
import type { ManagedBean, ManagedProperty } from '../../config/managed-beans.js';
import {
  type Annotation,
  annotationOf,
  decapitalized,
  descendsFrom,
  type JavaClass,
  lineageOf,
} from '../java/model.js';
import type { Program } from '../java/program.js';
import type { PageNames } from './pages.js';

export interface BeanRole {
  readonly kind: 'bean';
  readonly name: string;
  scope: string;
  /** Java's scope, where Postback has none like it. */
  readonly javaScope?: string | undefined;
  /** The id of the flow that it belongs to. */
  readonly flow?: string | undefined;
  /** It is written only if other code needs it. */
  readonly isService: boolean;
  /** Faces keeps it in the scope's map under its name, which CDI does not. */
  readonly isInScopeMap: boolean;
  readonly properties: readonly ManagedProperty[];
}

export type Role =
  | BeanRole
  | { readonly kind: 'converter'; readonly name: string; readonly forClass?: JavaClass | undefined }
  | { readonly kind: 'filter'; readonly name: string; readonly urlPatterns: readonly string[] | undefined }
  | { readonly kind: 'validator' | 'listener' | 'functions' | 'component'; readonly name: string };

/** What the configuration files say of Java classes. */
export interface Declared {
  readonly configuration: Configuration;
  readonly managedBeans: readonly ManagedBean[];
  /** The classes of web.xml's filters. */
  readonly filters: readonly string[];
}

const NAMING = /^(Named|ManagedBean|Model|Component|Controller)$/;
const SERVICE = /^(Stateless|Stateful|Singleton|Service|Repository|Dependent)$/;
const SCOPE = /^(\w+Scoped|(Request|Session|Application)Scope|Scope)$/;
const SCOPES: Readonly<Record<string, string>> = {
  request: 'request',
  view: 'view',
  flow: 'flow',
  conversation: 'conversation',
  clientwindow: 'clientWindow',
  session: 'session',
  application: 'application',
  singleton: 'application',
};
/** These have no scope of their own, or live as long as what they are injected into. */
export const DEPENDENT = /^(dependent|none|prototype|stateful)$/;

export function findRoles(program: Program, declared: Declared, pages: PageNames): Map<JavaClass, Role[]> {
  const roles = new Map<JavaClass, Role[]>();
  const add = (type: JavaClass | undefined, role: (type: JavaClass) => Role): void => {
    if (!type) return;
    const [known, added] = [roles.get(type) ?? [], role(type)];
    if (!known.some(({ kind, name }) => kind === added.kind && name === added.name)) roles.set(type, [...known, added]);
  };
  for (const { name, className, scope, properties } of declared.managedBeans) {
    add(program.named(className), () => ({ ...beanRole(name, scope), isInScopeMap: true, properties }));
  }
  for (const type of program.classes.filter(isConcrete)) {
    for (const role of annotatedRoles(program, type, pages)) add(type, () => role);
  }
  const {
    convertersById,
    convertersByClass,
    validatorsById,
    componentsByType,
    phaseListeners,
    systemListeners,
    tagLibraries,
  } = declared.configuration;
  const byClass = (kind: Exclude<Role['kind'], 'bean' | 'filter'>, classes: Iterable<{ className: string }>): void => {
    for (const { className } of classes) add(program.named(className), ({ name }) => ({ kind, name }));
  };
  byClass('converter', [...convertersById.values(), ...convertersByClass.values()]);
  byClass('validator', validatorsById.values());
  byClass('component', componentsByType.values());
  byClass('listener', [...phaseListeners, ...systemListeners.map(({ listener }) => listener)]);
  byClass(
    'functions',
    [...tagLibraries.values()].flatMap(({ functions }) => [...functions.values()]),
  );
  byClass(
    'functions',
    [...pages.functionClasses].map((className) => ({ className })),
  );
  for (const type of [...pages.classNames].flatMap((name) => program.named(name) ?? [])) {
    if (descendsFrom(type, /^(Action|ValueChange|Phase)Listener$/))
      add(type, ({ name }) => ({ kind: 'listener', name }));
  }
  for (const className of declared.filters)
    add(program.named(className), ({ name }) => ({ kind: 'filter', name, urlPatterns: undefined }));
  return roles;
}

export const isConcrete = ({ kind, modifiers }: JavaClass): boolean => kind === 'class' && !modifiers.has('abstract');

export function beanRole(name: string, javaScope: string): BeanRole {
  const role = { kind: 'bean', name, isService: false, isInScopeMap: false, properties: [] } as const;
  if (SCOPES[javaScope]) return { ...role, scope: SCOPES[javaScope] };
  // What lasts for several pages is safest in the session.
  return { ...role, javaScope, scope: DEPENDENT.test(javaScope) || javaScope === 'stateless' ? 'request' : 'session' };
}

function annotatedRoles(program: Program, type: JavaClass, pages: PageNames): Role[] {
  const textsOf = (annotation: Annotation | undefined, ...elements: string[]): string[] =>
    elements
      .flatMap((element) => annotation?.values.get(element) ?? [])
      .flatMap((value) => `${program.constantOf(value, type) ?? ''}` || []);
  const has = (names: RegExp): Annotation | undefined => annotationOf(type, names);
  const roles: Role[] = [];

  const [naming, service] = [type.annotations.filter(({ name }) => NAMING.test(name)), has(SERVICE)];
  const scoped = lineageOf(type)
    .map((each) => annotationOf(each, SCOPE))
    .find(Boolean);
  if (naming.length > 0 || service || scoped) {
    const usual = [type.name.charAt(0).toLowerCase() + type.name.slice(1), decapitalized(type.name)];
    const [given] = [...naming, has(/^(Service|Repository)$/)].flatMap((each) => textsOf(each, 'value', 'name'));
    const name = given ?? usual.find((each) => pages.roots.has(each)) ?? (usual[0] as string);
    const isInScopeMap = naming.some((each) => each.name === 'ManagedBean');
    const written = scoped && scopeIn(scoped, textsOf(scoped, 'value', 'scopeName'));
    const [flow] = written === 'flow' ? textsOf(scoped, 'value') : [];
    const isService = naming.length === 0 && !pages.roots.has(name);
    roles.push({ ...beanRole(name, written ?? impliedScope(type)), isService, isInScopeMap, flow });
  }

  const [converter, validator, component, filter] = [
    'FacesConverter',
    'FacesValidator',
    'FacesComponent',
    'WebFilter',
  ].map((name) => type.annotations.find((each) => each.name === name));
  const idOf = (annotation: Annotation): string => textsOf(annotation, 'value')[0] ?? decapitalized(type.name);
  if (converter) {
    const literal = converter.values.get('forClass')?.[0];
    const forClass = literal?.kind === 'class_literal' ? program.typeOf(literal.first, type).own : undefined;
    roles.push({ kind: 'converter', name: idOf(converter), forClass });
  }
  if (validator) roles.push({ kind: 'validator', name: idOf(validator) });
  if (component) roles.push({ kind: 'component', name: idOf(component) });
  if (filter) {
    const urlPatterns = textsOf(filter, 'value', 'urlPatterns');
    const listed = ['value', 'urlPatterns', 'servletNames'].flatMap((element) => filter.values.get(element) ?? []);
    // An empty list stands for a mapping that cannot be carried over.
    const known = listed.length === urlPatterns.length ? urlPatterns : [];
    roles.push({ kind: 'filter', name: type.name, urlPatterns: listed.length > 0 ? known : undefined });
  }
  return roles;
}

function scopeIn({ name, syntax }: Annotation, [given]: readonly string[]): string {
  if (name !== 'Scope') return name.replace(/Scoped?$/, '').toLowerCase();
  return (given ?? /SCOPE_(\w+)/.exec(syntax.text)?.[1] ?? 'singleton').toLowerCase();
}

function impliedScope(type: JavaClass): string {
  if (annotationOf(type, /^(Singleton|Component|Controller|Service|Repository)$/)) return 'application';
  if (annotationOf(type, /^(ManagedBean|Model)$/)) return 'request';
  return annotationOf(type, /^State(less|ful)$/)?.name.toLowerCase() ?? 'dependent';
}
