import { hashText } from '../../values/hash.js';
import type { Component } from '../../view/component.js';
import type { Attachment } from '../../view/tag.js';

/** The attributes that decide what a submitted id does. */
const MEANING = ['action', 'actionListener', 'valueChangeListener', 'rowKey'];

/**
 * Sums up what each id that a browser can submit stands for. When a deploy changes that, the sum changes, and pages
 * that are still open count as expired. Markup, outputs, labels and the order of things have no part in it.
 */
export class Fingerprint {
  readonly #attached = new Map<Component, string>();

  noteAttachment(component: Component, { type, attributes }: Attachment): void {
    if (type.holder !== 'actionSource' && type.holder !== 'clientBehavior') return;
    const names = ['target', 'value', 'listener', 'type', 'binding'];
    const meaning = names.map((name) => attributes.get(name)?.link(component).signature);
    this.#attached.set(component, `${this.#attached.get(component) ?? ''} ${meaning}`);
  }

  /** 48 bits. */
  of(components: readonly Component[]): number {
    let [high, low] = [0, 0];
    for (const component of components) {
      const meaning = this.#meaningOf(component);
      if (meaning === null) continue;
      low = (low + hashText(meaning)) >>> 0;
      high = (high + (hashText(meaning, 0x9e3779b9) >>> 16)) & 0xffff;
    }
    return high * 2 ** 32 + low;
  }

  #meaningOf(component: Component): string | null {
    const { type, staticId, active } = component;
    const isData = type.role === 'input' || (type.rows !== undefined && active.length > 0);
    if (!isData && type.role !== 'command' && !component.attached.behaviors) return null;
    const params = component.childComponents.filter((child) => child.type.isParameter);
    const signatures = [
      ...(isData ? ['value', ...MEANING] : MEANING).map((name) => component.declared(name).signature),
      ...params.flatMap((param) => [param.declared('name').signature, param.declared('value').signature]),
    ];
    return `${staticId} ${type.role} ${signatures} ${this.#attached.get(component) ?? ''}`;
  }
}
