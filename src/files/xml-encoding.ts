import { isUtf8 } from 'node:buffer';
import { codePageNamed, decodeIn } from './code-pages.js';
import { LineIndex } from './lines.js';
import { badEncoding, decodeUnicode, decodeWindows1252, evidentForm, firstBadByte } from './text.js';

const DECLARED = /^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])([^"'>]*)/;
const META_CHARSET = /(<meta\s[^>]*?charset\s*=\s*["']?)([\w-]+)/i;

/**
 * The text of an XML file. Editors change a file's encoding and leave its declaration alone, so what the bytes prove
 * comes first. A code page cannot be proved, and must be named.
 */
export function decodeXml(bytes: Buffer, file: string): string {
  const form = evidentForm(bytes, file);
  if (form) return decodeUnicode(bytes, form, file);

  const utf8 = isUtf8(bytes);
  const raw = bytes.toString('latin1');
  const named = DECLARED.exec(raw) ?? (utf8 ? null : META_CHARSET.exec(raw));
  const [, before = '', label = 'UTF-8'] = named ?? [];
  const { name } = codePageNamed(label) ?? {};
  if (!name) {
    const location = new LineIndex(raw, file).at((named?.index ?? 0) + before.length);
    throw badEncoding(`The encoding "${label}" is not known. Save the file as UTF-8, and declare that.`, location);
  }

  // Western text in a code page is as good as never valid UTF-8 by chance.
  if (name === 'windows-1252') return utf8 ? bytes.toString('utf8') : decodeWindows1252(bytes);
  if (name.startsWith('utf-')) {
    if (utf8) return bytes.toString('utf8');
    const { byte, character, location } = firstBadByte(bytes, file);
    throw badEncoding(
      `The file ${named ? `declares ${label}` : 'declares no encoding'}, but byte ${byte} is not UTF-8 (in windows-1252 it is "${character}"). ` +
        'Save it as UTF-8, or name its encoding: <?xml version="1.0" encoding="windows-1252"?>.',
      location,
    );
  }
  const text = decodeIn(name, bytes);
  const broken = text.indexOf('\ufffd');
  if (broken < 0) return text;
  throw badEncoding(`The file declares ${label}, but the bytes here are not.`, new LineIndex(text, file).at(broken));
}
