import { andThen } from '../../values/maybe-promise.js';
import type { Component } from '../../view/tree/component.js';
import type { Attachment } from '../../view/tree/tag.js';
import { type Attribute, call } from '../../view/tree/value.js';

/** A method or an attached tag on its way from a composite's tag to a component inside it. */
export interface Delivery {
  /** Gives the component its method, or returns what is to be attached to it. */
  deliver(target: Component): Attachment | undefined;
  arrived: boolean;
}

/**
 * Deliveries wait under their target's path and are handed over when that component is mounted. If the target is a
 * composite, they are then its own, and it sends them on in turn: so retargeting works at any depth.
 */
export class Deliveries {
  readonly #waiting = new Map<string, Delivery[]>();

  send(paths: readonly string[], deliver: Delivery['deliver']): Delivery {
    const delivery = { deliver, arrived: false };
    for (const path of paths) this.#waiting.set(path, [...(this.#waiting.get(path) ?? []), delivery]);
    return delivery;
  }

  handOver(component: Component, path: string): Attachment[] {
    if (this.#waiting.size === 0) return [];
    // The two differ inside a form without prependId.
    const waiting = [...new Set([path, component.staticId])].flatMap((key) => this.#waiting.get(key) ?? []);
    return waiting.flatMap((delivery) => {
      delivery.arrived = true;
      return delivery.deliver(component) ?? [];
    });
  }
}

/** Both methods, one after the other. */
export function chained(first: Attribute, second: Attribute): Attribute {
  return {
    origin: first.origin,
    literal: undefined,
    link: (site) => {
      const [one, two] = [first.link(site), second.link(site)];
      return {
        get: two.get,
        origin: two.origin,
        signature: ((one.signature ?? 0) * 31 + (two.signature ?? 0)) >>> 0,
        invoke: (cursor, args) => andThen(call(one, cursor, args), () => call(two, cursor, args)),
      };
    },
  };
}
