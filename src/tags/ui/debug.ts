import { COMPONENT, own } from '../../components/attributes.js';
import { renderNothing } from '../../components/group.js';
import type { ComponentTag } from '../../view/tree/tag.js';

/** Development mode looks for it in the view, and adds the report to the response. */
export const debug: ComponentTag = {
  kind: 'component',
  description: "With `--dev`, Ctrl+Shift+`hotkey` (D) shows the component tree, the scopes and the state's size.",
  attributes: { ...COMPONENT, ...own('hotkey') },
  render: renderNothing,
};
