/** The EL functions in WEB-INF/functions/: each module is a library, and may stand in for the class of a `<function>`. */
import type { ModuleFolder } from '../beans/module-folder.js';
import { type ApplicationModule, isClass } from '../beans/modules.js';
import type { TagLibrary } from '../compiler/parse/libraries.js';
import type { DeclaredLibrary } from '../config/configuration.js';
import { simpleName } from '../config/java-classes.js';
import type { ElFunction } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { moduleFor } from './java-classes.js';

type Functions = Pick<TagLibrary, 'functions' | 'explainMissing'>;

/** Its named exports, and the methods of its default export: static ones if that is a class. */
function functionsOf({ exports }: ApplicationModule): Map<string, ElFunction> {
  const members = (holder: object): [string, ElFunction][] =>
    Object.getOwnPropertyNames(holder).flatMap((name): [string, ElFunction][] => {
      const member = name === 'default' ? undefined : Reflect.get(holder, name);
      return typeof member === 'function' && !isClass(member) ? [[name, member.bind(holder)]] : [];
    });
  const holder = exports.default;
  const hasMembers = isClass(holder) || (typeof holder === 'object' && holder !== null);
  return new Map([...(hasMembers ? members(holder) : []), ...members(exports)]);
}

export function functionLibraries(folder: ModuleFolder): [key: string, library: TagLibrary][] {
  return folder
    .namedFrom()
    .map((module) => [
      `{postback.functions/${module.name}}`,
      { tags: new Map(), functions: functionsOf(module), explainMissing: () => module.error },
    ]);
}

export function declaredFunctions({ functions }: DeclaredLibrary, folder: ModuleFolder): Functions {
  const found = [...functions].flatMap(([name, { className, method, location }]) => {
    const module = moduleFor(className, folder.namedFrom(location.file));
    const body = module && functionsOf(module).get(method);
    return body ? [[name, body] as const] : [];
  });
  const explainMissing = (name: string): PostbackError | undefined => {
    const declared = functions.get(name);
    if (!declared) return undefined;
    const { className, method, location } = declared;
    const module = moduleFor(className, folder.namedFrom(location.file));
    const file = module?.file.slice(1) ?? `WEB-INF/functions/${simpleName(className)}.ts or .js`;
    const message = `The function ${name} is declared as ${className}.${method}. Export ${method} from ${file}.`;
    return module?.error ?? new PostbackError('unknown-function', message);
  };
  return { functions: new Map(found), explainMissing };
}
