import type { ElFunction } from '../../el/index.js';
import { PostbackError } from '../../errors/error.js';
import { nearSpelling } from '../../errors/spelling.js';
import type { Resources } from '../../resources/resources.js';
import { UNSUPPORTED_TAG } from './foreign.js';
import { compositeLibraryOf, fallbackLibrary, standardPrefix } from './namespaces.js';
import type { CompositeTag, TagDefinition } from './parsed.js';
import { Templates } from './templates.js';

export interface TagLibrary {
  readonly tags: ReadonlyMap<string, TagDefinition>;
  readonly functions?: ReadonlyMap<string, ElFunction>;
  /** Why a function that should be there is not. */
  readonly explainMissing?: (name: string) => PostbackError | undefined;
  /** The resource library whose composites are its other tags. */
  readonly composites?: string | undefined;
  /** It has only some of the tags of its namespace, so another name is no mistake. */
  readonly isPartial?: boolean | undefined;
}

export function compositeTag(library: string | null, resource: string): CompositeTag {
  return {
    kind: 'composite',
    description: 'A composite component.',
    attributes: {},
    anyAttribute: true,
    library,
    resource,
  };
}

/** Some tags are another when the page gives them a variable. */
export function variantOf(tag: TagDefinition, hasVariable: boolean): TagDefinition {
  return (hasVariable && tag.kind === 'component' && tag.withVariable) || tag;
}

/** All tags and functions that an application's pages can use. */
export class Libraries {
  readonly templates: Templates = new Templates();

  constructor(
    /** Standard libraries by their usual prefix, and the application's by namespace. */
    private readonly libraries: ReadonlyMap<string, TagLibrary>,
    private readonly resources: Resources,
    private readonly allContracts: readonly string[],
  ) {}

  /** Undefined for a namespace whose elements are plain markup. */
  library(namespace: string): TagLibrary | undefined {
    const known =
      this.libraries.get(standardPrefix(namespace) ?? `{${namespace}}`) ??
      this.libraries.get(fallbackLibrary(namespace) ?? '');
    const composites = known ? undefined : compositeLibraryOf(namespace);
    return composites === undefined ? known : { tags: new Map(), composites };
  }

  standard(standardName: string): TagDefinition {
    const [prefix, name] = standardName.split(':') as [string, string];
    return this.libraries.get(prefix)?.tags.get(name) as TagDefinition;
  }

  /** `written` is the tag's name with its prefix. */
  tag({ tags, composites, isPartial }: TagLibrary, name: string, written: string): TagDefinition {
    const declared = tags.get(name);
    if (declared) return declared;
    const lookup = { localePrefix: null, contracts: this.allContracts };
    if (composites !== undefined && this.resources.findSource(`${name}.xhtml`, composites, lookup)) {
      return compositeTag(composites, `${name}.xhtml`);
    }
    if (isPartial) return UNSUPPORTED_TAG;
    const files = composites === undefined ? [] : this.resources.librarySources(composites);
    const near = nearSpelling(name, [...tags.keys(), ...files.map((file) => file.replace(/\.xhtml$/, ''))]);
    const where = composites === undefined ? '' : ` There is no file resources/${composites}/${name}.xhtml.`;
    const suggestion = near && written.slice(0, -name.length) + near;
    throw new PostbackError('unknown-tag', `The tag ${written} is unknown.${where}`, { suggestion });
  }
}
