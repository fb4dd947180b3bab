/** The modules of one kind: those in a folder of WEB-INF, and those in the same folder of each package's META-INF. */
import { PostbackError } from '../errors/error.js';
import type { Manifest } from '../files/manifest.js';
import { metaInfOf, packageNames, packageOf } from '../files/packages.js';
import type { ApplicationModule, ModuleLoader } from './modules.js';

export interface FolderModule extends ApplicationModule {
  /** Absent for the application's own. */
  readonly packageName?: string;
  /** It only holds the place of a name that several packages have. Its `error` says how to choose. */
  readonly isAmbiguous?: boolean;
}

/** The name that finds a module from every file: `kit/stamp` for the module `stamp` of the package `kit`. */
export const fullName = ({ packageName, name }: FolderModule): string =>
  packageName === undefined || name.includes('/') ? name : `${packageName}/${name}`;

/** A module stands in for a Java class in any case, so names that differ only in case are one name. */
const hasName = (name: string) => (module: FolderModule) => module.name.toLowerCase() === name.toLowerCase();

/** Loads each folder once. */
export class ModuleFolders {
  readonly #folders = new Map<string, ModuleFolder>();
  readonly #packages: readonly string[];

  constructor(
    readonly manifest: Manifest,
    readonly loader: ModuleLoader,
  ) {
    this.#packages = packageNames(manifest.paths());
  }

  /** `kind` is a folder's name, such as `converters`. */
  async load(kind: string): Promise<ModuleFolder> {
    const known = this.#folders.get(kind);
    if (known) return known;
    const own = await this.loader.loadFolder(`/WEB-INF/${kind}`);
    const packaged: FolderModule[] = [];
    for (const packageName of this.#packages) {
      const modules = await this.loader.loadFolder(`${metaInfOf(packageName)}/${kind}`);
      packaged.push(...modules.map((module) => ({ ...module, packageName })));
    }
    const folder = new ModuleFolder(own, packaged, (file) => packageOf(file, this.manifest, this.#packages));
    this.#folders.set(kind, folder);
    return folder;
  }
}

export class ModuleFolder {
  /** The application's first. */
  readonly all: readonly FolderModule[];
  /** The same, without those that the application has replaced by a module of the same name. */
  readonly inUse: readonly FolderModule[];
  readonly #byPackage = new Map<string | undefined, readonly FolderModule[]>();

  constructor(
    readonly own: readonly FolderModule[],
    private readonly packaged: readonly FolderModule[],
    readonly packageOf: (file: string) => string | undefined,
  ) {
    this.all = [...own, ...packaged];
    this.inUse = [...own, ...packaged.filter(({ name }) => !own.some(hasName(name)))];
  }

  /**
   * What each name means in a file. A short name means the application's module, or else that of the file's own
   * package, or else that of the one package that has it. The modules of packages follow under their full names.
   */
  namedFrom(...files: readonly (string | undefined)[]): readonly FolderModule[] {
    if (this.packaged.length === 0) return this.own;
    const home = files.map((file) => file && this.packageOf(file)).find(Boolean);
    const named = this.#byPackage.get(home) ?? this.#namedIn(home);
    this.#byPackage.set(home, named);
    return named;
  }

  #namedIn(home: string | undefined): FolderModule[] {
    const named = [...this.own];
    for (const { name } of this.packaged) {
      if (named.some(hasName(name))) continue;
      const rivals = this.packaged.filter(hasName(name));
      const chosen = rivals.length === 1 ? rivals[0] : rivals.find(({ packageName }) => packageName === home);
      named.push(chosen ?? ambiguous(name, rivals));
    }
    return [...named, ...this.packaged.map((module) => ({ ...module, name: fullName(module) }))];
  }
}

function ambiguous(name: string, rivals: readonly FolderModule[]): FolderModule {
  const choices = rivals.map(fullName).join(' or ');
  const message = `Several packages have a module ${name}. Write ${choices}, or give the application one of that name.`;
  const file = (rivals[0] as FolderModule).file;
  return { name, file, exports: {}, isAmbiguous: true, error: new PostbackError('bad-module', message) };
}
