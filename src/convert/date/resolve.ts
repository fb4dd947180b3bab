import { modulo, startOfWeekOne, toEpochDay, type WeekRule, weekdayOf } from './calendar.js';
import { FIELDS, type FieldName, type FieldValues } from './fields.js';
import { type Moment, momentOf } from './moment.js';
import type { DatePattern } from './pattern.js';
import type { Zone } from './zone.js';

/**
 * Builds a moment from the fields that were typed, then checks that it gives each of them back.
 * That one rule refuses 30 February, 24:30, and a Monday that is a Tuesday.
 */
export function resolve(values: FieldValues, { dialect, weeks }: DatePattern, zone: Zone): Moment | undefined {
  const year = yearOf(values);
  if (year !== undefined && Math.abs(year) > 9999) return undefined;
  const epochDay = epochDayOf(values, year, weeks);
  // java.util assumes 1970 and the morning; java.time assumes nothing.
  if (dialect === 'time') {
    if (epochDay !== undefined && year === undefined) return undefined;
    if ((values.hourTo12 ?? values.hourTo11) !== undefined && values.halfDay === undefined) return undefined;
  }
  const nanoOfDay = nanoOfDayOf(values);
  if (nanoOfDay !== undefined && nanoOfDay >= 86_400e9) return undefined;
  const secondOfDay = nanoOfDay === undefined ? undefined : Math.floor(nanoOfDay / 1e9);
  const moment = momentOf(epochDay, secondOfDay, (nanoOfDay ?? 0) - (secondOfDay ?? 0) * 1e9, undefined, zone);
  for (const name in values) {
    if (FIELDS[name as FieldName].of(moment, weeks) !== values[name as FieldName]) return undefined;
  }
  return moment;
}

function yearOf({ year, yearOfEra, era, weekYear }: FieldValues): number | undefined {
  return year ?? (era === 0 && yearOfEra !== undefined ? 1 - yearOfEra : yearOfEra) ?? weekYear;
}

function epochDayOf(values: FieldValues, typedYear: number | undefined, weeks: () => WeekRule): number | undefined {
  const { day, dayOfYear, week, weekOfMonth, weekdayInMonth, localWeekday, quarter } = values;
  const year = typedYear ?? 1970;
  const month = values.month ?? (quarter === undefined ? undefined : quarter * 3 - 2);
  if (day !== undefined) return toEpochDay(year, month ?? 1, day);
  if (dayOfYear !== undefined) return toEpochDay(year, 1, dayOfYear);

  const weekday = values.weekday ?? (localWeekday === undefined ? undefined : weeks().firstDay + localWeekday - 1);
  const onWeekday = (from: number): number =>
    weekday === undefined ? from : from + modulo(weekday - weekdayOf(from), 7);
  if (week !== undefined)
    return onWeekday(startOfWeekOne(toEpochDay(values.weekYear ?? year, 1, 1), weeks()) + (week - 1) * 7);
  if ((typedYear ?? month ?? weekday ?? weekOfMonth ?? weekdayInMonth) === undefined) return undefined;
  const first = toEpochDay(year, month ?? 1, 1);
  if (weekOfMonth !== undefined)
    return onWeekday(Math.max(first, startOfWeekOne(first, weeks()) + (weekOfMonth - 1) * 7));
  return onWeekday(first + ((weekdayInMonth ?? 1) - 1) * 7);
}

function nanoOfDayOf(values: FieldValues): number | undefined {
  const { halfDay, hourTo24, minute, second, milli, milliOfDay } = values;
  if (milliOfDay !== undefined || values.nanoOfDay !== undefined) return values.nanoOfDay ?? (milliOfDay ?? 0) * 1e6;
  const inHalfDay = values.hourTo12 ?? values.hourTo11;
  let hour = values.hour ?? (hourTo24 === undefined ? undefined : hourTo24 % 24);
  if ((inHalfDay ?? halfDay) !== undefined) hour ??= ((inHalfDay ?? 0) % 12) + 12 * (halfDay ?? 0);
  const nano = values.nano ?? (milli === undefined ? undefined : milli * 1e6);
  if ((hour ?? minute ?? second ?? nano) === undefined) return undefined;
  return ((hour ?? 0) * 3600 + (minute ?? 0) * 60 + (second ?? 0)) * 1e9 + (nano ?? 0);
}
