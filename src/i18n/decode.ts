import { isUtf8 } from 'node:buffer';
import { decodeIn } from '../files/code-pages.js';
import { decodeText, decodeWindows1252, evidentForm } from '../files/text.js';
import type { Locale } from '../values/locale.js';

// Both patterns read bytes, one to a character.
const SEQUENCE = '[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}';
const SEQUENCE_OR_BYTE = new RegExp(`${SEQUENCE}|[\x80-\xff]`, 'g');
/**
 * An accented Latin letter, a dash, quote or currency sign, or two sequences in a row. Not just any sequence:
 * "É" before a no-break space in ISO-8859-1 is also valid UTF-8.
 */
const PLAINLY_UTF8 = new RegExp(`[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]|(?:${SEQUENCE}){2}`);

/** The code pages in which each language was saved before UTF-8, the likeliest first. */
const CODE_PAGES: readonly (readonly [tags: RegExp, ...names: string[]])[] = [
  [/^(ru|uk|be|bg|mk|kk|sr(?!-Latn))\b/, 'windows-1251', 'koi8-u', 'ibm866'],
  [/^ja\b/, 'shift_jis', 'euc-jp'],
  [/^zh-(Hant|TW|HK|MO)\b/, 'big5'],
  [/^zh\b/, 'gbk'],
  [/^ko\b/, 'euc-kr'],
  [/^th\b/, 'windows-874'],
  [/^el\b/, 'windows-1253'],
  [/^(he|yi)\b/, 'windows-1255'],
  [/^(ar|fa|ur)\b/, 'windows-1256'],
  [/^(pl|cs|sk|hu|sl|hr|bs|ro|sr)\b/, 'windows-1250', 'iso-8859-2'],
  [/^tr\b/, 'windows-1254'],
  [/^(lt|lv|et)\b/, 'windows-1257'],
];

export interface DecodedBundle {
  readonly text: string;
  /** The encoding, when nothing proves it and it is not plainly the Western one that Java assumes. */
  readonly guess?: string;
}

/** `locale` is that of the bundle's texts, which is all that says what a code page might be. */
export function decodeBundle(bytes: Buffer, file: string, locale: Locale): DecodedBundle {
  if (evidentForm(bytes, file) || isUtf8(bytes)) return { text: decodeText(bytes, file) };
  const raw = bytes.toString('latin1');
  // A file with escapes was saved for Java, and so in ISO-8859-1.
  const [, ...names] = (!/\\u[\da-f]{4}/i.test(raw) && CODE_PAGES.find(([tags]) => tags.test(locale.tag))) || [];
  const western = decodeWestern(bytes, raw);
  const [best] = names
    .map((guess) => ({ guess, text: decodeIn(guess, bytes) }))
    .sort((a, b) => likelihood(b.text) - likelihood(a.text));
  const strayBytes = raw.replace(new RegExp(`${SEQUENCE}|[^\x80-\xff]`, 'g'), '').length;
  const isMostlyUtf8 = strayBytes * 10 < raw.replace(/[^\x80-\xff]/g, '').length;
  if (best && !isMostlyUtf8 && best.text !== western) return best;
  return !isMostlyUtf8 && /[\x80-\xff]{4}/.test(raw.replace(/[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]/g, ''))
    ? { text: western, guess: 'windows-1252' }
    : { text: western };
}

/** Running text is mostly small letters, in the scripts that have them. A wrong code page gives capitals and signs. */
const likelihood = (text: string): number =>
  (text.match(/[\p{Ll}\p{sc=Han}\p{sc=Hiragana}\u30a0-\u30ff]/gu)?.length ?? 0) -
  10 * (text.split('\ufffd').length - 1);

/** Bundles pass through many editors, and one line saved in ISO-8859-1 must not garble the UTF-8 round it. */
function decodeWestern(bytes: Buffer, raw: string): string {
  if (!PLAINLY_UTF8.test(raw)) return decodeWindows1252(bytes);
  return raw.replace(SEQUENCE_OR_BYTE, (found) => {
    const part = Buffer.from(found, 'latin1');
    return isUtf8(part) ? part.toString('utf8') : decodeWindows1252(part);
  });
}
