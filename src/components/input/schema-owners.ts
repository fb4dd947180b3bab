/** A schema also covers the objects inside its own: `#{order.address.street}` is `address.street` of the order. */

import type { BeanDefinition } from '../../beans/definitions.js';
import { toText } from '../../el/index.js';
import type { Exchange } from '../../view/state/exchange.js';
import type { Component } from '../../view/tree/component.js';
import { slot } from '../../view/tree/slot.js';
import { allSchemasOf, hasRules, partsOf, ruleAt } from './schemas.js';

export interface Owned {
  /** The closest object around it whose class has rules. */
  readonly owner: object;
  readonly path: readonly string[];
}

/** Those that the component's value names, or a loop around it, and that have rules or may hold an object that has. */
export function beansWithRules(component: Component): BeanDefinition[] {
  const { exportedClasses, beanOfClass } = component.view.services;
  const beans = [...(component.writtenAttribute('value').beans ?? [])];
  for (let { loop } = component; loop; loop = loop.outer)
    beans.push(...(loop.component.writtenAttribute('value').beans ?? []));
  const modelHasRules = exportedClasses.some((type) => hasRules(type) && !beanOfClass.has(type));
  return [...new Set(beans)].filter(({ type }) => type && (modelHasRules || hasRules(type)));
}

const WALKS = slot('build', () => new Map<BeanDefinition, Walk>());

export function ownerOf(base: object, beans: readonly BeanDefinition[], exchange: Exchange): Owned | undefined {
  const walks = exchange.slot(WALKS);
  for (const definition of beans) {
    const bean = exchange.scopes.bean(definition);
    if (!walks.has(definition)) walks.set(definition, new Walk(bean));
    const found = walks.get(definition)?.ownerOf(base);
    if (found) return found;
  }
  return undefined;
}

/** A bean is walked once in a request, however many inputs ask, and only as far as they need. */
class Walk {
  readonly #found = new Map<object, Owned | undefined>();
  /** A Map's iterator also visits what is added on the way. */
  readonly #waiting = this.#found.entries();

  constructor(bean: object) {
    this.#note(bean, undefined, '');
  }

  ownerOf(base: object): Owned | undefined {
    while (!this.#found.has(base)) {
      const { done, value } = this.#waiting.next();
      if (done) break;
      const [object, owned] = value;
      for (const [key, member] of membersOf(object, owned)) this.#note(member, owned, key);
    }
    return this.#found.get(base);
  }

  #note(value: unknown, around: Owned | undefined, key: unknown): void {
    if (typeof value !== 'object' || value === null || this.#found.has(value)) return;
    const inherited = around && { owner: around.owner, path: [...around.path, toText(key)] };
    this.#found.set(value, hasRules(value.constructor) ? { owner: value, path: [] } : inherited);
  }
}

function membersOf(object: object, owned: Owned | undefined): Iterable<readonly [unknown, unknown]> {
  if (ArrayBuffer.isView(object)) return [];
  if (object instanceof Map) return object;
  if (Array.isArray(object) || object instanceof Set) return [...object].entries();
  return [...Object.entries(object), ...(owned ? gettersWithRules(object, owned) : [])];
}

/** A getter is called only where a schema says that it gives an object or a list. */
function gettersWithRules(object: object, { owner, path }: Owned): [string, unknown][] {
  return allSchemasOf(owner).flatMap((schema) => {
    const rule = ruleAt(schema, path);
    return Object.entries((rule && partsOf(rule)?.fields) ?? {})
      .filter(([key, inner]) => !Object.hasOwn(object, key) && partsOf(inner))
      .map(([key]): [string, unknown] => [key, valueIfAny(object, key)]);
  });
}

/** No input can be bound through a getter that throws, so that is no reason to fail the others. */
function valueIfAny(object: object, key: string): unknown {
  try {
    return Reflect.get(object, key);
  } catch {
    return null;
  }
}
