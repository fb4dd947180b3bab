/** Code pages, under the names that browsers and Java have for them. */
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

const require = createRequire(import.meta.url);
/** Most applications are all UTF-8, and never load it. */
const iconv = (): typeof Iconv => require('iconv-lite');

/** Java's names that browsers lack. They are matched in lower case, without `x-` and punctuation. */
const JAVA_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(?:ms|cp|windows)(?:932|31j)$|^(?:sjis|shiftjis|pck)$/, 'shift_jis'],
  [/^(?:ms|cp|windows|mswin)936$|^euccn$/, 'gbk'],
  [/^(?:ms|cp|windows)949$|^euckr$|^ksc5601/, 'euc-kr'],
  [/^(?:ms|cp|windows)950(?:hkscs)?$|^big5hkscs$/, 'big5'],
  [/^(?:ms|cp|windows)874$|^tis620$/, 'windows-874'],
  [/^(?:ms|cp|windows)(125\d)$/, 'windows-$1'],
  [/^(?:iso)?8859(\d+)$/, 'iso-8859-$1'],
  [/^eucjp(?:open|linux|solaris)?$/, 'euc-jp'],
  [/^iso2022jp$/, 'iso-2022-jp'],
  [/^koi8([ru])$/, 'koi8-$1'],
  [/^(?:cp|ibm)(437|737|775|85\d|86\d)$/, 'ibm$1'],
  [/^mac(?:cyrillic|ukraine)$/, 'x-mac-cyrillic'],
  [/^macroman$/, 'macintosh'],
  [/^utf16([bl]e)$/, 'utf-16$1'],
  [/^unicodebig(?:unmarked)?$/, 'utf-16be'],
  [/^unicodelittle(?:unmarked)?$/, 'utf-16le'],
];

export interface CodePage {
  /** A name that a browser knows, where there is one: the name as written if that will do. */
  readonly label: string;
  /** What a browser takes that for, which may extend it: `windows-1252` for ISO-8859-1. */
  readonly name: string;
}

function browsersName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Also finds the forms of Unicode. */
export function codePageNamed(written: string): CodePage | undefined {
  const own = written.trim().toLowerCase();
  const bare = own.replace(/^x-|[^a-z\d]/g, '');
  const [pattern, meant = ''] = JAVA_NAMES.find(([names]) => names.test(bare)) ?? [];
  for (const label of [own, own.replaceAll('_', '-'), pattern && bare.replace(pattern, meant)]) {
    const name = label && browsersName(label);
    if (name) return { label, name };
  }
  const label = pattern && bare.replace(pattern, meant);
  return label && iconv().encodingExists(label) ? { label, name: label } : undefined;
}

const forIconv = (name: string): string => name.replace(/^x-/, '').replace(/-i$/, '');

export const canWrite = (name: string): boolean => iconv().encodingExists(forIconv(name));

/** A byte that means nothing becomes U+FFFD. */
export function decodeIn(name: string, bytes: Buffer): string {
  return canWrite(name) ? iconv().decode(bytes, forIconv(name)) : new TextDecoder(name).decode(bytes);
}

/** A character that the code page lacks becomes `?`. */
export const encodeIn = (name: string, text: string): Buffer => iconv().encode(text, forIconv(name));
