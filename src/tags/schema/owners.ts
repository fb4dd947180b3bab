/** A schema also covers the objects inside its own: `#{order.address.street}` is `address.street` of the order. */
import type { BeanDefinition } from '../../beans/definitions.js';
import type { Component } from '../../view/component.js';
import type { Exchange } from '../../view/exchange.js';
import { hasRules } from './schemas.js';

export interface Owned {
  /** The closest object around it whose class has rules. */
  readonly owner: object;
  readonly path: readonly string[];
}

/** Those that the component's value names, or a loop around it, and that have rules. */
export function beansWithRules(component: Component): BeanDefinition[] {
  const beans = [...(component.declared('value').beans ?? [])];
  for (let { loop } = component; loop; loop = loop.outer) beans.push(...(loop.component.declared('value').beans ?? []));
  return [...new Set(beans)].filter(({ type }) => hasRules(type));
}

/** A bean is walked once in a request, however many inputs ask. */
export function ownerOf(base: object, beans: readonly BeanDefinition[], exchange: Exchange): Owned | undefined {
  const { memory, scopes } = exchange;
  for (const definition of beans) {
    const bean = scopes.bean(definition);
    if (!memory.has(definition)) memory.set(definition, objectsIn(bean));
    const found = (memory.get(definition) as Map<object, Owned>).get(base);
    if (found) return found;
  }
  return undefined;
}

function objectsIn(bean: object): Map<object, Owned> {
  const found = new Map<object, Owned>([[bean, { owner: bean, path: [] }]]);
  // A Map's iterator also visits what is added on the way.
  for (const [object, { owner, path }] of found) {
    if (ArrayBuffer.isView(object)) continue;
    for (const [key, value] of Object.entries(object)) {
      if (typeof value !== 'object' || value === null || found.has(value)) continue;
      found.set(value, hasRules(value.constructor) ? { owner: value, path: [] } : { owner, path: [...path, key] });
    }
  }
  return found;
}
