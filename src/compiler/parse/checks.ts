import { PostbackError, type Warning } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import { isEventHandlerName } from './expressions.js';
import { childTags, type Tag } from './parsed.js';

const REQUIRED = new WeakMap<object, readonly string[]>();

export function missingAttributes({ name, type, attributes, location }: Tag): PostbackError[] {
  let required = REQUIRED.get(type);
  if (!required) {
    required = Object.keys(type.attributes).filter((attribute) => type.attributes[attribute]?.required);
    REQUIRED.set(type, required);
  }
  return required
    .filter((attribute) => !attributes.has(attribute))
    .map(
      (attribute) => new PostbackError('missing-attribute', `${name} needs the attribute ${attribute}.`, { location }),
    );
}

/** A template client reads only the definitions directly inside it, here as in other implementations. */
export function conditionalDefinitions(tag: Tag): Warning[] {
  if (!tag.standardName.startsWith('c:')) return [];
  return childTags(tag, 'ui:define').map(({ name, location }) => {
    const message = `${name} has no effect inside ${tag.name}. Put ${tag.name} inside the definition.`;
    return { code: 'misplaced-tag', message, location };
  });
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
