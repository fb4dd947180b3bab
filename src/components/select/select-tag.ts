import type { ComponentTag } from '../../view/tree/tag.js';
import { CONTROL, own } from '../attributes.js';
import { writeStrayChildren } from '../content.js';
import { INPUT_EVENTS, processedBy } from '../input/input.js';
import { Choices, SelectProcessor } from './choices.js';
import { entriesOf, holdsItems } from './entries.js';

type Parts = Omit<ComponentTag, 'kind' | 'role' | 'process' | 'input'>;

/** What all selects have in common. */
export function selectTag(count: 'one' | 'many', parts: Parts): ComponentTag {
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
      const others = component.children.filter((child) => !holdsItems(child));
      writeStrayChildren(component, out, others);
      parts.render(component, out);
    },
    ...processedBy((component, read) => {
      const choices = new Choices(component, entriesOf(component), count === 'many');
      return new SelectProcessor(component, choices, { ...choices.kind, ...(read && { read }) });
    }),
  };
}
