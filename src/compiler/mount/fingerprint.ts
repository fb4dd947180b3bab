/** Open pages hold fingerprints, so a change to what goes into one expires them all. test/security/fixtures/ notices that. */

import { hashText } from '../../values/hash.js';
import type { Component } from '../../view/tree/component.js';
import type { Attachment } from '../../view/tree/tag.js';
import type { Value } from '../../view/tree/value.js';
import { signaturesOf } from '../link/link.js';

/** The attributes that decide what a submitted id does. */
const OF_ANY = ['action', 'actionListener', 'valueChangeListener', 'binding'];
const OF_INPUT = [...OF_ANY, 'value', 'converter'];
const OF_LOOP = ['value', 'rowKey', 'var', 'varStatus', 'begin', 'step', 'offset'];
const OF_ATTACHED = ['target', 'value', 'listener', 'type', 'binding', 'converterId', 'pattern'];

/**
 * Sums up what each id that a browser can submit stands for. When a deploy changes that, the sum changes, and pages
 * that are still open count as expired. Markup, outputs, validators and the order of things have no part in it.
 */
export class Fingerprint {
  readonly #attached = new Map<Component, string>();
  readonly #assignments: string[] = [];

  noteAttachment(component: Component, { type, attributes }: Attachment): void {
    if (!type.holder || (type.holder === 'valueHolder' && component.type.role !== 'input')) return;
    const names = type.holder === 'editableValueHolder' ? ['type', 'binding'] : OF_ATTACHED;
    if (!names.some((name) => attributes.has(name))) return;
    const meaning = [...names, 'event'].map((name) => attributes.get(name)?.link(component).signature);
    this.#attached.set(component, `${this.#attached.get(component) ?? ''} ${meaning}`);
  }

  /** A c:set that writes to a scope or a property: any action may read what it wrote. */
  noteAssignment(...parts: readonly Value[]): void {
    this.#assignments.push(String(parts.map(({ signature, constant }) => signature ?? constant?.value)));
  }

  /** 48 bits. */
  of(components: readonly Component[]): number {
    let [high, low] = [0, 0];
    for (const meaning of [String(this.#assignments), ...components.map((component) => this.#meaningOf(component))]) {
      if (!meaning) continue;
      low = (low + hashText(meaning)) >>> 0;
      high = (high + (hashText(meaning, 0x9e3779b9) >>> 16)) & 0xffff;
    }
    return high * 2 ** 32 + low;
  }

  #meaningOf(component: Component): string | null {
    const { type, staticId, active } = component;
    const attached = this.#attached.get(component) ?? '';
    if (type.rows) return active.length > 0 ? `${staticId} rows ${signaturesOf(component, OF_LOOP)}` : null;
    if (type.role !== 'input' && type.role !== 'command' && attached === '') return null;
    // Listeners read what f:attribute and f:param give to their component.
    const extra = [...component.attributes.keys()].filter((name) => !Object.hasOwn(type.attributes, name)).sort();
    const params = component.childComponents.filter((child) => child.type.isParameter);
    const signatures = [
      signaturesOf(component, [...(type.role === 'input' ? OF_INPUT : OF_ANY), ...extra]),
      ...params.map((param) => signaturesOf(param, ['name', 'value'])),
    ];
    return `${staticId} ${type.role} ${signatures} ${attached}`;
  }
}
