/**
 * Writing and reading a date by a pattern, for the panel in the browser. The server's converter has the last word, and
 * supplies the names. A date here is the time on the wall, held in the UTC fields of a Date.
 */
export interface Notation {
  readonly pattern: string;
  /** By the letters that write them, such as `MMM`. Days begin with Monday. */
  readonly names: Readonly<Record<string, readonly string[]>>;
}

const TOKEN = /''|'(?:[^']|'')*'|([A-Za-z])\1*|./gs;

export const tokensOf = (pattern: string): string[] => pattern.match(TOKEN) ?? [];

/** Undefined for a run of letters. */
export function literalOf(token: string): string | undefined {
  if (/^[A-Za-z]/.test(token)) return undefined;
  return token === "''" ? "'" : token.replace(/^'|'$/g, '').replaceAll("''", "'");
}

/** Whether the pattern has any of these letters. */
export const shows = (pattern: string, letters: string): boolean =>
  tokensOf(pattern).some((token) => letters.includes(token.charAt(0)));

export const [DATE_LETTERS, TIME_LETTERS] = ['yMLd', 'HhKk'];

/** As in Java, two digits mean a year from 80 before this one to 20 after it. */
const firstShortYear = (): number => new Date().getFullYear() - 80;

export function wallDate(year: number, month: number, day: number, time = 0): Date {
  const date = new Date(time);
  date.setUTCFullYear(year, month, day);
  return date;
}

export function writeDate(date: Date, { pattern, names }: Notation): string {
  const [year, month, hour] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCHours()];
  const numbers: Record<string, number> = {
    y: year,
    M: month + 1,
    L: month + 1,
    d: date.getUTCDate(),
    H: hour,
    k: hour || 24,
    K: hour % 12,
    h: hour % 12 || 12,
    m: date.getUTCMinutes(),
    s: date.getUTCSeconds(),
    S: date.getUTCMilliseconds(),
  };
  const write = (token: string): string => {
    const letter = token.charAt(0);
    const index = letter === 'E' ? (date.getUTCDay() + 6) % 7 : letter === 'a' ? Number(hour >= 12) : month;
    // A year that two digits would not bring back is written in full.
    const isShort = token === 'yy' && year > firstShortYear() && year < firstShortYear() + 100;
    return names[token]?.[index] ?? String(isShort ? year % 100 : (numbers[letter] ?? '')).padStart(token.length, '0');
  };
  return tokensOf(pattern)
    .map((token) => literalOf(token) ?? write(token))
    .join('');
}

/** Undefined when the text is no date. It may end before the time. */
export function readDate(text: string, { pattern, names }: Notation): Date | undefined {
  const found: Record<string, number> = {};
  const tokens = tokensOf(pattern);
  let rest = text.toLowerCase();
  for (const [index, token] of tokens.entries()) {
    rest = rest.trimStart();
    const literal = literalOf(token)?.trim().toLowerCase();
    const listed = names[token]?.map((name) => name.toLowerCase());
    // Numbers with nothing between them are told apart by their widths.
    const width = /^[A-Za-z]/.test(tokens[index + 1] ?? '') && !names[tokens[index + 1] as string] ? token.length : 4;
    const candidates = literal === undefined ? (listed ?? /^\d+/.exec(rest.slice(0, width)) ?? []) : [literal];
    const [part] = candidates.filter((one) => rest.startsWith(one)).sort((a, b) => b.length - a.length);
    if (part === undefined) break;
    rest = rest.slice(part.length);
    if (literal !== undefined) continue;
    const number = listed ? listed.indexOf(part) + 1 : Number(part);
    const isShort = token.length <= 2 && token[0] === 'y' && part.length === 2;
    found[token.charAt(0)] = isShort ? firstShortYear() + ((number + 100 - (firstShortYear() % 100)) % 100) : number;
  }
  const isMissing = (letter: string): boolean => shows(pattern, letter) && found[letter] === undefined;
  if (rest.trim() || !text.trim() || [...DATE_LETTERS].some(isMissing)) return undefined;
  const {
    y = 1970,
    L = 1,
    M = L,
    d = 1,
    K = 0,
    h = K,
    a = 1,
    k = (h % 12) + (a - 1) * 12,
    H = k % 24,
    m = 0,
    s = 0,
    S = 0,
  } = found;
  const date = wallDate(y, M - 1, d, ((H * 60 + m) * 60 + s) * 1000 + S);
  return date.getUTCDate() === d && date.getUTCMonth() === M - 1 && H < 24 && m < 60 && s < 60 ? date : undefined;
}

/** The dates in a text that holds several. The separator may also be part of each. */
export function splitDates(text: string, separator: string, pattern: string): string[] {
  const size = tokensOf(pattern)
    .map((token) => literalOf(token) ?? 'x')
    .join('')
    .split(separator).length;
  const [pieces, dates] = [text.split(separator), [] as string[]];
  for (let start = 0; start < pieces.length; start += size)
    dates.push(
      pieces
        .slice(start, start + size)
        .join(separator)
        .trim(),
    );
  return dates.filter(Boolean);
}

export const joinDates = (texts: readonly string[], separator: string): string =>
  texts.join(separator === ',' ? ', ' : ` ${separator} `);

/** What may be chosen. Dates and times are in ISO form, and only as long as they matter. */
export interface Limits {
  readonly min?: string | undefined;
  readonly max?: string | undefined;
  /** Sunday is 0. */
  readonly disabledDays?: readonly number[] | undefined;
  readonly disabledDates?: readonly string[] | undefined;
  readonly enabledDates?: readonly string[] | undefined;
}

/** Which limit a month, a day, a time or a day with its time fails, if any. They are compared as far as both go. */
export function brokenLimit(iso: string, limits: Limits): 'min' | 'max' | 'day' | undefined {
  const { min = '', max = '', disabledDays, disabledDates, enabledDates } = limits;
  if (iso.slice(0, min.length) < min.slice(0, iso.length)) return 'min';
  if (iso.slice(0, max.length) > max.slice(0, iso.length)) return 'max';
  const day = iso.slice(0, 10);
  const isOff =
    disabledDays?.includes(new Date(day).getUTCDay()) ||
    disabledDates?.includes(day) ||
    enabledDates?.includes(day) === false;
  return day.length === 10 && isOff ? 'day' : undefined;
}
