import type { Component } from './component.js';
import type { Value } from './value.js';

type Overrides = ReadonlyMap<Component, ReadonlyMap<string, Value>>;

/**
 * Lets one renderer describe the markup of another, with other attributes than the page's.
 * Overrides are in force only while markup is being described, which never waits. No compiled function reads them.
 */
export class AttributeOverrides {
  #current: Overrides | undefined;

  find(component: Component, name: string): Value | undefined {
    return this.#current?.get(component)?.get(name);
  }

  describeWith(component: Component, attributes: Readonly<Record<string, Value>>, describe: () => void): void {
    const own = new Map([...(this.#current?.get(component) ?? []), ...Object.entries(attributes)]);
    this.#during(new Map(this.#current).set(component, own), describe);
  }

  /** For markup that is described on first use: `describe` then sees the overrides that are in force now. */
  carriedInto<Argument, Result>(describe: (argument: Argument) => Result): (argument: Argument) => Result {
    const overrides = this.#current;
    return overrides ? (argument) => this.#during(overrides, () => describe(argument)) : describe;
  }

  #during<Result>(overrides: Overrides, describe: () => Result): Result {
    const outer = this.#current;
    this.#current = overrides;
    try {
      return describe();
    } finally {
      this.#current = outer;
    }
  }
}
