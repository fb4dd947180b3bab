import { readFileSync } from 'node:fs';

/** The examples of a page in docs/, by path. An example counts when its first line is a comment that holds only a path. */
export function examplesOf(doc) {
  const text = readFileSync(new URL(`../../docs/${doc}`, import.meta.url), 'utf8');
  const blocks = text.matchAll(/^```\w*\n(?:<!--|\/\/|#) ([\w./-]+\.\w+)(?: -->)?\n(.*?)^```$/gms);
  return Object.fromEntries([...blocks].map(([, path, content]) => [path, content]));
}
