/** The quantities that a pattern can show, and how each follows from a moment. */
import { modulo, toEpochDay, type WeekRule, weekdayOf, weekNumber, weekYearOf } from './calendar.js';
import type { Moment } from './moment.js';

export interface Field {
  readonly part: 'date' | 'time';
  /** The digits of its largest value. */
  readonly digits: number;
  of(moment: Moment, weeks: () => WeekRule): number;
}

const date = (digits: number, of: Field['of']): Field => ({ part: 'date', digits, of });
const time = (digits: number, of: Field['of']): Field => ({ part: 'time', digits, of });
const hourOf = ({ secondOfDay }: Moment): number => Math.floor(secondOfDay / 3600);

export const FIELDS = {
  era: date(1, ({ year }) => Number(year > 0)),
  year: date(4, ({ year }) => year),
  yearOfEra: date(4, ({ year }) => (year > 0 ? year : 1 - year)),
  weekYear: date(4, ({ epochDay, year }, weeks) => weekYearOf(epochDay, year, weeks())),
  quarter: date(1, ({ month }) => Math.ceil(month / 3)),
  month: date(2, ({ month }) => month),
  week: date(2, ({ epochDay, year }, weeks) =>
    weekNumber(epochDay, toEpochDay(weekYearOf(epochDay, year, weeks()), 1, 1), weeks()),
  ),
  weekOfMonth: date(1, ({ epochDay, day }, weeks) => weekNumber(epochDay, epochDay - day + 1, weeks())),
  dayOfYear: date(3, ({ epochDay, year }) => epochDay - toEpochDay(year, 1, 1) + 1),
  day: date(2, ({ day }) => day),
  /** 2 on the second Tuesday of a month. */
  weekdayInMonth: date(1, ({ day }) => Math.ceil(day / 7)),
  weekday: date(1, ({ epochDay }) => weekdayOf(epochDay)),
  localWeekday: date(1, ({ epochDay }, weeks) => modulo(weekdayOf(epochDay) - weeks().firstDay, 7) + 1),
  halfDay: time(1, (moment) => Number(hourOf(moment) >= 12)),
  hour: time(2, hourOf),
  hourTo24: time(2, (moment) => hourOf(moment) || 24),
  hourTo11: time(2, (moment) => hourOf(moment) % 12),
  hourTo12: time(2, (moment) => hourOf(moment) % 12 || 12),
  minute: time(2, ({ secondOfDay }) => Math.floor(secondOfDay / 60) % 60),
  second: time(2, ({ secondOfDay }) => secondOfDay % 60),
  milli: time(3, ({ nano }) => Math.floor(nano / 1e6)),
  nano: time(9, ({ nano }) => nano),
  milliOfDay: time(8, ({ secondOfDay, nano }) => secondOfDay * 1000 + Math.floor(nano / 1e6)),
  nanoOfDay: time(14, ({ secondOfDay, nano }) => secondOfDay * 1e9 + nano),
} as const;

export type FieldName = keyof typeof FIELDS;
export type FieldValues = { [name in FieldName]?: number };
