/** What Intl knows of a locale's dates, read by formatting samples. */
import type { Locale } from '../../values/locale.js';
import { intlLocales } from '../common/options.js';
import type { WeekRule } from './calendar.js';

export const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;
export type DateStyle = (typeof DATE_STYLES)[number];
export type Width = 'narrow' | 'short' | 'long';

/** Where the first week of a year has four days or more. Newer versions of Intl no longer say. */
const FOUR_DAY_REGIONS =
  'AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE RU SE SJ SK SM VA';

function formatter(locale: Locale, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
  return new Intl.DateTimeFormat(intlLocales(locale), { ...fixed, ...options });
}

function names(locale: Locale, options: Intl.DateTimeFormatOptions, type: string, instants: number[]): string[] {
  const format = formatter(locale, options);
  return instants.map((instant) => format.formatToParts(instant).find((part) => part.type === type)?.value ?? '');
}

/** Many languages have one form of a month for use in a date, and another that stands alone. */
export function monthNames(locale: Locale, width: Width, alone: boolean): string[] {
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 3));
  const inDate = alone ? [] : names(locale, { month: width, day: 'numeric' }, 'month', months);
  if (/\p{L}/u.test(inDate[0] ?? '')) return inDate;
  const format = formatter(locale, { month: width });
  return months.map((instant) => format.format(instant));
}

/** Monday first. */
export function weekdayNames(locale: Locale, width: Width, alone: boolean): string[] {
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, day + 1));
  return names(locale, alone ? { weekday: width } : { weekday: width, month: 'long', day: 'numeric' }, 'weekday', week);
}

export function halfDayNames(locale: Locale): string[] {
  const found = names(locale, { hour: 'numeric', hourCycle: 'h12' }, 'dayPeriod', [9 * 3_600_000, 15 * 3_600_000]);
  return found.map((name) => name.replaceAll('\u202f', '\u00a0'));
}

export function eraNames(locale: Locale, width: Width): string[] {
  return names(locale, { era: width, year: 'numeric' }, 'era', [Date.UTC(-1, 0), 0]);
}

export function weekRule(locale: Locale): WeekRule {
  // Node 20 has the property, later versions the method.
  const intl: Intl.Locale & { weekInfo?: WeekRule; getWeekInfo?(): WeekRule } = new Intl.Locale(locale.tag).maximize();
  const firstDay = (intl.getWeekInfo?.() ?? intl.weekInfo)?.firstDay ?? 1;
  return { firstDay, minimalDays: intl.region && FOUR_DAY_REGIONS.includes(intl.region) ? 4 : 1 };
}

/** A Tuesday in February, on which every field but the year has one digit, so that padding shows. */
const SAMPLE = Date.UTC(2009, 1, 3, 4, 5, 6);
const HOUR_LETTERS = { h11: 'K', h12: 'h', h23: 'H', h24: 'k' };
const NUMBER_LETTERS: Readonly<Record<string, string>> = { day: 'd', minute: 'm', second: 's' };

/** Java joins a date and a time as the shorter of the two styles would, and Intl as that of the date would. */
export function stylePattern(
  locale: Locale,
  dateStyle: DateStyle | undefined,
  timeStyle: DateStyle | undefined,
): string {
  if (dateStyle && timeStyle && DATE_STYLES.indexOf(timeStyle) < DATE_STYLES.indexOf(dateStyle)) {
    const [joined, date] = [intlPattern(locale, timeStyle, timeStyle), intlPattern(locale, timeStyle, undefined)];
    // Two quoted texts side by side would read as an apostrophe.
    const wanted = intlPattern(locale, dateStyle, undefined);
    if (joined.includes(date) && !/^'|'$/.test(wanted)) return joined.replace(date, () => wanted);
  }
  return intlPattern(locale, dateStyle, timeStyle);
}

/** The pattern behind a locale's style, which Intl does not reveal. */
function intlPattern(locale: Locale, dateStyle: DateStyle | undefined, timeStyle: DateStyle | undefined): string {
  const format = formatter(locale, { dateStyle, timeStyle });
  const letters = ({ type, value }: Intl.DateTimeFormatPart): string | undefined => {
    switch (type) {
      case 'year':
        return value.length === 2 ? 'yy' : 'y';
      case 'month':
        if (/^\d+$/.test(value)) return 'M'.repeat(value.length);
        return dateStyle === 'long' || dateStyle === 'full' ? 'MMMM' : 'MMM';
      case 'weekday':
        return 'EEEE';
      case 'era':
        return 'G';
      case 'hour':
        return HOUR_LETTERS[format.resolvedOptions().hourCycle ?? 'h23'].repeat(value.length);
      case 'dayPeriod':
        return 'a';
      case 'timeZoneName':
        return timeStyle === 'full' ? 'zzzz' : 'z';
      default:
        return NUMBER_LETTERS[type]?.repeat(value.length);
    }
  };
  // Intl's narrow space before AM is a plain one in Java 17, and in what people type.
  const quoted = (text: string): string => `'${text.replaceAll("'", "''").replaceAll('\u202f', ' ')}'`;
  return format
    .formatToParts(SAMPLE)
    .map((part) => letters(part) ?? quoted(part.value))
    .join('');
}
