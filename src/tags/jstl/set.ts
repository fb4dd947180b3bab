import { coerceForWrite } from '../../beans/property-types.js';
import type { BuildTag } from '../../compiler/expand/expansion.js';
import { constantAttribute } from '../../compiler/link/link.js';
import type { Tag } from '../../compiler/parse/parsed.js';
import { own } from '../../components/attributes.js';
import { writeProperty } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import type { Cursor } from '../../view/state/cursor.js';
import { evaluate, fixed } from '../../view/tree/value.js';

export function scopeMap(scope: string): (cursor: Cursor) => Map<string, unknown> {
  if (scope === 'request') return ({ context }) => context.requestScope;
  if (scope === 'view' || scope === 'session' || scope === 'application') {
    return (cursor) => cursor.exchange.scopes.named(scope).values;
  }
  throw new PostbackError('bad-attribute', `"${scope}" is not a scope. Use request, view, session or application.`);
}

function bodyText({ children, name }: Tag): string {
  const parts = children.flatMap((child): readonly unknown[] => (child.kind === 'text' ? child.segments : [child]));
  if (parts.every((part) => typeof part === 'string')) return parts.join('').trim();
  throw new PostbackError('bad-attribute', `The body of ${name} can hold only plain text. Use its value attribute.`);
}

export const set: BuildTag = {
  kind: 'build',
  description: 'Gives an expression a name, or puts a value into a scope or a property.',
  attributes: own('property scope target value var'),
  expand(tag, expansion) {
    const value = tag.attributes.has('value') ? expansion.value(tag, 'value') : fixed(bodyText(tag));
    if (tag.attributes.has('target') && tag.attributes.has('property')) {
      const [target, name] = [expansion.value(tag, 'target'), expansion.value(tag, 'property')];
      expansion.build.fingerprint.noteAssignment(target, name, value);
      return expansion.effect((root) => {
        const [base, property] = [evaluate(target, root) as object, evaluate(name, root)];
        if (base === null)
          throw new PostbackError('not-writable', `The target of ${tag.name} is null.`, { location: tag.location });
        writeProperty(base, property, coerceForWrite({ base, property }, evaluate(value, root), root.exchange.awaited));
      });
    }
    if (!tag.attributes.has('var'))
      throw new PostbackError('missing-attribute', `${tag.name} needs a var, or a target and a property.`);
    const [name, scope] = [expansion.text(tag, 'var'), expansion.text(tag, 'scope')];
    if (name === null) return;
    if (scope === null)
      return expansion.alias(
        name,
        expansion.aliasFor(tag, 'value') ?? constantAttribute(bodyText(tag), expansion.originOf(tag)),
      );
    const map = scopeMap(scope);
    expansion.build.fingerprint.noteAssignment(fixed(name), value);
    expansion.effect((root) => map(root).set(name, evaluate(value, root)));
  },
};
