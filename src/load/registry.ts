import { type FolderModule, fullName, type ModuleFolder } from '../beans/module-folder.js';
import { badModule, isClass } from '../beans/modules.js';
import type { DeclaredClass } from '../config/configuration.js';
import type { PostbackError } from '../errors/error.js';
import type { Registry } from '../view/tree/services.js';
import { moduleFor } from './java-classes.js';

/** The modules of one kind, by id. The default export of each is an object, or a class that needs no arguments. */
export class ModuleRegistry<T> implements Registry<T> {
  readonly errors: PostbackError[] = [];
  /** By the ids that the application's own files use, which include the full names of all the others. */
  readonly #modules: ReadonlyMap<string, FolderModule>;
  readonly #inPackage = new Map<string | undefined, ReadonlyMap<string, FolderModule>>();

  /** `classes` holds the Java class that faces-config.xml names for an id. */
  constructor(
    private readonly folder: ModuleFolder,
    private readonly methods: readonly string[],
    private readonly classes: ReadonlyMap<string, DeclaredClass> = new Map(),
  ) {
    this.errors.push(...this.#checked(folder.all).flatMap(({ error }) => error ?? []));
    this.#modules = this.#byId(undefined);
  }

  idIn(file: string, id: string): string {
    const home = this.folder.packageOf(file);
    if (home !== undefined && !this.#inPackage.has(home)) this.#inPackage.set(home, this.#byId(file));
    const module = find(this.#inPackage.get(home) ?? this.#modules, id);
    if (module?.isAmbiguous) throw module.error;
    return module?.packageName === undefined ? id : fullName(module);
  }

  has(id: string): boolean {
    return find(this.#modules, id) !== undefined;
  }

  ids(): Iterable<string> {
    return this.#modules.keys();
  }

  create(id: string, options?: Readonly<Record<string, unknown>>): T {
    const { exports, error } = find(this.#modules, id) as FolderModule;
    if (error) throw error;
    const exported = exports.default;
    if (isClass(exported)) return Object.assign(new exported(), options) as T;
    return options ? Object.assign(Object.create(exported as object), options) : (exported as T);
  }

  #byId(file: string | undefined): Map<string, FolderModule> {
    const modules = new Map(this.#checked(this.folder.namedFrom(file)).map((module) => [module.name, module]));
    for (const [id, { className, location }] of this.classes) {
      const declared = moduleFor(className, this.#checked(this.folder.namedFrom(file, location.file)));
      const named = modules.get(id);
      if (declared && (!named || (isOwn(declared) && !isOwn(named)))) modules.set(id, declared);
    }
    return modules;
  }

  /** A module without a default export is a helper, and is left out. */
  #checked(modules: readonly FolderModule[]): FolderModule[] {
    return modules.flatMap((module) => {
      const exported = module.exports.default as Record<string, unknown> | null | undefined;
      if (module.error || isClass(exported)) return module;
      if (exported === undefined) return [];
      const lacking = this.methods.find((method) => typeof exported?.[method] !== 'function');
      if (!lacking) return module;
      return { ...module, error: badModule(module.file, `The default export needs the method ${lacking}.`) };
    });
  }
}

const isOwn = ({ packageName, isAmbiguous }: FolderModule): boolean => packageName === undefined && !isAmbiguous;

function find(modules: ReadonlyMap<string, FolderModule>, id: string): FolderModule | undefined {
  const isClassName = (): boolean => id.includes('.') && !/^(jakarta|javax)\.faces\./.test(id);
  return modules.get(id) ?? (isClassName() ? moduleFor(id, modules.values()) : undefined);
}
