/** Loads the modules with which an application hooks into all of its pages. */

import { fullName, type ModuleFolder, type ModuleFolders } from '../beans/module-folder.js';
import { badModule } from '../beans/modules.js';
import type { Configuration, DeclaredClass } from '../config/configuration.js';
import { simpleName } from '../config/java-classes.js';
import type { PostbackError, Warning } from '../errors/error.js';
import type { ClientBehaviorObject } from '../view/public/modules.js';
import type { Registry, Services } from '../view/tree/services.js';
import { constantsFinder } from './constants.js';
import { HookLoader } from './hooks.js';
import { missingModule, moduleFor, onceEach } from './java-classes.js';
import { LibraryModules } from './libraries.js';
import { ModuleRegistry } from './registry.js';

export interface Extensions {
  readonly services: Pick<
    Services,
    'hooks' | 'constants' | 'converterIdsByClass' | 'searchKeywords' | 'libraryConverters'
  >;
  readonly libraries: LibraryModules;
  readonly behaviors: Registry<ClientBehaviorObject>;
  readonly functionModules: ModuleFolder;
  readonly errors: readonly PostbackError[];
  readonly warnings: readonly Warning[];
}

export async function loadExtensions(folders: ModuleFolders, configuration: Configuration): Promise<Extensions> {
  const load = (folder: string): Promise<ModuleFolder> => folders.load(folder);
  const [converters, validators] = [await load('converters'), await load('validators')];
  const [functionModules, constants] = [await load('functions'), await load('constants')];
  const hookLoader = new HookLoader(await load('hooks'), await load('listeners'));
  const hooks = hookLoader.load(configuration);
  const libraries = new LibraryModules(await load('libraries'));
  const behaviors = new ModuleRegistry<ClientBehaviorObject>(await load('behaviors'), ['getScript']);
  const errors = [
    ...hookLoader.errors,
    ...libraries.errors,
    ...behaviors.errors,
    ...[...functionModules.all, ...constants.all].flatMap(({ error }) => error ?? []),
  ];
  const { convertersById, convertersByClass, validatorsById, componentsByType } = configuration;
  const renderers = configuration.renderers.map((renderer) => [renderer.type, renderer] as const);
  return {
    services: {
      hooks,
      libraryConverters: libraries.converters,
      searchKeywords: libraries.searchKeywords,
      constants: constantsFinder(constants.namedFrom(), await folders.loader.loadFolder('/WEB-INF/beans')),
      converterIdsByClass: converterIdsByClass(convertersByClass, converters, errors),
    },
    libraries,
    behaviors,
    functionModules,
    errors,
    warnings: onceEach([
      ...hookLoader.warnings,
      ...libraries.warnings,
      ...lacking([...convertersById, ...convertersByClass], converters, 'converters'),
      ...lacking([...validatorsById], validators, 'validators'),
      ...lacking([...componentsByType], await load('components'), 'components'),
      ...lacking(renderers, await load('renderers'), 'renderers'),
    ]),
  };
}

/** A module may also be named after the id. */
function lacking(
  declared: readonly (readonly [id: string, DeclaredClass])[],
  modules: ModuleFolder,
  folder: string,
): Warning[] {
  return declared
    .filter(
      ([id, { className }]) =>
        !moduleFor(className, modules.namedFrom()) && !modules.all.some(({ name }) => name === id),
    )
    .map(([, named]) => missingModule(named, folder));
}

/** faces-config.xml can only name a class, while a module's `forClass` is the class itself. */
function converterIdsByClass(
  declared: Configuration['convertersByClass'],
  modules: ModuleFolder,
  errors: PostbackError[],
): Map<unknown, string> {
  const ids = new Map<unknown, string>();
  for (const [forClass, { className, location }] of declared) {
    const module = moduleFor(className, modules.namedFrom(location.file));
    if (module) ids.set(simpleName(forClass), fullName(module));
  }
  for (const module of modules.inUse) {
    const { file, exports, packageName } = module;
    for (const type of [(exports.default as { forClass?: unknown } | undefined)?.forClass ?? []].flat()) {
      const earlier = ids.get(type);
      const isReplaced = packageName !== undefined && modules.own.some(({ name }) => name === earlier);
      if (typeof type !== 'function') errors.push(badModule(file, 'forClass must be a class, or a list of classes.'));
      else if (earlier === undefined) ids.set(type, fullName(module));
      else if (!isReplaced) errors.push(badModule(file, `The converter ${earlier} is for ${type.name} too.`));
    }
  }
  return ids;
}
