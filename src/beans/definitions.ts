import { PostbackError } from '../errors/error.js';
import { DataModel } from '../values/data-model.js';
import { type ApplicationModule, badModule, isClass, type ModuleExports } from './modules.js';
import { faultInTypes } from './property-types.js';

const SCOPES = ['request', 'view', 'flow', 'conversation', 'clientWindow', 'session', 'application'] as const;
/** A session may hold several of each of these, and pages carry the id of theirs. */
export type CarriedScopeName = 'flow' | 'conversation' | 'clientWindow';
export type ScopeName = Exclude<(typeof SCOPES)[number], CarriedScopeName>;

export const isCarried = (scope: BeanDefinition['scope']): scope is CarriedScopeName =>
  scope === 'flow' || scope === 'conversation' || scope === 'clientWindow';

export type BeanClass = new (context?: unknown) => object;

export interface BeanDefinition {
  readonly name: string;
  readonly file: string;
  readonly scope: ScopeName | CarriedScopeName;
  /** The id of the flow that it belongs to. Without one, each flow has its own. */
  readonly flow?: string | undefined;
  /** Absent when the module is broken. */
  readonly type?: BeanClass;
  readonly error?: PostbackError;
}

/** The beans of an application. A module without a default export is a helper, not a bean. */
export function defineBeans(modules: readonly ApplicationModule[]): Map<string, BeanDefinition> {
  const beans = new Map<string, BeanDefinition>();
  for (const { name, file, exports, error } of modules) {
    const type = exports.default;
    if (!error && type === undefined) continue;
    const fault = error ? undefined : faultInBean(type);
    const broken = fault ? badModule(file, fault) : error;
    if (broken) beans.set(name, { name, file, scope: 'request', error: broken });
    else
      beans.set(name, {
        name,
        file,
        scope: declaredScope(type) as ScopeName,
        flow: declaredFlow(type),
        type: type as BeanClass,
      });
  }
  return beans;
}

/** `context.bean` takes a name or a class. */
export function beanNameOf(wanted: string | object, beanOfClass: ReadonlyMap<unknown, BeanDefinition>): string {
  if (typeof wanted !== 'function') return wanted as string;
  const definition = beanOfClass.get(wanted);
  if (definition) return definition.name;
  throw new PostbackError('unknown-bean', `${wanted.name} is not the default export of a module in WEB-INF/beans.`);
}

export type Startable = Partial<Record<string, (...args: unknown[]) => unknown>>;

/** A class whose `init` is an ordinary method names another to start with. */
export const startMethodOf = (type: object): string => (type as { startMethod?: string }).startMethod ?? 'init';

const declaredScope = (type: unknown): unknown => (type as { scope?: unknown }).scope ?? 'request';

const declaredFlow = (type: unknown): string | undefined =>
  declaredScope(type) === 'flow' ? (type as { flow?: string }).flow : undefined;

function faultInBean(type: unknown): string | undefined {
  if (!isClass(type)) return 'The default export of a bean module must be a class.';
  const scope = declaredScope(type);
  if (!SCOPES.includes(scope as ScopeName)) return `The scope "${scope}" is unknown. Use ${SCOPES.join(', ')}.`;
  return faultInTypes(type);
}

/**
 * The classes whose instances can be stored, by the name that stands for them in stored state.
 * They are those that bean modules export, and the `imported` modules that those use.
 * The name is the exported one, so a class can move between modules; only a name that is taken gains its module's.
 */
export function storableClasses(
  modules: readonly ApplicationModule[],
  imported: ReadonlyMap<string, ModuleExports> = new Map(),
): Map<string, BeanClass> {
  const classes = new Map<string, BeanClass>([['postback.DataModel', DataModel as BeanClass]]);
  for (const module of modules) {
    for (const [exported, value] of Object.entries(module.exports)) {
      if (!isClass(value)) continue;
      const name = exported === 'default' ? `${module.name}.default` : exported;
      const isTaken = classes.has(name) && classes.get(name) !== value;
      classes.set(isTaken ? `${module.name}.${exported}` : name, value);
    }
  }
  addImported(classes, imported);
  return classes;
}

/** Classes that share a name all gain their module's path, so that none ever takes over what another has stored. */
function addImported(classes: Map<string, BeanClass>, imported: ReadonlyMap<string, ModuleExports>): void {
  const known = new Set(classes.values());
  const byName = new Map<string, Map<BeanClass, string>>();
  for (const path of [...imported.keys()].sort()) {
    const exports = imported.get(path) as ModuleExports;
    for (const [exported, value] of Object.entries(isClass(exports) ? { default: exports } : exports)) {
      if (!isClass(value) || known.has(value) || hasPrivateMembers(value)) continue;
      const name = exported === 'default' ? value.name : exported;
      const rivals = byName.get(name) ?? new Map<BeanClass, string>();
      if (!rivals.has(value)) rivals.set(value, `${path.replace(/\.\w+$/, '')}.${name}`);
      byName.set(name, rivals);
    }
  }
  for (const [name, rivals] of byName) {
    const isUnique = rivals.size === 1 && !classes.has(name);
    for (const [type, qualified] of rivals) {
      if (isUnique) classes.set(name, type);
      classes.set(qualified, type);
    }
  }
}

/** An instance would come back without them, and fail at their first use. */
const hasPrivateMembers = (type: unknown): boolean =>
  typeof type === 'function' && (/\bthis\.#/.test(String(type)) || hasPrivateMembers(Object.getPrototypeOf(type)));
