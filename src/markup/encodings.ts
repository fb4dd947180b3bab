/** The encodings in which a page can be sent, besides UTF-8. */
import { PostbackError } from '../errors/error.js';
import { decodeWindows1252 } from '../files/text.js';

export interface Encoding {
  /** For the Content-Type header. */
  readonly name: string;
  /** Matches each character that it cannot write. */
  readonly lacks: RegExp | null;
  bytesOf(text: string): Buffer;
}

const SINGLE_BYTE = /^(iso-8859-|windows-|koi8-|ibm866|macintosh|x-mac-)/;
const ASCII = /^(us-ascii|ascii|ansi_x3\.4-1968)$/;
const UPPER_HALF = Buffer.from(Array.from({ length: 128 }, (_, index) => 128 + index));

function canonical(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Null for UTF-8. */
export function encodingNamed(written: string): Encoding | null {
  const label = written.trim().toLowerCase();
  const name = canonical(label) ?? '';
  if (name === 'utf-8') return null;
  if (name.startsWith('utf-16')) return unicode(label, name === 'utf-16be');
  if (ASCII.test(label)) return singleByte(label, '');
  if (!SINGLE_BYTE.test(name)) {
    const message = `A page cannot be written in "${written}". Use UTF-8, UTF-16 or a single-byte encoding such as ISO-8859-1.`;
    throw new PostbackError('bad-attribute', message);
  }
  const upper = name === 'windows-1252' ? decodeWindows1252(UPPER_HALF) : new TextDecoder(name).decode(UPPER_HALF);
  // Browsers read some ISO encodings as the Windows ones that extend them, but other programs do not.
  const isExtended = name.startsWith('windows-') && !label.endsWith(name.slice('windows-'.length));
  return singleByte(label, isExtended ? upper.slice(32).padStart(128, '\ufffd') : upper);
}

function unicode(name: string, isBigEndian: boolean): Encoding {
  const bytesOf = (text: string): Buffer => {
    const bytes = Buffer.from(`\ufeff${text}`, 'utf16le');
    return isBigEndian ? bytes.swap16() : bytes;
  };
  return { name, lacks: null, bytesOf };
}

/** `upper` holds the characters of the bytes from 128 on, and U+FFFD for a byte that has none. */
function singleByte(name: string, upper: string): Encoding {
  const byteOf = (character: string): string => String.fromCharCode(128 + upper.indexOf(character));
  return {
    name,
    lacks: new RegExp(`[^\\p{ASCII}${upper.replace(/[\ufffd\p{ASCII}]/gu, '')}]`, 'gu'),
    bytesOf: (text) => Buffer.from(text.replace(/\P{ASCII}/gu, byteOf), 'latin1'),
  };
}

/** What a response takes from a media type, which may have a charset, and an encoding. Either may be empty. */
export function formatOf(written: string, encoding: string): { contentType?: string; encoding?: Encoding | null } {
  const contentType = written.replace(/;.*/s, '').trim().toLowerCase();
  if (written !== '' && !/^[\w.+-]+\/[\w.+-]+$/.test(contentType))
    throw new PostbackError('bad-attribute', 'contentType must be a media type, such as application/xml.');
  const name = encoding || /;\s*charset="?([^\s";]+)/i.exec(written)?.[1];
  return { ...(contentType && { contentType }), ...(name && { encoding: encodingNamed(name) }) };
}
