import type { PostbackError } from '../errors/error.js';
import { type ApplicationModule, badModule, isClass } from './modules.js';
import { faultInTypes } from './property-types.js';

const SCOPES = ['request', 'view', 'session', 'application'] as const;
export type ScopeName = (typeof SCOPES)[number];

export type BeanClass = new (context?: unknown) => object;

export interface BeanDefinition {
  readonly name: string;
  readonly file: string;
  readonly scope: ScopeName;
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
    else beans.set(name, { name, file, scope: declaredScope(type) as ScopeName, type: type as BeanClass });
  }
  return beans;
}

const declaredScope = (type: unknown): unknown => (type as { scope?: unknown }).scope ?? 'request';

function faultInBean(type: unknown): string | undefined {
  if (!isClass(type)) return 'The default export of a bean module must be a class.';
  const scope = declaredScope(type);
  if (!SCOPES.includes(scope as ScopeName)) return `The scope "${scope}" is unknown. Use ${SCOPES.join(', ')}.`;
  return faultInTypes(type);
}

/**
 * The classes whose instances can be stored, by the name that stands for them in stored state.
 * That is the exported name, so a class can move between modules; only a name that is taken gains its module's.
 */
export function storableClasses(modules: readonly ApplicationModule[]): Map<string, BeanClass> {
  const classes = new Map<string, BeanClass>();
  for (const module of modules) {
    for (const [exported, value] of Object.entries(module.exports)) {
      if (!isClass(value)) continue;
      const name = exported === 'default' ? `${module.name}.default` : exported;
      const isTaken = classes.has(name) && classes.get(name) !== value;
      classes.set(isTaken ? `${module.name}.${exported}` : name, value);
    }
  }
  return classes;
}
