import type { SourceLocation } from '../errors/error.js';
import type { Manifest } from './manifest.js';
import { decodeText } from './text.js';

const WIDTH = 120;

/** Empty when the file is not there, or is not text. */
export function textOf(manifest: Manifest, file: string): string {
  try {
    return decodeText(manifest.read(file), file);
  } catch {
    return '';
  }
}

/** The numbered line, with a caret under the column and `around` lines on each side. Empty when there is no such line. */
export function excerpt(text: string, { line, column }: SourceLocation, around = 0): string {
  const lines = text.split(/\r\n?|\n/);
  if (text === '' || line > lines.length) return '';
  const [first, last] = [Math.max(1, line - around), Math.min(lines.length, line + around)];
  const from = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const row = (label: string, content: string): string =>
    `${label.padStart(String(last).length)} | ${content}`.trimEnd();
  // Tabs and control characters become one space each, so that the caret stands where the column says.
  const shown = (whole: string): string =>
    whole.slice(from, from + WIDTH).replace(/\p{Cc}/gu, ' ') + (whole.length > from + WIDTH ? '…' : '');
  return lines
    .slice(first - 1, last)
    .flatMap((whole, index) => {
      const numbered = row(String(first + index), from > 0 ? shown(whole).replace(/^./, '…') : shown(whole));
      return first + index === line ? [numbered, row('', `${' '.repeat(Math.max(0, column - 1 - from))}^`)] : numbered;
    })
    .join('\n');
}
