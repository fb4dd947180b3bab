/** Keys can come from components that are made at run time. */
const MAX_ENTRIES = 10_000;

/**
 * What many tags of an application can have in common, such as a validator with the same limits. Sharing saves memory,
 * and a postback that meets the same few objects in every field stays in the processor's cache.
 */
export class Shared {
  readonly #made = new Map<string, unknown>();

  /** Linked expressions that mean the same in every view, by their parsed text. */
  readonly links = new WeakMap<object, unknown>();

  once<T>(key: string, make: () => T): T {
    if (!this.#made.has(key)) {
      if (this.#made.size >= MAX_ENTRIES) this.#made.clear();
      this.#made.set(key, make());
    }
    return this.#made.get(key) as T;
  }
}
