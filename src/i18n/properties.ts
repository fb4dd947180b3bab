import { PostbackError, type SourceLocation } from '../errors/error.js';

const ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };
const INDENT = /^[ \t\f]*/;
const KEY_AND_SEPARATOR = /^((?:[^\\=: \t\f]|\\.)*)[ \t\f]*[=:]?[ \t\f]*/s;

/** One entry with its continuation lines joined. Each piece says where the text from `offset` on was written. */
interface Entry {
  text: string;
  readonly pieces: { readonly offset: number; readonly line: number; readonly column: number }[];
}

/** Reads the syntax of Java's `Properties.load`. As there, the last of two entries with one key wins. */
export function parseProperties(text: string, file: string): Map<string, string> {
  const properties = new Map<string, string>();
  for (const entry of entriesOf(text)) {
    const [head, key] = KEY_AND_SEPARATOR.exec(entry.text) as unknown as [string, string];
    properties.set(unescapePart(entry, 0, key.length, file), unescapePart(entry, head.length, entry.text.length, file));
  }
  return properties;
}

function* entriesOf(text: string): Generator<Entry> {
  let entry: Entry = { text: '', pieces: [] };
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const content = line.replace(INDENT, '');
    if (entry.text === '' && /^[#!]/.test(content)) continue;
    entry.pieces.push({ offset: entry.text.length, line: index + 1, column: line.length - content.length + 1 });
    const continues = endsInLoneBackslash(content);
    entry.text += continues ? content.slice(0, -1) : content;
    if (continues) continue;
    if (entry.text !== '') yield entry;
    entry = { text: '', pieces: [] };
  }
  if (entry.text !== '') yield entry;
}

function endsInLoneBackslash(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}

function unescapePart(entry: Entry, start: number, end: number, file: string): string {
  return entry.text.slice(start, end).replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, escaped: string, at: number) => {
    if (escaped.length > 1) return String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    if (escaped !== 'u') return ESCAPES[escaped] ?? escaped;
    throw new PostbackError(
      'bad-bundle',
      `"${entry.text.slice(start + at, start + at + 6)}" is no escape: \\u takes four hexadecimal digits. ` +
        'Write \\\\ for a backslash.',
      { location: locate(entry, start + at, file) },
    );
  });
}

function locate({ pieces }: Entry, offset: number, file: string): SourceLocation {
  const piece = pieces.findLast((candidate) => candidate.offset <= offset) as Entry['pieces'][number];
  return { file, line: piece.line, column: piece.column + offset - piece.offset };
}
