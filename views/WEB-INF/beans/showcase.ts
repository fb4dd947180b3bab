import { readFileSync } from 'node:fs';
import { EXAMPLES, type Example } from '../lib/examples.ts';
import { highlight } from '../lib/highlight.ts';

const WEB_ROOT = new URL('../..', import.meta.url);

function readSource(path: string): { path: string; html: string } {
  const text = readFileSync(new URL(`.${path}`, WEB_ROOT), 'utf8');
  return { path: path.slice(1), html: highlight(path, text.trimEnd()) };
}

export default class Showcase {
  static scope = 'application';

  readonly examples = EXAMPLES.map((example) => ({
    ...example,
    sources: [example.view, ...example.files].map(readSource),
  }));

  exampleAt(
    viewId: string,
  ): (Example & { sources: ReturnType<typeof readSource>[] }) | undefined {
    return this.examples.find(({ view }) => view === viewId);
  }
}
