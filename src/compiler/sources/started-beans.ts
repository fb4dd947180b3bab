import { PostbackError } from '../../errors/error.js';
import { startedIn } from '../parse/init-calls.js';
import { literalOf, type SourceFile, type Tag } from '../parse/parsed.js';
import type { Sources } from './sources.js';

/** The beans whose `init` a view calls itself: in its own file, or in the templates and included files that it names. */
export function beansStartedIn(viewId: string, sources: Sources): string[] {
  const { beans, resources } = sources.services;
  if (![...beans.values()].some(({ type }) => type && 'init' in type.prototype)) return [];
  const files = new Set<SourceFile>([sources.readView(viewId)]);
  const found: string[] = [];
  const follow = (node: Tag): void => {
    const reference = node.standardName.startsWith('ui:') && (literalOf(node, 'src') ?? literalOf(node, 'template'));
    try {
      if (reference) files.add(sources.referenced(reference, node.location.file, resources.contractsFor(viewId)));
    } catch (thrown) {
      // The build reports it, if it comes this way.
      if (!(thrown instanceof PostbackError)) throw thrown;
    }
  };
  for (const { nodes } of files) found.push(...startedIn(nodes, follow));
  return found;
}
