import type { Locale } from '../../values/locale.js';
import { lazy } from '../common/lazy.js';
import { badPattern } from '../common/text.js';
import { localDigits } from '../number/locale-data.js';
import type { WeekRule } from './calendar.js';
import type { Element } from './elements.js';
import { FIELDS } from './fields.js';
import { type Dialect, elementFor, type LetterContext } from './letters.js';
import { weekRule } from './locale-data.js';
import type { Moment } from './moment.js';

/** Literal text, an element, or an optional section. */
export type Part = string | Element | Part[];

export interface DatePattern {
  readonly parts: readonly Part[];
  readonly dialect: Dialect;
  weeks(): WeekRule;
}

const TOKEN = /''|'(?:[^']|'')*'|([A-Za-z])\1*|./gs;
const LETTERS = /^[A-Za-z]/;
const NAMES = { util: 'SimpleDateFormat', time: 'DateTimeFormatter' };
/** Letters of DateTimeFormatter that are not supported. */
const MISSING: Readonly<Record<string, string>> = {
  B: 'the period of the day',
  g: 'the modified Julian day',
  p: 'padding',
  v: 'the generic zone name',
};

export function parseDatePattern(pattern: string, dialect: Dialect, locale: Locale): DatePattern {
  const fail = (problem: string): never => {
    throw badPattern('date pattern', pattern, problem);
  };
  const tokens = pattern.match(TOKEN) ?? [];
  const context: LetterContext = {
    locale,
    dialect,
    sole: tokens.filter((token) => LETTERS.test(token)).length === 1,
    weeks: lazy(() => weekRule(locale)),
    digits: lazy(() => (dialect === 'time' || locale.language === 'en' ? undefined : localDigits(locale))),
  };
  const unknown = (letters: string): never => {
    const meaning = dialect === 'time' && MISSING[letters.charAt(0)];
    if (meaning) fail(`has ${letters}, ${meaning}, which is not supported`);
    return fail(`has ${letters}, which means nothing to ${NAMES[dialect]}; text needs quotes: '${letters}'`);
  };

  const parts: Part[] = [];
  const open = [parts];
  for (const token of tokens) {
    const section = open.at(-1) as Part[];
    if (token === "'") fail("has a quote that is never closed; write '' for the character itself");
    if (dialect === 'time' && token === '[') {
      const inner: Part[] = [];
      section.push(inner);
      open.push(inner);
    } else if (dialect === 'time' && token === ']') {
      if (open.pop() === parts) fail('has a ] without a [');
    } else if (LETTERS.test(token)) {
      section.push(elementFor(token.charAt(0), token.length, context) ?? unknown(token));
    } else {
      const text = token.startsWith("'") && token !== "''" ? token.slice(1, -1) : token;
      const before = typeof section.at(-1) === 'string' ? section.pop() : '';
      section.push(before + text.replaceAll("''", "'"));
    }
  }
  return { parts, dialect, weeks: context.weeks };
}

function isElement(part: Part): part is Element {
  return typeof part !== 'string' && !Array.isArray(part);
}

function shows(parts: readonly Part[], what: 'date' | 'time' | 'zone'): boolean {
  return parts.some((part) => isElement(part) && (part.field ? FIELDS[part.field].part : 'zone') === what);
}

/** Undefined for a time of day under a pattern that needs a date. */
export function writeMoment(parts: readonly Part[], moment: Moment): string | undefined {
  if (!moment.hasDate && shows(parts, 'date')) return undefined;
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else if (!Array.isArray(part)) text += part.write(moment);
    else if ((moment.hasTime || !shows(part, 'time')) && (moment.offset !== undefined || !shows(part, 'zone'))) {
      text += writeMoment(part, moment) ?? '';
    }
  }
  return text;
}
