/**
 * In Java `init` is a name like any other, and pages often call such a method as they open. Here it is also how a
 * bean starts, so a page that calls it takes that over, and the method runs once.
 */
import { PostbackError } from '../../errors/error.js';
import { literalOf, type ParsedNode, type SourceFile, type Tag } from '../parse/parsed.js';
import type { Sources } from './sources.js';

const CALL_OF_INIT = /^\s*[#$]\{\s*([\w$]+)\s*(?:\.\s*init|\[['"]init['"]\])\s*(?:\(.*\))?\s*\}\s*$/s;
const METHOD_OF: Readonly<Record<string, string>> = { 'f:viewAction': 'action', 'f:event': 'listener' };

/** The bean whose `init` this is the whole of a call to. */
export const beanStartedBy = (source: string): string | undefined => CALL_OF_INIT.exec(source)?.[1];

/** The bean whose `init` the tag calls by itself, without anybody pressing a button. */
export const beanStartedAt = ({ standardName, attributes }: Tag): string | undefined =>
  beanStartedBy(attributes.get(METHOD_OF[standardName] ?? '')?.template.source ?? '');

/** In a view's own file, and in the templates and included files that it names. */
export function beansStartedIn(viewId: string, sources: Sources): string[] {
  const { beans, resources } = sources.services;
  if (![...beans.values()].some(({ type }) => type && 'init' in type.prototype)) return [];
  const files = new Set<SourceFile>([sources.readView(viewId)]);
  const found: string[] = [];
  const visit = (node: ParsedNode): void => {
    if (node.kind !== 'tag') return;
    const bean = beanStartedAt(node);
    if (bean) found.push(bean);
    const reference = node.standardName.startsWith('ui:') && (literalOf(node, 'src') ?? literalOf(node, 'template'));
    try {
      if (reference) files.add(sources.referenced(reference, node.location.file, resources.contractsFor(viewId)));
    } catch (thrown) {
      // The build reports it, if it comes this way.
      if (!(thrown instanceof PostbackError)) throw thrown;
    }
    node.children.forEach(visit);
  };
  for (const { nodes } of files) nodes.forEach(visit);
  return found;
}
