import { toText } from '../../el/index.js';
import type { Escape } from '../../markup/escape.js';
import { Suspension, tooManyAttempts } from '../../values/suspension.js';
import type { Cursor } from './request-types.js';
import { located, type Origin } from './value.js';

export type Render = (cursor: Cursor) => string;

export interface Hole {
  readonly get: (cursor: Cursor) => unknown;
  /** Null when `get` gives finished markup. */
  readonly escape: Escape | null;
  readonly origin: Origin | undefined;
}

/** The function that writes `texts` with the holes between them. See ../state/flow.ts for holes that have to wait. */
export function sequence(parts: readonly string[], holes: readonly Hole[]): Render {
  const texts = parts.map(flattened);
  const first = texts[0] as string;
  if (holes.length === 0) return () => first;
  return (cursor) =>
    cursor.exchange.awaited.journal === null
      ? fill(first, texts, holes, 0, cursor)
      : fillInRetry(first, texts, holes, cursor);
}

function fill(start: string, texts: readonly string[], holes: readonly Hole[], from: number, cursor: Cursor): string {
  const { flow } = cursor.exchange.rendering;
  const { undoing } = flow;
  let html = start;
  let index = from;
  let mark = 0;
  try {
    for (; index < holes.length; index++) {
      if (flow.isWaiting) return html + putOffRest(texts, holes, index, cursor);
      mark = undoing.length;
      const hole = holes[index] as Hole;
      const value = hole.get(cursor);
      const escaping = hole.escape;
      html += escaping === null ? (value as string) : escaping(typeof value === 'string' ? value : toText(value));
      html += texts[index + 1] as string;
    }
  } catch (thrown) {
    const placeholder = putOffHole(thrown, holes[index] as Hole, mark, cursor, 1);
    return fill(html + placeholder + texts[index + 1], texts, holes, index + 1, cursor);
  }
  return html;
}

function fillInRetry(start: string, texts: readonly string[], holes: readonly Hole[], cursor: Cursor): string {
  const { awaited, rendering } = cursor.exchange;
  const write = (): string => fill(start, texts, holes, 0, cursor);
  return rendering.flow.sharesJournal ? write() : awaited.keeping(null, write);
}

function putOffRest(texts: readonly string[], holes: readonly Hole[], from: number, cursor: Cursor): string {
  const { exchange } = cursor;
  return exchange.rendering.flow.putOff(() => {
    exchange.cursor = cursor;
    return fill('', texts, holes, from, cursor);
  });
}

function putOffHole(thrown: unknown, hole: Hole, mark: number, cursor: Cursor, attempts: number): string {
  const { exchange } = cursor;
  const { flow } = exchange.rendering;
  const failure = located(thrown instanceof Suspension ? (tooManyAttempts(attempts) ?? thrown) : thrown, hole.origin);
  if (!(failure instanceof Suspension) || !flow.canPutOff) throw failure;
  return flow.putOffUntil(failure, mark, () => {
    const newMark = flow.undoing.length;
    exchange.cursor = cursor;
    try {
      const value = hole.get(cursor);
      return hole.escape ? hole.escape(toText(value)) : (value as string);
    } catch (again) {
      return putOffHole(again, hole, newMark, cursor, attempts + 1);
    }
  });
}

/** V8 keeps a joined string as a tree of its pieces, which every response would have to walk again. */
function flattened(text: string): string {
  return [text.slice(0, 1), text.slice(1)].join('');
}
