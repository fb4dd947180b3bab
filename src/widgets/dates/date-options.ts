/** What the browser is told of a date field. */
import {
  type Component,
  type Cursor,
  combine,
  computed,
  derive,
  toBoolean,
  toText,
  type Value,
} from '../../library/index.js';
import { optionsOf, orElse, switches, texts, wording } from '../core/index.js';
import { attributeNow } from '../inputs/index.js';
import { DateFormat } from './date-format.js';
import { literalOf, tokensOf } from './date-text.js';

/** What stands between the dates of a field that takes several. Undefined for a single date. */
export function separatorOf(component: Component, cursor: Cursor): string | undefined {
  const mode = attributeNow(component, 'selectionMode', cursor);
  if (mode === 'range') return toText(attributeNow(component, 'rangeSeparator', cursor)).trim() || '-';
  return mode === 'multiple' ? ',' : undefined;
}

/** `mask="true"` stands for a digit at each letter, which needs a pattern whose numbers have fixed widths. */
function maskFor(given: string, pattern: string): string | undefined {
  if (given !== 'true') return given === '' || given === 'false' ? undefined : given;
  const parts = tokensOf(pattern).map(
    (token) =>
      literalOf(token)?.replace(/./g, '\\$&') ??
      (/^(yyyy|MM|dd|HH|hh|mm|ss)$/.test(token) ? '9'.repeat(token.length) : null),
  );
  return parts.includes(null) ? undefined : parts.join('');
}

export const WORDS = {
  choose: 'Choose a date',
  previous: 'Previous',
  next: 'Next',
  month: 'Month',
  year: 'Year',
  week: 'Week',
  hour: 'Hour',
  minute: 'Minute',
  second: 'Second',
  today: 'Today',
  clear: 'Clear',
};

/** Everything that the browser's DateField is told. */
export function optionsFor(component: Component): Value<object> {
  const format = new DateFormat(component);
  const either = (name: string, older: string): Value => orElse(component.attribute(name), component.attribute(older));
  const simple = optionsOf({
    ...texts(
      component,
      'defaultHour defaultMinute defaultSecond maxDateCount maxHour minHour selectionMode stepHour stepMinute stepSecond view yearRange',
    ),
    ...switches(component, 'hideOnDateTimeSelect hideOnRangeSelection selectOtherMonths showOtherMonths showWeek'),
    monthNavigator: derive(either('monthNavigator', 'navigator'), toBoolean),
    yearNavigator: combine([component.attribute('yearNavigator'), component.flag('navigator')], (given, older) => {
      if (older || given === 'select') return 'select';
      return (given === 'input' || toText(given) === 'true') && 'input';
    }),
    showButtonBar: derive(either('showButtonBar', 'showButtonPanel'), toBoolean),
    opensByButton: combine(
      [component.attribute('showOn'), component.flag('showOnFocus', true)],
      (on, onFocus) => on === 'button' || !onFocus,
    ),
    locked: component.flag('readonly'),
    slotChar: component.attribute('maskSlotChar'),
    keepsUnfinished: derive(component.flag('maskAutoClear', true), (on) => !on),
    words: combine(
      Object.entries(WORDS).map(([key, text]) => wording(component, `date.${key}`, text)),
      (...words) => Object.fromEntries(Object.keys(WORDS).map((key, index) => [key, words[index]])),
    ),
  });
  return computed((cursor) => {
    const { pattern, names, locale } = format.at(cursor);
    return {
      ...simple.get(cursor),
      ...format.limits(cursor),
      ...locale.weeks(),
      locale: locale.tag,
      pattern,
      names,
      separator: separatorOf(component, cursor),
      mask: maskFor(toText(attributeNow(component, 'mask', cursor)), pattern),
      pageDate: format.iso(attributeNow(component, 'pagedate', cursor), cursor),
    };
  });
}
