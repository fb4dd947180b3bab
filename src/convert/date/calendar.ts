/** The Gregorian calendar, for all years, in plain arithmetic. Days are counted from 1970-01-01. */
export const DAY_MS = 86_400_000;

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** How a locale counts weeks. Weekdays run from 1, Monday, to 7. */
export interface WeekRule {
  readonly firstDay: number;
  /** How many days of a year or month its first week must have. */
  readonly minimalDays: number;
}

const DAYS_IN_400_YEARS = 146_097;
/** Years start in March here, which puts the leap day last. This is the distance from March of year 0 to 1970. */
const DAYS_BEFORE_1970 = 719_468;

function daysBefore(marchYear: number): number {
  return marchYear * 365 + Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
}

/** A day or month that does not exist gives some other date, so callers compare the result with what they gave. */
export function toEpochDay(year: number, month: number, day: number): number {
  const sinceMarch = (month + 9) % 12;
  return daysBefore(month <= 2 ? year - 1 : year) + Math.floor((153 * sinceMarch + 2) / 5) + day - 1 - DAYS_BEFORE_1970;
}

export function fromEpochDay(epochDay: number): CalendarDate {
  const days = epochDay + DAYS_BEFORE_1970;
  let marchYear = Math.floor((days * 400) / DAYS_IN_400_YEARS) + 1;
  while (daysBefore(marchYear) > days) marchYear--;
  const dayOfYear = days - daysBefore(marchYear);
  const sinceMarch = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: sinceMarch >= 10 ? marchYear + 1 : marchYear,
    month: ((sinceMarch + 2) % 12) + 1,
    day: dayOfYear - Math.floor((153 * sinceMarch + 2) / 5) + 1,
  };
}

export function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function weekdayOf(epochDay: number): number {
  return modulo(epochDay + 3, 7) + 1;
}

/** The day on which week 1 begins, for the year or month that starts on `firstOfPeriod`. */
export function startOfWeekOne(firstOfPeriod: number, { firstDay, minimalDays }: WeekRule): number {
  const daysOutside = modulo(weekdayOf(firstOfPeriod) - firstDay, 7);
  return firstOfPeriod - daysOutside + (7 - daysOutside < minimalDays ? 7 : 0);
}

export function weekNumber(epochDay: number, firstOfPeriod: number, rule: WeekRule): number {
  return Math.floor((epochDay - startOfWeekOne(firstOfPeriod, rule)) / 7) + 1;
}

/** The year that a day's week belongs to: near New Year, it may be the one before or after. */
export function weekYearOf(epochDay: number, year: number, rule: WeekRule): number {
  if (epochDay >= startOfWeekOne(toEpochDay(year + 1, 1, 1), rule)) return year + 1;
  return epochDay < startOfWeekOne(toEpochDay(year, 1, 1), rule) ? year - 1 : year;
}
