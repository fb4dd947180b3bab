/** The tags that give a select its options. They write nothing: the select reads them, in entries.ts. */
import type { ComponentTag } from '../../view/tree/tag.js';
import { own, perRow } from '../attributes.js';
import { renderNothing } from '../group.js';

const ITEM = { kind: 'component', render: renderNothing } as const;

export const selectItem: ComponentTag = {
  ...ITEM,
  description: 'One option of a select.',
  attributes: own(
    'id binding escape itemDescription itemDisabled itemEscaped itemLabel itemValue noSelectionOption value',
  ),
};

export const selectItems: ComponentTag = {
  ...ITEM,
  description: 'An option for each item of a collection, or for each entry of a map from labels to values.',
  attributes: {
    ...own('id binding value var'),
    ...perRow('itemDescription itemDisabled itemLabel itemLabelEscaped itemValue noSelectionOption noSelectionValue'),
  },
  iterates: true,
};

export const selectItemGroup: ComponentTag = {
  ...ITEM,
  description: 'A labelled group of the options inside it.',
  attributes: own('id binding itemDisabled itemLabel'),
};

export const selectItemGroups: ComponentTag = {
  ...ITEM,
  description: 'A group of options for each item of a collection.',
  attributes: { ...own('id binding value var'), ...perRow('itemDisabled itemLabel') },
  iterates: true,
};
