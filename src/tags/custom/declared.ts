/** The tags that an application's *.taglib.xml files declare. */

import type { BuildTag } from '../../compiler/expand/expansion.js';
import { compositeTag, type TagLibrary } from '../../compiler/parse/libraries.js';
import type { TagDefinition } from '../../compiler/parse/parsed.js';
import type { DeclaredLibrary, DeclaredTag } from '../../config/configuration.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { ClientBehaviorObject } from '../../view/public/modules.js';
import type { Registry } from '../../view/tree/services.js';
import { converterTag } from '../core/converters.js';
import { validatorTag } from '../core/validators.js';
import { expandTagFile } from '../ui/tag-file.js';
import { declaredBehavior } from './behaviors.js';
import { brokenTag, type CustomComponents } from './components.js';

export interface TagModules {
  readonly components: CustomComponents;
  readonly behaviors: Registry<ClientBehaviorObject>;
  readonly converters: Registry<unknown>;
  readonly validators: Registry<unknown>;
}

/** A tag library's `<required>` is for tools: Mojarra never reads it. So a page that lacks the attribute is only warned of. */
function buildTag({ attributes }: DeclaredTag, expand: BuildTag['expand']): BuildTag {
  const specs = Object.fromEntries(attributes.map(({ name }) => [name, {}]));
  return {
    kind: 'build',
    description: 'A tag of the application.',
    attributes: specs,
    anyAttribute: true,
    expand(tag, expansion) {
      for (const { name, required } of attributes) {
        if (!required || tag.attributes.has(name)) continue;
        const message = `${tag.name} is declared to need the attribute ${name}.`;
        expansion.view.warnings.push({ code: 'missing-attribute', message, location: tag.location });
      }
      expand(tag, expansion);
    },
  };
}

function needsJava(declared: DeclaredTag, what: string): BuildTag {
  return buildTag(declared, (tag) => {
    throw new PostbackError(
      'needs-java',
      `${tag.name} is declared with ${what}, which has no counterpart here. Make it a tag file or a component.`,
    );
  });
}

function componentTag(declared: DeclaredTag & { kind: 'component' }, components: CustomComponents): TagDefinition {
  const tag = components.tag(declared.componentType, declared.rendererType, declared.location.file);
  const listed = declared.attributes.map(({ name }) => [name, { ...tag.attributes[name] }]);
  return { ...tag, attributes: { ...tag.attributes, ...Object.fromEntries(listed) } };
}

function define(declared: DeclaredTag, { components, behaviors, converters, validators }: TagModules): TagDefinition {
  const { file } = declared.location;
  switch (declared.kind) {
    case 'file':
      return buildTag(declared, (tag, expansion) => expandTagFile(declared.source, tag, expansion));
    case 'composite': {
      const slash = declared.resourceId.indexOf('/');
      return compositeTag(slash < 0 ? null : declared.resourceId.slice(0, slash), declared.resourceId.slice(slash + 1));
    }
    case 'converter':
      return converterTag('A converter of the application.', converters.idIn(file, declared.id));
    case 'validator':
      return validatorTag('A validator of the application.', validators.idIn(file, declared.id));
    case 'component':
      return componentTag(declared, components);
    case 'behavior': {
      const id = behaviors.idIn(file, declared.id);
      if (behaviors.has(id)) return declaredBehavior(id, behaviors);
      return brokenTag(
        new PostbackError('needs-java', `There is no module for the behaviour ${declared.id} in WEB-INF/behaviors.`, {
          suggestion: nearSpelling(declared.id, behaviors.ids()),
        }),
      );
    }
    case 'java':
      return needsJava(declared, `the Java class ${declared.className}`);
  }
}

function definedOrBroken(declared: DeclaredTag, modules: TagModules): TagDefinition {
  try {
    return define(declared, modules);
  } catch (thrown) {
    return brokenTag(thrown as PostbackError);
  }
}

export function declaredLibrary({ tags, compositeLibrary }: DeclaredLibrary, modules: TagModules): TagLibrary {
  return {
    tags: new Map([...tags].map(([name, tag]) => [name, definedOrBroken(tag, modules)])),
    composites: compositeLibrary,
  };
}
