/** Any file outside WEB-INF can be asked for as a view, but templates and included files are not written to be one. */
import { findTag, type ParsedNode, type SourceFile } from './parse/parsed.js';

export interface Surveyed {
  readonly id: string;
  /** The templates, included files, tag files and composites that its survey reached. */
  readonly uses: ReadonlySet<string>;
}

/** The files that are judged where they are used. Files that use each other are not, or nobody would judge them. */
export function usedByOthers(all: readonly Surveyed[]): Set<string> {
  const usesOf = new Map(all.map(({ id, uses }) => [id, uses]));
  return new Set(all.flatMap(({ id, uses }) => [...uses].filter((used) => !usesOf.get(used)?.has(id))));
}

/** It is written for use inside something else, though no survey may have reached it: its name can be computed. */
export function looksLikeFragment({ nodes }: SourceFile): boolean {
  if (findTag(nodes, 'ui:insert')) return true;
  const [root] = nodes;
  if (root?.kind !== 'tag' || !/^ui:(composition|component|fragment|decorate)$/.test(root.standardName)) return false;
  return (root.standardName === 'ui:decorate' || !root.attributes.has('template')) && !hasBody(nodes);
}

function hasBody(nodes: readonly ParsedNode[]): boolean {
  return nodes.some((node) =>
    node.kind === 'tag'
      ? node.standardName === 'h:body' || hasBody(node.children)
      : node.segments.some((segment) => typeof segment === 'string' && /<body\b/.test(segment)),
  );
}
