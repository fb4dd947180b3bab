import { type ComputedProperties, READ, WRITE } from '../el/index.js';
import { PostbackError } from '../errors/error.js';

/** An object for pages whose every property comes from a function, such as `header` or `resource`. */
export class Computed implements ComputedProperties {
  readonly #read: (name: string) => unknown;
  readonly #write: ((name: string, value: unknown) => void) | undefined;

  constructor(read: (name: string) => unknown, write?: (name: string, value: unknown) => void) {
    this.#read = read;
    this.#write = write;
  }

  get(name: string): unknown {
    return this[READ](name);
  }

  containsKey(name: string): boolean {
    return this.get(name) !== null;
  }

  [READ](name: string): unknown {
    return this.#read(name) ?? null;
  }

  [WRITE](name: string, value: unknown): void {
    if (!this.#write) throw new PostbackError('not-writable', `${name} can only be read here.`);
    this.#write(name, value);
  }
}
