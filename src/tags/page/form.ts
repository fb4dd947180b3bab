import { html, own, POINTER_AND_KEYS, UNIVERSAL } from '../../components/attributes.js';
import { writeForm } from '../../components/form.js';
import type { ComponentTag } from '../../view/tree/tag.js';

export const form: ComponentTag = {
  kind: 'component',
  description: 'A form that posts back to its own view.',
  attributes: {
    ...UNIVERSAL,
    ...POINTER_AND_KEYS,
    ...html('accept enctype onreset onsubmit target'),
    ...own('prependId'),
    acceptcharset: { html: 'accept-charset' },
  },
  role: 'form',
  namingContainer: true,
  events: {},
  setUp({ view }) {
    view.hasForm = view.needsScript = true;
  },
  render: (component, out) => writeForm(out, component, {}, () => out.nodes(component.children)),
};
