import { isUtf8 } from 'node:buffer';
import { PostbackError, type SourceLocation } from '../errors/error.js';
import { decodeIn } from './code-pages.js';
import { LineIndex } from './lines.js';

export type UnicodeForm = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

/** A text file that declares no encoding: Unicode where the bytes show it, else windows-1252. Line ends are kept. */
export function decodeText(bytes: Buffer, file: string): string {
  const form = evidentForm(bytes, file) ?? (isUtf8(bytes) ? 'UTF-8' : null);
  return form ? decodeUnicode(bytes, form, file) : decodeWindows1252(bytes);
}

/** The form that a byte order mark shows, or the zero bytes that UTF-16 puts beside an ASCII first character. */
export function evidentForm(bytes: Buffer, file: string): UnicodeForm | null {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(start)) {
    throw badEncoding('The file is in UTF-32, or is not text. Save it as UTF-8.', { file, line: 1, column: 1 });
  }
  if (start.startsWith('efbbbf')) return 'UTF-8';
  if (start.startsWith('fffe')) return 'UTF-16LE';
  if (start.startsWith('feff') || (bytes[0] === 0 && bytes.length > 1)) return 'UTF-16BE';
  return bytes[1] === 0 ? 'UTF-16LE' : null;
}

/** Drops byte order marks at the start; tools that join or convert files sometimes leave two. */
export function decodeUnicode(bytes: Buffer, form: UnicodeForm, file: string): string {
  if (form === 'UTF-8') {
    if (isUtf8(bytes)) return withoutMarks(bytes.toString('utf8'));
    const { byte, location } = firstBadByte(bytes, file);
    throw badEncoding(`The file starts with the byte order mark of UTF-8, but byte ${byte} is not UTF-8.`, location);
  }
  const even = bytes.subarray(0, bytes.length & ~1);
  const text = withoutMarks((form === 'UTF-16BE' ? Buffer.from(even).swap16() : even).toString('utf16le'));
  const broken = even.length < bytes.length ? text.length : text.search(/\p{Surrogate}/u);
  if (broken < 0) return text;
  throw badEncoding(`The file is in ${form}, but a character is cut short.`, new LineIndex(text, file).at(broken));
}

/** Also serves for ISO-8859-1, as in browsers: where they differ, that has control codes which nobody means. */
export function decodeWindows1252(bytes: Buffer): string {
  return decodeIn('windows-1252', bytes).replace(/\ufffd/g, (_, at: number) => bytes.toString('latin1', at, at + 1));
}

/** Where bytes stop being UTF-8, and what the byte there would be in windows-1252. */
export function firstBadByte(
  bytes: Buffer,
  file: string,
): { byte: string; character: string; location: SourceLocation } {
  const repaired = Buffer.from(bytes.toString('utf8'));
  let at = 0;
  while (at < bytes.length && bytes[at] === repaired[at]) at++;
  // The replacement character may begin with the same bytes as the broken sequence.
  while (((repaired[at] ?? 0) & 0xc0) === 0x80) at--;
  const before = withoutMarks(bytes.toString('utf8', 0, at));
  return {
    byte: `0x${bytes.toString('hex', at, at + 1).toUpperCase()}`,
    character: decodeWindows1252(bytes.subarray(at, at + 1)),
    location: new LineIndex(before, file).at(before.length),
  };
}

export function badEncoding(message: string, location: SourceLocation): PostbackError {
  return new PostbackError('bad-encoding', message, { location });
}

function withoutMarks(text: string): string {
  return text.replace(/^\ufeff+/, '');
}
