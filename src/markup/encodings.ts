/** The encodings in which a page can be sent, besides UTF-8. */
import { PostbackError } from '../errors/error.js';
import { canWrite, codePageNamed, decodeIn, encodeIn } from '../files/code-pages.js';

export interface Encoding {
  /** For the Content-Type header. */
  readonly name: string;
  /** Replaces each character that it cannot write. */
  spell(text: string, escaping: (character: string) => string): string;
  bytesOf(text: string): Buffer;
}

/** Null for UTF-8. */
export function encodingNamed(written: string): Encoding | null {
  const { label = '', name } = codePageNamed(written) ?? {};
  if (name === 'utf-8') return null;
  if (name?.startsWith('utf-16')) return unicode(label, name === 'utf-16be');
  // Browsers read ISO-8859-1 and its like as the code pages that extend them, but other programs do not.
  const table = name && [label, name].find(canWrite);
  if (table) return codePage(label, table);
  const message = `A page cannot be written in "${written}". Use UTF-8, or a code page such as ISO-8859-1 or Shift_JIS.`;
  throw new PostbackError('bad-attribute', message);
}

function unicode(name: string, isBigEndian: boolean): Encoding {
  const bytesOf = (text: string): Buffer => {
    const bytes = Buffer.from(`\ufeff${text}`, 'utf16le');
    return isBigEndian ? bytes.swap16() : bytes;
  };
  return { name, spell: (text) => text, bytesOf };
}

function codePage(name: string, table: string): Encoding {
  const bytesOf = (text: string): Buffer => encodeIn(table, text);
  // Some code pages write a character as another that looks like it, and all of them hold U+FFFD for a spare byte.
  const holds = (text: string): boolean => !text.includes('\ufffd') && decodeIn(table, bytesOf(text)) === text;
  const spell: Encoding['spell'] = (text, escaping) =>
    holds(text)
      ? text
      : text.replace(/\P{ASCII}+/gu, (run) =>
          holds(run) ? run : run.replace(/./gsu, (one) => (holds(one) ? one : escaping(one))),
        );
  return { name, spell, bytesOf };
}

/** What a response takes from a media type, which may have a charset, and an encoding. Either may be empty. */
export function formatOf(written: string, encoding: string): { contentType?: string; encoding?: Encoding | null } {
  const contentType = written.replace(/;.*/s, '').trim().toLowerCase();
  if (written !== '' && !/^[\w.+-]+\/[\w.+-]+$/.test(contentType))
    throw new PostbackError('bad-attribute', 'contentType must be a media type, such as application/xml.');
  const name = encoding || /;\s*charset="?([^\s";]+)/i.exec(written)?.[1];
  return { ...(contentType && { contentType }), ...(name && { encoding: encodingNamed(name) }) };
}
