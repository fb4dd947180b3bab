import type { ComponentTag } from '../../view/tag.js';
import { CONTROL, own } from '../shared/attributes.js';
import { INPUT_EVENTS } from '../shared/control.js';
import { processedBy } from '../shared/input.js';
import { writeStrayChildren } from '../shared/stray-children.js';
import { Choices, SelectProcessor } from './choices.js';
import { entriesOf, holdsItems } from './entries.js';

type Parts = Pick<ComponentTag, 'description' | 'attributes' | 'render'>;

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
