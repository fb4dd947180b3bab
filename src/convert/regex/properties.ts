/** Java's named sets of characters, as the inside of a JavaScript class. */
import type { Scanner } from './scanner.js';

const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const UNICODE_GRAPH = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** What each name means by default, and under `(?U)` or with `Is` before it. */
const POSIX: ReadonlyMap<string, readonly [ascii: string, unicode: string]> = new Map([
  ['lower', ['a-z', '\\p{Lowercase}']],
  ['upper', ['A-Z', '\\p{Uppercase}']],
  ['ascii', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['digit', ['0-9', '\\p{Nd}']],
  ['alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['punct', ['\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e', '\\p{P}']],
  ['graph', ['\\x21-\\x7e', UNICODE_GRAPH]],
  ['print', ['\\x20-\\x7e', `${UNICODE_GRAPH}\\p{Zs}`]],
  ['blank', [' \\t', '\\p{Zs}\\t']],
  ['cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['xdigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['space', [' \\t-\\r', '\\p{White_Space}']],
  ['word', ['a-zA-Z0-9_', UNICODE_WORD]],
]);

const NAMED: ReadonlyMap<string, string> = new Map([
  ['javaLowerCase', '\\p{Lowercase}'],
  ['javaUpperCase', '\\p{Uppercase}'],
  ['javaLetter', '\\p{L}'],
  ['javaDigit', '\\p{Nd}'],
  ['javaLetterOrDigit', '\\p{L}\\p{Nd}'],
  ['javaAlphabetic', '\\p{Alphabetic}'],
  ['javaSpaceChar', '\\p{Z}'],
  ['javaWhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
  ['javaMirrored', '\\p{Bidi_Mirrored}'],
  ['IsWhiteSpace', '\\p{White_Space}'],
  ['IsTitlecase', '\\p{Lt}'],
  ['LD', '\\p{L}\\p{Nd}'],
  ['L1', '\\x00-\\xff'],
]);

const CASED = /^(?:a-z|A-Z|\\p\{(?:Lowercase|Uppercase|L[lut])\})$/;

function posix(name: string, unicode: boolean): string | undefined {
  return POSIX.get(name.toLowerCase())?.[unicode ? 1 : 0];
}

/** The set behind `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthandSet(letter: string, scanner: Scanner): string {
  if (letter === 'h') return ' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000';
  if (letter === 'v') return '\\n-\\r\\x85\\u2028\\u2029';
  return posix(letter === 'd' ? 'digit' : letter === 's' ? 'space' : 'word', scanner.has('U')) as string;
}

function knownToJavaScript(name: string): string | undefined {
  try {
    return /^[\w=]+$/.test(name) ? new RegExp(`\\p{${name}}`, 'u').source : undefined;
  } catch {
    return undefined;
  }
}

function lookUp(name: string, scanner: Scanner): string | undefined {
  const [, prefix, bare = name] = /^(Is|(?:sc|script|gc|general_category)=)(.*)$/.exec(name) ?? [];
  const titled = bare.toLowerCase().replace(/(?<=^|_)./g, (first) => first.toUpperCase());
  if (!prefix) return posix(name, scanner.has('U')) ?? (name.length <= 2 ? knownToJavaScript(name) : undefined);
  return posix(bare, true) ?? knownToJavaScript(bare) ?? knownToJavaScript(titled) ?? knownToJavaScript(`sc=${titled}`);
}

/** The set behind `\p{name}`. */
export function propertySet(name: string, scanner: Scanner): string {
  if (/^(?:In|blk=|block=)/.test(name)) scanner.unsupported(`the Unicode block \\p{${name}}`);
  const set = NAMED.get(name) ?? lookUp(name, scanner) ?? scanner.unsupported(`the property \\p{${name}}`);
  if (!scanner.has('i') || !CASED.test(set)) return set;
  return set.startsWith('\\') ? '\\p{LC}' : 'a-zA-Z';
}
