/** The `for` attribute of labels and messages. */
import { toText } from '../el/index.js';
import { warnOfMissingTarget } from '../view/html/behaviors.js';
import type { Component } from '../view/tree/component.js';
import { search, withoutLeadingSeparator } from '../view/tree/search.js';
import { combine, NULL, type Value } from '../view/tree/value.js';

const find = (component: Component, expression: string): Component | undefined =>
  search(component, expression, component.place.container ?? component)[0];

/** Notes the tag as its target's first label or message, and warns when it has no target. */
export function noteForTarget(component: Component, role?: 'label' | 'message'): void {
  const firstByTarget = role && component.view[role === 'label' ? 'labels' : 'messageTags'];
  const { constant, origin } = component.writtenAttribute('for');
  const expression = toText(constant?.value ?? null);
  if (expression === '') return;
  const target = find(component, expression);
  if (!target && !/\W\d+\W/.test(expression)) warnOfMissingTarget(component, expression, origin ?? component.origin);
  else if (target && !firstByTarget?.has(target)) firstByTarget?.set(target, component);
}

/**
 * The client id that `for` names, or null. An id that names no component is taken to be a sibling's.
 * An output, which is what a label is, gets the id of the target's control.
 */
export function forClientId(component: Component): Value {
  const { view, id } = component;
  const clientIdFor = (value: unknown): Value => {
    const expression = toText(value);
    if (expression === '') return NULL;
    const isPath = expression.includes(view.separator);
    // A relative path with a row index, such as table:1:name, starts at the component that it names first.
    const [first = '', ...rest] = expression.split(view.separator);
    const start = first && /^\d+$/.test(rest[0] ?? '') ? find(component, first) : undefined;
    if (start) return combine([start.clientIdValue], (clientId) => [clientId, ...rest].join(view.separator));
    const guess = (own: unknown): string =>
      isPath ? withoutLeadingSeparator(view, expression) : (own as string).slice(0, -id.length) + expression;
    const target = find(component, expression);
    const suffix = component.role === 'output' ? target?.type.labelledSuffix : undefined;
    if (target && suffix) return combine([target.clientIdValue], (clientId) => clientId + suffix);
    return target?.clientIdValue ?? combine([component.clientIdValue], guess);
  };
  const written = component.attribute('for');
  if (written.constant) return clientIdFor(written.constant.value);
  return { get: (cursor) => clientIdFor(written.get(cursor)).get(cursor), origin: written.origin };
}
