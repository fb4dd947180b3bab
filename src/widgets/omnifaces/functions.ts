/** The common of: functions. As in OmniFaces, most give null for null. */
import { formatInLocale, sizeText, toList, toText, withContext } from '../../library/index.js';

const unlessNull =
  <Rest extends unknown[]>(body: (value: unknown, ...rest: Rest) => unknown) =>
  (value: unknown, ...rest: Rest): unknown =>
    value === null || value === undefined ? null : body(value, ...rest);

const ofText = <Rest extends unknown[]>(body: (text: string, ...rest: Rest) => unknown) =>
  unlessNull((value, ...rest: Rest) => body(toText(value), ...rest));

const format = withContext(({ locale }, pattern: unknown, ...args: unknown[]) =>
  formatInLocale(locale, toText(pattern), args),
);

/** One value, by a style of MessageFormat such as `number,percent`. */
const styled = (style: (given: string) => string) =>
  withContext(({ locale }, value: unknown, given?: unknown, zone?: unknown) =>
    value === null ? null : formatInLocale(locale, `{0,${style(toText(given))}}`, [value], toText(zone) || undefined),
  );

const DAY_MS = 86_400_000;
const UNITS_MS = { Seconds: 1000, Minutes: 60_000, Hours: 3_600_000, Days: DAY_MS, Weeks: 7 * DAY_MS };
const timeOf = (date: unknown): number => new Date(date as Date).getTime();

/** The end of a longer month becomes the end of a shorter one. */
function addMonths(date: unknown, months: number): Date {
  const [start, moved] = [new Date(timeOf(date)), new Date(timeOf(date))];
  moved.setUTCMonth(start.getUTCMonth() + months);
  if (moved.getUTCDate() !== start.getUTCDate()) moved.setUTCDate(0);
  return moved;
}

const monthName = (month: 'long' | 'short') =>
  withContext(({ locale }, number: unknown) =>
    number === null
      ? null
      : new Date(Date.UTC(2000, Number(number) - 1)).toLocaleString(locale.tag, { month, timeZone: 'UTC' }),
  );

const join = unlessNull((items, separator: unknown) => toList(items).map(toText).join(toText(separator)));
const asList = unlessNull(toList);
const split = unlessNull((items, size: unknown) => {
  const [list, count] = [toList(items), Math.max(1, Number(size))];
  return Array.from({ length: Math.ceil(list.length / count) }, (_, index) =>
    list.slice(index * count, (index + 1) * count),
  );
});

export const OMNIFACES_FUNCTIONS = {
  ...Object.fromEntries([1, 2, 3, 4, 5].map((count) => [`format${count}`, format])),
  formatNumber: styled((pattern) => `number,${pattern}`),
  formatNumberDefault: styled(() => 'number'),
  formatPercent: styled(() => 'number,percent'),
  formatDate: styled((pattern) => `date,${pattern}`),
  formatDateWithTimezone: styled((pattern) => `date,${pattern}`),
  formatCurrency: withContext(({ locale }, value: unknown, symbol: unknown) =>
    value === null
      ? null
      : new Intl.NumberFormat(locale.tag, { style: 'currency', currency: 'XXX' })
          .formatToParts(Number(String(value)))
          .map((part) => (part.type === 'currency' ? toText(symbol) : part.value))
          .join(''),
  ),
  formatBytes: withContext(({ locale }, bytes: unknown) => sizeText(Number(bytes), locale.tag)),

  abbreviate: ofText((text, length: unknown) =>
    text.length > Number(length) ? `${text.slice(0, Number(length))}...` : text,
  ),
  capitalize: ofText((text) => text.charAt(0).toUpperCase() + text.slice(1)),
  concat: (left: unknown, right: unknown) => toText(left) + toText(right),
  coalesce: (first: unknown, second: unknown) => first ?? second,
  parenthesize: (value: unknown) => (toText(value) === '' || toText(value) === '0' ? null : `(${toText(value)})`),
  matches: (text: unknown, pattern: unknown) =>
    text !== null && new RegExp(`^(?:${toText(pattern)})$`).test(toText(text)),
  replaceAll: ofText((text, pattern: unknown, replacement: unknown) =>
    text.replace(new RegExp(toText(pattern), 'g'), toText(replacement)),
  ),
  stripTags: ofText((text) =>
    text
      .replace(/<[^<>]*>/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  ),
  prettyURL: ofText((text) =>
    text
      .toLowerCase()
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .replace(/[^\p{L}\p{N}]+/gu, '-'),
  ),
  encodeURL: ofText((text) => new URLSearchParams({ '': text }).toString().slice(1)),
  encodeURI: ofText(encodeURIComponent),
  escapeJS: ofText((text) => JSON.stringify(text).slice(1, -1).replace(/['/]/g, '\\$&')),
  toJson: (value: unknown) => JSON.stringify(value ?? null),

  joinArray: join,
  joinCollection: join,
  splitArray: split,
  splitList: split,
  setToList: asList,
  iterableToList: asList,
  mapToList: unlessNull((map) =>
    (map instanceof Map ? [...map] : Object.entries(map as object)).map(([key, value]) => ({ key, value })),
  ),
  reverseArray: unlessNull((items) => [...toList(items)].reverse()),
  contains: (items: unknown, item: unknown) => toList(items).some((each) => toText(each) === toText(item)),
  createArray: (size: unknown) => Array(Number(size)).fill(null),
  createIntegerArray(from: unknown, to: unknown) {
    const distance = Number(to) - Number(from);
    return Array.from({ length: Math.abs(distance) + 1 }, (_, index) => Number(from) + index * Math.sign(distance));
  },

  ...Object.fromEntries(
    Object.entries(UNITS_MS).flatMap(([unit, length]) => [
      [`add${unit}`, unlessNull((date, count: unknown) => new Date(timeOf(date) + Number(count) * length))],
      [
        `${unit.toLowerCase()}Between`,
        (start: unknown, end: unknown) => Math.trunc((timeOf(end) - timeOf(start)) / length),
      ],
    ]),
  ),
  addMonths: unlessNull((date, count: unknown) => addMonths(date, Number(count))),
  addYears: unlessNull((date, count: unknown) => addMonths(date, Number(count) * 12)),
  getMonth: monthName('long'),
  getShortMonth: monthName('short'),

  isInstance(className: unknown, value: unknown) {
    const name = toText(className).replace(/.*[.$]/, '');
    for (let type = value ?? null; type !== null; type = Object.getPrototypeOf(type))
      if (type.constructor?.name === name) return true;
    return false;
  },
  printStackTrace: unlessNull((error) => (error as Error).stack ?? toText(error)),
};
