import { PostbackError, type Warning } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Tag } from '../tree.js';
import { isEventHandlerName } from './expressions.js';

export function missingAttributes({ name, type, attributes, location }: Tag): PostbackError[] {
  const errors: PostbackError[] = [];
  for (const attribute in type.attributes) {
    if (!type.attributes[attribute]?.required || attributes.has(attribute)) continue;
    errors.push(new PostbackError('missing-attribute', `${name} needs the attribute ${attribute}.`, { location }));
  }
  return errors;
}

/** Other implementations ignore these, and pages may read them back, so they are no error. */
export function unknownAttributes({ name, type, attributes }: Tag): Warning[] {
  if (type.anyAttribute) return [];
  const isKnown = (attribute: string): boolean =>
    Object.hasOwn(type.attributes, attribute) || (type.kind === 'component' && isEventHandlerName(attribute));
  return [...attributes]
    .filter(([attribute]) => !isKnown(attribute))
    .map(([attribute, { location }]) => {
      const near = nearSpelling(attribute, Object.keys(type.attributes));
      const otherwise =
        type.kind === 'component' ? ' To send it to the browser, make it a pass-through attribute.' : '';
      const message = `${name} has no attribute ${attribute}.${near ? ` Did you mean ${near}?` : otherwise}`;
      return { code: 'unknown-attribute', message, location };
    });
}
