/** A Facelets file after parsing: tags and runs of markup. It is parsed once and shared by every view that uses it. */
import type { ElFunction, Template } from '../../el/index.js';
import type { PostbackError, SourceLocation, Warning } from '../../errors/error.js';
import type { Escape } from '../../markup/escape.js';
import type { AttachedTag, ComponentTag, TagBase } from '../../view/tree/tag.js';

export interface SourceFile {
  readonly path: string;
  /** Set when a contract supplies it as the view with this id. */
  readonly viewId?: string;
  readonly declaration: string | null;
  readonly doctype: string | null;
  /** Only what counts: a ui:composition or ui:component drops all that is around it. */
  readonly nodes: readonly ParsedNode[];
  readonly errors: readonly PostbackError[];
  readonly warnings: readonly Warning[];
  readonly foreign?: readonly ForeignElement[];
}

export type ParsedNode = Tag | TextRun;

export interface Tag {
  readonly kind: 'tag';
  /** As written. */
  readonly name: string;
  /** With the usual prefix, whichever the page chose: `ui:define`. Other libraries have their namespace there. */
  readonly standardName: string;
  readonly type: TagDefinition;
  readonly attributes: ReadonlyMap<string, ParsedText>;
  readonly passThrough: ReadonlyMap<string, ParsedText>;
  readonly children: readonly ParsedNode[];
  readonly location: SourceLocation;
  /** Tells the tag from the others in its file, and stays the same when those are edited. */
  readonly key: number;
  readonly escape: Escape;
}

export interface TextRun {
  readonly kind: 'text';
  readonly segments: readonly (string | TextHole)[];
}

export interface TextHole {
  readonly expression: ParsedText;
  readonly escape: Escape;
  /** It is the whole of this attribute of a plain element. */
  readonly attribute?: string | undefined;
}

/** Text that may hold expressions. */
export interface ParsedText {
  readonly template: Template;
  readonly literal: string | undefined;
  readonly location: SourceLocation;
  /** Of an attribute's value, whereas `location` is that of its name. */
  readonly start?: SourceLocation | undefined;
  readonly hash: number;
  /** By `prefix:name`. */
  readonly functions: ReadonlyMap<string, ElFunction> | undefined;
  /** Names that only this text sees, when application code has made it from a named expression. */
  readonly variables?: ReadonlyMap<string, unknown> | undefined;
  /** It is an event handler: how each expression in it must be escaped. */
  readonly scriptEscapes?: readonly Escape[] | undefined;
}

/** A build-time tag, as far as the parser knows it. expand/expansion.ts says what it works with. */
export interface BuildTagFor<Expansion> extends TagBase {
  readonly kind: 'build';
  expand(tag: Tag, expansion: Expansion): void;
}

/** A use of a composite. Which file that is depends on the view's contracts. */
export interface CompositeTag extends TagBase {
  readonly kind: 'composite';
  readonly library: string | null;
  readonly resource: string;
}

export type TagDefinition = (BuildTagFor<never> | ComponentTag | AttachedTag | CompositeTag) & {
  /** The standard name of the tag that it is a variant of, by which the rest of the compiler knows it. */
  readonly standsFor?: string;
  /** A prefix that it declares for the rest of its file. */
  declares?(attributes: Readonly<Record<string, string>>): readonly [prefix: string, namespace: string];
};

export function childTags(tag: Tag, standardName: string): Tag[] {
  return tag.children.filter((node): node is Tag => node.kind === 'tag' && node.standardName === standardName);
}

/** The first such tag, at any depth. */
export function findTag(nodes: readonly ParsedNode[], standardName: string): Tag | undefined {
  for (const node of nodes) {
    if (node.kind !== 'tag') continue;
    const found = node.standardName === standardName ? node : findTag(node.children, standardName);
    if (found) return found;
  }
  return undefined;
}

export const literalOf = (tag: Tag, name: string): string | undefined => tag.attributes.get(name)?.literal;

export interface ForeignElement {
  readonly namespace: string;
  readonly name: string;
  readonly location: SourceLocation;
  /** Of the last element inside it. */
  readonly last: SourceLocation;
}
