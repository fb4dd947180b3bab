/** A parsed file as flat lists, for the checks that need no build and so reach every line of it. */
import type { ParsedNode, ParsedText, SourceFile, Tag } from '../compiler/parse/parsed.js';

export interface PlacedTag {
  readonly tag: Tag;
  /** The tags around it in its file, innermost first. */
  readonly around: readonly Tag[];
}

export interface PlacedText {
  readonly text: ParsedText;
  readonly around: readonly Tag[];
  /** Absent for an expression in markup. */
  readonly owner?: { readonly tag: Tag; readonly attribute: string };
}

export interface Outline {
  readonly path: string;
  readonly tags: readonly PlacedTag[];
  readonly inserts: readonly Tag[];
  /** Those that hold an expression. */
  readonly texts: readonly PlacedText[];
  /** The literal ids of plain elements. */
  readonly plainIds: ReadonlySet<string>;
}

export function outlineOf({ path, nodes }: SourceFile): Outline {
  const tags: PlacedTag[] = [];
  const texts: PlacedText[] = [];
  const plainIds = new Set<string>();
  const visit = (node: ParsedNode, around: readonly Tag[]): void => {
    if (node.kind === 'text') {
      for (const segment of node.segments) {
        if (typeof segment !== 'string') texts.push({ text: segment.expression, around });
        else for (const [, id] of segment.matchAll(/ id="([^"]+)"/g)) plainIds.add(id as string);
      }
      return;
    }
    tags.push({ tag: node, around });
    for (const [attribute, text] of node.attributes)
      if (text.literal === undefined) texts.push({ text, around, owner: { tag: node, attribute } });
    for (const [attribute, text] of node.passThrough) {
      if (text.literal === undefined) texts.push({ text, around: [node, ...around] });
      else if (attribute === 'id') plainIds.add(text.literal);
    }
    const inside = [node, ...around];
    for (const child of node.children) visit(child, inside);
  };
  for (const node of nodes) visit(node, []);
  const inserts = tags.map(({ tag }) => tag).filter(({ standardName }) => standardName === 'ui:insert');
  return { path, tags, inserts, texts, plainIds };
}

/** The page expects that something here may fail. */
export const isCaught = (around: readonly Tag[]): boolean => around.some((tag) => tag.standardName === 'c:catch');

export const isComputed = (tag: Tag, name: string): boolean =>
  tag.attributes.has(name) && tag.attributes.get(name)?.literal === undefined;
