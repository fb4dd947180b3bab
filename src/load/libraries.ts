/** The modules in WEB-INF/libraries/, each of which brings tags, functions and search keywords. */

import type { FolderModule, ModuleFolder } from '../beans/module-folder.js';
import { badModule } from '../beans/modules.js';
import type { TagLibrary } from '../compiler/parse/libraries.js';
import { standardPrefix } from '../compiler/parse/namespaces.js';
import type { TagDefinition } from '../compiler/parse/parsed.js';
import type { ElFunction } from '../el/index.js';
import type { PostbackError, Warning } from '../errors/error.js';
import type { Library, Variant } from '../library/index.js';
import { STANDARD_LIBRARIES } from '../tags/index.js';
import type { LibraryConverter, SearchKeyword } from '../view/tree/services.js';

const METHOD_OF_KIND: Readonly<Record<string, string>> = { component: 'render', attached: 'attach', build: 'expand' };
const STANDARD_KEYWORDS = 'all child composite form id namingcontainer next none parent previous root this'.split(' ');

export class LibraryModules {
  readonly errors: PostbackError[] = [];
  readonly warnings: Warning[] = [];
  readonly byNamespace = new Map<string, TagLibrary>();
  /** Without what packages bring. */
  readonly ownByNamespace: ReadonlyMap<string, TagLibrary>;
  readonly searchKeywords = new Map<string, SearchKeyword>();
  readonly converters = new Map<string, LibraryConverter>();

  /** Of two that offer the same tag, function or keyword, the earlier wins. The names of the files mean nothing. */
  constructor({ own, all }: ModuleFolder) {
    for (const module of own) this.#load(module);
    this.ownByNamespace = new Map(this.byNamespace);
    const ownKeywords = new Set(this.searchKeywords.keys());
    for (const module of all.slice(own.length)) {
      const taken = [...this.searchKeywords.keys()].filter((name) => !ownKeywords.has(name));
      const keywords = this.#load(module)?.searchKeywords ?? {};
      for (const name of taken.filter((keyword) => Object.hasOwn(keywords, keyword))) {
        const message = `The search keyword @${name} of ${module.packageName} is ignored, because an earlier library has it.`;
        this.warnings.push({ code: 'ignored-config', message, location: { file: module.file, line: 1, column: 1 } });
      }
    }
  }

  #load({ file, exports, error }: FolderModule): Library | undefined {
    const library = exports.default as Library | undefined;
    const fault = library === undefined ? undefined : faultIn(library);
    if (error || fault) this.errors.push(error ?? badModule(file, fault as string));
    else if (library) this.add(library);
    return fault ? undefined : library;
  }

  add({ namespaces, isPartial, tags = {}, functions = {}, searchKeywords = {}, ...more }: Library): void {
    const variants = Object.entries(more.variants ?? {}).map(([name, variant]) => [name, tagOf(variant)] as const);
    for (const [id, converter] of Object.entries(more.converters ?? {}))
      if (!this.converters.has(id)) this.converters.set(id, converter as LibraryConverter);
    const library: TagLibrary = {
      ...(isPartial && { isPartial }),
      tags: new Map<string, TagDefinition>([...variants, ...Object.entries(tags)]),
      functions: new Map(Object.entries(functions) as [string, ElFunction][]),
    };
    for (const namespace of namespaces)
      this.byNamespace.set(namespace, merged(this.byNamespace.get(namespace), library));
    for (const [name, keyword] of Object.entries(searchKeywords)) {
      if (!this.searchKeywords.has(name)) this.searchKeywords.set(name, keyword as SearchKeyword);
    }
  }
}

function standardTag(standardName: unknown): TagDefinition | undefined {
  const [prefix = '', name = ''] = String(standardName).split(':');
  return STANDARD_LIBRARIES.get(prefix)?.tags.get(name);
}

function tagOf({ of, description, attributes, change }: Variant): TagDefinition {
  const standard = standardTag(of) as TagDefinition;
  const own = { description, attributes: { ...standard.attributes, ...attributes }, standsFor: of };
  return { ...standard, ...change?.(standard as never), ...own } as TagDefinition;
}

/** What `first` has wins. */
export function merged(first: TagLibrary | undefined, second: TagLibrary | undefined): TagLibrary {
  return {
    ...second,
    ...first,
    tags: new Map([...(second?.tags ?? []), ...(first?.tags ?? [])]),
    functions: new Map([...(second?.functions ?? []), ...(first?.functions ?? [])]),
  };
}

function faultIn(library: Library): string | undefined {
  const { namespaces, tags = {}, functions = {}, searchKeywords = {}, variants = {}, converters = {} } = library ?? {};
  if (!Array.isArray(namespaces) || namespaces.some((namespace) => typeof namespace !== 'string'))
    return 'The default export must be a library, which lists its namespaces.';
  const taken = namespaces.find((namespace) => standardPrefix(namespace) !== undefined);
  if (taken) return `${taken} is a standard namespace. Use WEB-INF/renderers to change a standard tag.`;
  for (const [name, members] of Object.entries({ tags, functions, searchKeywords, variants, converters })) {
    if (typeof members !== 'object' || members === null || Symbol.iterator in members)
      return `${name} must be an object that holds each under its name.`;
  }
  const standard = Object.keys(searchKeywords).find((name) => STANDARD_KEYWORDS.includes(name));
  if (standard) return `@${standard} is a standard search keyword, and cannot be replaced.`;
  for (const [name, tag] of Object.entries(tags)) {
    const fault = faultInTag(tag);
    if (fault) return `The tag ${name} ${fault}.`;
  }
  const baseless = Object.entries(variants).find(([, variant]) => !standardTag(variant?.of));
  if (baseless) return `The variant ${baseless[0]} must name a standard tag in \`of\`, such as h:form.`;
  const other = [functions, searchKeywords, converters]
    .flatMap((members) => Object.entries<unknown>(members))
    .find(([, value]) => typeof value !== 'function');
  return other && `${other[0]} must be a function.`;
}

function faultInTag(tag: NonNullable<Library['tags']>[string]): string | undefined {
  if (!Object.hasOwn(METHOD_OF_KIND, tag?.kind)) return `needs a kind: ${Object.keys(METHOD_OF_KIND).join(', ')}`;
  const method = METHOD_OF_KIND[tag.kind] as string;
  if (typeof Reflect.get(tag, method) !== 'function') return `needs the method ${method}`;
  if (typeof tag.attributes !== 'object' || tag.attributes === null) return 'needs attributes, even if there are none';
  if (tag.kind !== 'component') return undefined;
  if (tag.rows && !(tag.iterates && tag.namingContainer))
    return 'has rows, so it needs iterates and namingContainer too';
  if (tag.role === 'input' && !('input' in tag))
    return 'is an input, so it must be made with field, selectTag or CHECKBOX_FIELD';
  return undefined;
}
