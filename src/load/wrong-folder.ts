import type { Warning } from '../errors/error.js';
import type { CompiledApplication } from './compile.js';

/** People name their project where its web root is meant. Its pages then fail in ways that do not show why. */
export function wrongFolder({ sources: { manifest }, pages, compositeCount }: CompiledApplication): Warning[] {
  const roots = new Set([...manifest.paths()].flatMap((path) => /^(.*?)\/WEB-INF\//.exec(path)?.[1] ?? []));
  const say = (message: string): Warning[] => [{ code: 'bad-setting', message: `${manifest.root} ${message}` }];
  if (roots.has('')) return [];
  if (roots.size > 0) {
    const inner = [...roots].map((root) => root.slice(1)).join(' and ');
    return say(`has no WEB-INF, but there is one in ${inner}. Name the folder that holds WEB-INF.`);
  }
  return [...pages.all()].length + compositeCount === 0 ? say('has no views, which are files that end in .xhtml.') : [];
}
