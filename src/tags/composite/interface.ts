/** These tags only declare. The compiler reads them from the composite's file and never runs them. */
import type { BuildTag } from '../../compiler/expand/expansion.js';
import { own, required } from '../../components/attributes.js';
import { PostbackError } from '../../errors/error.js';

function declaration(description: string, attributes: BuildTag['attributes']): BuildTag {
  return {
    kind: 'build',
    description,
    attributes,
    expand(tag) {
      throw new PostbackError(
        'misplaced-tag',
        `${tag.name} belongs to the definition of a composite, in a file under resources/.`,
      );
    },
  };
}

const FOR_TOOLS = own('displayName expert hidden preferred shortDescription');
const HOLDER = { ...required('name'), ...own('hidden targets') };

export const INTERFACE_TAGS: Readonly<Record<string, BuildTag>> = {
  interface: declaration('Declares what a page can give the composite.', {
    ...FOR_TOOLS,
    ...own('componentType name'),
  }),
  implementation: declaration("The composite's content.", {}),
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
