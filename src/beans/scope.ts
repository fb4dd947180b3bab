import { PostbackError } from '../errors/error.js';
import { isPromise } from '../values/maybe-promise.js';
import { type BeanClass, type BeanDefinition, type Startable, startMethodOf } from './definitions.js';
import { type Destroyable, isDestroyable } from './destroy.js';

type Fields = Record<string, unknown>;

const NO_ARGUMENTS: readonly unknown[] = [];

/** A scope as it is stored: the fields of each bean by name, and the entries of the scope's map. */
export type ScopeContents = [beans: Record<string, Fields>, values: Map<string, unknown> | null];

/** The flow, the conversation and the client window of one request, as far as they hold beans. */
export interface CarriedBeans {
  scopeOf(definition: BeanDefinition): BeanScope;
  /** What stands for the bean in stored state: its name, and after a slash the id of its scope. */
  referenceTo(name: string, bean: object): string | undefined;
  referredTo(definition: BeanDefinition, id: string | undefined): object | null;
  /** The calls of `init()` that are under way. */
  readonly unfinished: Iterable<Promise<unknown>> | undefined;
  readonly conversation: object | undefined;
  writeToSession(): void;
  endSession(): void;
  /** The beans whose scope has ended with this request. */
  takeEnded(wasSaved: boolean): Destroyable[];
}

/** The beans and loose values of one request, view, session or application. Beans are made on first use. */
export class BeanScope {
  readonly #context: unknown;
  /** Null while the constructor runs. */
  readonly #beans = new Map<string, object | null>();
  #stored: Record<string, Fields> | undefined;
  #values: Map<string, unknown> | null = null;
  #starting: Map<string, Promise<unknown>> | undefined;
  /** Beans that stored state refers to, made before their own fields have been read. */
  #early: [string, object][] | undefined;

  /** `context` is for the beans' constructors, and `initArguments` for their `init`. */
  constructor(
    context: unknown,
    private readonly initArguments: readonly unknown[] = NO_ARGUMENTS,
  ) {
    this.#context = context;
  }

  get values(): Map<string, unknown> {
    this.#values ??= new Map();
    return this.#values;
  }

  /** The same, for a scope whose map is of a class of its own. */
  valuesIn(make: () => Map<string, unknown>): Map<string, unknown> {
    this.#values ??= make();
    return this.#values;
  }

  /** Only what has been put into the map. */
  has(name: string): boolean {
    return this.#values !== null && Map.prototype.has.call(this.#values, name);
  }

  /** The bean, if this request has used it. */
  existing(name: string): object | undefined {
    return this.#beans.get(name) ?? undefined;
  }

  /** Whether asking for the bean would find one that is there already. */
  holds(name: string): boolean {
    return this.#beans.has(name) || (this.#stored !== undefined && Object.hasOwn(this.#stored, name));
  }

  /** Set while the bean's asynchronous `init()` is under way. */
  starting(name: string): Promise<unknown> | undefined {
    return this.#starting?.get(name);
  }

  /** The calls of `init()` that are under way. */
  get unfinished(): Iterable<Promise<unknown>> | undefined {
    return this.#starting?.size ? this.#starting.values() : undefined;
  }

  /** With `leavesInit`, the page calls that method itself. */
  bean({ name, type, error, file }: BeanDefinition, leavesInit = false): object {
    const known = this.#beans.get(name);
    if (known) return known;
    if (error) throw error;
    if (known === null) {
      const message = `The constructor of ${name} needs the bean itself, through another one. Ask for beans in init() or later.`;
      throw new PostbackError('bad-module', message, { location: { file, line: 1, column: 1 } });
    }
    this.#beans.set(name, null);
    try {
      const bean = this.#context ? new (type as BeanClass)(this.#context) : new (type as BeanClass)();
      this.#beans.set(name, bean);
      if (this.#early) this.#early.push([name, bean]);
      else this.#start(name, bean, leavesInit);
      return bean;
    } catch (thrown) {
      this.#beans.delete(name);
      throw thrown;
    }
  }

  /** The beans with a `preDestroy()` that this request has used, the latest first. Undefined when there are none. */
  get destroyable(): Destroyable[] | undefined {
    let found: Destroyable[] | undefined;
    for (const bean of this.#beans.values()) if (isDestroyable(bean)) found = [bean, ...(found ?? [])];
    return found;
  }

  /** `decode` may ask for beans of this very scope, because stored values can refer to them. */
  restore(decode: () => ScopeContents): void {
    const early: [string, object][] = [];
    this.#early = early;
    try {
      [this.#stored, this.#values] = decode();
    } finally {
      this.#early = undefined;
    }
    for (const [name, bean] of early) this.#start(name, bean);
  }

  /** Beans that this request did not use are carried along as they were. One whose `init()` is under way is left out. */
  contents(): ScopeContents {
    const beans = { ...this.#stored };
    for (const [name, bean] of this.#beans)
      if (!this.#starting?.has(name))
        beans[name] = fieldsOf(bean, Object.hasOwn(beans, name) ? beans[name] : undefined);
    return [beans, this.#values?.size ? this.#values : null];
  }

  get isEmpty(): boolean {
    return this.#beans.size === 0 && !this.#values?.size && this.#stored === undefined;
  }

  #start(name: string, bean: object, leavesInit = false): void {
    if (this.#stored && Object.hasOwn(this.#stored, name)) {
      assignFields(bean as Fields, this.#stored[name] as Fields);
      return;
    }
    const method = startMethodOf(bean.constructor);
    if (leavesInit && method === 'init') return;
    const result = (bean as Startable)[method]?.(...this.initArguments);
    if (!isPromise(result)) return;
    this.#starting ??= new Map();
    const starting = this.#starting;
    const done = Promise.resolve(result)
      .catch((thrown) => {
        this.#beans.delete(name);
        throw thrown;
      })
      .finally(() => starting.delete(name));
    // Whoever needs the bean sees the failure; if nobody waits, it must not end the process.
    done.catch(() => {});
    starting.set(name, done);
  }
}

/** Fills the record that was read again, because the codec remembers by it what another release had put there. */
function fieldsOf(bean: object | null, stored: Fields | undefined): Fields {
  if (!bean || !stored) return { ...bean };
  for (const key in stored) if (!(key in bean)) delete stored[key];
  return Object.assign(stored, bean);
}

export function assignFields(bean: Fields, fields: Fields): void {
  for (const key in fields) {
    // Since it was stored, a field may have become a getter or a method.
    if (Object.hasOwn(bean, key) || !(key in bean)) bean[key] = fields[key];
  }
}
