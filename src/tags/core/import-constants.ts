import type { BuildTag } from '../../compiler/expand/expansion.js';
import { own, required } from '../../components/attributes.js';
import { simpleName } from '../../config/java-classes.js';

export const importConstants: BuildTag = {
  kind: 'build',
  description: 'Makes the constants of a module available under a name.',
  attributes: { ...required('type'), ...own('var') },
  expand(tag, expansion) {
    const type = expansion.text(tag, 'type');
    if (type === null) return;
    const constants = expansion.view.services.constants(type);
    const name = expansion.text(tag, 'var') ?? simpleName(type);
    // Unlike an alias, the request scope reaches templates and composites.
    expansion.effect((root) => root.exchange.context.requestScope.set(name, constants));
  },
};
