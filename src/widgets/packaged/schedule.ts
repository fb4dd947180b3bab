/** The schedule, which is FullCalendar. The browser asks for the events of the days that it shows. */
import { computed, derive, evaluate, own, type Participant, toBoolean, toText } from '../../library/index.js';
import { ignored, ownField, switches, texts, widget, widgetEvents, writeRoot } from '../core/index.js';
import type { ScheduleEvent, ScheduleModel } from './types.js';

/** A year, with the weeks that its months spill into. */
const LONGEST_RANGE_MS = 400 * 86_400_000;

function dateIn({ component, cursor }: Participant, suffix: string): Date | undefined {
  const date = new Date(ownField(component, cursor, suffix) ?? Number.NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

async function shownEvents(participant: Participant): Promise<readonly ScheduleEvent[]> {
  const model = evaluate(participant.component.phaseAttribute('value'), participant.cursor) as
    | ScheduleModel
    | ScheduleEvent[]
    | null;
  const [start, end] = [dateIn(participant, '_start'), dateIn(participant, '_end')];
  if (!model || !start || !end || Number(end) - Number(start) > LONGEST_RANGE_MS) return [];
  if (Array.isArray(model)) return model;
  return 'loadEvents' in model ? model.loadEvents(start, end) : model.events;
}

const textOf = (date: Date | string | undefined): string | undefined =>
  date instanceof Date ? date.toISOString() : date?.toString();
const idOf = ({ id, title, startDate }: ScheduleEvent): string => toText(id ?? `${textOf(startDate)} ${title}`);

const forBrowser = (event: ScheduleEvent): object => ({
  id: idOf(event),
  title: event.title,
  start: textOf(event.startDate),
  end: textOf(event.endDate),
  allDay: event.allDay,
  editable: event.editable,
  className: event.styleClass,
  color: event.backgroundColor,
  description: event.description,
});

/** Gives a moved or resized event its new dates, of the type that it had. */
function move(event: ScheduleEvent, participant: Participant): void {
  const { component, cursor } = participant;
  for (const name of ['startDate', 'endDate'] as const) {
    const date = dateIn(participant, `_${name}`);
    // The browser's text holds its own time of day, before the offset.
    if (date)
      event[name] =
        event.startDate instanceof Date ? date : (ownField(component, cursor, `_${name}`) as string).slice(0, 16);
  }
  event.allDay = ownField(component, cursor, '_allDay') === 'true';
}

export const schedule = widget({
  description: 'A calendar of events by month, week or day.',
  attributes: {
    ...own(
      'value initialDate locale view draggable resizable showWeekends allDaySlot slotDuration minTime maxTime height',
    ),
    ...own('leftHeaderTemplate centerHeaderTemplate rightHeaderTemplate showHeader'),
    ...ignored('timeZone clientTimeZone tooltip extender timeFormat aspectRatio'),
  },
  events: widgetEvents('dateSelect eventSelect eventMove eventResize viewChange'),
  bundles: ['packages/fullcalendar', 'packages/fullcalendar-locales', 'schedule'],
  async decodeAjax(participant) {
    const { component, cursor } = participant;
    if (ownField(component, cursor, '_load') !== undefined)
      cursor.context.addCallbackParam('events', (await shownEvents(participant)).map(forBrowser));
  },
  async eventDetails(name, participant) {
    const { component, cursor } = participant;
    if (name === 'dateSelect') return { object: dateIn(participant, '_date') ?? null };
    if (name === 'viewChange') return { object: ownField(component, cursor, '_view') ?? null };
    const id = ownField(component, cursor, '_event');
    const event = (await shownEvents(participant)).find((each) => idOf(each) === id) ?? null;
    const isAllowed = toBoolean(
      evaluate(component.phaseAttribute(name === 'eventMove' ? 'draggable' : 'resizable'), cursor) ?? true,
    );
    if (event && name !== 'eventSelect' && isAllowed && event.editable !== false) move(event, participant);
    return { object: event, scheduleEvent: event };
  },
  render(component, out) {
    const locale = component.attribute('locale');
    const options = {
      ...texts(
        component,
        'view slotDuration minTime maxTime height leftHeaderTemplate centerHeaderTemplate rightHeaderTemplate',
      ),
      ...switches(component, 'draggable resizable showWeekends allDaySlot showHeader', true),
      initialDate: derive(component.attribute('initialDate'), (date) => textOf((date ?? undefined) as Date) ?? null),
      locale: computed((cursor) => (toText(locale.get(cursor)) || cursor.context.locale.tag).replaceAll('_', '-')),
    };
    writeRoot(out, component, 'div', { class: 'ui-schedule ui-widget', widget: 'schedule', options });
  },
});
