import { isUtf8 } from 'node:buffer';
import { decodeText, decodeWindows1252, evidentForm } from '../files/text.js';

// Both patterns read bytes, one to a character.
const SEQUENCE = '[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}';
const SEQUENCE_OR_BYTE = new RegExp(`${SEQUENCE}|[\x80-\xff]`, 'g');
/**
 * An accented Latin letter, a dash, quote or currency sign, or two sequences in a row. Not just any sequence:
 * "É" before a no-break space in ISO-8859-1 is also valid UTF-8.
 */
const PLAINLY_UTF8 = new RegExp(`[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]|(?:${SEQUENCE}){2}`);

/** Bundles pass through many editors, and one line saved in ISO-8859-1 must not garble the UTF-8 round it. */
export function decodeBundle(bytes: Buffer, file: string): string {
  if (evidentForm(bytes, file) || isUtf8(bytes)) return decodeText(bytes, file);
  const raw = bytes.toString('latin1');
  if (!PLAINLY_UTF8.test(raw)) return decodeWindows1252(bytes);
  return raw.replace(SEQUENCE_OR_BYTE, (found) => {
    const part = Buffer.from(found, 'latin1');
    return isUtf8(part) ? part.toString('utf8') : decodeWindows1252(part);
  });
}
