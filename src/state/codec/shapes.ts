import { NO_PROTOTYPE, PLAIN } from './format.js';
import { type Upgrade, upgradeOf } from './upgrade.js';

const MAX_CACHED = 1000;
const MAX_CACHED_TEXT = 2000;

/** The class and keys that objects share. */
export interface Shape {
  /** Of the class's name, then of each key. */
  readonly lengths: readonly number[];
  readonly prototype: object | null;
  readonly keys: readonly string[];
  /** A key is also inherited, like `__proto__` or a setter, so assigning to it would not simply make a field. */
  readonly shadows: boolean;
  /** V8 keeps later objects in their fast form as long as one with the same layout lives. */
  readonly specimen: object;
  /** The class's name, if this release has no such class. */
  readonly unknownClass: string | undefined;
  /** Present when the class has changed since. */
  readonly upgrade: Upgrade | undefined;
}

export function defineField(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

export function emptyObject(prototype: object | null): Record<string, unknown> {
  return prototype === Object.prototype ? {} : Object.create(prototype);
}

/** Remembers shapes between requests, because keys that V8 has already interned are much quicker to assign. */
export class Shapes {
  private readonly byText = new Map<string, Shape>();

  constructor(private readonly prototypesByName: ReadonlyMap<string, object>) {}

  /** `text` is the class's name and the keys, run together. */
  find(text: string, lengths: readonly number[]): Shape {
    const known = this.byText.get(text);
    if (known?.lengths.length === lengths.length && known.lengths.every((length, i) => length === lengths[i])) {
      return known;
    }
    const shape = this.make(text, lengths);
    if (text.length <= MAX_CACHED_TEXT) {
      if (this.byText.size >= MAX_CACHED) this.byText.clear();
      // A copy, since a slice would keep the whole state's text alive.
      this.byText.set(structuredClone(text), shape);
    }
    return shape;
  }

  private make(text: string, lengths: readonly number[]): Shape {
    let end = 0;
    const [name = '', ...keys] = lengths.map((length) => {
      end += length;
      return text.slice(end - length, end);
    });
    const known = this.prototypesByName.get(name);
    const prototype = name === NO_PROTOTYPE ? null : (known ?? Object.prototype);
    const specimen = emptyObject(prototype);
    const shadows = keys.some((key) => key in specimen);
    for (const key of keys) defineField(specimen, key, undefined);
    const unknownClass = known || name === PLAIN || name === NO_PROTOTYPE ? undefined : structuredClone(name);
    const upgrade = known && upgradeOf(known, keys);
    return { lengths, prototype, keys: Object.keys(specimen), shadows, specimen, unknownClass, upgrade };
  }
}
