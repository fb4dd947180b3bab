import { PostbackError } from '../../errors/error.js';
import { childTags, findTag, literalOf, type SourceFile, type Tag } from '../tree.js';

const STANDARD_METHODS = ['action', 'actionListener', 'validator', 'valueChangeListener'];
export const isStandardMethod = (name: string): boolean => STANDARD_METHODS.includes(name);

export interface DeclaredAttribute {
  readonly name: string;
  readonly tag: Tag;
  readonly type: string | undefined;
  readonly signature: string | undefined;
  readonly isMethod: boolean;
}

/** A name to which a page can attach converters, validators, listeners or f:ajax. */
export interface DeclaredHolder {
  readonly name: string;
  readonly kind: 'valueHolder' | 'editableValueHolder' | 'actionSource' | 'clientBehavior';
  readonly tag: Tag;
}

/** What a composite's file declares. */
export interface CompositeInterface {
  readonly tag: Tag | undefined;
  readonly implementation: Tag;
  readonly attributes: ReadonlyMap<string, DeclaredAttribute>;
  readonly facets: ReadonlyMap<string, Tag>;
  readonly holders: readonly DeclaredHolder[];
}

const HOLDERS = ['valueHolder', 'editableValueHolder', 'actionSource', 'clientBehavior'] as const;

export function readInterface(file: SourceFile): CompositeInterface {
  const tag = findTag(file.nodes, 'cc:interface');
  const implementation = findTag(file.nodes, 'cc:implementation');
  if (!implementation) {
    const location = tag?.location ?? { file: file.path, line: 1, column: 1 };
    throw new PostbackError('bad-composite', `${file.path} has no cc:implementation.`, { location });
  }
  const declared = (name: string): [string, Tag][] =>
    (tag ? childTags(tag, `cc:${name}`) : []).map((child) => [literalOf(child, 'name') ?? '', child]);
  return {
    tag,
    implementation,
    attributes: new Map(declared('attribute').map(([name, child]) => [name, readAttribute(name, child)])),
    facets: new Map(declared('facet')),
    holders: HOLDERS.flatMap((kind) => declared(kind).map(([name, child]) => ({ name, kind, tag: child }))),
  };
}

function readAttribute(name: string, tag: Tag): DeclaredAttribute {
  const signature = literalOf(tag, 'method-signature');
  const type = literalOf(tag, 'type');
  const isMethod =
    signature !== undefined || (type === undefined && isStandardMethod(literalOf(tag, 'targetAttributeName') ?? name));
  return { name, tag, type, signature, isMethod };
}
