import { type ApplicationModule, badModule, isClass } from '../beans/modules.js';
import type { PostbackError } from '../errors/error.js';
import type { Registry } from '../view/tree/services.js';
import { moduleFor } from './java-classes.js';

/** The modules of one folder, by id. The default export of each is an object, or a class that needs no arguments. */
export class ModuleRegistry<T> implements Registry<T> {
  readonly errors: PostbackError[] = [];
  readonly #modules = new Map<string, ApplicationModule>();

  /** `classes` holds the Java class that faces-config.xml names for an id. */
  constructor(
    modules: readonly ApplicationModule[],
    methods: readonly string[],
    classes: ReadonlyMap<string, string> = new Map(),
  ) {
    for (const module of modules) {
      const exported = module.exports.default;
      if (!module.error && exported === undefined) continue;
      const members = (isClass(exported) ? exported.prototype : exported) as Record<string, unknown> | null;
      const lacking = isClass(exported) ? undefined : methods.find((method) => typeof members?.[method] !== 'function');
      const error =
        module.error ??
        (lacking ? badModule(module.file, `The default export needs the method ${lacking}.`) : undefined);
      if (error) this.errors.push(error);
      this.#modules.set(module.name, error ? { ...module, error } : module);
    }
    for (const [id, className] of classes) {
      const module = this.#modules.has(id) ? undefined : moduleFor(className, this.#modules.values());
      if (module) this.#modules.set(id, module);
    }
  }

  has(id: string): boolean {
    return this.#find(id) !== undefined;
  }

  ids(): Iterable<string> {
    return this.#modules.keys();
  }

  create(id: string, options?: Readonly<Record<string, unknown>>): T {
    const { exports, error } = this.#find(id) as ApplicationModule;
    if (error) throw error;
    const exported = exports.default;
    if (isClass(exported)) return Object.assign(new exported(), options) as T;
    return options ? Object.assign(Object.create(exported as object), options) : (exported as T);
  }

  #find(id: string): ApplicationModule | undefined {
    return (
      this.#modules.get(id) ??
      (id.includes('.') && !/^(jakarta|javax)\./.test(id) ? moduleFor(id, this.#modules.values()) : undefined)
    );
  }
}
