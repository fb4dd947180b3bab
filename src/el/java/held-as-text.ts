/** The methods of Java types whose values are strings here: local dates and times, severities and phases. */
import { toInteger, toText } from '../values/coerce.js';
import { type MethodTable, methodTable } from './table.js';

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME = /^\d\d:\d\d(:\d\d(\.\d+)?)?$/;
const MONTHS = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' ');
const DAYS = 'SUNDAY MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY'.split(' ');

const dateOf = (text: string): Date => new Date(text.slice(0, 10));
const timeOf = (text: string): string => text.slice(text.indexOf('T') + 1);
const timePart = (text: string, place: number): number => Math.trunc(Number(timeOf(text).split(':')[place] ?? 0));

/** A day that the month lacks becomes its last. */
function moved(text: string, months: number, days: number): string {
  const date = dateOf(text);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()) + days);
  return date.toISOString().slice(0, 10) + text.slice(10);
}

/** 09:30 and 09:30:00 are the same time. */
function order(a: string, other: unknown): number {
  const full = (text: string): string => text.replace(/(^|T)\d\d:\d\d$/, '$&:00');
  const [left, right] = [full(a), full(toText(other))];
  return left < right ? -1 : Number(left > right);
}

const ORDERED = methodTable<string>({
  isBefore: (self, other) => order(self, other) < 0,
  isAfter: (self, other) => order(self, other) > 0,
  isEqual: (self, other) => order(self, other) === 0,
});

const DATE_METHODS = methodTable<string>(
  {
    getYear: (self) => dateOf(self).getUTCFullYear(),
    getMonthValue: (self) => dateOf(self).getUTCMonth() + 1,
    getMonth: (self) => MONTHS[dateOf(self).getUTCMonth()],
    getDayOfMonth: (self) => dateOf(self).getUTCDate(),
    getDayOfWeek: (self) => DAYS[dateOf(self).getUTCDay()],
    plusDays: (self, count) => moved(self, 0, toInteger(count)),
    minusDays: (self, count) => moved(self, 0, -toInteger(count)),
    plusMonths: (self, count) => moved(self, toInteger(count), 0),
    minusMonths: (self, count) => moved(self, -toInteger(count), 0),
    plusYears: (self, count) => moved(self, 12 * toInteger(count), 0),
    minusYears: (self, count) => moved(self, -12 * toInteger(count), 0),
  },
  ORDERED,
);

const TIME_METHODS = methodTable<string>(
  {
    getHour: (self) => timePart(self, 0),
    getMinute: (self) => timePart(self, 1),
    getSecond: (self) => timePart(self, 2),
  },
  ORDERED,
);

const DATE_TIME_METHODS = methodTable<string>(
  { toLocalDate: (self) => self.slice(0, 10), toLocalTime: timeOf },
  new Map([...DATE_METHODS, ...TIME_METHODS]),
);

const ORDINALS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    success: 0,
    info: 0,
    warn: 1,
    error: 2,
    fatal: 3,
    RESTORE_VIEW: 1,
    APPLY_REQUEST_VALUES: 2,
    PROCESS_VALIDATIONS: 3,
    UPDATE_MODEL_VALUES: 4,
    INVOKE_APPLICATION: 5,
    RENDER_RESPONSE: 6,
  }),
);

const CONSTANT_METHODS = methodTable<string>({
  getOrdinal: (self) => ORDINALS.get(self),
  getName: (self) => self.toUpperCase(),
});

/** Undefined for any other value. */
export function heldAsText(value: unknown): MethodTable | undefined {
  if (typeof value !== 'string') return undefined;
  if (ORDINALS.has(value)) return CONSTANT_METHODS;
  if (TIME.test(value)) return TIME_METHODS;
  if (!DATE.test(value.slice(0, 10)) || Number.isNaN(dateOf(value).getTime())) return undefined;
  if (value.length === 10) return DATE_METHODS;
  return value[10] === 'T' && TIME.test(value.slice(11)) ? DATE_TIME_METHODS : undefined;
}
