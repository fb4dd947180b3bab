/** An application's components, renderers and backing classes, as tags. */

import type { ModuleFolder } from '../../beans/module-folder.js';
import { type ApplicationModule, badModule, isClass } from '../../beans/modules.js';
import { faultInTypes } from '../../beans/property-types.js';
import type { TagLibrary } from '../../compiler/parse/libraries.js';
import type { TagDefinition } from '../../compiler/parse/parsed.js';
import type { Configuration, DeclaredClass } from '../../config/configuration.js';
import { simpleName } from '../../config/java-classes.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { tagOfRenderer } from '../../view/api/java-component.js';
import type { Backings } from '../../view/tree/services.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { STANDARD_LIBRARIES } from '../index.js';
import { type ComponentClass, type Renderer, tagOfClass, withRenderer } from './classes.js';
import { completeTag, unfit } from './complete.js';
import type * as Public from './interface.js';
import { BASE_TYPES, withoutPackage } from './java-names.js';
import { standardTag, TOOLKIT } from './toolkit.js';

export interface ComponentModules {
  readonly components: ModuleFolder;
  readonly renderers: ModuleFolder;
  /** Each is named by the path of its composite. */
  readonly scripts: readonly ApplicationModule[];
}

/** A renderer's file name says which built-in tag it is for. */
const FOR_STANDARD = /^h\.(\w+)$/;
/** Other tags write these. */
const WITHOUT_RENDERER = new Set(['column', 'outputScript', 'outputStylesheet']);
const AS_COMPOSITE = { namingContainer: true, elementless: true, anyAttribute: true } as const;

const isDefined = ({ exports, error }: ApplicationModule): boolean => exports.default !== undefined || !!error;

export class CustomComponents implements Backings {
  /** Each is raised again wherever its module is needed. */
  readonly errors: PostbackError[] = [];
  /** The standard libraries, with the application's renderers. */
  readonly standardLibraries: ReadonlyMap<string, TagLibrary>;
  /** By the file of their module. */
  readonly #backings = new Map<string, ComponentTag>();

  constructor(
    private readonly modules: ComponentModules,
    private readonly configuration: Configuration,
  ) {
    for (const { error } of modules.renderers.all) if (error) this.errors.push(error);
    for (const module of modules.components.all.filter(isDefined)) this.#check(() => this.#tagOf(module));
    for (const module of modules.scripts) this.#check(() => this.#backingOf(module));
    const html = new Map(STANDARD_LIBRARIES.get('h')?.tags);
    for (const [name, module] of this.#standardRenderers()) {
      const failure = this.#check(() => html.set(name, this.#replaced(name, module)));
      if (failure && html.has(name) && !WITHOUT_RENDERER.has(name)) html.set(name, brokenTag(failure));
    }
    const libraries = new Map(STANDARD_LIBRARIES).set('h', { tags: html });
    const own = modules.components.namedFrom().filter(isDefined);
    if (own.length > 0) libraries.set('component', { tags: new Map(own.map((module) => this.#defaultTag(module))) });
    this.standardLibraries = libraries;
  }

  /** As in Java, the tag is named after the class, with a small first letter. */
  #defaultTag(module: ApplicationModule): [string, TagDefinition] {
    const name = module.name.replace(/^./, (first) => first.toLowerCase());
    try {
      return [name, this.tag(module.name, undefined, module.file)];
    } catch (thrown) {
      return [name, brokenTag(thrown as PostbackError)];
    }
  }

  /** For a tag library's `<component>`, which stands in `file`. */
  tag(componentType: string, rendererType: string | undefined, file: string): ComponentTag {
    const module = this.#componentModule(componentType, file);
    const tag = module ? this.#tagOf(module) : (javaTag(componentType) ?? this.#lacks(componentType));
    const wanted = rendererType ?? (tag.backing as ComponentClass | undefined)?.renderer;
    if (wanted === undefined) return tag;
    const declared = this.configuration.renderers.findLast(({ type }) => type === wanted);
    const namedIn = rendererType === undefined ? module?.file : file;
    const renderers = this.modules.renderers.namedFrom(namedIn, declared?.location.file);
    const renderer = findModule(renderers, wanted, declared);
    if (renderer) return rendered(tag, renderer);
    if (!module && withoutPackage(wanted) && !tag.backing) return tag;
    throw missing('renderer', wanted, renderers);
  }

  backingOf(file: string, componentType: string | undefined): ComponentTag | undefined {
    const isPlain = !componentType || withoutPackage(componentType) === 'NamingContainer';
    const module = isPlain
      ? this.modules.scripts.find(({ name }) => name === file)
      : (this.#componentModule(componentType, file) ?? this.#lacks(componentType));
    return module && this.#backingOf(module);
  }

  #backingOf(module: ApplicationModule): ComponentTag {
    if (module.error) throw module.error;
    const tag =
      this.#backings.get(module.file) ??
      fromModule(module, (exported) => {
        if (!isClass(exported)) throw unfit("The default export of a composite's backing module must be a class.");
        return checkedClass(exported, AS_COMPOSITE);
      });
    this.#backings.set(module.file, tag);
    return tag;
  }

  #tagOf(module: ApplicationModule): ComponentTag {
    return fromModule(module, (exported) => {
      if (isClass(exported)) return checkedClass(exported);
      if (typeof exported === 'function') return completeTag(exported(TOOLKIT));
      throw unfit('The default export of a component must be a class, or a function that returns a tag.');
    });
  }

  #componentModule(type: string, file: string): ApplicationModule | undefined {
    const declared = this.configuration.componentsByType.get(type);
    return findModule(this.modules.components.namedFrom(file, declared?.location.file), type, declared);
  }

  #lacks(type: string): never {
    throw missing('component', type, this.modules.components.namedFrom());
  }

  #standardRenderers(): Map<string, ApplicationModule> {
    const { renderers } = this.modules;
    const found = new Map<string, ApplicationModule>();
    for (const declared of this.configuration.renderers) {
      const name = tagOfRenderer(withoutPackage(declared.family), withoutPackage(declared.type));
      const module = name && findModule(renderers.namedFrom(declared.location.file), declared.className, declared);
      if (module) found.set(name, module);
    }
    const isOwn = (module: ApplicationModule | undefined): boolean => renderers.own.some((own) => own === module);
    for (const module of renderers.namedFrom()) {
      const name = FOR_STANDARD.exec(module.name)?.[1];
      if (name && (isOwn(module) || !isOwn(found.get(name)))) found.set(name, module);
    }
    return found;
  }

  #replaced(name: string, module: ApplicationModule): ComponentTag {
    const usual = fromModule(module, () => {
      if (WITHOUT_RENDERER.has(name)) throw unfit(`h:${name} has no renderer to replace: other tags write it.`);
      return standardTag(`h:${name}`);
    });
    return rendered(usual, module);
  }

  #check(work: () => unknown): PostbackError | undefined {
    try {
      work();
      return undefined;
    } catch (thrown) {
      this.errors.push(thrown as PostbackError);
      return thrown as PostbackError;
    }
  }
}

/** Pages that use it fail, and no others. */
export function brokenTag(error: PostbackError): TagDefinition {
  const expand = (): never => {
    // Without a place of its own, the error is reported at each use.
    throw error.location ? error : new PostbackError(error.code, error.message);
  };
  return { kind: 'build', description: 'A tag that cannot be used.', attributes: {}, anyAttribute: true, expand };
}

function fromModule<T>({ file, exports, error }: ApplicationModule, make: (exported: unknown) => T): T {
  if (error) throw error;
  try {
    return make(exports.default);
  } catch (thrown) {
    throw badModule(file, thrown instanceof Error ? thrown.message : String(thrown), thrown);
  }
}

function checkedClass(type: object, traits?: Public.TagTraits): ComponentTag {
  const fault = faultInTypes(type);
  if (fault) throw unfit(fault);
  return tagOfClass(type as ComponentClass, traits);
}

function rendered(usual: ComponentTag, module: ApplicationModule): ComponentTag {
  return fromModule(module, (exported) => {
    if (isClass(exported)) return withRenderer(usual, new exported());
    if (typeof exported !== 'function') return withRenderer(usual, exported as Renderer);
    return completeTag({ ...usual, ...exported(TOOLKIT, usual) });
  });
}

/** By its own name, or by the simple name of the Java class that it stands in for. */
function findModule(
  modules: readonly ApplicationModule[],
  type: string,
  declared: DeclaredClass | undefined,
): ApplicationModule | undefined {
  const usable = modules.filter(isDefined);
  const simple = (declared?.simpleName ?? (withoutPackage(type) ? type : simpleName(type))).toLowerCase();
  return usable.find(({ name }) => name === type) ?? usable.find(({ name }) => name.toLowerCase() === simple);
}

function javaTag(type: string): ComponentTag | undefined {
  const name = withoutPackage(type);
  const traits = BASE_TYPES.get(name);
  if (traits) return tagOfClass(Object.assign(class {}, traits));
  const local = /^Html(\w+)$/.exec(name ?? '')?.[1]?.replace(/^./, (first) => first.toLowerCase());
  const tag = STANDARD_LIBRARIES.get('h')?.tags.get(local ?? '');
  return tag?.kind === 'component' ? standardTag(`h:${local}`) : undefined;
}

function missing(kind: string, type: string, modules: readonly ApplicationModule[]): PostbackError {
  const names = modules.map(({ name }) => name);
  const suggestion = nearSpelling(simpleName(type), names);
  return new PostbackError('unknown-component', `There is no module for ${type} in WEB-INF/${kind}s.`, { suggestion });
}
