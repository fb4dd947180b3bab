import { PostbackError } from '../../errors/error.js';
import { startedIn } from '../parse/init-calls.js';
import { findTag, literalOf, type ParsedNode, type SourceFile, type Tag } from '../parse/parsed.js';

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
  /** It has build-time tags, so a use may declare less than is listed here, or more. */
  readonly isComputed: boolean;
  /** The implementation calls the `init` of its backing object, which so does not start by itself. */
  readonly callsInit: boolean;
  readonly attributes: ReadonlyMap<string, DeclaredAttribute>;
  readonly facets: ReadonlyMap<string, Tag>;
  readonly holders: readonly DeclaredHolder[];
}

const HOLDERS = ['valueHolder', 'editableValueHolder', 'actionSource', 'clientBehavior'] as const;

type Include = (reference: string, from: string) => SourceFile;

/** The tags of an interface, with those of the files that it includes and of every branch. Each file counts once. */
function tagsIn(nodes: readonly ParsedNode[], include: Include, seen = new Set<SourceFile>()): Tag[] {
  return nodes.flatMap((node) => {
    if (node.kind !== 'tag') return [];
    if (node.standardName === 'ui:composition') return tagsIn(node.children, include, seen);
    const reference = node.standardName === 'ui:include' ? literalOf(node, 'src') : undefined;
    if (reference === undefined) return isDeclaration(node) ? [node] : [node, ...tagsIn(node.children, include, seen)];
    const file = include(reference, node.location.file);
    return seen.has(file) ? [] : tagsIn([...node.children, ...file.nodes], include, seen.add(file));
  });
}

const isDeclaration = ({ standardName }: Tag): boolean => standardName.startsWith('cc:');

export function readInterface(file: SourceFile, include: Include): CompositeInterface {
  const tag = findTag(file.nodes, 'cc:interface');
  const implementation = findTag(file.nodes, 'cc:implementation');
  if (!implementation) {
    const location = tag?.location ?? { file: file.path, line: 1, column: 1 };
    throw new PostbackError('bad-composite', `${file.path} has no cc:implementation.`, { location });
  }
  return interfaceOf(tag, implementation, tagsIn(tag?.children ?? [], include));
}

export function interfaceOf(
  tag: Tag | undefined,
  implementation: Tag,
  declarations: readonly Tag[],
): CompositeInterface {
  const declared = (name: string): [string, Tag][] =>
    declarations
      .filter((child) => child.standardName === `cc:${name}`)
      .map((child) => [literalOf(child, 'name') ?? '', child]);
  return {
    tag,
    implementation,
    isComputed: declarations.some((child) => child.type.kind === 'build' && !isDeclaration(child)),
    callsInit: startedIn(implementation.children).includes('cc'),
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
