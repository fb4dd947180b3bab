import type { PageChange } from '../../request/additions.js';
import { checkAttributeName } from '../html/element.js';
import type { PartialResponse } from '../public/context.js';

export function partialResponseOf(changes: PageChange[]): PartialResponse {
  const withMarkup =
    (kind: 'update' | 'before' | 'after') =>
    (id: string, markup: string): void =>
      void changes.push({ kind, id: String(id), markup: String(markup) });
  return {
    update: withMarkup('update'),
    insertBefore: withMarkup('before'),
    insertAfter: withMarkup('after'),
    delete: (id) => void changes.push({ kind: 'delete', id: String(id) }),
    setAttributes(id, attributes) {
      const texts = Object.entries(attributes).map(([name, value]) => [checkAttributeName(name), String(value)]);
      changes.push({ kind: 'attributes', id: String(id), attributes: Object.fromEntries(texts) });
    },
  };
}
