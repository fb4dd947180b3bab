import { toText } from '../../el/index.js';
import type { Escape } from '../../markup/escape.js';
import type { Cursor } from './request-types.js';
import { located, type Origin } from './value.js';

export type Render = (cursor: Cursor) => string;

export interface Hole {
  readonly get: (cursor: Cursor) => unknown;
  /** Null when `get` gives finished markup. */
  readonly escape: Escape | null;
  readonly origin: Origin | undefined;
}

/** The function that writes `texts` with the holes between them. */
export function sequence(parts: readonly string[], holes: readonly Hole[]): Render {
  const texts = parts.map(flattened);
  const first = texts[0] as string;
  if (holes.length === 0) return () => first;
  return (cursor) => {
    let html = first;
    let index = 0;
    try {
      for (; index < holes.length; index++) {
        const hole = holes[index] as Hole;
        const value = hole.get(cursor);
        const escaping = hole.escape;
        html += escaping === null ? (value as string) : escaping(typeof value === 'string' ? value : toText(value));
        html += texts[index + 1] as string;
      }
    } catch (thrown) {
      throw located(thrown, holes[index]?.origin);
    }
    return html;
  };
}

/** V8 keeps a joined string as a tree of its pieces, which every response would have to walk again. */
function flattened(text: string): string {
  return [text.slice(0, 1), text.slice(1)].join('');
}
