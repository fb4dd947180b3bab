import type { ComponentTag } from '../../view/tag.js';
import { COMPONENT, own } from '../shared/attributes.js';
import { renderNothing } from '../shared/group.js';

/** Development mode looks for it in the view, and adds the report to the response. */
export const debug: ComponentTag = {
  kind: 'component',
  description: "With `--dev`, Ctrl+Shift+`hotkey` (D) shows the component tree, the scopes and the state's size.",
  attributes: { ...COMPONENT, ...own('hotkey') },
  render: renderNothing,
};
