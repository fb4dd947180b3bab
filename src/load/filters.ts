/** Loads WEB-INF/filters/, and maps each filter as web.xml says, or else as the filter says itself. */
import { type ApplicationModule, badModule, isClass } from '../beans/modules.js';
import { simpleName } from '../config/java-classes.js';
import type { DeclaredFilter, WebSecurity } from '../config/web-security.js';
import { PostbackError, type Warning } from '../errors/error.js';
import type { MappedFilter } from '../security/guards.js';
import { isUrlPattern } from '../security/url-patterns.js';
import type { Filter } from '../view/public/security.js';
import { moduleFor } from './java-classes.js';

const PATTERNS = 'such as /folder/*, *.ending or /file';

/** Such a filter sets the character encoding, reads uploads or compresses, all of which Postback does anyway. */
const isBuiltInFilter = (className: string): boolean =>
  /^(?:(?:Set)?Char(?:acter|set)?(?:Encoding)?|Encoding|UTF8(?:Encoding)?|Gzip(?:Response|Servlet)?|Compress(?:ion|ing))Filter$/i.test(
    simpleName(className),
  ) || className === 'org.primefaces.webapp.filter.FileUploadFilter';

export function notEnforced({ label, location }: Pick<DeclaredFilter, 'label' | 'location'>, why: string): Warning {
  return { code: 'unenforced-security', message: `${label} is not enforced.${why && ` ${why}.`}`, location };
}

export class FilterLoader {
  /** As in a container: by pattern in the order of web.xml, then by servlet. Those that map themselves follow, by name. */
  readonly mapped: MappedFilter[] = [];
  readonly errors: PostbackError[] = [];
  readonly warnings: Warning[] = [];
  readonly unenforced: Warning[] = [];

  constructor(modules: readonly ApplicationModule[], { filters, filterMappings }: WebSecurity, isIgnored: boolean) {
    const instances = new Map<string, Filter>();
    // A module without a default export is a helper.
    const unmapped = new Map<ApplicationModule, DeclaredFilter | undefined>(
      modules.filter(({ error, exports }) => error ?? exports.default ?? exports.filter).map((one) => [one, undefined]),
    );
    for (const declared of filters) {
      const { name, className = name } = declared;
      const module = moduleFor(className, modules) ?? moduleFor(name, modules);
      const mappings = filterMappings.filter(({ filter }) => filter === name);
      if (module && mappings.length > 0) unmapped.delete(module);
      else if (module && unmapped.has(module)) unmapped.set(module, declared);

      if (!module && isBuiltInFilter(className)) continue;
      if (isIgnored) this.unenforced.push(notEnforced(declared, ''));
      else if (!module)
        this.unenforced.push(notEnforced(declared, `Write it as WEB-INF/filters/${simpleName(className)}.ts or .js`));
      else if (!mappings.every(({ patterns }) => patterns.every(isUrlPattern)))
        this.unenforced.push(notEnforced(declared, `Its mappings need patterns ${PATTERNS}`));
      else if (mappings.length > 0) this.#attempt(module, () => instances.set(name, instantiate(module, declared)));
    }
    const mappings = filterMappings.flatMap(({ filter: name, ...where }) => {
      const filter = instances.get(name);
      return filter ? [{ name, filter, ...where }] : [];
    });
    this.mapped.push(
      ...mappings.map((mapping) => ({ ...mapping, coversFaces: false })),
      ...mappings.filter(({ coversFaces }) => coversFaces),
    );
    for (const [module, declared] of unmapped) this.#attempt(module, () => this.#mapByOwnPatterns(module, declared));
  }

  #mapByOwnPatterns(module: ApplicationModule, declared: DeclaredFilter | undefined): void {
    const { file } = module;
    const filter = instantiate(module, declared);
    const own: unknown = (module.exports.default as Partial<Filter>).urlPatterns ?? filter.urlPatterns;
    const patterns = [own ?? []].flat() as string[];
    if (!patterns.every(isUrlPattern)) throw badModule(file, `urlPatterns must be a list of patterns ${PATTERNS}.`);
    this.mapped.push({ name: file, filter, patterns: patterns.map((one) => one.normalize()), coversFaces: false });
    if (patterns.length > 0) return;
    const message = 'This filter never runs. Give it static urlPatterns, or map it to requests in web.xml.';
    this.warnings.push({ code: 'ignored-config', message, location: { file, line: 1, column: 1 } });
  }

  #attempt({ file }: ApplicationModule, work: () => unknown): void {
    try {
      work();
    } catch (thrown) {
      this.errors.push(thrown instanceof PostbackError ? thrown : badModule(file, String(thrown), thrown));
    }
  }
}

function instantiate({ exports, error, file }: ApplicationModule, declared: DeclaredFilter | undefined): Filter {
  if (error) throw error;
  const exported = exports.default;
  const filter = (isClass(exported) ? new exported(declared?.initParams ?? {}) : exported) as Filter | undefined;
  if (typeof filter?.filter === 'function') return filter;
  throw badModule(file, 'The default export must be an object or a class with the method filter(context).');
}
