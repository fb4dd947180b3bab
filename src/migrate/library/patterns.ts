/** Regular expressions and formats. Only constant ones are translated, because only those can be looked at first. */
import { compileJavaRegex } from '../../convert/regex/translate.js';
import { PostbackError } from '../../errors/error.js';
import type { Argument, Rewritten } from './entry.js';

/** Patterns made of these alone mean the same in both languages, and are kept as they were written. */
const COMMON =
  /^(?:[\w ,;:@#%&=<>'"~!|()-]|\\[dDwW.\\+*?|()[\]{}^$]|\[\^?(?:[\w ,;:@#%.+-]|\\[dw.\\-])+\]|(?:[*+?]|\{\d+(?:,\d*)?\})(?!\+))*$/;

/** A literal that finds the pattern anywhere, or that matches only a whole text. */
export function regexLiteral(pattern: unknown, reach: 'anywhere' | 'whole'): string | undefined {
  if (typeof pattern !== 'string') return undefined;
  try {
    const exact = compileJavaRegex(pattern).source.slice('^(?:'.length, -')$'.length);
    const source = COMMON.test(pattern) && !pattern.includes('(?') && isValid(pattern) ? pattern : exact;
    return reach === 'whole' ? `/^(?:${source})$/u` : `/${source || '(?:)'}/gu`;
  } catch (thrown) {
    if (thrown instanceof PostbackError) return undefined;
    throw thrown;
  }
}

function isValid(source: string): boolean {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}

/** A rule whose first argument is a pattern. */
export function withPattern(rule: string, reach: 'anywhere' | 'whole'): (pattern: Argument) => Rewritten | undefined {
  return ({ constant }) => {
    const literal = regexLiteral(constant, reach);
    return literal ? [rule, literal] : undefined;
  };
}

const SPECIFIER = /%[-+0,]*\d*(?:\.\d+)?(.?)/g;

/** The rule, if `java.format` writes these arguments as Java would. */
export function ifFormat(rule: string): (pattern: Argument, ...args: Argument[]) => string | undefined {
  return ({ constant }, ...args) => {
    if (typeof constant !== 'string') return undefined;
    const letters = [...constant.matchAll(SPECIFIER)].flatMap(([, letter = '']) => (/[%n]/.test(letter) ? [] : letter));
    const fits = (letter: string, index: number): boolean =>
      letter === 's' ? !/^(float|double)$/.test(args[index]?.type ?? '') : /^[dfbc]$/.test(letter);
    return letters.every(fits) ? rule : undefined;
  };
}
