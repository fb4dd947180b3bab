import { toInteger, toText } from '../values/coerce.js';
import { format } from './format.js';
import { OBJECT_METHODS } from './object.js';
import { matches, replaceMatches, split } from './regex.js';
import { indexWithin, methodTable, rangeWithin } from './table.js';

const MAX_REPEATED_LENGTH = 1_000_000;

/** Java's `trim` removes control characters and spaces, and nothing beyond ASCII. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

/** Neither `target` nor `replacement` has special characters. */
export function replaceText(text: string, target: string, replacement: string): string {
  return text.replaceAll(target, () => replacement);
}

function compareText(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  }
  return a.length - b.length;
}

export const STRING_METHODS = methodTable<string>(
  {
    length: (self) => self.length,
    isEmpty: (self) => self === '',
    isBlank: (self) => self.trim() === '',
    charAt: (self, index) => self[indexWithin(index, 0, self.length - 1)],
    codePointAt: (self, index) => self.codePointAt(indexWithin(index, 0, self.length - 1)),
    substring: (self, from, to = self.length) => self.slice(...rangeWithin(from, to, self.length)),
    subSequence: (self, from, to) => self.slice(...rangeWithin(from, to, self.length)),
    indexOf: (self, part, from = 0) => self.indexOf(toText(part), toInteger(from)),
    lastIndexOf: (self, part, from = self.length) => self.lastIndexOf(toText(part), toInteger(from)),
    contains: (self, part) => self.includes(toText(part)),
    startsWith: (self, part, from = 0) => self.startsWith(toText(part), toInteger(from)),
    endsWith: (self, part) => self.endsWith(toText(part)),
    contentEquals: (self, other) => self === toText(other),
    equalsIgnoreCase: (self, other) => other !== null && self.toLowerCase() === toText(other).toLowerCase(),
    compareTo: (self, other) => compareText(self, toText(other)),
    compareToIgnoreCase: (self, other) => compareText(self.toLowerCase(), toText(other).toLowerCase()),
    toUpperCase: (self) => self.toUpperCase(),
    toLowerCase: (self) => self.toLowerCase(),
    trim,
    strip: (self) => self.trim(),
    stripLeading: (self) => self.trimStart(),
    stripTrailing: (self) => self.trimEnd(),
    concat: (self, other) => self + toText(other),
    repeat: (self, count) => self.repeat(indexWithin(count, 0, Math.floor(MAX_REPEATED_LENGTH / (self.length || 1)))),
    replace: (self, target, replacement) => replaceText(self, toText(target), toText(replacement)),
    replaceAll: (self, pattern, replacement) => replaceMatches(self, toText(pattern), toText(replacement), Infinity),
    replaceFirst: (self, pattern, replacement) => replaceMatches(self, toText(pattern), toText(replacement), 1),
    matches: (self, pattern) => matches(self, toText(pattern)),
    split: (self, pattern, limit = 0) => split(self, toText(pattern), toInteger(limit)),
    toCharArray: (self) => self.split(''),
    formatted: (self, ...args) => format(self, args),
    hashCode: (self) => self.split('').reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0),
    // An enum constant is held as its name.
    name: (self) => self,
  },
  OBJECT_METHODS,
);
