/** What f:importConstants can name. */
import { type ApplicationModule, isClass } from '../beans/modules.js';
import { simpleName } from '../config/java-classes.js';
import { STATIC_CLASSES } from '../el/index.js';
import { PostbackError } from '../errors/error.js';
import { nearSpelling } from '../errors/spelling.js';
import { moduleFor } from './java-classes.js';

/** Unlike in other maps, a name that it lacks is a mistake. */
class Constants extends Map<string, unknown> {
  readonly #type: string;

  constructor(type: string, holder: object) {
    super(entriesOf(holder));
    this.#type = type;
  }

  override get(name: string): unknown {
    if (this.has(name)) return super.get(name);
    const suggestion = nearSpelling(String(name), this.keys());
    throw new PostbackError('unknown-property', `${this.#type} has no constant ${name}.`, { suggestion });
  }

  override set(name: string, value: unknown): this {
    // The constructor of Map fills it through here. Afterwards all requests share it.
    if (#type in this) throw new PostbackError('not-writable', `${name} is a constant.`);
    return super.set(name, value);
  }
}

function entriesOf(holder: object): [string, unknown][] {
  if (Array.isArray(holder)) return holder.map((name) => [String(name), name]);
  // A numeric enum of TypeScript also maps its numbers back to their names.
  return Object.entries(holder).filter(([name, value]) => typeof value !== 'function' && !/^-?\d/.test(name));
}

const isHolder = (value: unknown): value is object => isClass(value) || (typeof value === 'object' && value !== null);

/** A module of WEB-INF/constants/ with that name comes first, then an export of that name, there or among the beans. */
export function constantsFinder(
  modules: readonly ApplicationModule[],
  beanModules: readonly ApplicationModule[],
): (type: string) => unknown {
  const all = [...modules, ...beanModules];
  return (type) => {
    const name = simpleName(type);
    const own = moduleFor(type, modules);
    if (own?.error) throw own.error;
    const candidates = own
      ? [own.exports.default, own.exports[name], own.exports]
      : [...all.map(({ exports }) => exports[name]), moduleFor(type, beanModules)?.exports.default];
    const holder = candidates.find(isHolder);
    if (holder) return new Constants(name, holder);
    if (STATIC_CLASSES.has(name)) return STATIC_CLASSES.get(name);
    const known = all.flatMap((module) => [module.name, ...Object.keys(module.exports)]);
    throw new PostbackError('bad-attribute', `There is no module for ${type} in WEB-INF/constants.`, {
      suggestion: nearSpelling(name, known),
    });
  };
}
