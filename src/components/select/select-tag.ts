import type { ViewNode } from '../../view/tree/component.js';
import type { ComponentTag } from '../../view/tree/tag.js';
import { CONTROL, own } from '../attributes.js';
import { isComponent, writeStrayChildren } from '../content.js';
import { INPUT_EVENTS, type InputKind, processedBy } from '../input/input.js';
import { Choices, SelectProcessor } from './choices.js';
import { entriesOf, holdsItems } from './entries.js';

type Parts = Omit<ComponentTag, 'kind' | 'role' | 'process' | 'input'>;

/** What all selects have in common. While the attribute `openedBy` is true, the select also takes what it did not offer. */
export function selectTag(count: 'one' | 'many', parts: Parts, openedBy?: string): ComponentTag {
  return {
    kind: 'component',
    role: 'input',
    ...INPUT_EVENTS,
    ...parts,
    attributes: {
      ...CONTROL,
      ...own('disabledClass enabledClass hideNoSelectionOption'),
      ...(count === 'many' && own('collectionType')),
      ...parts.attributes,
    },
    render(component, out) {
      // The columns of a select that has a variable describe its options.
      const isColumn = (child: ViewNode): boolean =>
        parts.iterates === true && isComponent(child) && child.family === 'column';
      const others = component.children.filter((child) => !holdsItems(child) && !isColumn(child));
      writeStrayChildren(component, out, others);
      parts.render(component, out);
    },
    ...processedBy((component, read) => {
      const choices = new Choices(component, entriesOf(component), count === 'many');
      const { kind } = choices;
      const isOpen = openedBy && component.has(openedBy) ? component.phaseFlag(openedBy) : undefined;
      const check: InputKind['check'] = (value, participant) => {
        if (!isOpen?.(participant.cursor)) kind.check?.(value, participant);
      };
      return new SelectProcessor(component, choices, { ...kind, ...(isOpen && { check }), ...(read && { read }) });
    }),
  };
}
