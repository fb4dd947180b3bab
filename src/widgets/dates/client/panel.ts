/** The markup inside a date field's panel. It holds no state: the field draws it again after each change. */
import { glyph, make } from '../../core/client/index.js';
import { brokenLimit, shows, wallDate } from '../date-text.js';
import { addDays, addMonths, DAY_MS, type DateOptions, isoDay, onTheWall } from './options.js';

const upTo = (count: number): number[] => [...Array(count).keys()];

const spell = (date: Date, { locale }: DateOptions, parts: Intl.DateTimeFormatOptions): string =>
  date.toLocaleString(locale, { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn', ...parts });

/** `part` names a control for the field's listeners, and for the focus to return to. */
function menu(
  part: string,
  label: string,
  values: readonly number[],
  chosen: number,
  textOf: (value: number) => string,
): HTMLElement {
  const listed = [...new Set([...values, chosen])].sort((a, b) => a - b);
  const options = listed.map((value) => new Option(textOf(value), String(value), false, value === chosen));
  return make(
    'select',
    { class: `ui-datepicker-${part} ui-inputfield`, 'data-part': part, 'aria-label': label },
    ...options,
  );
}

/** Reads `1990:2030`, `c-10:c+10` (from the year on show) and `-80:+0` (from this year). */
function yearsIn({ yearRange = 'c-10:c+10', min, max }: DateOptions, shown: number): number[] {
  const [first = shown, last = shown] = yearRange
    .split(':')
    .map(
      (end) =>
        Number(end.replace('c', '')) + (end[0] === 'c' ? shown : /^[+-]/.test(end) ? new Date().getFullYear() : 0),
    );
  return upTo(Math.max(0, last - first + 1) || 0)
    .map((index) => first + index)
    .filter((year) => !brokenLimit(String(year), { min, max }));
}

export function header(shown: Date, options: DateOptions): HTMLElement {
  const { words, view, monthNavigator, yearNavigator } = options;
  const year = shown.getUTCFullYear();
  const step = (part: string, icon: string, label: string, way: number): HTMLElement => {
    const button = make(
      'button',
      { type: 'button', class: `ui-datepicker-${part} ui-glyph-button`, 'data-part': part, 'aria-label': label },
      glyph(icon),
    );
    const next = view === 'month' ? String(year + way) : isoDay(addMonths(shown, way)).slice(0, 7);
    button.disabled = brokenLimit(next, options) === (way < 0 ? 'min' : 'max');
    return button;
  };
  const month = monthNavigator
    ? menu('month', words.month, upTo(12), shown.getUTCMonth(), (index) =>
        spell(wallDate(year, index, 1), options, { month: 'short' }),
      )
    : make('span', { class: 'ui-datepicker-month' }, spell(shown, options, { month: 'long' }));
  const typedYear = {
    type: 'number',
    class: 'ui-datepicker-year ui-inputfield',
    'data-part': 'year',
    'aria-label': words.year,
    value: String(year),
  };
  const years = !yearNavigator
    ? make('span', { class: 'ui-datepicker-year' }, String(year))
    : yearNavigator === 'input'
      ? make('input', typedYear)
      : menu('year', words.year, yearsIn(options, year), year, String);
  const title = make('span', { class: 'ui-datepicker-title' }, view === 'month' ? '' : month, ' ', years);
  return make(
    'span',
    { class: 'ui-datepicker-header' },
    step('prev', 'left', words.previous, -1),
    title,
    step('next', 'right', words.next, 1),
  );
}

/** A day, or with `view="month"` a month. Only the one on show is reached by the Tab key. */
function cell(date: Date, shown: Date, chosen: readonly Date[], options: DateOptions): HTMLElement {
  const isMonth = options.view === 'month';
  const keyOf = (one: Date): string => isoDay(one).slice(0, isMonth ? 7 : 10);
  const [key, keys] = [keyOf(date), chosen.map(keyOf)];
  const isOther = !isMonth && date.getUTCMonth() !== shown.getUTCMonth();
  if (isOther && !options.showOtherMonths) return make('td');
  const attributes = {
    'data-day': isoDay(date),
    tabindex: key === keyOf(shown) ? '0' : '-1',
    ...(!isMonth && { 'aria-label': spell(date, options, { dateStyle: 'full' }) }),
    'aria-selected': String(keys.includes(key)),
    'aria-disabled': String(Boolean(brokenLimit(key, options) || (isOther && !options.selectOtherMonths))),
    'aria-current': key === keyOf(onTheWall(new Date())) ? 'date' : 'false',
  };
  const element = make(
    'td',
    attributes,
    isMonth ? spell(date, options, { month: 'short' }) : String(date.getUTCDate()),
  );
  element.classList.toggle('ui-datepicker-other-month', isOther);
  element.classList.toggle(
    'ui-state-highlight',
    options.selectionMode === 'range' && key > (keys[0] ?? key) && key < (keys[1] ?? key),
  );
  return element;
}

export const startOfWeek = (date: Date, { firstDay }: DateOptions): Date =>
  addDays(date, -((date.getUTCDay() - firstDay + 7) % 7));

/** A week belongs to the year that has at least `minimalDays` of its last days. */
function weekNumber(start: Date, { minimalDays }: DateOptions): string {
  const deciding = addDays(start, 7 - minimalDays);
  return String(
    Math.floor((deciding.getTime() - wallDate(deciding.getUTCFullYear(), 0, 1).getTime()) / DAY_MS / 7) + 1,
  );
}

export function grid(shown: Date, chosen: readonly Date[], options: DateOptions): HTMLElement {
  const [year, month] = [shown.getUTCFullYear(), shown.getUTCMonth()];
  const cells = (dates: Date[]): HTMLElement[] => dates.map((date) => cell(date, shown, chosen, options));
  const table = make('table', {
    class: 'ui-datepicker-calendar',
    role: 'grid',
    'aria-label': spell(shown, options, { year: 'numeric', month: options.view === 'month' ? undefined : 'long' }),
  });
  const body = table.createTBody();
  if (options.view === 'month') {
    for (const row of upTo(4))
      body.insertRow().append(...cells(upTo(3).map((index) => wallDate(year, row * 3 + index, 1))));
    return table;
  }
  const daysFrom = (start: Date): Date[] => upTo(7).map((index) => addDays(start, index));
  const weekCell = (scope: string, text: string): HTMLElement | string =>
    options.showWeek ? make('th', { scope }, text) : '';
  const first = startOfWeek(wallDate(year, month, 1), options);
  const names = daysFrom(first).map((day) =>
    make(
      'th',
      { scope: 'col', abbr: spell(day, options, { weekday: 'long' }) },
      spell(day, options, { weekday: 'short' }),
    ),
  );
  table
    .createTHead()
    .insertRow()
    .append(weekCell('col', options.words.week), ...names);
  for (let start = first; start < wallDate(year, month + 1, 1); start = addDays(start, 7))
    body.insertRow().append(weekCell('row', weekNumber(start, options)), ...cells(daysFrom(start)));
  return table;
}

/** A menu for each part of the time that the pattern has. `time` is in milliseconds. */
export function clock(time: number, options: DateOptions): HTMLElement {
  const { words, pattern, stepHour, stepMinute, stepSecond, minHour = 0, maxHour = 23 } = options;
  const date = new Date(time);
  const by = (count: number, step: string | undefined): number[] =>
    upTo(count).filter((value) => value % (Number(step) || 1) === 0);
  const padded = (value: number): string => String(value).padStart(2, '0');
  const hourText = (hour: number): string =>
    options.names.a ? `${hour % 12 || 12} ${options.names.a[Number(hour >= 12)]}` : padded(hour);
  const hours = by(24, stepHour).filter((hour) => hour >= Number(minHour) && hour <= Number(maxHour));
  const element = make(
    'span',
    { class: 'ui-timepicker' },
    menu('hour', words.hour, hours, date.getUTCHours(), hourText),
  );
  if (shows(pattern, 'm'))
    element.append(':', menu('minute', words.minute, by(60, stepMinute), date.getUTCMinutes(), padded));
  if (shows(pattern, 's'))
    element.append(':', menu('second', words.second, by(60, stepSecond), date.getUTCSeconds(), padded));
  return element;
}

export function buttonBar({ words }: DateOptions): HTMLElement {
  const button = (part: 'today' | 'clear'): HTMLElement =>
    make(
      'button',
      { type: 'button', class: `ui-button ui-button-flat ui-${part}-button`, 'data-part': part },
      words[part],
    );
  return make('span', { class: 'ui-datepicker-buttonbar' }, button('today'), button('clear'));
}
