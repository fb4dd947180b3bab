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
}

function buildTag({ attributes }: DeclaredTag, expand: BuildTag['expand']): BuildTag {
  const specs = Object.fromEntries(attributes.map(({ name, required }) => [name, { required }]));
  return { kind: 'build', description: 'A tag of the application.', attributes: specs, anyAttribute: true, expand };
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
  try {
    const tag = components.tag(declared.componentType, declared.rendererType);
    const listed = declared.attributes.map(({ name, required }) => {
      const own = tag.attributes[name];
      return [name, { ...own, required: required || own?.required }];
    });
    return { ...tag, attributes: { ...tag.attributes, ...Object.fromEntries(listed) } };
  } catch (thrown) {
    return brokenTag(thrown as PostbackError);
  }
}

function define(declared: DeclaredTag, { components, behaviors }: TagModules): TagDefinition {
  switch (declared.kind) {
    case 'file':
      return buildTag(declared, (tag, expansion) => expandTagFile(declared.source, tag, expansion));
    case 'composite': {
      const slash = declared.resourceId.indexOf('/');
      return compositeTag(slash < 0 ? null : declared.resourceId.slice(0, slash), declared.resourceId.slice(slash + 1));
    }
    case 'converter':
      return converterTag('A converter of the application.', declared.id);
    case 'validator':
      return validatorTag('A validator of the application.', declared.id);
    case 'component':
      return componentTag(declared, components);
    case 'behavior':
      if (behaviors.has(declared.id)) return declaredBehavior(declared.id, behaviors);
      return brokenTag(
        new PostbackError('needs-java', `There is no module for the behaviour ${declared.id} in WEB-INF/behaviors.`, {
          suggestion: nearSpelling(declared.id, behaviors.ids()),
        }),
      );
    case 'java':
      return needsJava(declared, `the Java class ${declared.className}`);
  }
}

export function declaredLibrary({ tags, compositeLibrary }: DeclaredLibrary, modules: TagModules): TagLibrary {
  return {
    tags: new Map([...tags].map(([name, tag]) => [name, define(tag, modules)])),
    composites: compositeLibrary,
  };
}
