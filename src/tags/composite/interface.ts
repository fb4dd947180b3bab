/** The compiler reads these tags from a composite's file. In a file that is merely included, only the content counts. */
import { InterfaceExpansion } from '../../compiler/composite/declarations.js';
import type { BuildTag } from '../../compiler/expand/expansion.js';
import { own, required } from '../../components/attributes.js';

function declaration(description: string, attributes: BuildTag['attributes']): BuildTag {
  return {
    kind: 'build',
    description,
    attributes,
    expand(tag, expansion) {
      if (expansion instanceof InterfaceExpansion) return expansion.declare(tag);
      const message = `${tag.name} has no effect outside cc:interface.`;
      expansion.view.warnings.push({ code: 'misplaced-tag', message, location: tag.location });
    },
  };
}

const FOR_TOOLS = own('displayName expert hidden preferred shortDescription');
const HOLDER = { ...required('name'), ...own('hidden targets') };

export const INTERFACE_TAGS: Readonly<Record<string, BuildTag>> = {
  interface: {
    kind: 'build',
    description: 'Declares what a page can give the composite.',
    attributes: { ...FOR_TOOLS, ...own('componentType name') },
    expand() {},
  },
  implementation: {
    kind: 'build',
    description: "The composite's content.",
    attributes: {},
    expand: (tag, expansion) => expansion.nodes(tag.children),
  },
  attribute: declaration('Declares an attribute, which may be a method.', {
    ...FOR_TOOLS,
    ...required('name'),
    ...own('default method-signature required targetAttributeName targets type'),
  }),
  facet: declaration('Declares a facet.', { ...FOR_TOOLS, ...required('name'), ...own('required') }),
  actionSource: declaration('Names commands inside, for action listeners.', HOLDER),
  valueHolder: declaration('Names components inside, for converters.', HOLDER),
  editableValueHolder: declaration(
    'Names inputs inside, for converters, validators and value change listeners.',
    HOLDER,
  ),
  clientBehavior: declaration('Names an event of components inside, for f:ajax.', {
    ...required('name'),
    ...own('default event targets'),
  }),
  extension: { ...declaration('Any XML, for tools.', {}), anyAttribute: true },
};
