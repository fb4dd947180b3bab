/** Stands for a bean that this release does not have, while state is being read or written. */
export class UnknownBean {
  constructor(readonly name: string) {}
}

/** What a holder has under each key. */
type Beans = Map<unknown, UnknownBean>;

/**
 * Remembers what state from another release holds and this one cannot understand, so that it is written back as it was.
 * Application code sees an instance of an unknown class as a plain object, and an unknown bean as null.
 */
export class Foreign {
  /** Both are made when they are first needed, which for most processes is never. */
  #classes: WeakMap<object, string> | undefined;
  #beans: WeakMap<object, Beans> | undefined;

  noteClass(object: object, name: string): void {
    this.#classes ??= new WeakMap();
    this.#classes.set(object, name);
  }

  classOf(object: object): string | undefined {
    return this.#classes?.get(object);
  }

  /** Puts null in the place of each unknown bean. */
  hideBeansIn(holder: object): void {
    const beans: Beans = new Map(
      entriesOf(holder).filter((entry) => entry.some(isUnknown)) as [unknown, UnknownBean][],
    );
    if (beans.size === 0) return;
    for (const [key, value] of beans) {
      if (isUnknown(key)) (holder as Set<unknown> | Map<unknown, unknown>).delete(key);
      else if (isUnknown(value)) put(holder, key, null);
    }
    this.#beans ??= new WeakMap();
    this.#beans.set(holder, beans);
  }

  /** The holder itself, or a copy with its unknown beans back in each place that has not been given another value. */
  withBeans(holder: object): object {
    const beans = this.#beans?.get(holder);
    if (!beans) return holder;
    const copy = copyOf(holder);
    for (const [key, value] of beans) {
      const now = copy instanceof Map ? copy.get(key) : Reflect.get(copy, String(key));
      if (isUnknown(key) || now === null) put(copy, key, value);
    }
    return copy;
  }
}

const isUnknown = (value: unknown): boolean => value instanceof UnknownBean;

function entriesOf(holder: object): [unknown, unknown][] {
  if (holder instanceof Map || holder instanceof Set) return [...holder.entries()];
  return ArrayBuffer.isView(holder) ? [] : Object.entries(holder);
}

function copyOf(holder: object): object {
  if (holder instanceof Map) return new Map(holder);
  if (holder instanceof Set) return new Set(holder);
  return Array.isArray(holder) ? [...holder] : { ...holder };
}

function put(holder: object, key: unknown, value: unknown): void {
  if (holder instanceof Map) holder.set(key, value);
  else if (holder instanceof Set) holder.add(value);
  else Reflect.set(holder, key as string, value);
}
