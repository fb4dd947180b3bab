import { PostbackError } from '../../errors/error.js';
import { badOperand } from '../values/kinds.js';

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    XDigit: '0-9a-fA-F',
    Punct: '!-/:-@\\[-`{-~',
    Space: '\\s',
    Blank: ' \\t',
    ASCII: '\\x00-\\x7f',
  }),
);
const SPECIAL = /\\Q(.*?)(?:\\E|$)|\\p\{(\w+)\}|\\(.)|[[\]]/gs;
const ANCHORS: Readonly<Record<string, string>> = { A: '(?<![^])', z: '(?![^])' };

const quote = (text: string): string =>
  text.replace(/[^\w\u0080-\uffff]/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);

/** Translates what Java spells differently: leading flags, `\Q...\E`, `\A`, `\z` and the POSIX classes. */
function compile(pattern: string, wrap = (source: string): string => source): RegExp {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(pattern) ?? [];
  let inClass = false;
  const source = pattern
    .slice(prefix.length)
    .replace(SPECIAL, (all, quoted?: string, name?: string, escaped?: string) => {
      if (quoted !== undefined) return quote(quoted);
      if (escaped !== undefined) return ANCHORS[escaped] ?? (/\w/.test(escaped) ? all : quote(escaped));
      if (name === undefined) inClass = all === '[';
      const range = POSIX_CLASSES.get(name ?? '');
      if (!range) return all;
      return inClass ? range : `[${range}]`;
    });
  try {
    return new RegExp(wrap(source), `g${flags}${/\\p\{/i.test(source) ? 'u' : ''}`);
  } catch (cause) {
    throw new PostbackError('bad-pattern', `"${pattern}" is not a regular expression that can be used.`, { cause });
  }
}

export function matches(text: string, pattern: string): boolean {
  return compile(pattern, (source) => `${ANCHORS.A}(?:${source})${ANCHORS.z}`).test(text);
}

/** With a limit of 0, empty pieces at the end are dropped; a positive limit is the most pieces there can be. */
export function split(text: string, pattern: string, limit: number): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: separator, index } of text.matchAll(compile(pattern))) {
    if (pieces.length === limit - 1) break;
    if (index === 0 && separator === '') continue;
    pieces.push(text.slice(start, index));
    start = index + separator.length;
  }
  if (pieces.length === 0) return [text];
  pieces.push(text.slice(start));
  while (limit === 0 && pieces.at(-1) === '') pieces.pop();
  return pieces;
}

export function replaceMatches(text: string, pattern: string, replacement: string, most: number): string {
  let result = '';
  let start = 0;
  let count = 0;
  for (const match of text.matchAll(compile(pattern))) {
    if (count++ === most) break;
    result += text.slice(start, match.index) + expand(replacement, match);
    start = match.index + match[0].length;
  }
  return result + text.slice(start);
}

function expand(replacement: string, match: RegExpMatchArray): string {
  return replacement.replace(/\\(.)|\$(\d)|\$\{(\w+)\}/gs, (all, escaped?: string, digit?: string, name = '') => {
    if (escaped !== undefined) return escaped;
    const exists = digit ? Number(digit) < match.length : name in (match.groups ?? {});
    if (!exists) badOperand(`The pattern has no group ${all}. Write \\$ for a dollar sign.`);
    return (digit ? match[Number(digit)] : match.groups?.[name]) ?? '';
  });
}
