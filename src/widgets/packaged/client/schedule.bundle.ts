import type { Calendar, EventApi, EventInput } from '@fullcalendar/core';
import { define, Widget } from '../../core/client/index.js';

declare const FullCalendar: { Calendar: new (element: HTMLElement, options: object) => Calendar };

type Options = Partial<
  Record<
    | 'view'
    | 'slotDuration'
    | 'minTime'
    | 'maxTime'
    | 'height'
    | 'initialDate'
    | 'locale'
    | `${'left' | 'center' | 'right'}HeaderTemplate`,
    string
  > &
    Record<'draggable' | 'resizable' | 'showWeekends' | 'allDaySlot' | 'showHeader', boolean>
>;

const OLDER_VIEWS: Readonly<Record<string, string>> = {
  month: 'dayGridMonth',
  agendaWeek: 'timeGridWeek',
  agendaDay: 'timeGridDay',
  basicWeek: 'dayGridWeek',
  basicDay: 'dayGridDay',
};
const renamed = (views: string): string => views.replace(/\w+/g, (name) => OLDER_VIEWS[name] ?? name);

/** By client id: what each showed before an update replaced it. */
const shown = new Map<string, { initialView: string; initialDate: Date }>();

class Schedule extends Widget<Options> {
  calendar!: Calendar;

  override start(): void {
    const { options } = this;
    const header = {
      start: renamed(options.leftHeaderTemplate ?? 'prev,next today'),
      center: renamed(options.centerHeaderTemplate ?? 'title'),
      end: renamed(options.rightHeaderTemplate ?? 'dayGridMonth,timeGridWeek,timeGridDay'),
    };
    const changed =
      (name: string) =>
      ({ event }: { event: EventApi }) =>
        this.#tell(name, { event: event.id, startDate: event.startStr, endDate: event.endStr, allDay: event.allDay });
    const settings = {
      initialView: renamed(options.view ?? 'month'),
      initialDate: options.initialDate,
      ...shown.get(this.id),
      locale: options.locale,
      height: /^\d+$/.test(options.height ?? '') ? Number(options.height) : (options.height ?? 'auto'),
      headerToolbar: options.showHeader ? header : false,
      weekends: Boolean(options.showWeekends),
      allDaySlot: Boolean(options.allDaySlot),
      slotDuration: options.slotDuration,
      slotMinTime: options.minTime,
      slotMaxTime: options.maxTime,
      eventStartEditable: Boolean(options.draggable) && this.hasBehavior('eventMove'),
      eventDurationEditable: Boolean(options.resizable) && this.hasBehavior('eventResize'),
      eventInteractive: this.hasBehavior('eventSelect'),
      events: ({ start, end }: { start: Date; end: Date }) => this.#load(start, end),
      eventDidMount: ({ el, event }: { el: HTMLElement; event: EventApi }) =>
        Object.assign(el, { title: event.extendedProps.description ?? '' }),
      // Its name would be the day's number alone, which hides the events in it.
      dayCellDidMount: ({ el }: { el: HTMLElement }) => el.removeAttribute('aria-labelledby'),
      dateClick: ({ date }: { date: Date }) => this.#tell('dateSelect', { date: date.toISOString() }),
      eventClick: ({ event }: { event: EventApi }) => this.#tell('eventSelect', { event: event.id }),
      eventDrop: changed('eventMove'),
      eventResize: changed('eventResize'),
      datesSet: () => this.#noteView(),
    };
    this.calendar = new FullCalendar.Calendar(
      this.root,
      Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)),
    );
    this.calendar.render();
    for (const icon of this.findAll('.fc-icon')) icon.ariaHidden = 'true';
    // In a dialog or a tab it has no size until it is shown.
    const resizing = new ResizeObserver(() => this.calendar.updateSize());
    resizing.observe(this.root);
    this.signal.addEventListener('abort', () => resizing.disconnect());
  }

  #fields(values: object): object {
    return Object.fromEntries(Object.entries(values).map(([name, value]) => [`${this.id}_${name}`, value]));
  }

  async #load(start: Date, end: Date): Promise<EventInput[]> {
    const answer = await this.request({
      params: this.#fields({ load: true, start: start.toISOString(), end: end.toISOString() }),
    });
    return (answer?.args.events ?? []) as EventInput[];
  }

  #tell(name: string, values: object): void {
    const { activeStart, activeEnd } = this.calendar.view;
    this.fire(name, this.#fields({ ...values, start: activeStart.toISOString(), end: activeEnd.toISOString() }));
  }

  #noteView(): void {
    const [before, { type }] = [shown.get(this.id), this.calendar.view];
    shown.set(this.id, { initialView: type, initialDate: this.calendar.getDate() });
    if (before && before.initialView !== type) this.#tell('viewChange', { view: type });
  }

  /** Asks for the events again. */
  update(): void {
    this.calendar.refetchEvents();
  }

  override destroy(): void {
    this.calendar.destroy();
    super.destroy();
  }
}

define('schedule', Schedule);
