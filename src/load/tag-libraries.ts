/** Joins the tags that *.taglib.xml files declare with those that modules bring. */
import type { TagLibrary } from '../compiler/parse/libraries.js';
import type { Configuration, DeclaredLibrary } from '../config/configuration.js';
import type { SourceLocation } from '../errors/error.js';
import { packageFolder } from '../files/packages.js';
import { declaredLibrary, type TagModules } from '../tags/custom/declared.js';
import type { Extensions } from './extensions.js';
import { declaredFunctions } from './functions.js';
import { merged } from './libraries.js';

/** By namespace. A declared tag wins over a module's, but whatever the application has wins over a package's. */
export function tagLibraries(
  { tagLibraries: declared }: Configuration,
  { libraries, functionModules }: Extensions,
  modules: TagModules,
): Map<string, TagLibrary> {
  const byNamespace = new Map(libraries.byNamespace);
  for (const [namespace, written] of declared) {
    const kept = withoutReplaced(written, libraries.ownByNamespace.get(namespace));
    const library = { ...declaredLibrary(kept, modules), ...declaredFunctions(kept, functionModules) };
    byNamespace.set(namespace, merged(library, byNamespace.get(namespace)));
  }
  return byNamespace;
}

function withoutReplaced(written: DeclaredLibrary, own: TagLibrary | undefined): DeclaredLibrary {
  const without = <T extends { readonly location: SourceLocation }>(
    declared: ReadonlyMap<string, T>,
    replacing: ReadonlyMap<string, unknown> | undefined,
  ): Map<string, T> =>
    new Map([...declared].filter(([name, { location }]) => !(replacing?.has(name) && packageFolder(location.file))));
  return { ...written, tags: without(written.tags, own?.tags), functions: without(written.functions, own?.functions) };
}
