/**
 * The variables of a back end that is elsewhere. They are plain data, so the methods that a page calls on them do not
 * exist here: while an action or a listener runs, such calls are noted for the back end instead. Each object knows its
 * path, so a call has the same name through whatever alias, composite or loop variable the page reached it.
 */
import { CALL } from '../el/index.js';

export interface RecordedAction {
  /** Such as `order.save`, or `cart.items[2].remove`. */
  readonly name: string;
  readonly arguments: unknown[];
}

/** Java's methods that only look at a list or a map. They still work inside an action, for its arguments and tests. */
const READERS: ReadonlySet<string> = new Set(
  'contains containsKey containsValue entrySet equals get getOrDefault indexOf isEmpty keySet size stream toString values'.split(
    ' ',
  ),
);

interface Position {
  readonly parent: Position | null;
  readonly key: string | number;
}

export class Model extends Map<string, unknown> {
  readonly actions: RecordedAction[] = [];
  readonly #positions = new Map<object, Position>();
  readonly #interceptor: PropertyDescriptor;
  #isActing = false;

  /** `snapshot` copies an argument as it is at the moment of the call. */
  constructor(variables: object, snapshot: (value: unknown) => unknown) {
    super(Object.entries(variables));
    this.#interceptor = {
      value: (base: object, method: string, args: readonly unknown[]): null | undefined => {
        if (!this.#isActing || isReading(base, method, args)) return undefined;
        const name = pathOf({ parent: this.#positions.get(base) as Position, key: method });
        this.actions.push({ name, arguments: args.map((argument) => snapshot(argument)) });
        return null;
      },
    };
    for (const [key, value] of this) this.#adopt(value, { parent: null, key });
  }

  /** Runs an action or a listener. */
  acting<T>(work: () => T): T {
    const wasActing = this.#isActing;
    this.#isActing = true;
    try {
      return work();
    } finally {
      this.#isActing = wasActing;
    }
  }

  owns(object: object): boolean {
    return object === this || this.#positions.has(object);
  }

  #adopt(value: unknown, position: Position): void {
    if (typeof value !== 'object' || value === null) return;
    this.#positions.set(value, position);
    Object.defineProperty(value, CALL, this.#interceptor);
    for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value))
      this.#adopt(inner, { parent: position, key });
  }
}

function isReading(base: object, method: string, args: readonly unknown[]): boolean {
  const [, first, rest] = /^(?:get|is)(\p{Lu})(.*)$/u.exec(method) ?? [];
  return first && args.length === 0 && Object.hasOwn(base, first.toLowerCase() + rest) ? true : READERS.has(method);
}

function pathOf({ parent, key }: Position): string {
  if (!parent) return String(key);
  const isName = typeof key === 'string' && /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(key);
  return pathOf(parent) + (isName ? `.${key}` : `[${JSON.stringify(key)}]`);
}
