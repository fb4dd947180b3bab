/** p:calendar and p:datePicker are one field, whose attributes have two sets of names. */
import {
  type AttributeSpecs,
  type Component,
  type Cursor,
  combine,
  computed,
  derive,
  type FieldKind,
  field,
  jsonAttribute,
  own,
  type Participant,
  shownValue,
  toBoolean,
  toList,
  toText,
  type Value,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import {
  classes,
  glyph,
  ignored,
  innerId,
  onlyIf,
  optionsOf,
  orElse,
  switches,
  texts,
  widget,
  wording,
} from '../core/index.js';
import {
  attributeNow,
  CONTROL_SUFFIX,
  failWith,
  fieldEvents,
  lockedAttribute,
  parseEach,
  WRAPPED_TEXT_FIELD,
  writeTextControl,
  writeWrapper,
} from '../inputs/index.js';
import { DateFormat } from './date-format.js';
import { brokenLimit, joinDates, literalOf, splitDates, tokensOf, writeDate } from './date-text.js';

/** What stands between the dates of a field that takes several. Undefined for a single date. */
function separatorOf(component: Component, cursor: Cursor): string | undefined {
  const mode = attributeNow(component, 'selectionMode', cursor);
  if (mode === 'range') return toText(attributeNow(component, 'rangeSeparator', cursor)).trim() || '-';
  return mode === 'multiple' ? ',' : undefined;
}

function checkLimits(format: DateFormat, value: unknown, participant: Participant): void {
  const { cursor } = participant;
  const [iso, limits] = [format.iso(value, cursor), format.limits(cursor)];
  const broken = iso && brokenLimit(iso, limits);
  if (!broken) return;
  if (broken === 'day') failWith(participant, 'date.disabled', '{0} is a day that cannot be chosen.');
  const [, day = '1970-01-01', time] = /^([\d-]{10})?T?(.*)/.exec(limits[broken] as string) as string[];
  const limit = writeDate(new Date(`${day}T${time || (broken === 'min' ? '00:00' : '23:59')}Z`), format.at(cursor));
  if (broken === 'min') failWith(participant, 'date.tooEarly', '{0} must be {1} or later.', limit);
  failWith(participant, 'date.tooLate', '{0} must be {1} or earlier.', limit);
}

function checkCount(format: DateFormat, dates: readonly unknown[], participant: Participant): void {
  const { component, cursor } = participant;
  const most = wholeNumber(attributeNow(component, 'maxDateCount', cursor), 'maxDateCount');
  if (most !== undefined && dates.length > most)
    failWith(participant, 'list.tooMany', '{0} may have at most {1} entries.', most);
  if (attributeNow(component, 'selectionMode', cursor) !== 'range' || dates.length === 0) return;
  const [first = '', last = ''] = dates.map((date) => format.iso(date, cursor));
  if (dates.length !== 2 || first > last)
    failWith(participant, 'date.range', '{0} must have a first day, and then a last one.');
}

function kindOf(component: Component): FieldKind {
  const format = new DateFormat(component);
  const { converter } = format;
  return {
    converter: {
      parse(submitted, cursor) {
        const separator = separatorOf(component, cursor);
        if (!separator) return converter.parse(submitted, cursor);
        return parseEach(converter, splitDates(toText(submitted), separator, format.at(cursor).pattern), cursor);
      },
      format(value, cursor) {
        const separator = separatorOf(component, cursor);
        if (!separator) return converter.format(value, cursor);
        return joinDates(
          toList(value)
            .map((date) => converter.format(date, cursor))
            .filter(Boolean),
          separator,
        );
      },
    },
    check(value, participant) {
      const dates = separatorOf(component, participant.cursor) ? toList(value) : [value];
      checkCount(format, dates, participant);
      for (const date of dates) if (date !== null) checkLimits(format, date, participant);
    },
  };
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

const WORDS = {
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
function optionsFor(component: Component): Value<object> {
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

function writePanel(out: Writer, component: Component, className: string, attributes: string): void {
  out
    .markup(`<span${attributes}`)
    .attribute('id', innerId(component, '_panel'))
    .attribute('aria-label', wording(component, 'date.choose', WORDS.choose))
    .attribute('class', classes('ui-datepicker', className, component.attribute('panelStyleClass')))
    .attribute('style', component.attribute('panelStyle'))
    .markup('></span>');
}

function writeWithPopup(out: Writer, component: Component, hasButton: Value): void {
  writeTextControl(out, component, '', {
    value: { always: shownValue(component) },
    readonly: orElse(
      onlyIf(component.flag('readonly'), 'readonly'),
      onlyIf(component.flag('readonlyInput'), 'readonly'),
    ),
    role: 'combobox',
    'aria-haspopup': 'dialog',
    'aria-expanded': 'false',
    'aria-controls': innerId(component, '_panel'),
  });
  // The down arrow in the field does the same, so the Tab key passes this by.
  out.when(hasButton, (part) =>
    part
      .markup('<button type="button" class="ui-datepicker-trigger ui-glyph-button ui-field-button"')
      .attribute('tabindex', orElse(component.attribute('buttonTabindex'), '-1'))
      .attribute('aria-label', wording(component, 'date.choose', WORDS.choose))
      .attribute('disabled', lockedAttribute(component))
      .markup(`>${glyph('calendar')}</button>`),
  );
  writePanel(out, component, 'ui-popup', ' popover="manual" role="dialog"');
}

function writeInline(out: Writer, component: Component): void {
  writeTextControl(out, component, '', {
    type: 'hidden',
    autocomplete: null,
    value: { always: shownValue(component) },
  });
  writePanel(out, component, 'ui-datepicker-inline ui-widget-content', ' role="group"');
}

function eventDetails(event: string, { cursor, clientId, handle }: Participant): object {
  if (event !== 'viewChange') return { object: handle.value };
  const [month, year] = ['month', 'year'].map((name) => Number(cursor.context.paramValues(`${clientId}_${name}`)[0]));
  return { month, year };
}

const SHARED = {
  ...WRAPPED_TEXT_FIELD,
  ...own(
    'buttonTabindex defaultHour defaultMinute defaultSecond locale mask maskAutoClear maskSlotChar maxdate mindate',
  ),
  ...own('panelStyle panelStyleClass pattern readonlyInput selectOtherMonths showIcon showOtherMonths showWeek'),
  ...own('stepHour stepMinute stepSecond timeOnly timeZone yearRange'),
  ...ignored('beforeShow focusOnSelect resolverStyle shortYearCutoff timeInput touchable'),
};

const dateTag = (description: string, attributes: AttributeSpecs, hasButton: (component: Component) => Value) =>
  widget({
    ...field(kindOf),
    control: 'text',
    labelledSuffix: CONTROL_SUFFIX,
    description,
    attributes: { ...SHARED, ...attributes },
    events: fieldEvents('dateSelect viewChange close'),
    eventDetails,
    bundles: ['fields', 'dates'],
    render(component, out) {
      const options = optionsFor(component);
      const extra = (part: Writer): unknown => part.html(derive(options, (all) => jsonAttribute('data-options', all)));
      const isInline = combine(
        [component.flag('inline'), component.attribute('mode')],
        (inline, mode) => inline || mode === 'inline',
      );
      writeWrapper(out, component, { class: 'ui-calendar ui-field-box', widget: 'date', extra }, () =>
        out.when(
          isInline,
          (part) => writeInline(part, component),
          (part) => writeWithPopup(part, component, hasButton(component)),
        ),
      );
    },
  });

export const calendar = dateTag(
  'A field for a date, a time or both, as `pattern` says, with a panel of days.',
  {
    ...own('disabledWeekends maxHour minHour mode navigator pagedate showButtonPanel showOn'),
    ...ignored('beforeShowDay effect effectDuration maxMinute maxSecond minMinute minSecond oneLine pages'),
    ...ignored('showHour showMillisec showMinute showSecond showTodayButton timeControlType'),
  },
  (component) =>
    combine([component.attribute('showOn'), component.flag('showIcon')], (on, icon) => icon || on !== 'focus'),
);

export const datePicker = dateTag(
  'A field for a date, a time, a month, a range or several dates, with a panel to pick them from.',
  {
    ...own('disabledDates disabledDays enabledDates hideOnDateTimeSelect hideOnRangeSelection hourFormat inline'),
    ...own(
      'maxDateCount monthNavigator rangeSeparator selectionMode showButtonBar showOnFocus showSeconds showTime view yearNavigator',
    ),
    ...ignored(
      'appendTo autoDetectDisplay dateTemplate flex keepInvalid model numberOfMonths onMonthChange onYearChange',
    ),
    ...ignored('showLongMonthNames showMinMaxRange touchUI triggerButtonIcon'),
  },
  (component) => component.flag('showIcon'),
);
