/** Client behaviours in Java's style, for a tag library's `<behavior>`. */

import { type AttachedTag, behaviorTag, type Cursor, computed } from '../../library/index.js';
import type { ClientBehaviorObject } from '../../view/public/modules.js';
import type { Registry } from '../../view/tree/services.js';

/** The object is made for each call, and has the attributes of the tag as its properties. */
export function declaredBehavior(id: string, behaviors: Registry<ClientBehaviorObject>): AttachedTag {
  return behaviorTag({
    description: 'A client behaviour of the application.',
    attributes: { disabled: {} },
    anyAttribute: true,
    behavior(attribute, component, names) {
      const values = names.map((name) => [name, attribute(name)] as const);
      const objectAt = (cursor: Cursor): ClientBehaviorObject =>
        behaviors.create(id, Object.fromEntries(values.map(([name, value]) => [name, value.get(cursor)])));
      return {
        disabled: attribute('disabled'),
        script: computed((cursor) => objectAt(cursor).getScript(cursor.context, cursor.handleOf(component)) ?? null),
        decode: ({ cursor, handle }) => objectAt(cursor).decode?.(cursor.context, handle),
      };
    },
  });
}
