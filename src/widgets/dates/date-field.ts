/** p:calendar and p:datePicker are one field, whose attributes have two sets of names. */
import {
  type AttributeSpecs,
  type Component,
  combine,
  derive,
  type FieldKind,
  field,
  jsonAttribute,
  own,
  type Participant,
  shownValue,
  toList,
  toText,
  type Value,
  type Writer,
  wholeNumber,
} from '../../library/index.js';
import { classes, glyph, ignored, innerId, onlyIf, orElse, widget, wording } from '../core/index.js';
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
import { optionsFor, separatorOf, WORDS } from './date-options.js';
import { brokenLimit, joinDates, splitDates, writeDate } from './date-text.js';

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

const dateTag = (
  family: string,
  description: string,
  attributes: AttributeSpecs,
  hasButton: (component: Component) => Value,
) =>
  widget({
    ...field(kindOf),
    control: 'text',
    labelledSuffix: CONTROL_SUFFIX,
    family,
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
  'calendar',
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
  'datePicker',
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
